package org.rotacert.reconstruction.shared.terms;

import java.util.List;
import org.rotacert.reconstruction.shared.adjust.Residual;
import org.rotacert.reconstruction.shared.adjust.Term;
import org.rotacert.reconstruction.shared.adjust.Unknown;
import org.rotacert.reconstruction.shared.scene.Scene;
import org.rotacert.reconstruction.shared.world.Vector3;

/**
 * Turns cameras towards the directions of gravity that they measured, by an accelerometer or a gimbal.
 *
 * @param downInScene a unit vector
 * @param independent how many independent readings they amount to, all together
 */
public record GravityPrior(Vector3 downInScene, List<Measured> directions, double independent) implements Term {
    /** Which way was down in a frame's axes, as a unit vector. */
    public record Measured(int frame, Vector3 down, double sigmaRad) {}

    @Override
    public List<Residual> residuals(Scene scene) {
        double weight = LensPrior.overstatement(scene) * independent / directions.size();
        return directions.stream()
                .map(measured -> residual(measured, scene).weighted(weight))
                .toList();
    }

    /** The error is (R g − measured) / σ. A turn δ adds δ × R g / σ to it. */
    private Residual residual(Measured measured, Scene scene) {
        Vector3 down = downInScene.turnedBy(scene.frames().get(measured.frame).cameraFromWorld());
        Vector3 v = down.times(1 / measured.sigmaRad);
        return new Residual(
                        down.minus(measured.down).times(1 / measured.sigmaRad).toArray())
                .by(Unknown.Kind.ROTATION, measured.frame, new double[] {
                    0, v.z(), -v.y(), -v.z(), 0, v.x(), v.y(), -v.x(), 0
                });
    }
}
