package sgrapp;

/** An edge and the butterflies that it is in. */
public final class EdgeSupport extends Value {
    private final long left;
    private final long right;
    private final long butterflies;

    EdgeSupport(long left, long right, long butterflies) {
        super(left, right, butterflies);
        this.left = left;
        this.right = right;
        this.butterflies = butterflies;
    }

    /** The edge's left id. */
    public long left() {
        return left;
    }

    /** The edge's right id. */
    public long right() {
        return right;
    }

    /** The butterflies that it is in. */
    public long butterflies() {
        return butterflies;
    }

    @Override
    public String toString() {
        return String.format(
                "EdgeSupport[left=%s, right=%s, butterflies=%s]", left, right, butterflies);
    }
}
