package sgrapp;

import java.util.OptionalLong;

/** The answer to a query. */
public final class Estimate extends Value {
    private final long records;
    private final double value;
    private final double lower;
    private final double upper;
    private final double edges;
    private final OptionalLong exact;
    private final OptionalLong sampleButterflies;
    private final Basis basis;

    Estimate(long[] bits) {
        super(bits);
        Fields fields = new Fields(bits);
        records = fields.nextLong();
        value = fields.nextDouble();
        lower = fields.nextDouble();
        upper = fields.nextDouble();
        edges = fields.nextDouble();
        exact = fields.nextOptional();
        sampleButterflies = fields.nextOptional();
        basis = fields.nextOf(Basis.values());
    }

    /** How many records it covers. */
    public long records() {
        return records;
    }

    /** The butterflies. */
    public double value() {
        return value;
    }

    /** The low end of the 95% interval; NaN where there is none. */
    public double lower() {
        return lower;
    }

    /** The high end of the 95% interval; NaN where there is none. */
    public double upper() {
        return upper;
    }

    /** The distinct edges, on the same basis; E in the paper's methods. */
    public double edges() {
        return edges;
    }

    /** The value in full, if it is exact. A double loses digits past 2^53. */
    public OptionalLong exact() {
        return exact;
    }

    /** The butterflies in the sample when last counted. With very few, the interval can miss. */
    public OptionalLong sampleButterflies() {
        return sampleButterflies;
    }

    /** How far to trust the value. */
    public Basis basis() {
        return basis;
    }

    @Override
    public String toString() {
        return String.format(
                "Estimate[records=%s, value=%s, lower=%s, upper=%s, basis=%s]",
                records, value, lower, upper, basis);
    }
}
