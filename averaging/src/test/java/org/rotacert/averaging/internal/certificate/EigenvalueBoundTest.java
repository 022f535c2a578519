package org.rotacert.averaging.internal.certificate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.rotacert.averaging.Method;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.internal.linalg.BlockMatrix;
import org.rotacert.averaging.internal.linalg.BlockPattern;
import org.rotacert.averaging.internal.linalg.DenseCopy;
import org.rotacert.averaging.internal.linalg.Eigenpairs;
import org.rotacert.averaging.internal.problem.Factor;
import org.rotacert.averaging.internal.problem.Multipliers;
import org.rotacert.averaging.internal.problem.Problem;
import org.rotacert.averaging.shared.Vectors;
import org.rotacert.averaging.shared.synthetic.GraphRecipe;
import org.rotacert.averaging.shared.synthetic.SyntheticGraph;

class EigenvalueBoundTest {
    private final SyntheticGraph scene =
            GraphRecipe.random(40, 300).withNoiseScale(0).generate(1);
    private final Problem problem = Problem.whole(scene.graph(), Method.O3_ISO);
    private final Factor truth = Factor.of(scene.truth().toArray(Rotation[]::new));
    private final BlockMatrix laplacian =
            Multipliers.stationary(problem, truth, new double[9 * 300]).z(problem);

    @Test
    void semidefiniteMatrixGetsABoundAtTheLevelOfRounding() {
        assertThat(-CholeskyBound.of(laplacian).shift()).isBetween(-1e-13, 0.0);
        assertThat(-LanczosBound.of(laplacian, truth.columns()).shift()).isBetween(-1e-13, 0.0);
    }

    @Test
    void negativeEigenvalueOfAnySizeIsNeverMissed() {
        Random random = new Random(2);
        for (double dent = 1e-8; dent < 100; dent *= 7) {
            BlockMatrix z = laplacian.shifted(0);
            z.addToDiagonal(random.nextInt(40), -dent);
            double lowest = Eigenpairs.of(DenseCopy.of(z)).value(0);

            assertThat(-CholeskyBound.of(z).shift()).isBetween(1.002 * lowest - 1e-12, lowest + 1e-13);
            assertThat(-LanczosBound.of(z, truth.columns()).shift()).isBetween(10 * lowest, lowest);
            assertThat(-LanczosBound.of(z, List.of(Vectors.gaussian(120, random)))
                            .shift())
                    .isLessThan(lowest);
        }
    }

    @Test
    void negativeEigenvalueOutsideTheExpectedNullSpaceIsFound() {
        Problem anisotropic = Problem.whole(scene.graph(), Method.O3_ANISO);
        BlockMatrix z =
                Multipliers.stationary(anisotropic, truth, new double[9 * 300]).z(anisotropic);
        double lowest = Eigenpairs.of(DenseCopy.of(z)).value(0);

        assertThat(Vectors.norm(z.times(truth.entries()))).isLessThan(1e-9);
        assertThat(lowest).isLessThan(-1);
        assertThat(-LanczosBound.of(z, truth.columns()).shift()).isLessThan(lowest);
    }

    @Test
    void choleskyMarginCoversTheTrueBackwardErrorAndGrowsWithTheMatrix() {
        double before = 0;
        for (int cameras : List.of(5, 20, 80)) {
            SyntheticGraph complete =
                    GraphRecipe.paper(cameras, 1).withNoiseScale(0).generate(3);
            Problem dense = Problem.whole(complete.graph(), Method.O3_ISO);
            BlockMatrix z = Multipliers.stationary(
                            dense,
                            Factor.of(complete.truth().toArray(Rotation[]::new)),
                            new double[9 * dense.edgeCount()])
                    .z(dense);
            EigenvalueBound worstCase = CholeskyBound.of(z);
            EigenvalueBound measured = CholeskyBound.tightened(z, worstCase);

            assertThat(measured.margin()).isPositive().isLessThan(worstCase.margin());
            assertThat(worstCase.margin() / dense.totalTraceM())
                    .isGreaterThan(before)
                    .isLessThan(1e-12);
            before = worstCase.margin() / dense.totalTraceM();
        }
    }

    /** The chance that the proof states is too small to observe, so the same rule is tried at one that is not. */
    @Test
    void lanczosErrsNoMoreOftenThanItStates() {
        BlockMatrix diagonal = new BlockMatrix(new BlockPattern(100, new int[0], new int[0]));
        for (int row = 0; row < 300; row++) {
            diagonal.diagonal()[9 * (row / 3) + 4 * (row % 3)] = row == 0 ? -0.01 : 0.5 + row / 600.0;
        }
        int misses = 0;
        for (int trial = 0; trial < 1000; trial++) {
            Lanczos lanczos =
                    new Lanczos(diagonal, List.of(), HashedGaussians.of(List.of(new double[] {trial}), 300), 1e-15);
            lanczos.advance(4);
            misses += lanczos.lowerBound(0.2) > -0.01 ? 1 : 0;
        }

        assertThat(misses).isBetween(50, 200);
    }
}
