package sgrapp;

/** The exact figures of a graph. */
public final class Stats extends Value {
    private static final Layout LAYOUT = new Layout(Native.statsFields());
    private static final int RECORDS = LAYOUT.slot("records");
    private static final int LEFT_VERTICES = LAYOUT.slot("left_vertices");
    private static final int RIGHT_VERTICES = LAYOUT.slot("right_vertices");
    private static final int EDGES = LAYOUT.slot("edges");
    private static final int BUTTERFLIES = LAYOUT.slot("butterflies");
    private static final int THREE_PATHS = LAYOUT.slot("three_paths");
    private static final int CLUSTERING = LAYOUT.slot("clustering");

    Stats(long[] bits) {
        super(bits);
    }

    /** The records pushed so far. */
    public long records() {
        return longAt(RECORDS);
    }

    /** The left vertices with at least one edge. */
    public long leftVertices() {
        return longAt(LEFT_VERTICES);
    }

    /** The right vertices with at least one edge. */
    public long rightVertices() {
        return longAt(RIGHT_VERTICES);
    }

    /** The distinct edges. */
    public long edges() {
        return longAt(EDGES);
    }

    /** The butterflies. */
    public long butterflies() {
        return longAt(BUTTERFLIES);
    }

    /** The paths of three edges. */
    public long threePaths() {
        return longAt(THREE_PATHS);
    }

    /** The Robins-Alexander coefficient, 4 butterflies / threePaths; NaN for 0 / 0. */
    public double clustering() {
        return doubleAt(CLUSTERING);
    }

    @Override
    public String toString() {
        return String.format(
                "Stats[leftVertices=%s, rightVertices=%s, edges=%s, butterflies=%s]",
                leftVertices(), rightVertices(), edges(), butterflies());
    }
}
