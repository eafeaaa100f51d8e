package sgrapp;

/** The exact figures of a graph. */
public final class Stats extends Value {
    private final long records;
    private final long leftVertices;
    private final long rightVertices;
    private final long edges;
    private final long butterflies;
    private final long threePaths;
    private final double clustering;

    Stats(long[] bits) {
        super(bits);
        Fields fields = new Fields(bits);
        records = fields.nextLong();
        leftVertices = fields.nextLong();
        rightVertices = fields.nextLong();
        edges = fields.nextLong();
        butterflies = fields.nextLong();
        threePaths = fields.nextLong();
        clustering = fields.nextDouble();
    }

    /** The records pushed so far. */
    public long records() {
        return records;
    }

    /** The left vertices with at least one edge. */
    public long leftVertices() {
        return leftVertices;
    }

    /** The right vertices with at least one edge. */
    public long rightVertices() {
        return rightVertices;
    }

    /** The distinct edges. */
    public long edges() {
        return edges;
    }

    /** The butterflies. */
    public long butterflies() {
        return butterflies;
    }

    /** The paths of three edges. */
    public long threePaths() {
        return threePaths;
    }

    /** The Robins-Alexander coefficient, 4 butterflies / threePaths; NaN for 0 / 0. */
    public double clustering() {
        return clustering;
    }

    @Override
    public String toString() {
        return String.format(
                "Stats[leftVertices=%s, rightVertices=%s, edges=%s, butterflies=%s]",
                leftVertices, rightVertices, edges, butterflies);
    }
}
