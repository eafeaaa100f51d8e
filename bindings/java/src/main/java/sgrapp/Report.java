package sgrapp;

import java.util.OptionalLong;

/**
 * What a closed window yields. A clock window that went past the cap on records does not know its
 * own timestamps, edges, vertices and butterflies.
 */
public final class Report extends Value {
    private static final Layout LAYOUT = new Layout(Native.reportFields());
    private static final int WINDOW = LAYOUT.slot("window");
    private static final int RECORDS = LAYOUT.slot("records");
    private static final int START = LAYOUT.slot("start");
    private static final int END = LAYOUT.slot("end");
    private static final int WINDOW_RECORDS = LAYOUT.slot("window_records");
    private static final int WINDOW_TIMESTAMPS = LAYOUT.slot("window_timestamps");
    private static final int WINDOW_EDGES = LAYOUT.slot("window_edges");
    private static final int WINDOW_LEFT_VERTICES = LAYOUT.slot("window_left_vertices");
    private static final int WINDOW_RIGHT_VERTICES = LAYOUT.slot("window_right_vertices");
    private static final int WINDOW_BUTTERFLIES = LAYOUT.slot("window_butterflies");
    private static final int WINDOW_LATE_RECORDS = LAYOUT.slot("window_late_records");
    private static final int WINDOW_DROPPED_RECORDS = LAYOUT.slot("window_dropped_records");
    private static final int ESTIMATE = LAYOUT.slot("estimate");
    private static final int LOWER = LAYOUT.slot("lower");
    private static final int UPPER = LAYOUT.slot("upper");
    private static final int EDGES = LAYOUT.slot("edges");
    private static final int EXACT = LAYOUT.slot("exact");
    private static final int SAMPLE_BUTTERFLIES = LAYOUT.slot("sample_butterflies");
    private static final int ALPHA = LAYOUT.slot("alpha");
    private static final int BASIS = LAYOUT.slot("basis");
    private static final int PARTIAL = LAYOUT.slot("partial");

    Report(long[] bits) {
        super(bits);
    }

    /** The window's number, from 0. */
    public long window() {
        return longAt(WINDOW);
    }

    /** The records in the stream so far. */
    public long records() {
        return longAt(RECORDS);
    }

    /** Its least time. On the clock: its end less the span, or else less the slide. */
    public long start() {
        return longAt(START);
    }

    /** Its greatest time. On the clock: its boundary. */
    public long end() {
        return longAt(END);
    }

    /** The records that arrived in it. */
    public long windowRecords() {
        return longAt(WINDOW_RECORDS);
    }

    /** The distinct times in it. */
    public OptionalLong windowTimestamps() {
        return countAt(WINDOW_TIMESTAMPS);
    }

    /** The distinct edges that it ended with. */
    public OptionalLong windowEdges() {
        return countAt(WINDOW_EDGES);
    }

    /** The left vertices of those edges. */
    public OptionalLong windowLeftVertices() {
        return countAt(WINDOW_LEFT_VERTICES);
    }

    /** The right vertices of those edges. */
    public OptionalLong windowRightVertices() {
        return countAt(WINDOW_RIGHT_VERTICES);
    }

    /** The butterflies among those edges, exactly. */
    public OptionalLong windowButterflies() {
        return countAt(WINDOW_BUTTERFLIES);
    }

    /** The records that arrived in it after a later time. */
    public long windowLateRecords() {
        return longAt(WINDOW_LATE_RECORDS);
    }

    /** The late inserts that were older than the span. */
    public long windowDroppedRecords() {
        return longAt(WINDOW_DROPPED_RECORDS);
    }

    /** The butterflies in the stream so far, or in the span. */
    public double estimate() {
        return doubleAt(ESTIMATE);
    }

    /** As {@link Estimate#lower}. */
    public double lower() {
        return doubleAt(LOWER);
    }

    /** As {@link Estimate#upper}. */
    public double upper() {
        return doubleAt(UPPER);
    }

    /** As {@link Estimate#edges}. */
    public double edges() {
        return doubleAt(EDGES);
    }

    /** As {@link Estimate#exact}. */
    public OptionalLong exact() {
        return countAt(EXACT);
    }

    /** As {@link Estimate#sampleButterflies}. */
    public OptionalLong sampleButterflies() {
        return countAt(SAMPLE_BUTTERFLIES);
    }

    /** The exponent in force in the paper's methods; NaN in the others. */
    public double alpha() {
        return doubleAt(ALPHA);
    }

    /** How far to trust the estimate. */
    public Basis basis() {
        return constantAt(BASIS, Basis.values());
    }

    /** Whether it closed before its N-th timestamp or its boundary. */
    public boolean partial() {
        return longAt(PARTIAL) != 0;
    }

    @Override
    public String toString() {
        return String.format(
                "Report[window=%s, records=%s, end=%s, estimate=%s, lower=%s, upper=%s, basis=%s,"
                        + " partial=%s]",
                window(), records(), end(), estimate(), lower(), upper(), basis(), partial());
    }
}
