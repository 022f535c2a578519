package org.rotacert.averaging.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rotacert.averaging.shared.LinearSolution;
import org.rotacert.averaging.shared.LinearSolution.Outcome;
import org.rotacert.averaging.shared.Vectors;

/** The iterative path, on a pattern whose fill rules out a factorisation. */
class PositiveSystemTest {
    private static final int NODES = 4000, EDGES = 32_000;
    private static final int[] FIRST = new Random(1).ints(EDGES, 0, NODES).toArray();
    private static final int[] SECOND = otherEnds(new Random(2));
    private static final BlockPattern PATTERN = new BlockPattern(NODES, FIRST, SECOND);

    private final Random random = new Random(3);
    private final double[] x = Vectors.gaussian(3 * NODES, random);

    @Test
    void wellConditionedSystemIsSolved() {
        BlockMatrix matrix = gaussian().shifted(30);

        assertThat(PATTERN.elimination()).isEmpty();
        assertThat(solve(matrix, matrix.times(x)).converged().orElseThrow()).containsExactly(x, within(1e-6));
    }

    @Test
    void indefiniteSystemFailsAndGivesNoNumbers() {
        LinearSolution solution = solve(gaussian().shifted(1), x);

        assertThat(solution.outcome()).isEqualTo(Outcome.FAILED);
        assertThat(solution.approximate()).isEmpty();
    }

    @Test
    void rightSideThatIsNotANumberFails() {
        x[7] = Double.NaN;

        assertThat(solve(gaussian().shifted(30), x).outcome()).isEqualTo(Outcome.FAILED);
    }

    @Test
    void badlyConditionedSystemIsUnconvergedAndStillLeadsDownhill() {
        BlockMatrix laplacian = new BlockMatrix(PATTERN);
        for (int edge = 0; edge < EDGES; edge++) {
            double weight = Math.pow(10, -60 * random.nextDouble());
            laplacian.addLaplacianEdge(edge, weight, new double[] {1, 0, 0, 0, 1, 0, 0, 0, 1}, 0);
        }
        BlockMatrix matrix = laplacian.shifted(1e-14);

        LinearSolution solution = solve(matrix, x);

        assertThat(solution.outcome()).isEqualTo(Outcome.UNCONVERGED);
        assertThat(solution.converged()).isEmpty();
        double[] step = solution.approximate().orElseThrow();
        assertThat(Vectors.dot(step, matrix.times(step)) / 2).isLessThan(Vectors.dot(x, step));
    }

    private static LinearSolution solve(BlockMatrix matrix, double[] b) {
        return new PositiveSystem(matrix).solve(b);
    }

    private BlockMatrix gaussian() {
        return new BlockMatrix(PATTERN, new double[9 * NODES], Vectors.gaussian(9 * EDGES, random));
    }

    private static int[] otherEnds(Random random) {
        return IntStream.of(FIRST)
                .map(node -> (node + 1 + random.nextInt(NODES - 1)) % NODES)
                .toArray();
    }
}
