package org.rotacert.reconstruction.internal.solve;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Which blocks of three camera unknowns each point depends on, and so which blocks of the reduced camera matrix are not
 * zero. One point's dependence on one block is an <em>entry</em>.
 */
public final class Visibility {
    final int blockCount;

    /** Where each point's entries begin, and each entry's block, ascending within a point. */
    final int[] entryStart, entryBlock;

    /** The entries block by block, with their points. */
    final int[] rowEntryStart, rowEntry, rowPoint;

    /** The blocks below the diagonal, row by row and ascending. */
    final int[] rowStart, column;

    /** Keeps the arrays. A point's blocks must be distinct and ascending. */
    public Visibility(int blockCount, int[] entryStart, int[] entryBlock) {
        this.blockCount = blockCount;
        this.entryStart = entryStart;
        this.entryBlock = entryBlock;
        rowEntryStart = new int[blockCount + 1];
        rowEntry = new int[entryBlock.length];
        rowPoint = new int[entryBlock.length];
        sortEntriesByBlock();
        rowStart = new int[blockCount + 1];
        column = findColumns();
    }

    public int pointCount() {
        return entryStart.length - 1;
    }

    /** The entry of a point for one of its blocks. */
    public int entry(int point, int block) {
        return Arrays.binarySearch(entryBlock, entryStart[point], entryStart[point + 1], block);
    }

    /** The place among the blocks below the diagonal; negative if no point joins the two. */
    int slot(int row, int lowerBlock) {
        return Arrays.binarySearch(column, rowStart[row], rowStart[row + 1], lowerBlock);
    }

    /** The row of each block below the diagonal. */
    int[] rows() {
        int[] rows = new int[column.length];
        for (int row = 0; row < blockCount; row++) {
            Arrays.fill(rows, rowStart[row], rowStart[row + 1], row);
        }
        return rows;
    }

    private void sortEntriesByBlock() {
        for (int block : entryBlock) {
            rowEntryStart[block + 1]++;
        }
        for (int block = 0; block < blockCount; block++) {
            rowEntryStart[block + 1] += rowEntryStart[block];
        }
        int[] next = rowEntryStart.clone();
        for (int point = 0; point < pointCount(); point++) {
            for (int entry = entryStart[point]; entry < entryStart[point + 1]; entry++) {
                int at = next[entryBlock[entry]]++;
                rowEntry[at] = entry;
                rowPoint[at] = point;
            }
        }
    }

    private int[] findColumns() {
        IntStream.Builder columns = IntStream.builder();
        int[] lastRow = new int[blockCount], found = new int[blockCount];
        for (int row = 1; row < blockCount; row++) {
            int count = 0;
            for (int at = rowEntryStart[row]; at < rowEntryStart[row + 1]; at++) {
                for (int entry = entryStart[rowPoint[at]]; entry < rowEntry[at]; entry++) {
                    if (lastRow[entryBlock[entry]] != row) {
                        lastRow[entryBlock[entry]] = row;
                        found[count++] = entryBlock[entry];
                    }
                }
            }
            Arrays.sort(found, 0, count);
            Arrays.stream(found, 0, count).forEach(columns);
            rowStart[row + 1] = rowStart[row] + count;
        }
        return columns.build().toArray();
    }
}
