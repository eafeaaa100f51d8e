package sgrapp;

/** Native memory ran out. The call may be tried again. */
public final class NativeMemoryException extends SgrappException {
    private static final long serialVersionUID = 1;

    NativeMemoryException(String message) {
        super(message);
    }
}
