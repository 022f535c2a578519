package org.rotacert.pipeline.internal.pinhole;

import org.rotacert.reconstruction.Position;
import org.rotacert.reconstruction.shared.scene.Readout;
import org.rotacert.reconstruction.shared.scene.Velocity;

/**
 * How a camera turned while a rolling shutter read one frame. It moved too, but undoing that would take each pixel's depth.
 *
 * @param velocity at the time of the middle row
 */
public record ShutterTurn(Readout readout, Velocity velocity) {
    /**
     * Turns a ray of the middle row's camera into that of a pixel's, to second order in the angle.
     *
     * @param down the pixel's place from the frame's middle, as a share of its height
     */
    double[] seen(double x, double y, double z, double down, double across) {
        double tau = down * readout.downSeconds() + across * readout.acrossSeconds();
        Position omega = velocity.angular(), alpha = velocity.angularAcceleration();
        double u = tau * (omega.x() + tau * alpha.x() / 2),
                v = tau * (omega.y() + tau * alpha.y() / 2),
                w = tau * (omega.z() + tau * alpha.z() / 2);
        double a = v * z - w * y, b = w * x - u * z, c = u * y - v * x;
        return new double[] {x + a + (v * c - w * b) / 2, y + b + (w * a - u * c) / 2, z + c + (u * b - v * a) / 2};
    }
}
