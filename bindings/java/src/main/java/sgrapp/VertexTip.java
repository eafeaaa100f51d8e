package sgrapp;

/** A vertex and its tip number. */
public final class VertexTip extends Value {
    static final int COLUMNS = 2;
    private static final int ID = 0;
    private static final int TIP = 1;

    VertexTip(long... bits) {
        super(bits);
    }

    /** The vertex's id. */
    public long id() {
        return longAt(ID);
    }

    /**
     * The largest k for which it is in a set of vertices of its side that each have at least k
     * butterflies within the set.
     */
    public long tip() {
        return longAt(TIP);
    }

    @Override
    public String toString() {
        return String.format("VertexTip[id=%s, tip=%s]", id(), tip());
    }
}
