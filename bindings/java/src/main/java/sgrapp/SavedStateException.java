package sgrapp;

/** A saved state is truncated, damaged, foreign or newer. */
public final class SavedStateException extends SgrappException {
    private static final long serialVersionUID = 1;

    SavedStateException(String message) {
        super(message);
    }
}
