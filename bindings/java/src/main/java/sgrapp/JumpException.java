package sgrapp;

/**
 * A record is further past the latest time than {@link CounterBuilder#maxJump}, and changed
 * nothing. In a batch, {@link #consumed} is its index. Skip it, or after a real gap call {@link
 * Counter#advanceClock} and push it again.
 */
public final class JumpException extends SgrappException {
    private static final long serialVersionUID = 1;

    JumpException(String message) {
        super(message);
    }
}
