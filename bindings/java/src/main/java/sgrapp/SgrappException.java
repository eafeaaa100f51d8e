package sgrapp;

/** A failure that the library reports. One of this class itself is a fault in the library. */
public class SgrappException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private int consumed;

    SgrappException(String message) {
        super(message);
    }

    /** How many records of a batch were taken before the failure. A retry starts there. */
    public int consumed() {
        return consumed;
    }

    SgrappException after(int records) {
        consumed += records;
        return this;
    }
}
