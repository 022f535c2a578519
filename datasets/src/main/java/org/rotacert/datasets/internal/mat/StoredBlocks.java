package org.rotacert.datasets.internal.mat;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.ejml.data.DMatrixRMaj;

/** A matrix of which only the non-zero 3×3 blocks are stored. */
public final class StoredBlocks {
    /** A block's place, counted in blocks from 0. */
    public record Place(int row, int column) implements Comparable<Place> {
        /** The place across the diagonal. */
        public Place mirrored() {
            return new Place(/* row= */ column, /* column= */ row);
        }

        @Override
        public int compareTo(Place other) {
            return row != other.row ? Integer.compare(row, other.row) : Integer.compare(column, other.column);
        }
    }

    private final int rows;
    private final int columns;
    private final Map<Place, double[]> blocks = new TreeMap<>();

    StoredBlocks(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
    }

    /** The height, in numbers. */
    public int rows() {
        return rows;
    }

    /** The width, in numbers. */
    public int columns() {
        return columns;
    }

    /** Where the non-zero blocks are, row by row. */
    public Set<Place> places() {
        return blocks.keySet();
    }

    /** The block at a place, unless it is zero. */
    public Optional<DMatrixRMaj> block(Place place) {
        return Optional.ofNullable(blocks.get(place)).map(entries -> DMatrixRMaj.wrap(3, 3, entries));
    }

    void set(int row, int column, double value) {
        blocks.computeIfAbsent(new Place(row / 3, column / 3), place -> new double[9])[3 * (row % 3) + column % 3] =
                value;
    }
}
