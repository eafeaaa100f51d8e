package sgrapp;

/** An edge and its wing number, also called its bitruss number. */
public final class EdgeWing extends Value {
    static final int COLUMNS = 3;
    private static final int LEFT = 0;
    private static final int RIGHT = 1;
    private static final int WING = 2;

    EdgeWing(long... bits) {
        super(bits);
    }

    /** The edge's left id. */
    public long left() {
        return longAt(LEFT);
    }

    /** The edge's right id. */
    public long right() {
        return longAt(RIGHT);
    }

    /**
     * The largest k for which it is in a set of edges that each have at least k butterflies within
     * the set.
     */
    public long wing() {
        return longAt(WING);
    }

    @Override
    public String toString() {
        return String.format("EdgeWing[left=%s, right=%s, wing=%s]", left(), right(), wing());
    }
}
