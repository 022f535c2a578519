package org.rotacert.reconstruction.internal.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rotacert.averaging.shared.MinimumDegree;

/**
 * The symbolic analysis for {@link MultifrontalCholesky}: an order of a sparse matrix's 3×3 blocks, and the dense fronts that
 * eliminate them.
 */
final class AssemblyTree {
    /** In blocks: a factor of 1.4 GB, and a front of 0.6 GB. They are fixed, so that the result does not depend on the heap. */
    private static final double MAX_FACTOR = 2e7, MAX_FRONT = 3000;

    /** A front takes on further pivots until it has grown by this factor. Its zeros cost less than another front would. */
    private static final double GROWTH = 1.25;

    /** The block at each position in the order of elimination, and the reverse. */
    final int[] order, position;

    /** Entry k lies below the diagonal, at (rows[k], columns[k]). */
    final int[] rows, columns;

    /** The fronts by their height in the tree, so that each comes after its children. */
    final List<List<Front>> levels = new ArrayList<>();

    /** All fronts, by their numbers. */
    final List<Front> fronts = new ArrayList<>();

    /** A dense matrix over some positions, which eliminates the first few of them. */
    static final class Front {
        final int number, firstSize;
        final List<Front> children = new ArrayList<>();

        /** Ascending. */
        int[] positions;

        int pivots = 1, height;

        /** The matrix's entries that lie in the pivots' columns. */
        int[] entries = new int[0];

        private Front(int number, int[] positions) {
            this.number = number;
            this.positions = positions;
            firstSize = positions.length;
        }
    }

    private AssemblyTree(int[] order, int[] rows, int[] columns) {
        this.order = order;
        this.rows = rows;
        this.columns = columns;
        position = new int[order.length];
        IntStream.range(0, order.length).forEach(place -> position[order[place]] = place);
    }

    /** Keeps the arrays, whose entries must be distinct. Empty where the factor would fill too much. */
    static Optional<AssemblyTree> of(int blockCount, int[] rows, int[] columns) {
        int[][] entries = entriesByBlock(blockCount, rows, columns), neighbours = new int[blockCount][];
        for (int block = 0; block < blockCount; block++) {
            neighbours[block] = new int[entries[block].length];
            for (int k = 0; k < entries[block].length; k++) {
                neighbours[block][k] = rows[entries[block][k]] + columns[entries[block][k]] - block;
            }
        }
        return MinimumDegree.order(neighbours, MAX_FACTOR, MAX_FRONT)
                .map(order -> new AssemblyTree(order, rows, columns))
                .filter(tree -> tree.grow(entries));
    }

    private static int[][] entriesByBlock(int blockCount, int[] rows, int[] columns) {
        int[] counts = new int[blockCount];
        for (int entry = 0; entry < rows.length; entry++) {
            counts[rows[entry]]++;
            counts[columns[entry]]++;
        }
        int[][] entries = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
        for (int entry = 0; entry < rows.length; entry++) {
            entries[rows[entry]][--counts[rows[entry]]] = entry;
            entries[columns[entry]][--counts[columns[entry]]] = entry;
        }
        return entries;
    }

    /** A column of the factor has the matrix's own entries, and what its children's fronts leave. False if one is too long. */
    private boolean grow(int[][] entriesByBlock) {
        List<List<Front>> waiting = IntStream.range(0, order.length)
                .<List<Front>>mapToObj(pivot -> new ArrayList<>())
                .toList();
        int[] metBy = new int[order.length], column = new int[order.length], own = new int[order.length];
        Arrays.fill(metBy, -1);
        for (int pivot = 0; pivot < order.length; pivot++) {
            int length = 0, count = 0;
            column[length++] = pivot;
            for (int entry : entriesByBlock[order[pivot]]) {
                int other = Math.max(position[rows[entry]], position[columns[entry]]);
                if (other > pivot) {
                    own[count++] = entry;
                    metBy[other] = pivot;
                    column[length++] = other;
                }
            }
            for (Front child : waiting.get(pivot)) {
                for (int k = child.pivots + 1; k < child.positions.length; k++) {
                    if (metBy[child.positions[k]] != pivot) {
                        metBy[child.positions[k]] = pivot;
                        column[length++] = child.positions[k];
                    }
                }
            }
            if (length > MAX_FRONT) {
                return false;
            }
            Arrays.sort(column, 0, length);
            Front front = frontFor(Arrays.copyOf(column, length), waiting.get(pivot));
            front.entries = joined(front.entries, front.entries.length, Arrays.copyOf(own, count));
            if (length > 1) {
                waiting.get(column[1]).add(front);
            }
        }
        for (Front front : fronts) {
            while (levels.size() <= front.height) {
                levels.add(new ArrayList<>());
            }
            levels.get(front.height).add(front);
        }
        return true;
    }

    /** The largest child's front, if that has room for the column, or else a new one. */
    private Front frontFor(int[] column, List<Front> children) {
        Front front = children.stream()
                .max(Comparator.comparingInt(child -> child.positions.length))
                .orElse(null);
        if (front != null && front.pivots + column.length <= GROWTH * front.firstSize) {
            children.remove(front);
            front.positions = joined(front.positions, front.pivots++, column);
        } else {
            front = new Front(fronts.size(), column);
            fronts.add(front);
        }
        for (Front child : children) {
            front.children.add(child);
            front.height = Math.max(front.height, child.height + 1);
        }
        return front;
    }

    private static int[] joined(int[] head, int headLength, int[] tail) {
        int[] both = Arrays.copyOf(head, headLength + tail.length);
        System.arraycopy(tail, 0, both, headLength, tail.length);
        return both;
    }
}
