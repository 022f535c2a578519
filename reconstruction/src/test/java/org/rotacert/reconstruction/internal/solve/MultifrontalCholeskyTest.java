package org.rotacert.reconstruction.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** On a mesh with some random edges, which has fronts of every size, and one block that nothing meets. */
class MultifrontalCholeskyTest {
    private static final int SIDE = 30, BLOCKS = SIDE * SIDE + 1, WIDTH = 5;

    private final Random random = new Random(1);
    private final CameraMatrix matrix = new CameraMatrix(BLOCKS);
    private final double[] x = random.doubles(3 * BLOCKS * WIDTH, -1, 1).toArray();

    MultifrontalCholeskyTest() {
        for (int block = 0; block < BLOCKS - 1 - SIDE; block++) {
            join(block, block + 1);
            join(block, block + SIDE);
            join(block, random.nextInt(block + 1, Math.min(BLOCKS - 1, block + (block % 3 == 0 ? BLOCKS : 3))));
        }
        IntStream.range(0, 3 * BLOCKS).forEach(row -> matrix.add(row, row, 0.01));
    }

    @Test
    void severalColumnsAreSolvedToRounding() {
        assertThat(solve(3).orElseThrow()).containsExactly(x, within(1e-10));
    }

    @Test
    void theThreadsChangeNoBit() {
        assertThat(solve(1).orElseThrow()).isEqualTo(solve(3).orElseThrow());
    }

    @Test
    void anIndefiniteMatrixHasNoFactor() {
        matrix.add(700, 700, -1000);

        assertThat(solve(3)).isEmpty();
    }

    private Optional<double[]> solve(int threadCount) {
        AssemblyTree tree = AssemblyTree.of(
                        BLOCKS, Arrays.copyOf(matrix.rows, matrix.count), Arrays.copyOf(matrix.columns, matrix.count))
                .orElseThrow();
        assertThat(tree.fronts)
                .anyMatch(front -> front.positions.length > 100 && front.pivots > 40)
                .anyMatch(front -> front.positions.length < 10);
        try (Threads threads = new Threads(threadCount)) {
            return MultifrontalCholesky.of(tree, matrix.diagonal, matrix.below, threads)
                    .map(factor -> factor.solve(matrix.times(matrix.diagonal, x)));
        }
    }

    /** Adds JᵀJ for one random residual on two blocks. */
    private void join(int one, int other) {
        double[] jacobian = random.doubles(6, -1, 1).toArray();
        for (int i = 0; i < 6; i++) {
            for (int j = 0; j <= i; j++) {
                matrix.add(
                        3 * (i < 3 ? one : other) + i % 3,
                        3 * (j < 3 ? one : other) + j % 3,
                        jacobian[i] * jacobian[j]);
            }
        }
    }
}
