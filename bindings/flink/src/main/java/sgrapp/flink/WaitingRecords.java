package sgrapp.flink;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Records that are ahead of the clock, by the time at which each is due. */
final class WaitingRecords {
    private static final Comparator<EdgeRecord> BY_EDGE =
            Comparator.<EdgeRecord>comparingLong(record -> record.left)
                    .thenComparingLong(record -> record.right);

    private final TreeMap<Long, List<EdgeRecord>> byDueTime = new TreeMap<>();
    private final boolean ordered;
    private long size;

    /**
     * @param ordered whether records that are due together leave in an order that scheduling cannot
     *     change: by edge, and for one edge as they arrived
     */
    WaitingRecords(boolean ordered) {
        this.ordered = ordered;
    }

    void add(long due, EdgeRecord record) {
        byDueTime.computeIfAbsent(due, time -> new ArrayList<>(1)).add(record);
        size++;
    }

    /** The greatest time if nothing waits. */
    long nextDue() {
        return byDueTime.isEmpty() ? Long.MAX_VALUE : byDueTime.firstKey();
    }

    void release(long time, Consumer<EdgeRecord> taker) {
        while (!byDueTime.isEmpty() && nextDue() <= time) {
            List<EdgeRecord> records = byDueTime.pollFirstEntry().getValue();
            if (ordered) {
                records.sort(BY_EDGE);
            }
            records.forEach(taker);
            size -= records.size();
        }
    }

    long size() {
        return size;
    }

    List<EdgeRecord> toList() {
        List<EdgeRecord> records = new ArrayList<>();
        byDueTime.values().forEach(records::addAll);
        return records;
    }
}
