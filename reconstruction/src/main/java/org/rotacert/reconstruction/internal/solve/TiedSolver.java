package org.rotacert.reconstruction.internal.solve;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rotacert.averaging.shared.LinearSolution;
import org.rotacert.averaging.shared.Mat3;
import org.rotacert.averaging.shared.sparse.BlockSolver;

/**
 * Solves S x = b under the constraint x = J z, as x = J (Jᵀ S J)⁻¹ Jᵀ b. That holds a rig exactly rigid, where a stiff penalty
 * would spoil the condition, and it leaves the factorisation one pose for each moment. A tied block keeps its number, as an
 * unknown that nothing depends on.
 */
final class TiedSolver {
    private static final double[] IDENTITY = {1, 0, 0, 0, 1, 0, 0, 0, 1};

    private final Visibility visibility;
    private final int[] rowOfSlot;

    /** The place of each block of Jᵀ S J below the diagonal. */
    private final Map<Long, Integer> slots = new HashMap<>();

    private final BlockSolver solver;

    /** Analyses the pattern of S and of some ties. Later ties must join the same blocks. */
    TiedSolver(Visibility visibility, List<BlockTie> ties) {
        this.visibility = visibility;
        rowOfSlot = visibility.rows();
        List<List<BlockTie>> rows = rowsOf(ties);
        IntStream.Builder lower = IntStream.builder(), higher = IntStream.builder();
        for (int slot = -rows.size(); slot < rowOfSlot.length; slot++) {
            for (BlockTie left : rows.get(slot < 0 ? ~slot : rowOfSlot[slot])) {
                for (BlockTie right : rows.get(slot < 0 ? ~slot : visibility.column[slot])) {
                    if (left.source != right.source && slots.putIfAbsent(key(left, right), slots.size()) == null) {
                        lower.add(Math.min(left.source, right.source));
                        higher.add(Math.max(left.source, right.source));
                    }
                }
            }
        }
        solver = new BlockSolver(
                rows.size(), lower.build().toArray(), higher.build().toArray());
    }

    /** As {@link BlockSolver#factorize}. */
    Optional<Function<double[], LinearSolution>> factorize(
            double[] diagonal, double[] offDiagonal, List<BlockTie> ties) {
        List<List<BlockTie>> rows = rowsOf(ties);
        double[] onDiagonal = new double[diagonal.length], below = new double[9 * slots.size()];
        for (int block = 0; block < rows.size(); block++) {
            // The diagonal block is its own mirror image, so half of it goes to either side.
            add(0.5, diagonal, block, rows.get(block), rows.get(block), onDiagonal, below);
        }
        for (int slot = 0; slot < rowOfSlot.length; slot++) {
            add(1, offDiagonal, slot, rows.get(rowOfSlot[slot]), rows.get(visibility.column[slot]), onDiagonal, below);
        }
        ties.forEach(tie -> Mat3.setScaledIdentity(1, onDiagonal, 9 * tie.block));
        return solver.factorize(onDiagonal, below).map(inverse -> b -> solve(inverse, rows, b));
    }

    /** Adds a share of Lᵀ A R and of its mirror image, for one block A of S and the rows L and R of J. */
    private void add(
            double share,
            double[] blocks,
            int index,
            List<BlockTie> lefts,
            List<BlockTie> rights,
            double[] onDiagonal,
            double[] below) {
        double[] half = new double[9], product = new double[9];
        for (BlockTie left : lefts) {
            Mat3.multiplyTransposeA(left.matrix, 0, blocks, 9 * index, half, 0);
            for (BlockTie right : rights) {
                Mat3.multiply(half, 0, right.matrix, 0, product, 0);
                double[] out = left.source == right.source ? onDiagonal : below;
                int at = 9
                        * (left.source == right.source
                                ? left.source
                                : Objects.requireNonNull(slots.get(key(left, right))));
                if (left.source >= right.source) {
                    Mat3.addScaled(share, product, 0, out, at);
                }
                if (left.source <= right.source) {
                    Mat3.addScaledTranspose(share, product, 0, out, at);
                }
            }
        }
    }

    private static LinearSolution solve(
            Function<double[], LinearSolution> inverse, List<List<BlockTie>> rows, double[] b) {
        int width = b.length / (3 * rows.size());
        double[] gathered = new double[b.length], x = new double[b.length];
        rows.forEach(row -> row.forEach(tie -> Mat3.addTransposedProduct(
                tie.matrix, 0, b, 3 * width * tie.block, gathered, 3 * width * tie.source, width)));
        LinearSolution z = inverse.apply(gathered);
        return z.approximate()
                .map(free -> {
                    rows.forEach(row -> row.forEach(tie -> Mat3.addProduct(
                            tie.matrix, 0, free, 3 * width * tie.source, x, 3 * width * tie.block, width)));
                    return z.converged().isPresent() ? LinearSolution.solved(x) : LinearSolution.unconverged(x);
                })
                .orElse(z);
    }

    /** J, row by row. */
    private List<List<BlockTie>> rowsOf(List<BlockTie> ties) {
        Map<Integer, List<BlockTie>> tied = ties.stream().collect(Collectors.groupingBy(tie -> tie.block));
        return IntStream.range(0, visibility.blockCount)
                .mapToObj(block -> tied.getOrDefault(block, List.of(new BlockTie(block, block, IDENTITY))))
                .toList();
    }

    private long key(BlockTie one, BlockTie other) {
        return (long) Math.max(one.source, other.source) * visibility.blockCount + Math.min(one.source, other.source);
    }
}
