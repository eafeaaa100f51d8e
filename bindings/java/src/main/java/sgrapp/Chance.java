package sgrapp;

/** The butterflies of a graph, beside those of its shuffles. */
public final class Chance extends Value {
    private static final Layout LAYOUT = new Layout(Native.chanceFields());
    private static final int BUTTERFLIES = LAYOUT.slot("butterflies");
    private static final int LEAST = LAYOUT.slot("least");
    private static final int MOST = LAYOUT.slot("most");
    private static final int MEAN = LAYOUT.slot("mean");
    private static final int SD = LAYOUT.slot("sd");
    private static final int Z = LAYOUT.slot("z");

    Chance(long[] bits) {
        super(bits);
    }

    /** The butterflies of the graph itself. */
    public long butterflies() {
        return longAt(BUTTERFLIES);
    }

    /** The fewest in any shuffle. */
    public long least() {
        return longAt(LEAST);
    }

    /** The most in any shuffle. */
    public long most() {
        return longAt(MOST);
    }

    /** The mean over the shuffles. */
    public double mean() {
        return doubleAt(MEAN);
    }

    /** The standard deviation of one shuffle's count. */
    public double sd() {
        return doubleAt(SD);
    }

    /** How far the graph is above chance, (butterflies - mean) / sd; NaN if sd is 0. */
    public double z() {
        return doubleAt(Z);
    }

    @Override
    public String toString() {
        return String.format(
                "Chance[butterflies=%s, mean=%s, sd=%s, z=%s]", butterflies(), mean(), sd(), z());
    }
}
