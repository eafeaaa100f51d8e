package sgrapp.flink;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import sgrapp.Counter;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** Remembers each counter that a job makes. */
final class WatchedSampling extends Sampling {
    private static final long serialVersionUID = 1;
    private static final Queue<Counter> MADE = new ConcurrentLinkedQueue<>();

    WatchedSampling(long maxEdges, long seed) {
        super(maxEdges, seed);
        MADE.clear();
    }

    @Override
    Counter newCounter() {
        Counter counter = super.newCounter();
        MADE.add(counter);
        return counter;
    }

    int made() {
        return MADE.size();
    }

    void assertAllClosed() {
        assertFalse(MADE.isEmpty());
        MADE.forEach(counter -> assertThrows(IllegalStateException.class, counter::info));
    }
}
