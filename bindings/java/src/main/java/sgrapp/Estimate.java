package sgrapp;

import java.util.OptionalLong;

/** The answer to a query. */
public final class Estimate extends Value {
    private static final Layout LAYOUT = new Layout(Native.estimateFields());
    private static final int RECORDS = LAYOUT.slot("records");
    private static final int VALUE = LAYOUT.slot("value");
    private static final int LOWER = LAYOUT.slot("lower");
    private static final int UPPER = LAYOUT.slot("upper");
    private static final int EDGES = LAYOUT.slot("edges");
    private static final int EXACT = LAYOUT.slot("exact");
    private static final int SAMPLE_BUTTERFLIES = LAYOUT.slot("sample_butterflies");
    private static final int BASIS = LAYOUT.slot("basis");

    Estimate(long[] bits) {
        super(bits);
    }

    /** How many records it covers. */
    public long records() {
        return longAt(RECORDS);
    }

    /** The butterflies. */
    public double value() {
        return doubleAt(VALUE);
    }

    /** The low end of the 95% interval; NaN where there is none. */
    public double lower() {
        return doubleAt(LOWER);
    }

    /** The high end of the 95% interval; NaN where there is none. */
    public double upper() {
        return doubleAt(UPPER);
    }

    /** The distinct edges, on the same basis; E in the paper's methods. */
    public double edges() {
        return doubleAt(EDGES);
    }

    /** The value in full, if it is exact. A double loses digits past 2^53. */
    public OptionalLong exact() {
        return countAt(EXACT);
    }

    /** The butterflies in the sample when last counted. With very few, the interval can miss. */
    public OptionalLong sampleButterflies() {
        return countAt(SAMPLE_BUTTERFLIES);
    }

    /** How far to trust the value. */
    public Basis basis() {
        return constantAt(BASIS, Basis.values());
    }

    @Override
    public String toString() {
        return String.format(
                "Estimate[records=%s, value=%s, lower=%s, upper=%s, basis=%s]",
                records(), value(), lower(), upper(), basis());
    }
}
