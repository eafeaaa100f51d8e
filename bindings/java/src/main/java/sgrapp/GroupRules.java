package sgrapp;

/**
 * What counts as a {@link Group}. It is immutable. {@link Graph#groups(GroupRules, int)} refuses a
 * value out of range.
 */
public final class GroupRules extends Value {
    private static final Layout LAYOUT = new Layout(Native.groupRulesFields());
    private static final int MIN_SHARED = LAYOUT.slot("min_shared");
    private static final int MIN_COSINE = LAYOUT.slot("min_cosine");
    private static final int MIN_FILL = LAYOUT.slot("min_fill");
    private static final int MIN_SIZE = LAYOUT.slot("min_size");

    GroupRules(long[] bits) {
        super(bits);
    }

    /** The rules that suit most graphs. */
    public static GroupRules defaults() {
        return new GroupRules(Native.defaultGroupRules());
    }

    /** A search starts from members that share this many items: from 2, by default 4. */
    public long minShared() {
        return longAt(MIN_SHARED);
    }

    /**
     * The least cosine between the members that a search starts from, and of each member with the
     * group's items: above 0, at most 1, by default 0.4.
     */
    public double minCosine() {
        return doubleAt(MIN_COSINE);
    }

    /**
     * The least share of the items that each member has, and of the members that each item has:
     * above 0, at most 1, by default 0.5.
     */
    public double minFill() {
        return doubleAt(MIN_FILL);
    }

    /** The fewest members, and the fewest items: from 2, by default 3. */
    public long minSize() {
        return longAt(MIN_SIZE);
    }

    /** These rules with another {@link #minShared}. */
    public GroupRules withMinShared(long minShared) {
        Counts.requireNotNegative("minShared", minShared);
        return new GroupRules(bitsWith(MIN_SHARED, minShared));
    }

    /** These rules with another {@link #minCosine}. */
    public GroupRules withMinCosine(double minCosine) {
        return new GroupRules(bitsWith(MIN_COSINE, Double.doubleToLongBits(minCosine)));
    }

    /** These rules with another {@link #minFill}. */
    public GroupRules withMinFill(double minFill) {
        return new GroupRules(bitsWith(MIN_FILL, Double.doubleToLongBits(minFill)));
    }

    /** These rules with another {@link #minSize}. */
    public GroupRules withMinSize(long minSize) {
        Counts.requireNotNegative("minSize", minSize);
        return new GroupRules(bitsWith(MIN_SIZE, minSize));
    }

    @Override
    public String toString() {
        return String.format(
                "GroupRules[minShared=%s, minCosine=%s, minFill=%s, minSize=%s]",
                minShared(), minCosine(), minFill(), minSize());
    }
}
