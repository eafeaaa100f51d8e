package sgrapp.flink;

import sgrapp.Batch;
import sgrapp.Counter;

/** Gathers single records, so that many cross to a native counter at once. */
final class BatchingCounter implements AutoCloseable {
    private final Counter counter;
    private final long[] lefts;
    private final long[] rights;
    private final boolean[] deletes;
    private int size;

    BatchingCounter(Counter counter, int capacity) {
        this.counter = counter;
        lefts = new long[capacity];
        rights = new long[capacity];
        deletes = new boolean[capacity];
    }

    void add(long left, long right, boolean delete) {
        lefts[size] = left;
        rights[size] = right;
        deletes[size] = delete;
        if (++size == lefts.length) {
            flushed();
        }
    }

    /** The counter, with every record so far in it. */
    Counter flushed() {
        counter.push(Batch.of(lefts, rights).withDeletes(deletes).slice(0, size));
        size = 0;
        return counter;
    }

    @Override
    public void close() {
        counter.close();
    }
}
