package sgrapp;

/** The figures of one vertex. */
public final class VertexStats extends Value {
    static final int COLUMNS = 5;
    private static final int ID = 0;
    private static final int BUTTERFLIES = 1;
    private static final int DEGREE = 2;
    private static final int CLUSTERING = 3;
    private static final int ESTIMATE = 4;

    VertexStats(long... bits) {
        super(bits);
    }

    /** The vertex's id. */
    public long id() {
        return longAt(ID);
    }

    /** The butterflies that it is in. */
    public long butterflies() {
        return longAt(BUTTERFLIES);
    }

    /** Its edges. */
    public long degree() {
        return longAt(DEGREE);
    }

    /**
     * Of the paths of three edges whose middle edge is at this vertex, the share that a fourth edge
     * closes; NaN if there is no such path.
     */
    public double clustering() {
        return doubleAt(CLUSTERING);
    }

    /**
     * Its butterflies in the whole stream. That is {@link #butterflies}, unless the graph is a
     * sample from {@link Counter#keptGraph}. It is then unbiased, but rough if those are few.
     */
    public double estimate() {
        return doubleAt(ESTIMATE);
    }

    @Override
    public String toString() {
        return String.format(
                "VertexStats[id=%s, butterflies=%s, degree=%s]", id(), butterflies(), degree());
    }
}
