package sgrapp;

import java.util.OptionalLong;

/** A counter's progress and options. */
public final class Info extends Value {
    private static final Layout LAYOUT = new Layout(Native.infoFields());
    private static final int RECORDS = LAYOUT.slot("records");
    private static final int LATE_RECORDS = LAYOUT.slot("late_records");
    private static final int DROPPED_RECORDS = LAYOUT.slot("dropped_records");
    private static final int WINDOWS = LAYOUT.slot("windows");
    private static final int UNREAD_REPORTS = LAYOUT.slot("unread_reports");
    private static final int DROPPED_REPORTS = LAYOUT.slot("dropped_reports");
    private static final int KEPT_EDGES = LAYOUT.slot("kept_edges");
    private static final int MEMORY_BYTES = LAYOUT.slot("memory_bytes");
    private static final int WINDOW = LAYOUT.slot("window");
    private static final int MAX_EDGES = LAYOUT.slot("max_edges");
    private static final int SEED = LAYOUT.slot("seed");
    private static final int SLIDE = LAYOUT.slot("slide");
    private static final int SPAN = LAYOUT.slot("span");
    private static final int ALPHA = LAYOUT.slot("alpha");
    private static final int SUPERVISE = LAYOUT.slot("supervise");
    private static final int TOLERANCE = LAYOUT.slot("tolerance");
    private static final int ALPHA_STEP = LAYOUT.slot("alpha_step");
    private static final int GAMMA = LAYOUT.slot("gamma");
    private static final int MAX_WINDOW_RECORDS = LAYOUT.slot("max_window_records");
    private static final int MAX_REPORTS = LAYOUT.slot("max_reports");
    private static final int METHOD = LAYOUT.slot("method");
    private static final int TIME_UNIT = LAYOUT.slot("time_unit");
    private static final int THREADS = LAYOUT.slot("threads");
    private static final int KERNEL = LAYOUT.slot("kernel");
    private static final int LEFT_RATE = LAYOUT.slot("left_rate");
    private static final int RIGHT_RATE = LAYOUT.slot("right_rate");
    private static final int EDGE_RATE = LAYOUT.slot("edge_rate");
    private static final int MAX_JUMP = LAYOUT.slot("max_jump");
    private static final int ORIGIN = LAYOUT.slot("origin");
    private static final int LATEST_TIME = LAYOUT.slot("latest_time");

    Info(long[] bits) {
        super(bits);
    }

    /** The records taken so far, unsigned. It stays at -1 once merges have made it too large. */
    public long records() {
        return longAt(RECORDS);
    }

    /** The records that arrived after a later time. */
    public long lateRecords() {
        return longAt(LATE_RECORDS);
    }

    /** The late inserts that were older than the span. */
    public long droppedRecords() {
        return longAt(DROPPED_RECORDS);
    }

    /** The windows closed so far. */
    public long windows() {
        return longAt(WINDOWS);
    }

    /** The reports in the queue. */
    public long unreadReports() {
        return longAt(UNREAD_REPORTS);
    }

    /** The reports lost to a full queue. */
    public long droppedReports() {
        return longAt(DROPPED_REPORTS);
    }

    /** The edges that the method holds. */
    public long keptEdges() {
        return longAt(KEPT_EDGES);
    }

    /** The native memory that the counter has allocated. */
    public long memoryBytes() {
        return longAt(MEMORY_BYTES);
    }

    /** See {@link CounterBuilder#window}. */
    public long window() {
        long window = longAt(WINDOW);
        return window == CounterBuilder.NATIVE_WINDOW_MANUAL ? Counter.WINDOW_MANUAL : window;
    }

    /** See {@link CounterBuilder#maxEdges}. A merge may have lowered it. */
    public long maxEdges() {
        return longAt(MAX_EDGES);
    }

    /** See {@link CounterBuilder#seed}. */
    public long seed() {
        return longAt(SEED);
    }

    /** See {@link CounterBuilder#slide}. With none it is the span, or 0. */
    public long slide() {
        return longAt(SLIDE);
    }

    /** See {@link CounterBuilder#span}. With none it is 0. */
    public long span() {
        return longAt(SPAN);
    }

    /** See {@link CounterBuilder#alpha}. */
    public double alpha() {
        return doubleAt(ALPHA);
    }

    /** See {@link CounterBuilder#supervise}. */
    public long supervise() {
        return longAt(SUPERVISE);
    }

    /** See {@link CounterBuilder#tolerance}. */
    public double tolerance() {
        return doubleAt(TOLERANCE);
    }

    /** See {@link CounterBuilder#alphaStep}. */
    public double alphaStep() {
        return doubleAt(ALPHA_STEP);
    }

    /** See {@link CounterBuilder#gamma}. */
    public double gamma() {
        return doubleAt(GAMMA);
    }

    /** See {@link CounterBuilder#maxWindowRecords}. */
    public long maxWindowRecords() {
        return longAt(MAX_WINDOW_RECORDS);
    }

    /** See {@link CounterBuilder#maxReports}. */
    public long maxReports() {
        return longAt(MAX_REPORTS);
    }

    /** See {@link CounterBuilder#method}. */
    public Method method() {
        return constantAt(METHOD, Method.values());
    }

    /** See {@link CounterBuilder#timeUnit}. */
    public TimeUnit timeUnit() {
        return constantAt(TIME_UNIT, TimeUnit.values());
    }

    /** See {@link CounterBuilder#threads}. */
    public int threads() {
        return (int) longAt(THREADS);
    }

    /** The kernel that runs; never {@link Kernel#BEST}. */
    public Kernel kernel() {
        return constantAt(KERNEL, Kernel.values());
    }

    /** The share of left vertices that {@link Method#ENDLESS} keeps; else 1. */
    public double leftRate() {
        return doubleAt(LEFT_RATE);
    }

    /** The share of right vertices that {@link Method#ENDLESS} keeps; else 1. */
    public double rightRate() {
        return doubleAt(RIGHT_RATE);
    }

    /** The share of the edges between the kept vertices that is sampled. */
    public double edgeRate() {
        return doubleAt(EDGE_RATE);
    }

    /** See {@link CounterBuilder#maxJump}. With none it is 0. */
    public long maxJump() {
        return longAt(MAX_JUMP);
    }

    /** See {@link CounterBuilder#origin}. */
    public OptionalLong origin() {
        return timeAt(ORIGIN);
    }

    /** The time from which a jump is measured, once there is one. */
    public OptionalLong latestTime() {
        return timeAt(LATEST_TIME);
    }

    @Override
    public String toString() {
        return String.format(
                "Info[method=%s, records=%s, windows=%s, keptEdges=%s, memoryBytes=%s]",
                method(), records(), windows(), keptEdges(), memoryBytes());
    }
}
