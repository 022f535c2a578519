package org.rotacert.averaging.shared.sparse;

import java.util.Optional;
import java.util.function.Function;
import org.rotacert.averaging.internal.linalg.BlockCholesky;
import org.rotacert.averaging.internal.linalg.BlockMatrix;
import org.rotacert.averaging.internal.linalg.BlockPattern;
import org.rotacert.averaging.internal.linalg.PositiveSystem;
import org.rotacert.averaging.shared.LinearSolution;

/** Solves positive definite systems of 3×3 blocks that share one pattern, which is analysed once. */
public final class BlockSolver {
    private final BlockPattern pattern;

    /** Keeps the arrays. Off the diagonal, block k stands at (second[k], first[k]), and its transpose opposite. */
    public BlockSolver(int blockCount, int[] first, int[] second) {
        pattern = new BlockPattern(blockCount, first, second);
    }

    /**
     * The map from B to A⁻¹ B, for a vector or a dense matrix that lies row by row; empty if A is found not to be
     * positive definite. Where fill rules out a factor, the map runs conjugate gradients, so each of its answers says how it ended.
     */
    public Optional<Function<double[], LinearSolution>> factorize(double[] diagonal, double[] offDiagonal) {
        BlockMatrix matrix = new BlockMatrix(pattern, diagonal, offDiagonal);
        if (pattern.elimination().isPresent()) {
            return BlockCholesky.of(matrix).map(factor -> b -> LinearSolution.solved(factor.solve(b)));
        }
        return Optional.of(new PositiveSystem(matrix)::solve);
    }
}
