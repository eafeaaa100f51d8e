package sgrapp;

/** A counter's progress and options. */
public final class Info extends Value {
    private final long records;
    private final long lateRecords;
    private final long droppedRecords;
    private final long windows;
    private final long unreadReports;
    private final long droppedReports;
    private final long keptEdges;
    private final long memoryBytes;
    private final long window;
    private final long maxEdges;
    private final long seed;
    private final long slide;
    private final long span;
    private final double alpha;
    private final long supervise;
    private final double tolerance;
    private final double alphaStep;
    private final double gamma;
    private final long maxWindowRecords;
    private final long maxReports;
    private final Method method;
    private final TimeUnit timeUnit;
    private final int threads;
    private final Kernel kernel;

    Info(long[] bits) {
        super(bits);
        Fields fields = new Fields(bits);
        records = fields.nextLong();
        lateRecords = fields.nextLong();
        droppedRecords = fields.nextLong();
        windows = fields.nextLong();
        unreadReports = fields.nextLong();
        droppedReports = fields.nextLong();
        keptEdges = fields.nextLong();
        memoryBytes = fields.nextLong();
        long timestamps = fields.nextLong();
        window =
                timestamps == CounterBuilder.NATIVE_WINDOW_MANUAL
                        ? Counter.WINDOW_MANUAL
                        : timestamps;
        maxEdges = fields.nextLong();
        seed = fields.nextLong();
        slide = fields.nextLong();
        span = fields.nextLong();
        alpha = fields.nextDouble();
        supervise = fields.nextLong();
        tolerance = fields.nextDouble();
        alphaStep = fields.nextDouble();
        gamma = fields.nextDouble();
        maxWindowRecords = fields.nextLong();
        maxReports = fields.nextLong();
        method = fields.nextOf(Method.values());
        timeUnit = fields.nextOf(TimeUnit.values());
        threads = (int) fields.nextLong();
        kernel = fields.nextOf(Kernel.values());
    }

    /** The records taken so far. */
    public long records() {
        return records;
    }

    /** The records that arrived after a later time. */
    public long lateRecords() {
        return lateRecords;
    }

    /** The late inserts that were older than the span. */
    public long droppedRecords() {
        return droppedRecords;
    }

    /** The windows closed so far. */
    public long windows() {
        return windows;
    }

    /** The reports in the queue. */
    public long unreadReports() {
        return unreadReports;
    }

    /** The reports lost to a full queue. */
    public long droppedReports() {
        return droppedReports;
    }

    /** The edges that the method holds. */
    public long keptEdges() {
        return keptEdges;
    }

    /** The native memory that the counter has allocated. */
    public long memoryBytes() {
        return memoryBytes;
    }

    /** See {@link CounterBuilder#window}. */
    public long window() {
        return window;
    }

    /** See {@link CounterBuilder#maxEdges}. A merge may have lowered it. */
    public long maxEdges() {
        return maxEdges;
    }

    /** See {@link CounterBuilder#seed}. */
    public long seed() {
        return seed;
    }

    /** See {@link CounterBuilder#slide}. With none it is the span, or 0. */
    public long slide() {
        return slide;
    }

    /** See {@link CounterBuilder#span}. With none it is 0. */
    public long span() {
        return span;
    }

    /** See {@link CounterBuilder#alpha}. */
    public double alpha() {
        return alpha;
    }

    /** See {@link CounterBuilder#supervise}. */
    public long supervise() {
        return supervise;
    }

    /** See {@link CounterBuilder#tolerance}. */
    public double tolerance() {
        return tolerance;
    }

    /** See {@link CounterBuilder#alphaStep}. */
    public double alphaStep() {
        return alphaStep;
    }

    /** See {@link CounterBuilder#gamma}. */
    public double gamma() {
        return gamma;
    }

    /** See {@link CounterBuilder#maxWindowRecords}. */
    public long maxWindowRecords() {
        return maxWindowRecords;
    }

    /** See {@link CounterBuilder#maxReports}. */
    public long maxReports() {
        return maxReports;
    }

    /** See {@link CounterBuilder#method}. */
    public Method method() {
        return method;
    }

    /** See {@link CounterBuilder#timeUnit}. */
    public TimeUnit timeUnit() {
        return timeUnit;
    }

    /** See {@link CounterBuilder#threads}. */
    public int threads() {
        return threads;
    }

    /** The kernel that runs; never {@link Kernel#BEST}. */
    public Kernel kernel() {
        return kernel;
    }

    @Override
    public String toString() {
        return String.format(
                "Info[method=%s, records=%s, windows=%s, keptEdges=%s, memoryBytes=%s]",
                method, records, windows, keptEdges, memoryBytes);
    }
}
