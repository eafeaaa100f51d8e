package sgrapp.flink;

import sgrapp.Counter;
import sgrapp.flink.ApproxButterflies.Accumulator;

import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Keeps the groups of {@link ApproxButterflies} at a constant amortized cost for each row.
 *
 * <p>A group's state is a log. Rows and merged samples are appended, and once they are as large as
 * the group's sample, all is compacted into a new one. So a small group is just its edges.
 *
 * <p>Flink never says that an accumulator is dead, so one cannot own native memory. But a
 * continuous query asks for the value after every row, and reading the log each time would cost as
 * much as the sample. Such groups have a counter in a cache, which is always safe to lose.
 */
final class Groups implements AutoCloseable {
    private static final int EDGE_BYTES = 16;
    private static final int SMALL_GROUP_EDGES = 128;

    private final Sampling sampling;
    private final CounterCache cache;
    private final SplittableRandom stamps = new SplittableRandom();

    Groups(Sampling sampling, long cacheBytes) {
        this.sampling = sampling;
        cache = new CounterCache(cacheBytes);
    }

    Accumulator create() {
        Accumulator group = new Accumulator();
        group.seed = sampling.seed;
        return group;
    }

    void addEdge(Accumulator group, long[] edge) throws Exception {
        group.edges.add(edge);
        appended(group, EDGE_BYTES, counter -> counter.push(edge[0], edge[1], 0));
    }

    void merge(Accumulator group, Accumulator part) throws Exception {
        sampling.requireSeed(part.seed);
        for (byte[] sample : part.samples.get()) {
            group.samples.add(sample);
            appended(group, sample.length, counter -> sampling.merge(counter, sample));
        }
        for (long[] edge : part.edges.get()) {
            addEdge(group, edge);
        }
    }

    double estimate(Accumulator group) throws Exception {
        sampling.requireSeed(group.seed);
        // A window is asked once, and a small group is quick to read: neither is worth caching.
        boolean worthCaching = group.queried && group.compactedBytes > 0;
        group.queried = true;
        return use(group, worthCaching, counter -> counter.query().value());
    }

    private void appended(Accumulator group, int bytes, Consumer<Counter> change) throws Exception {
        sampling.requireSeed(group.seed);
        Counter cached = cache.take(group.stamp);
        group.stamp = stamps.nextLong();
        if (cached != null) {
            cache.put(group.stamp, cached);
            change.accept(cached);
        }
        group.appendedBytes += bytes;
        if (group.appendedBytes > Math.max(group.compactedBytes, SMALL_GROUP_EDGES * EDGE_BYTES)) {
            compact(group);
        }
    }

    private void compact(Accumulator group) throws Exception {
        byte[] sample = use(group, false, Counter::save);
        group.edges.clear();
        group.samples.clear();
        group.samples.add(sample);
        group.compactedBytes = sample.length;
        group.appendedBytes = 0;
    }

    /** Asks a counter of the whole group. One that has to be made is cached only if wanted. */
    private <T> T use(Accumulator group, boolean worthCaching, Function<Counter, T> question)
            throws Exception {
        Counter cached = cache.take(group.stamp);
        Counter counter = cached != null ? cached : sampling.newCounter();
        boolean keep = false;
        try {
            if (cached == null) {
                replay(group, counter);
            }
            T answer = question.apply(counter);
            keep = cached != null || worthCaching;
            return answer;
        } finally {
            if (keep) {
                cache.put(group.stamp, counter);
            } else {
                counter.close();
            }
        }
    }

    private void replay(Accumulator group, Counter counter) throws Exception {
        for (byte[] sample : group.samples.get()) {
            sampling.merge(counter, sample);
        }
        BatchingCounter batches = new BatchingCounter(counter, SMALL_GROUP_EDGES);
        for (long[] edge : group.edges.get()) {
            batches.add(edge[0], edge[1], false);
        }
        batches.flushed();
    }

    @Override
    public void close() {
        cache.close();
    }
}
