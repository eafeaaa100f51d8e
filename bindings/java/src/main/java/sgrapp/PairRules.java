package sgrapp;

/** Which pairs {@link Graph#pairs(Side, PairRules, int)} gives, in what order. It is immutable. */
public final class PairRules extends Value {
    private static final int RANK = 0;
    private static final int MIN_SHARED = 1;

    private PairRules(long... bits) {
        super(bits);
    }

    /** All pairs that share a neighbour, and those that share the most first. */
    public static PairRules defaults() {
        return new PairRules(Rank.SHARED.ordinal(), 1);
    }

    /** What makes one pair better than another; {@link Rank#SHARED} by default. */
    public Rank rank() {
        return constantAt(RANK, Rank.values());
    }

    /** The fewest neighbours that a pair shares: from 1, the default. */
    public long minShared() {
        return longAt(MIN_SHARED);
    }

    /** These rules with another {@link #rank}. */
    public PairRules withRank(Rank rank) {
        return new PairRules(bitsWith(RANK, rank.ordinal()));
    }

    /** These rules with another {@link #minShared}. */
    public PairRules withMinShared(long minShared) {
        Counts.requireNotNegative("minShared", minShared);
        return new PairRules(bitsWith(MIN_SHARED, minShared));
    }

    @Override
    public String toString() {
        return String.format("PairRules[rank=%s, minShared=%s]", rank(), minShared());
    }
}
