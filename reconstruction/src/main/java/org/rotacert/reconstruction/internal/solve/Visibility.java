package org.rotacert.reconstruction.internal.solve;

import java.util.Arrays;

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

    /** How many blocks the reduced camera matrix has below its diagonal. */
    final long reducedBlocks;

    /** Takes the columns of one row's blocks below the diagonal, in no order. It may change the array. */
    interface RowReader {
        void read(int row, int[] columns, int count);
    }

    /** Keeps the arrays. A point's blocks must be distinct and ascending. */
    public Visibility(int blockCount, int[] entryStart, int[] entryBlock) {
        this.blockCount = blockCount;
        this.entryStart = entryStart;
        this.entryBlock = entryBlock;
        rowEntryStart = new int[blockCount + 1];
        rowEntry = new int[entryBlock.length];
        rowPoint = new int[entryBlock.length];
        sortEntriesByBlock();
        long[] total = {0};
        forReducedRows((row, columns, count) -> total[0] += count);
        reducedBlocks = total[0];
    }

    public int pointCount() {
        return entryStart.length - 1;
    }

    /** The entry of a point for one of its blocks. */
    public int entry(int point, int block) {
        return Arrays.binarySearch(entryBlock, entryStart[point], entryStart[point + 1], block);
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

    void forReducedRows(RowReader reader) {
        int[] lastRow = new int[blockCount], found = new int[blockCount];
        for (int row = 1; row < blockCount; row++) {
            reader.read(row, found, findColumns(row, lastRow, found));
        }
    }

    private int findColumns(int row, int[] lastRow, int[] found) {
        int count = 0;
        for (int at = rowEntryStart[row]; at < rowEntryStart[row + 1]; at++) {
            for (int entry = entryStart[rowPoint[at]]; entry < rowEntry[at]; entry++) {
                if (lastRow[entryBlock[entry]] != row) {
                    lastRow[entryBlock[entry]] = row;
                    found[count++] = entryBlock[entry];
                }
            }
        }
        return count;
    }
}
