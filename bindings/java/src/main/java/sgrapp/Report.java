package sgrapp;

import java.util.OptionalLong;

/**
 * What a closed window yields. A clock window that went past the cap on records does not know its
 * own timestamps, edges, vertices and butterflies.
 */
public final class Report extends Value {
    private final long window;
    private final long records;
    private final long start;
    private final long end;
    private final long windowRecords;
    private final OptionalLong windowTimestamps;
    private final OptionalLong windowEdges;
    private final OptionalLong windowLeftVertices;
    private final OptionalLong windowRightVertices;
    private final OptionalLong windowButterflies;
    private final long windowLateRecords;
    private final long windowDroppedRecords;
    private final double estimate;
    private final double lower;
    private final double upper;
    private final double edges;
    private final OptionalLong exact;
    private final OptionalLong sampleButterflies;
    private final double alpha;
    private final Basis basis;
    private final boolean partial;

    Report(long[] bits) {
        super(bits);
        Fields fields = new Fields(bits);
        window = fields.nextLong();
        records = fields.nextLong();
        start = fields.nextLong();
        end = fields.nextLong();
        windowRecords = fields.nextLong();
        windowTimestamps = fields.nextOptional();
        windowEdges = fields.nextOptional();
        windowLeftVertices = fields.nextOptional();
        windowRightVertices = fields.nextOptional();
        windowButterflies = fields.nextOptional();
        windowLateRecords = fields.nextLong();
        windowDroppedRecords = fields.nextLong();
        estimate = fields.nextDouble();
        lower = fields.nextDouble();
        upper = fields.nextDouble();
        edges = fields.nextDouble();
        exact = fields.nextOptional();
        sampleButterflies = fields.nextOptional();
        alpha = fields.nextDouble();
        basis = fields.nextOf(Basis.values());
        partial = fields.nextLong() != 0;
    }

    /** The window's number, from 0. */
    public long window() {
        return window;
    }

    /** The records in the stream so far. */
    public long records() {
        return records;
    }

    /** Its least time. On the clock: its end less the span, or else less the slide. */
    public long start() {
        return start;
    }

    /** Its greatest time. On the clock: its boundary. */
    public long end() {
        return end;
    }

    /** The records that arrived in it. */
    public long windowRecords() {
        return windowRecords;
    }

    /** The distinct times in it. */
    public OptionalLong windowTimestamps() {
        return windowTimestamps;
    }

    /** The distinct edges that it ended with. */
    public OptionalLong windowEdges() {
        return windowEdges;
    }

    /** The left vertices of those edges. */
    public OptionalLong windowLeftVertices() {
        return windowLeftVertices;
    }

    /** The right vertices of those edges. */
    public OptionalLong windowRightVertices() {
        return windowRightVertices;
    }

    /** The butterflies among those edges, exactly. */
    public OptionalLong windowButterflies() {
        return windowButterflies;
    }

    /** The records that arrived in it after a later time. */
    public long windowLateRecords() {
        return windowLateRecords;
    }

    /** The late inserts that were older than the span. */
    public long windowDroppedRecords() {
        return windowDroppedRecords;
    }

    /** The butterflies in the stream so far, or in the span. */
    public double estimate() {
        return estimate;
    }

    /** As {@link Estimate#lower}. */
    public double lower() {
        return lower;
    }

    /** As {@link Estimate#upper}. */
    public double upper() {
        return upper;
    }

    /** As {@link Estimate#edges}. */
    public double edges() {
        return edges;
    }

    /** As {@link Estimate#exact}. */
    public OptionalLong exact() {
        return exact;
    }

    /** As {@link Estimate#sampleButterflies}. */
    public OptionalLong sampleButterflies() {
        return sampleButterflies;
    }

    /** The exponent in force in the paper's methods; NaN in the others. */
    public double alpha() {
        return alpha;
    }

    /** How far to trust the estimate. */
    public Basis basis() {
        return basis;
    }

    /** Whether it closed before its N-th timestamp or its boundary. */
    public boolean partial() {
        return partial;
    }

    @Override
    public String toString() {
        return String.format(
                "Report[window=%s, records=%s, end=%s, estimate=%s, lower=%s, upper=%s, basis=%s,"
                        + " partial=%s]",
                window, records, end, estimate, lower, upper, basis, partial);
    }
}
