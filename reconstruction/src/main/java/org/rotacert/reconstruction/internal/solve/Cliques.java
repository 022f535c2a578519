package org.rotacert.reconstruction.internal.solve;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Gathers, point by point, the blocks of unknowns that each depends on. */
public final class Cliques {
    private final int[] lastClique;
    private final IntStream.Builder starts = IntStream.builder().add(0);
    private int[] blocks = new int[1024];
    private int clique = 1, begin, count;

    public Cliques(int blockCount) {
        lastClique = new int[blockCount];
    }

    /** Adds the blocks that hold some rows to the present point. */
    public void add(int[] rows) {
        if (count + rows.length > blocks.length) {
            blocks = Arrays.copyOf(blocks, 2 * (count + rows.length));
        }
        for (int row : rows) {
            if (lastClique[row / 3] != clique) {
                lastClique[row / 3] = clique;
                blocks[count++] = row / 3;
            }
        }
    }

    /** Goes on to the next point. */
    public void close() {
        Arrays.sort(blocks, begin, count);
        starts.add(count);
        begin = count;
        clique++;
    }

    public Visibility toVisibility() {
        return new Visibility(lastClique.length, starts.build().toArray(), Arrays.copyOf(blocks, count));
    }
}
