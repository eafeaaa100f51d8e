package sgrapp;

/** Two counters cannot be merged. */
public final class IncompatibleException extends SgrappException {
    private static final long serialVersionUID = 1;

    IncompatibleException(String message) {
        super(message);
    }
}
