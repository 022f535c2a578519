package org.rotacert.reconstruction.internal.solve;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rotacert.averaging.shared.Mat3;

/**
 * Solves S x = b under the constraint x = J z, as x = J (Jᵀ S J)⁻¹ Jᵀ b. That holds a rig exactly rigid, where a stiff penalty
 * would spoil the condition, and it leaves the factorisation one pose for each moment. A tied block keeps its number, as an
 * unknown that nothing depends on.
 */
final class TiedSolver {
    private static final double[] IDENTITY = {1, 0, 0, 0, 1, 0, 0, 0, 1};

    private final int blockCount;
    private final int[] rowOfSlot, columnOfSlot;

    /** The place of each block of Jᵀ S J below the diagonal. */
    private final Map<Long, Integer> slots = new HashMap<>();

    private final Optional<AssemblyTree> tree;

    /** Analyses where S has blocks below its diagonal, and some ties, if there are any. Later ties must join the same blocks. */
    TiedSolver(int blockCount, int[] rowOfSlot, int[] columnOfSlot, List<BlockTie> ties) {
        this.blockCount = blockCount;
        this.rowOfSlot = rowOfSlot;
        this.columnOfSlot = columnOfSlot;
        tree = ties.isEmpty() ? AssemblyTree.of(blockCount, rowOfSlot, columnOfSlot) : analyse(ties);
    }

    private Optional<AssemblyTree> analyse(List<BlockTie> ties) {
        List<List<BlockTie>> rows = rowsOf(ties);
        IntStream.Builder lower = IntStream.builder(), higher = IntStream.builder();
        for (int slot = -rows.size(); slot < rowOfSlot.length; slot++) {
            for (BlockTie left : rows.get(slot < 0 ? ~slot : rowOfSlot[slot])) {
                for (BlockTie right : rows.get(slot < 0 ? ~slot : columnOfSlot[slot])) {
                    if (left.source != right.source && slots.putIfAbsent(key(left, right), slots.size()) == null) {
                        lower.add(Math.min(left.source, right.source));
                        higher.add(Math.max(left.source, right.source));
                    }
                }
            }
        }
        return AssemblyTree.of(
                blockCount, higher.build().toArray(), lower.build().toArray());
    }

    /** False where the factor would fill too much. */
    boolean isPossible() {
        return tree.isPresent();
    }

    /** The map from b to x, for a vector or a dense matrix; empty unless a factor is possible and Jᵀ S J positive definite. */
    Optional<UnaryOperator<double[]>> factorize(
            double[] diagonal, double[] offDiagonal, List<BlockTie> ties, Threads threads) {
        if (ties.isEmpty()) {
            return tree.flatMap(fronts -> MultifrontalCholesky.of(fronts, diagonal, offDiagonal, threads))
                    .map(factor -> factor::solve);
        }
        List<List<BlockTie>> rows = rowsOf(ties);
        double[] onDiagonal = new double[diagonal.length], below = new double[9 * slots.size()];
        for (int block = 0; block < rows.size(); block++) {
            // The diagonal block is its own mirror image, so half of it goes to either side.
            add(0.5, diagonal, block, rows.get(block), rows.get(block), onDiagonal, below);
        }
        for (int slot = 0; slot < rowOfSlot.length; slot++) {
            add(1, offDiagonal, slot, rows.get(rowOfSlot[slot]), rows.get(columnOfSlot[slot]), onDiagonal, below);
        }
        ties.forEach(tie -> Mat3.setScaledIdentity(1, onDiagonal, 9 * tie.block));
        return tree.flatMap(fronts -> MultifrontalCholesky.of(fronts, onDiagonal, below, threads))
                .map(factor -> b -> solve(factor, rows, b));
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

    private static double[] solve(MultifrontalCholesky factor, List<List<BlockTie>> rows, double[] b) {
        int width = b.length / (3 * rows.size());
        double[] gathered = new double[b.length], x = new double[b.length];
        rows.forEach(row -> row.forEach(tie -> Mat3.addTransposedProduct(
                tie.matrix, 0, b, 3 * width * tie.block, gathered, 3 * width * tie.source, width)));
        double[] free = factor.solve(gathered);
        rows.forEach(row -> row.forEach(
                tie -> Mat3.addProduct(tie.matrix, 0, free, 3 * width * tie.source, x, 3 * width * tie.block, width)));
        return x;
    }

    /** J, row by row. */
    private List<List<BlockTie>> rowsOf(List<BlockTie> ties) {
        Map<Integer, List<BlockTie>> tied = ties.stream().collect(Collectors.groupingBy(tie -> tie.block));
        return IntStream.range(0, blockCount)
                .mapToObj(block -> tied.getOrDefault(block, List.of(new BlockTie(block, block, IDENTITY))))
                .toList();
    }

    private long key(BlockTie one, BlockTie other) {
        return (long) Math.max(one.source, other.source) * blockCount + Math.min(one.source, other.source);
    }
}
