package org.rotacert.twoview.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import boofcv.alg.distort.brown.LensDistortionBrown;
import boofcv.alg.distort.kanbra.KannalaBrandtStoP_F64;
import boofcv.struct.calib.CameraKannalaBrandt;
import boofcv.struct.calib.CameraPinholeBrown;
import georegression.struct.point.Point2D_F64;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rotacert.twoview.Distortion;
import org.rotacert.twoview.Intrinsics;

class LensTest {
    static Stream<Intrinsics> cameras() {
        return Stream.of(
                Intrinsics.pinhole(800, 820, 400, 300),
                Samples.BROWN,
                Samples.BROWN.withDistortion(Distortion.Brown.radial(0.3, 0.05)),
                Samples.FISHEYE);
    }

    private static List<Point2D_F64> rays() {
        List<Point2D_F64> rays = new ArrayList<>(List.of(new Point2D_F64(0, 0), new Point2D_F64(1e-7, -2e-6)));
        Random random = new Random(1);
        while (rays.size() < 50) {
            rays.add(new Point2D_F64(random.nextDouble(-0.8, 0.8), random.nextDouble(-0.6, 0.6)));
        }
        return rays;
    }

    @Test
    void brownLensProjectsAsBoofCvDoes() {
        CameraPinholeBrown oracle = new CameraPinholeBrown(900, 940, 7, 510, 340, 1000, 700)
                .fsetRadial(-0.2, 0.06, -0.004)
                .fsetTangential(0.003, -0.002);
        assertThat(Intrinsics.of(oracle)).isEqualTo(Samples.BROWN);
        for (Point2D_F64 ray : rays()) {
            Point2D_F64 expected = new Point2D_F64();
            new LensDistortionBrown(oracle).distort_F64(false, true).compute(ray.x, ray.y, expected);
            assertThat(Samples.BROWN.project(ray.x, ray.y).distance(expected)).isLessThan(1e-9);
        }
    }

    @Test
    void fisheyeProjectsAsBoofCvsKannalaBrandtModelDoes() {
        KannalaBrandtStoP_F64 oracle = new KannalaBrandtStoP_F64(
                new CameraKannalaBrandt().fsetK(620, 600, -3, 480, 360).fsetSymmetric(1, 0.05, -0.02, 0.006, -0.001));
        for (Point2D_F64 ray : rays()) {
            Point2D_F64 expected = new Point2D_F64();
            oracle.compute(ray.x, ray.y, 1, expected);
            assertThat(Samples.FISHEYE.project(ray.x, ray.y).distance(expected)).isLessThan(1e-5);
        }
    }

    @ParameterizedTest
    @MethodSource("cameras")
    void unprojectingUndoesProjectingAndInvertsItsJacobian(Intrinsics camera) {
        double[] forth = new double[Lens.SIZE], back = new double[Lens.SIZE];
        for (Point2D_F64 ray : rays()) {
            Lens.project(camera, ray.x, ray.y, forth);

            assertThat(Lens.unproject(camera, forth[Lens.U], forth[Lens.V], back))
                    .isTrue();
            assertThat(ray.distance(back[Lens.U], back[Lens.V])).isLessThan(1e-12);
            assertThat(jacobian(back).mult(jacobian(forth)).getDDRM().data)
                    .containsExactly(new double[] {1, 0, 0, 1}, within(1e-8));
        }
    }

    @ParameterizedTest
    @MethodSource("cameras")
    void jacobianEqualsDifferences(Intrinsics camera) {
        double h = 1e-5;
        double[] out = new double[Lens.SIZE];
        for (Point2D_F64 ray : rays()) {
            Lens.project(camera, ray.x, ray.y, out);
            Point2D_F64 right = camera.project(ray.x + h, ray.y), left = camera.project(ray.x - h, ray.y);
            Point2D_F64 below = camera.project(ray.x, ray.y + h), above = camera.project(ray.x, ray.y - h);

            assertThat(jacobian(out).scale(2 * h).getDDRM().data)
                    .containsExactly(
                            new double[] {right.x - left.x, below.x - above.x, right.y - left.y, below.y - above.y},
                            within(1e-9));
        }
    }

    @Test
    void pixelBeyondTheFoldOfABarrelLensHasNoRay() {
        // r (1 − 0.3 r²) peaks at 0.7027.
        Intrinsics barrel = Intrinsics.pinhole(1000, 1000, 0, 0).withDistortion(Distortion.Brown.radial(-0.3, 0));

        assertThat(barrel.unproject(700, 0)).isPresent();
        for (int radius = 705; radius < 5000; radius += 5) {
            assertThat(barrel.unproject(0.6 * radius, 0.8 * radius))
                    .as("%d px", radius)
                    .isEmpty();
        }
    }

    @Test
    void fisheyeIsUndoneFarFromTheAxisButNotBehindTheCamera() {
        Intrinsics fisheye = Intrinsics.pinhole(300, 300, 0, 0).withDistortion(new Distortion.Fisheye(0, 0, 0, 0));

        assertThat(fisheye.unproject(300 * 1.4, 0).orElseThrow().x).isCloseTo(Math.tan(1.4), within(1e-9));
        assertThat(fisheye.unproject(300 * 1.7, 0)).isEmpty();
    }

    @Test
    void strongPincushionWithANegativeSecondTermIsUndoneWhereverItIsMonotonic() {
        // The radius grows up to r = 1.21. A Newton start at the distorted radius lies beyond that from r = 1.01 on.
        Intrinsics camera = Intrinsics.pinhole(500, 500, 0, 0).withDistortion(Distortion.Brown.radial(0.5, -0.3));
        for (double x = 0; x < 1.15; x += 0.01) {
            assertThat(camera.unproject(camera.project(x, 0).x, 0).orElse(new Point2D_F64(-1, 0)).x)
                    .isCloseTo(x, within(1e-9));
        }
    }

    private static SimpleMatrix jacobian(double[] out) {
        return new SimpleMatrix(2, 2, true, out[Lens.DU_DX], out[Lens.DU_DY], out[Lens.DV_DX], out[Lens.DV_DY]);
    }
}
