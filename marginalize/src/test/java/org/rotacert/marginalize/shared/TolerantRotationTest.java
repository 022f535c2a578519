package org.rotacert.marginalize.shared;

import static org.assertj.core.api.Assertions.assertThat;

import georegression.struct.point.Vector3D_F64;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.SpecializedOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rotacert.twoview.BundleAdjustment;
import org.rotacert.twoview.PoseConfig;
import org.rotacert.twoview.PoseEstimator;
import org.rotacert.twoview.TwoViewGeometry;
import org.rotacert.twoview.shared.synthetic.SyntheticPair;

class TolerantRotationTest {
    private static final SyntheticPair NOISY =
            new SyntheticPair(1).translation(1, 0, 0).counts(40, 0).noise(1, 1);

    @ParameterizedTest
    @CsvSource({"1, 0.4, 0.2", "0, 0, -1", "0.1, 0, 0", "0, 0, 0"})
    void refittedPoseYieldsTheEdgeOfTheFullyAdjustedOne(double x, double y, double z) {
        TwoViewGeometry truth = new SyntheticPair(1).translation(x, y, z).noisy(0);
        TwoViewGeometry fitted = PoseEstimator.refit(
                        truth.inliers(), truth.firstCamera(), truth.secondCamera(), truth.pose(), PoseConfig.defaults())
                .orElseThrow();

        TolerantRotation quick = TolerantRotation.of(fitted, null),
                full = TolerantRotation.of(BundleAdjustment.adjust(fitted), null);

        double apartRad = distance(quick.secondFromFirst(), full.secondFromFirst()) / Math.sqrt(2);
        assertThat(Math.toDegrees(apartRad)).isLessThan(0.001);
        assertThat(distance(quick.hessian(), full.hessian())).isLessThan(0.02 * NormOps_DDRM.normF(full.hessian()));
    }

    @Test
    void aKnownBaselineSteadiesTheRotationOfANarrowView() {
        double alone = 0, helped = 0;
        for (int draw = 0; draw < 20; draw++) {
            TwoViewGeometry adjusted = BundleAdjustment.adjust(NOISY.noisy(draw));
            alone += distance(
                    TolerantRotation.of(adjusted, null).secondFromFirst(),
                    NOISY.pose().rotation());
            helped += distance(
                    TolerantRotation.of(adjusted, NOISY.pose().translation()).secondFromFirst(),
                    NOISY.pose().rotation());
        }

        assertThat(helped).isLessThan(0.8 * alone);
    }

    @Test
    void aBaselineThatTheMatchesContradictChangesNothing() {
        TwoViewGeometry adjusted = BundleAdjustment.adjust(NOISY.noisy(0));
        DMatrixRMaj alone = TolerantRotation.of(adjusted, null).secondFromFirst();

        for (Vector3D_F64 wrong : List.of(
                new Vector3D_F64(0.8, 0, 0.6), NOISY.pose().translation().times(-1))) {
            assertThat(TolerantRotation.of(adjusted, wrong).secondFromFirst().data)
                    .isEqualTo(alone.data);
        }
    }

    private static double distance(DMatrixRMaj a, DMatrixRMaj b) {
        return SpecializedOps_DDRM.diffNormF(a, b);
    }
}
