package sgrapp.flink;

import sgrapp.Counter;

import java.util.LinkedHashMap;
import java.util.Map;

/** Native counters by stamp, within a budget. It closes the least recently put ones first. */
final class CounterCache implements AutoCloseable {
    private final Map<Long, Entry> entries = new LinkedHashMap<>();
    private final long budget;
    private long bytes;

    CounterCache(long budget) {
        this.budget = budget;
    }

    /** Hands a counter over to the caller, or gives null. */
    Counter take(long stamp) {
        Entry entry = entries.remove(stamp);
        if (entry == null) {
            return null;
        }
        bytes -= entry.bytes;
        return entry.counter;
    }

    /** Takes over a counter whose stamp is not here. The newest stays, whatever its size. */
    void put(long stamp, Counter counter) {
        Entry entry = new Entry(counter);
        while (!entries.isEmpty() && bytes + entry.bytes > budget) {
            closeOldest();
        }
        entries.put(stamp, entry);
        bytes += entry.bytes;
    }

    @Override
    public void close() {
        while (!entries.isEmpty()) {
            closeOldest();
        }
    }

    private void closeOldest() {
        take(entries.keySet().iterator().next()).close();
    }

    private static final class Entry {
        final Counter counter;
        final long bytes;

        Entry(Counter counter) {
            this.counter = counter;
            bytes = counter.info().memoryBytes();
        }
    }
}
