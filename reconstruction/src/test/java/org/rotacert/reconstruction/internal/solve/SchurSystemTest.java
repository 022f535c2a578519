package org.rotacert.reconstruction.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Linear least-squares problems without noise, whose solution is known. */
class SchurSystemTest {
    private static final int BLOCKS = 500, POINTS = 1200, SEEN_BY = 16;
    private static final double[] CAMERAS =
            new Random(1).doubles(3 * BLOCKS, -1, 1).toArray();
    private static final double[] PLACES =
            new Random(2).doubles(3 * POINTS, -1, 1).toArray();

    private final Threads threads = new Threads(3);

    @AfterEach
    void endThreads() {
        threads.close();
    }

    @Test
    void aPathIsFactorised() {
        SchurSystem system = system(SchurSystemTest::alongAPath, 0, threads);

        assertSolved(system, 1e-9);
        assertThat(system.isIterative()).isFalse();
    }

    @Test
    void camerasThatAllMeetAreSolvedByConjugateGradients() {
        SchurSystem system = system(SchurSystemTest::anywhere, 0, threads);

        assertSolved(system, 1e-4);
        assertThat(system.isIterative()).isTrue();
    }

    @Test
    void conjugateGradientsGiveTheSameBitsOnOneThread() {
        try (Threads one = new Threads(1)) {
            assertThat(system(SchurSystemTest::anywhere, 0, one)
                            .factorize(0)
                            .orElseThrow()
                            .cameraStep())
                    .isEqualTo(system(SchurSystemTest::anywhere, 0, threads)
                            .factorize(0)
                            .orElseThrow()
                            .cameraStep());
        }
    }

    @Test
    void aBadConditionHandsTheSystemToTheFactorisation() {
        SchurSystem system = system(SchurSystemTest::anywhere, 4, threads);

        assertSolved(system, 1e-4);
        assertThat(system.isIterative()).isFalse();
    }

    @Test
    void tiesHoldUnderConjugateGradientsAsUnderTheFactorisation() {
        SchurSystem system = system(SchurSystemTest::anywhere, 0, threads);
        system.tie(List.of(new BlockTie(7, 3, new double[] {0, 2, 0, 1, 0, 0, 0, 0, -1})));
        SchurSystem.Factor factor = system.factorize(0).orElseThrow();
        double[] side = new Random(3).doubles(3 * BLOCKS).toArray();
        double[] iterated = factor.solve(side).converged().orElseThrow();
        assertThat(system.isIterative()).isTrue();

        int width = 40;
        double[] wide = factor.solve(IntStream.range(0, width * side.length)
                        .mapToDouble(k -> side[k / width])
                        .toArray())
                .converged()
                .orElseThrow();

        assertThat(system.isIterative()).isFalse();
        assertThat(iterated[3 * 7]).isCloseTo(2 * iterated[3 * 3 + 1], within(1e-12));
        assertThat(iterated)
                .containsExactly(
                        IntStream.range(0, side.length)
                                .mapToDouble(row -> wide[width * row])
                                .toArray(),
                        within(1e-6));
    }

    @Test
    void severalColumnsAreSolvedAtOnce() {
        SchurSystem system = system(SchurSystemTest::anywhere, 0, threads);
        SchurSystem.Factor factor = system.factorize(0).orElseThrow();
        double[] both = new Random(3).doubles(2 * 3 * BLOCKS).toArray();

        double[] solved = factor.solve(both).converged().orElseThrow();

        assertThat(system.isIterative()).isTrue();
        assertThat(secondColumn(solved))
                .containsExactly(factor.solve(secondColumn(both)).converged().orElseThrow(), within(1e-6));
    }

    @Test
    void numbersThatAreNotFiniteGiveNoStep() {
        SchurSystem system = system(SchurSystemTest::anywhere, 0, threads);
        system.cameraGradient[5] = Double.NaN;

        assertThat(system.factorize(0)).isEmpty();
    }

    private static int[] anywhere(int point) {
        return new Random(point)
                .ints(0, BLOCKS)
                .distinct()
                .limit(SEEN_BY)
                .sorted()
                .toArray();
    }

    private static int[] alongAPath(int point) {
        return IntStream.range(0, SEEN_BY)
                .map(k -> k + point % (BLOCKS - SEEN_BY + 1))
                .toArray();
    }

    private static double[] secondColumn(double[] matrix) {
        return IntStream.range(0, matrix.length / 2)
                .mapToDouble(row -> matrix[2 * row + 1])
                .toArray();
    }

    private static void assertSolved(SchurSystem system, double tolerance) {
        SchurSystem.Factor factor = system.factorize(0).orElseThrow();
        assertThat(factor.cameraStep()).containsExactly(CAMERAS, within(tolerance));
        assertThat(factor.pointStep(factor.cameraStep())).containsExactly(PLACES, within(10 * tolerance));
    }

    /** Each point's first residuals are scaled up by as many as so many decades, most of which its elimination cancels again. */
    private static SchurSystem system(IntFunction<int[]> blocksOfPoint, double decades, Threads threads) {
        int[] blocks = IntStream.range(0, POINTS)
                .flatMap(point -> Arrays.stream(blocksOfPoint.apply(point)))
                .toArray();
        SchurSystem system = new SchurSystem(
                new Visibility(
                        BLOCKS,
                        IntStream.rangeClosed(0, POINTS)
                                .map(point -> SEEN_BY * point)
                                .toArray(),
                        blocks),
                threads);
        Random random = new Random(4);
        for (int entry = 0; entry < blocks.length; entry++) {
            double scale = entry % SEEN_BY == 0 ? StrictMath.pow(10, decades * random.nextDouble()) : 1;
            for (int residual = 0; residual < 3; residual++) {
                addResidual(
                        system,
                        entry,
                        blocks[entry],
                        random.doubles(6, -scale, scale).toArray());
            }
        }
        // A prior on the difference between two unknowns in different blocks.
        int one = 3 * blocks[0], other = 3 * blocks[1] + 1;
        system.addToCameras(one, one, 1);
        system.addToCameras(other, other, 1);
        system.addToCameras(one, other, -1);
        system.cameraGradient[one] -= CAMERAS[one] - CAMERAS[other];
        system.cameraGradient[other] += CAMERAS[one] - CAMERAS[other];
        return system;
    }

    /** One that vanishes at the truth, from its derivatives by a block and then by a point. */
    private static void addResidual(SchurSystem system, int entry, int block, double[] derivatives) {
        int point = entry / SEEN_BY;
        double atZero = 0;
        for (int i = 0; i < 3; i++) {
            atZero -= derivatives[i] * CAMERAS[3 * block + i] + derivatives[3 + i] * PLACES[3 * point + i];
        }
        for (int i = 0; i < 3; i++) {
            system.cameraGradient[3 * block + i] += derivatives[i] * atZero;
            system.pointGradients[3 * point + i] += derivatives[3 + i] * atZero;
            for (int j = 0; j < 3; j++) {
                system.pointHessians[9 * point + 3 * i + j] += derivatives[3 + i] * derivatives[3 + j];
                system.couplings[9 * entry + 3 * i + j] += derivatives[i] * derivatives[3 + j];
                if (j <= i) {
                    system.addToCameras(3 * block + i, 3 * block + j, derivatives[i] * derivatives[j]);
                }
            }
        }
    }
}
