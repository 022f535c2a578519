package org.rotacert.datasets.internal.mat;

import java.io.IOException;
import java.io.InputStream;
import java.io.StreamCorruptedException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import org.rotacert.datasets.BadInputException;
import org.rotacert.datasets.internal.Interruption;
import org.rotacert.datasets.internal.Limits;

/** One variable of a MAT-file: flags, size and name, and then its numbers, dense or sparse, column by column. */
final class Variable {
    private static final int SPARSE_CLASS = 5;
    private static final int LAST_NUMERIC_CLASS = 15;
    private static final int COMPLEX_FLAG = 0x800;
    private static final int MAX_NAME_OR_DIMENSIONS = 4096;

    private final Path path;
    private final InputStream bytes;
    private final ByteOrder order;
    private final int arrayClass;
    private final boolean complex;
    private final int[] size;
    private final String name;

    /** Reads what precedes the numbers. */
    Variable(Path path, InputStream bytes, ByteOrder order) throws IOException {
        this.path = path;
        this.bytes = bytes;
        this.order = order;
        int[] flags = new Element(bytes, order).toInts(2);
        require(flags.length == 2);
        arrayClass = flags[0] & 0xFF;
        complex = (flags[0] & COMPLEX_FLAG) != 0;
        // Objects of MATLAB's newer classes have a layout of their own, and are never wanted.
        boolean plain = arrayClass <= LAST_NUMERIC_CLASS;
        size = plain ? new Element(bytes, order).toInts(MAX_NAME_OR_DIMENSIONS) : new int[0];
        int[] letters = plain ? new Element(bytes, order).toInts(MAX_NAME_OR_DIMENSIONS) : new int[0];
        var text = new StringBuilder();
        for (int letter : letters) {
            text.append((char) letter);
        }
        name = text.toString();
    }

    String name() {
        return name;
    }

    StoredBlocks readMatrix() throws IOException {
        if (arrayClass < SPARSE_CLASS || complex || size.length != 2 || size[0] % 3 != 0 || size[1] % 3 != 0) {
            throw new BadInputException(path, name + " is not a real matrix of 3×3 blocks", "save it as one");
        }
        require(size[0] >= 0 && size[1] >= 0);
        if (Math.max(size[0], size[1]) / 3 > Limits.MAX_CAMERAS) {
            throw new BadInputException(path, Limits.exceeded(Limits.MAX_CAMERAS, "cameras"), Limits.REMEDY);
        }
        var matrix = new StoredBlocks(size[0], size[1]);
        if (arrayClass == SPARSE_CLASS) {
            readSparse(matrix);
        } else {
            readDense(matrix);
        }
        return matrix;
    }

    private void readDense(StoredBlocks matrix) throws IOException {
        var values = new Element(bytes, order);
        require(values.count() == (long) matrix.rows() * matrix.columns());
        for (int column = 0; column < matrix.columns(); column++) {
            Interruption.check();
            for (int row = 0; row < matrix.rows(); row++) {
                store(matrix, row, column, values.next());
            }
        }
    }

    private void readSparse(StoredBlocks matrix) throws IOException {
        var rowElement = new Element(bytes, order);
        if (rowElement.count() > 9L * Limits.MAX_MAT_BLOCKS) {
            throw tooManyBlocks();
        }
        int[] rows = rowElement.toInts(9 * Limits.MAX_MAT_BLOCKS);
        int[] columnStarts = new Element(bytes, order).toInts(matrix.columns() + 1);
        var values = new Element(bytes, order);
        require(columnStarts.length == matrix.columns() + 1 && columnStarts[0] == 0);
        long stored = Math.min(rows.length, values.count());
        for (int column = 0; column < matrix.columns(); column++) {
            Interruption.check();
            require(columnStarts[column] <= columnStarts[column + 1] && columnStarts[column + 1] <= stored);
            for (int k = columnStarts[column]; k < columnStarts[column + 1]; k++) {
                require(rows[k] >= 0 && rows[k] < matrix.rows());
                store(matrix, rows[k], column, values.next());
            }
        }
    }

    private void store(StoredBlocks matrix, int row, int column, double value) throws BadInputException {
        if (value == 0) {
            return;
        }
        if (!Double.isFinite(value)) {
            throw new BadInputException(
                    path, name + "(" + (row + 1) + ", " + (column + 1) + ") is " + value, "correct it");
        }
        matrix.set(row, column, value);
        if (matrix.places().size() > Limits.MAX_MAT_BLOCKS) {
            throw tooManyBlocks();
        }
    }

    private BadInputException tooManyBlocks() {
        return new BadInputException(
                path, Limits.exceeded(Limits.MAX_MAT_BLOCKS, "blocks in " + name), "write the graph as text");
    }

    private static void require(boolean consistent) throws StreamCorruptedException {
        if (!consistent) {
            throw new StreamCorruptedException();
        }
    }
}
