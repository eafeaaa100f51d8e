package sgrapp;

import java.lang.ref.Cleaner;
import java.util.function.LongConsumer;

/**
 * Owns a native object, and frees it on {@link #close} or else once it is unreachable.
 *
 * <p>A native call is made with this handle's monitor held. That gives the object to one thread at
 * a time, makes a close wait for the call, and keeps the handle reachable until the call ends.
 */
final class Handle {
    private static final Cleaner CLEANER = Cleaner.create();

    private final String kind;
    private final Cleaner.Cleanable cleanable;
    private long address;

    Handle(String kind, long address, LongConsumer destroy) {
        this.kind = kind;
        this.address = address;
        cleanable = CLEANER.register(this, () -> destroy.accept(address));
    }

    long address() {
        assert Thread.holdsLock(this);
        if (address == 0) {
            throw new IllegalStateException("the " + kind + " is closed");
        }
        return address;
    }

    synchronized void close() {
        address = 0;
        cleanable.clean();
    }
}
