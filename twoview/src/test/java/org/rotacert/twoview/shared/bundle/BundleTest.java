package org.rotacert.twoview.shared.bundle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rotacert.twoview.BundleAdjustment;
import org.rotacert.twoview.Correspondences;
import org.rotacert.twoview.ImagePoint;
import org.rotacert.twoview.Intrinsics;
import org.rotacert.twoview.RelativePose;
import org.rotacert.twoview.TwoViewGeometry;
import org.rotacert.twoview.internal.DenseJacobian;
import org.rotacert.twoview.internal.ManifoldOptimizer;
import org.rotacert.twoview.internal.Samples;
import org.rotacert.twoview.shared.Lens;
import org.rotacert.twoview.shared.synthetic.SyntheticPair;

class BundleTest {
    private static final String ALL = "org.rotacert.twoview.internal.Samples#all";

    @ParameterizedTest
    @MethodSource(ALL)
    void residualsAndGradientVanishAtTheTruth(SyntheticPair pair) {
        Bundle bundle = Bundle.triangulate(pair.exact());

        assertThat(bundle.pointCount()).isEqualTo(pair.exact().inliers().size());
        assertThat(DenseJacobian.residuals(bundle).elementMaxAbs()).isLessThan(1e-9);
        assertThat(DenseJacobian.gradient(bundle).elementMaxAbs()).isLessThan(1e-5);
    }

    @ParameterizedTest
    @MethodSource(ALL)
    void jacobianEqualsDifferencesThroughTheUpdate(SyntheticPair pair) {
        Bundle start = Bundle.triangulate(pair.counts(12, 0).noisy(0));

        DenseJacobian.assertAgreesWith(start.stepped(
                new Random(1).doubles(start.parameterCount(), -0.01, 0.01).toArray()));
    }

    @ParameterizedTest
    @MethodSource(ALL)
    void noisyInputConvergesFromARoughStartToResidualsOfUnitVariance(SyntheticPair pair) {
        Bundle start = Bundle.triangulate(
                Samples.withPose(pair.noisy(0), Samples.roughMotion(pair).toPose()));

        Bundle end = ManifoldOptimizer.minimize(start, 100, 1e-12);

        int freedom = pair.pose().hasBaseline() ? end.pointCount() - 5 : 2 * end.pointCount() - 3;
        double chiSquare = DenseJacobian.residuals(end).elementPower(2).elementSum();
        assertThat(chiSquare).isCloseTo(freedom, within(3.5 * Math.sqrt(2.0 * freedom)));
        assertThat(DenseJacobian.gradient(end).normF())
                .isLessThan(1e-6 * DenseJacobian.gradient(start).normF());
        assertThat(Samples.degreesBetween(end.motion().toPose(), pair.pose())).isLessThan(0.2);
    }

    @ParameterizedTest
    @MethodSource(ALL)
    void adjustmentEndsAtOnePoseFromAnyNearStartAndKeepsTheModel(SyntheticPair pair) {
        TwoViewGeometry truth = pair.noisy(0);

        RelativePose fromTruth = BundleAdjustment.adjust(truth).pose();
        RelativePose fromRough = BundleAdjustment.adjust(
                        Samples.withPose(truth, Samples.roughMotion(pair).toPose()))
                .pose();

        assertThat(Samples.degreesBetween(fromTruth, fromRough)).isLessThan(1e-3);
        assertThat(fromRough.hasBaseline()).isEqualTo(pair.pose().hasBaseline());
    }

    @Test
    void pixelsOnEitherSideOfTheSeamAreNeighbours() {
        PairReprojection rows = new PairReprojection();

        rows.project(0, Lens.of(Samples.SPHERE), packed(ImagePoint.of(0, 999.5, 1)), 0, 1e-9, 0, -1, false);

        assertThat(rows.residual[0]).isCloseTo(-0.5, within(1e-5));
    }

    @Test
    void pointStraightUpHasOrthonormalTangents() {
        double[] basis = new double[12];

        HomogeneousPoint.normalized(0, -1, 0, 0.3).tangents(basis);

        SimpleMatrix tangents = new SimpleMatrix(3, 4, true, basis);
        assertThat(tangents.mult(tangents.transpose()).isIdentical(SimpleMatrix.identity(3), 1e-12))
                .isTrue();
    }

    @Test
    void matchAtTheEpipoleDoesNotStallTheAdjustment() {
        SyntheticPair pair = new SyntheticPair(1).rotation(0, 0, 0).translation(0, 0, -1);
        TwoViewGeometry noisy = pair.noisy(0);
        Correspondences rest = noisy.inliers();
        ImagePoint epipole =
                ImagePoint.of(noisy.firstCamera().cx(), noisy.firstCamera().cy(), 0.5);
        Correspondences all = Correspondences.of(
                rest.size(), i -> i == 0 ? epipole : rest.first(i), i -> i == 0 ? epipole : rest.second(i));

        RelativePose with = BundleAdjustment.adjust(
                        TwoViewGeometry.of(all, noisy.firstCamera(), noisy.secondCamera(), pair.pose()))
                .pose();

        assertThat(Samples.degreesBetween(with, BundleAdjustment.adjust(noisy).pose()))
                .isLessThan(0.3 * Samples.degreesBetween(with, pair.pose()));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4})
    void derivativeByEachIntrinsicEqualsDifferences(int parameter) {
        double h = 1e-6;
        for (Intrinsics camera : List.of(Samples.BROWN, Samples.FISHEYE)) {
            double[] ahead = project(moved(camera, parameter, h)).residual;
            double[] behind = project(moved(camera, parameter, -h)).residual;
            for (int row = 0; row < 2; row++) {
                assertThat(project(camera).byIntrinsics[row][parameter])
                        .isCloseTo((ahead[row] - behind[row]) / (2 * h), within(1e-5));
            }
        }
    }

    private static PairReprojection project(Intrinsics camera) {
        PairReprojection rows = new PairReprojection();
        rows.project(0, Lens.of(camera), packed(new ImagePoint(800, 100, 2, -0.7, 0.5)), 0, 0.9, -0.6, 2, true);
        return rows;
    }

    private static Intrinsics moved(Intrinsics camera, int parameter, double amount) {
        double[] step = new double[Lens.PARAMETERS];
        step[parameter] = amount;
        return Lens.of(camera).stepped(step).intrinsics();
    }

    private static double[] packed(ImagePoint pixel) {
        double[] packed = new double[PairReprojection.PACKED];
        PairReprojection.pack(pixel, packed, 0);
        return packed;
    }
}
