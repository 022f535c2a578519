package org.rotacert.reconstruction.internal.solve;

/**
 * One term of a linear constraint: a tied block of three unknowns is the sum of its terms, each a matrix times a free block.
 */
public final class BlockTie {
    final int block, source;
    final double[] matrix;

    /** Keeps the 3×3 matrix, which lies row by row. */
    public BlockTie(int block, int source, double[] matrix) {
        this.block = block;
        this.source = source;
        this.matrix = matrix;
    }
}
