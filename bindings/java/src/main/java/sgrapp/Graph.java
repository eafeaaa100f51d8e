package sgrapp;

import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.IntFunction;

/**
 * A whole graph in native memory, counted exactly. It is shared between threads, and closed, as a
 * {@link Counter} is.
 */
public final class Graph implements AutoCloseable {
    private final Handle handle;

    private Graph(Options options) {
        handle = new Handle("graph", options.apply(Native::graphCreate), Native::graphDestroy);
    }

    /** Starts with the default options. */
    public static Builder builder() {
        return new Builder();
    }

    /** Takes all of a batch or none of it. Times are ignored. */
    public void push(Batch batch) {
        synchronized (handle) {
            Native.graphPushRecords(
                    handle.address(),
                    batch.lefts,
                    batch.rights,
                    batch.deletes,
                    batch.from,
                    batch.size());
        }
    }

    /** Counts the graph. */
    public Stats stats() {
        synchronized (handle) {
            return new Stats(Native.graphStats(handle.address()));
        }
    }

    /** Each vertex of a side with its butterflies: the largest first, then by unsigned id. */
    public List<VertexSupport> vertexSupport(Side side) {
        return vertexSupport(side, Integer.MAX_VALUE);
    }

    /** The first {@code top} of {@link #vertexSupport(Side)}. */
    public List<VertexSupport> vertexSupport(Side side, int top) {
        Counts.requireNotNegative("top", top);
        synchronized (handle) {
            long[] cells = Native.vertexSupport(handle.address(), side.ordinal(), top);
            int rows = cells.length / 2;
            return new Rows<>(rows, i -> new VertexSupport(cells[i], cells[rows + i]));
        }
    }

    /** Each edge with its butterflies: the largest first, then by unsigned left and right id. */
    public List<EdgeSupport> edgeSupport() {
        return edgeSupport(Integer.MAX_VALUE);
    }

    /** The first {@code top} of {@link #edgeSupport()}. */
    public List<EdgeSupport> edgeSupport(int top) {
        Counts.requireNotNegative("top", top);
        synchronized (handle) {
            long[] cells = Native.edgeSupport(handle.address(), top);
            int rows = cells.length / 3;
            return new Rows<>(
                    rows, i -> new EdgeSupport(cells[i], cells[rows + i], cells[2 * rows + i]));
        }
    }

    /** Frees the graph, after any call in progress on another thread. Again, it does nothing. */
    @Override
    public void close() {
        handle.close();
    }

    /** The options of a {@link Graph}. */
    public static final class Builder {
        private final Options options = new Options();

        private Builder() {}

        /** As {@link CounterBuilder#threads}. */
        public Builder threads(int threads) {
            options.setThreads(threads);
            return this;
        }

        /** As {@link CounterBuilder#kernel}. */
        public Builder kernel(Kernel kernel) {
            options.setKernel(kernel);
            return this;
        }

        /** Makes an empty graph. */
        public Graph build() {
            return new Graph(options);
        }
    }

    /** Makes a row when it is asked for, so that a million edges are not a million objects. */
    private static final class Rows<T> extends AbstractList<T> implements RandomAccess {
        private final int size;
        private final IntFunction<T> row;

        Rows(int size, IntFunction<T> row) {
            this.size = size;
            this.row = row;
        }

        @Override
        public T get(int index) {
            return row.apply(Objects.checkIndex(index, size));
        }

        @Override
        public int size() {
            return size;
        }
    }
}
