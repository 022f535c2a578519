package org.rotacert.reconstruction.shared.steps;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.shared.RotationSigma;
import org.rotacert.reconstruction.AdjustedView.Precision;
import org.rotacert.reconstruction.shared.adjust.Adjustment.Effort;
import org.rotacert.reconstruction.shared.adjust.Fit;
import org.rotacert.reconstruction.shared.adjust.Sensitivity;
import org.rotacert.reconstruction.shared.adjust.Unknown;
import org.rotacert.reconstruction.shared.scene.Scene;
import org.rotacert.twoview.shared.Lens;

/** How well an adjustment determines each frame. */
final class Precisions {
    private final Scene scene;
    private final Sensitivity sensitivity;

    /** The same with its lenses freer, and the given ones adjusted too. */
    private final Scene opened;

    Precisions(Fit fit, Sensitivity sensitivity, Adjuster adjuster) {
        scene = fit.scene();
        this.sensitivity = sensitivity;
        opened = adjuster.adjust(LensFreedom.opened(scene), Effort.BRIEF).scene();
    }

    RigPrecision ofRigs() {
        return new RigPrecision(scene, sensitivity, opened.rigging());
    }

    /** By frame, after the best global alignment of those that count. */
    List<Precision> byFrame(boolean[] counts) {
        double[] sigmas = sensitivity.rotationSigmas(counts);
        DMatrixRMaj sum = new DMatrixRMaj(3, 3);
        IntStream.range(0, counts.length)
                .filter(frame -> counts[frame])
                .forEach(frame -> CommonOps_DDRM.addEquals(
                        sum,
                        rotation(scene, frame)
                                .inverse()
                                .times(rotation(opened, frame))
                                .toMatrix()));
        Rotation alignment = Rotation.nearestTo(sum);
        return IntStream.range(0, counts.length)
                .mapToObj(frame -> new Precision(
                        RotationSigma.saturatedDeg(Math.toDegrees(sigmas[frame])),
                        Math.toDegrees(rotation(scene, frame).times(alignment).angleRadTo(rotation(opened, frame))),
                        sensitivity.sigma(
                                new Unknown(
                                        Unknown.Kind.SENSOR,
                                        scene.frames().get(frame).sensor(),
                                        Lens.LOG_FOCAL),
                                new Unknown(Unknown.Kind.LENS_OFFSET, frame, Lens.LOG_FOCAL))))
                .toList();
    }

    private static Rotation rotation(Scene scene, int frame) {
        return scene.frames().get(frame).cameraFromWorld();
    }
}
