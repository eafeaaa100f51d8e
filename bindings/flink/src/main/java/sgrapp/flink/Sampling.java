package sgrapp.flink;

import org.apache.flink.runtime.execution.SuppressRestartsException;

import sgrapp.Counter;
import sgrapp.Info;

import java.io.Serializable;

/** The options that all of a job's counters share, so that they merge. */
class Sampling implements Serializable {
    private static final long serialVersionUID = 1;

    static final long DEFAULT_MAX_EDGES = 1 << 18;
    static final long DEFAULT_SEED = 0;

    final long maxEdges;
    final long seed;

    Sampling(long maxEdges, long seed) {
        this.maxEdges = maxEdges;
        this.seed = seed;
    }

    /** A counter with no windows: Flink keeps the time. */
    Counter newCounter() {
        return Counter.builder().window(0).maxEdges(maxEdges).seed(seed).build();
    }

    /** Tries the options, so that a bad one fails where it is given and not in a task. */
    Sampling checked() {
        newCounter().close();
        return this;
    }

    /** Merges a saved counter into {@code target}. */
    void merge(Counter target, byte[] state) {
        mergeShard(target, state, 0, 1);
    }

    /** Merges one shard of a saved counter into {@code target}. */
    void mergeShard(Counter target, byte[] state, int shard, int shards) {
        try (Counter saved = newCounter()) {
            saved.load(state);
            Info info = saved.info();
            requireSeed(info.seed());
            if (info.maxEdges() < maxEdges) {
                throw refusal(
                        "the state was saved with maxEdges %d, but the job has %d. Edges that were"
                                + " turned away are gone, so it can only be lowered",
                        info.maxEdges(), maxEdges);
            }
            if (shards > 1) {
                saved.keepShard(shard, shards);
            }
            target.merge(saved);
        }
    }

    void requireSeed(long savedSeed) {
        if (savedSeed != seed) {
            throw refusal(
                    "the state was saved with seed %d, but the job has seed %d."
                            + " The seed chooses the sample, so it cannot change",
                    savedSeed, seed);
        }
    }

    /** No restart can cure it, so the job fails instead of trying for ever. */
    private static RuntimeException refusal(String reason, long saved, long configured) {
        return new SuppressRestartsException(
                new IllegalStateException(
                        "Cannot restore the butterfly count: "
                                + String.format(reason, saved, configured)));
    }
}
