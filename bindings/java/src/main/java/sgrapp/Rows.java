package sgrapp;

import java.util.AbstractList;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.Function;

/**
 * A table that came from C as one column after another. It makes a row when it is asked for, so
 * that a million edges are not a million objects.
 */
final class Rows<T> extends AbstractList<T> implements RandomAccess {
    private final long[] cells;
    private final int columns;
    private final Function<long[], T> makeRow;

    Rows(long[] cells, int columns, Function<long[], T> makeRow) {
        this.cells = cells;
        this.columns = columns;
        this.makeRow = makeRow;
    }

    @Override
    public T get(int index) {
        int rows = size();
        Objects.checkIndex(index, rows);
        long[] row = new long[columns];
        for (int column = 0; column < columns; column++) {
            row[column] = cells[column * rows + index];
        }
        return makeRow.apply(row);
    }

    @Override
    public int size() {
        return cells.length / columns;
    }
}
