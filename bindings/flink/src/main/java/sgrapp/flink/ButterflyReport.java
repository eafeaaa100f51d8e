package sgrapp.flink;

import sgrapp.Basis;
import sgrapp.Estimate;

import java.util.Arrays;
import java.util.List;

/** The count of all records up to the end of a step. It is a Flink POJO. */
public final class ButterflyReport {
    /** The step's end in event time, which is also the report's timestamp. */
    public long end;

    /** How many records it covers. */
    public long records;

    /** The butterflies. */
    public double estimate;

    /** The low end of the 95% interval. */
    public double lower;

    /** The high end of the 95% interval. */
    public double upper;

    /** The distinct edges, on the same basis. */
    public double edges;

    /** The estimate in full if it is exact, and otherwise null. */
    public Long exact;

    /** The butterflies in the sample, or null if unknown. With very few, the interval can miss. */
    public Long sampleButterflies;

    /** {@link Basis#EXACT} or {@link Basis#SAMPLED}. */
    public Basis basis;

    /** For Flink's serializer. */
    public ButterflyReport() {}

    ButterflyReport(long end, Estimate answer) {
        this.end = end;
        records = answer.records();
        estimate = answer.value();
        lower = answer.lower();
        upper = answer.upper();
        edges = answer.edges();
        answer.exact().ifPresent(count -> exact = count);
        answer.sampleButterflies().ifPresent(count -> sampleButterflies = count);
        basis = answer.basis();
    }

    private List<Object> fields() {
        return Arrays.asList(
                end, records, estimate, lower, upper, edges, exact, sampleButterflies, basis);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof ButterflyReport
                && fields().equals(((ButterflyReport) other).fields());
    }

    @Override
    public int hashCode() {
        // Not the basis: an enum's hash differs between JVMs, and Flink may partition by this.
        return 31 * Long.hashCode(end) + Double.hashCode(estimate);
    }

    @Override
    public String toString() {
        return String.format(
                "ButterflyReport[end=%s, records=%s, estimate=%s, lower=%s, upper=%s, basis=%s]",
                end, records, estimate, lower, upper, basis);
    }
}
