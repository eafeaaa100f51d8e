package sgrapp;

/** A vertex and the butterflies that it is in. */
public final class VertexSupport extends Value {
    private final long id;
    private final long butterflies;

    VertexSupport(long id, long butterflies) {
        super(id, butterflies);
        this.id = id;
        this.butterflies = butterflies;
    }

    /** The vertex's id. */
    public long id() {
        return id;
    }

    /** The butterflies that it is in. */
    public long butterflies() {
        return butterflies;
    }

    @Override
    public String toString() {
        return String.format("VertexSupport[id=%s, butterflies=%s]", id, butterflies);
    }
}
