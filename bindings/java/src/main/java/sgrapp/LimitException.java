package sgrapp;

/** The input is past a documented limit. */
public final class LimitException extends SgrappException {
    private static final long serialVersionUID = 1;

    LimitException(String message) {
        super(message);
    }
}
