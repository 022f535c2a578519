package org.rotacert.reconstruction.shared.adjust;

import org.rotacert.reconstruction.Position;
import org.rotacert.reconstruction.shared.scene.Frame;
import org.rotacert.reconstruction.shared.scene.Readout;
import org.rotacert.reconstruction.shared.scene.Scene;
import org.rotacert.reconstruction.shared.scene.Sensor;

/** How far a camera has turned and moved when a rolling shutter reads one pixel. Holds one thread's scratch space. */
final class ShutterMotion {

    private final double[] turn = new double[3],
            move = new double[3],
            moved = new double[3],
            rate = new double[3],
            turned = new double[3];
    private Position linear = Position.ORIGIN;

    /** The pixel's place from the frame's middle, in its height and its width. */
    private double down, across;

    private double rho;

    /** Takes the pixel that the following calls are about; false if its sensor has a global shutter. */
    boolean moveTo(Scene scene, int index, double x, double y) {
        Readout readout = scene.sensorOf(index).shutter();
        if (readout == null) {
            return false;
        }
        Frame frame = scene.frames().get(index);
        down = (y + 0.5) / frame.capture().height() - 0.5;
        across = (x + 0.5) / frame.capture().width() - 0.5;
        double tau = down * readout.downSeconds() + across * readout.acrossSeconds();
        Position omega = frame.velocity().angular(), alpha = frame.velocity().angularAcceleration();
        linear = frame.velocity().linear();
        set(0, tau, omega.x(), alpha.x(), linear.x());
        set(1, tau, omega.y(), alpha.y(), linear.y());
        set(2, tau, omega.z(), alpha.z(), linear.z());
        return true;
    }

    private void set(int axis, double tau, double omega, double alpha, double v) {
        turn[axis] = tau * (omega + tau * alpha / 2);
        rate[axis] = omega + tau * alpha;
        move[axis] = tau * v;
    }

    /** A direction of the middle row's camera, as this pixel's camera sees a point there at an inverse depth. */
    double[] seen(double[] ray, double inverseDepth) {
        rho = inverseDepth;
        for (int axis = 0; axis < 3; axis++) {
            moved[axis] = ray[axis] - rho * move[axis];
        }
        rotate(1, moved, turned);
        return turned;
    }

    /**
     * Takes a gradient by the seen direction back to one by the middle row's ray, in place. Its part along that ray is dropped:
     * the ray's length depends on where the point's anchor lies, and an adjustment would move the scene to change it.
     */
    void turnBack(double[] gradient, double[] ray) {
        rotate(-1, gradient, gradient);
        double along = (gradient[0] * ray[0] + gradient[1] * ray[1] + gradient[2] * ray[2])
                / (ray[0] * ray[0] + ray[1] * ray[1] + ray[2] * ray[2]);
        for (int axis = 0; axis < 3; axis++) {
            gradient[axis] -= along * ray[axis];
        }
    }

    /** Fills in a row's derivatives by the readout times, from those by the rotation and by the direction. */
    void differentiate(double[] row, int at, double[] byDirection) {
        int r = at + Reprojection.ROTATION;
        double byTime = row[r] * rate[0]
                + row[r + 1] * rate[1]
                + row[r + 2] * rate[2]
                - rho * (byDirection[0] * linear.x() + byDirection[1] * linear.y() + byDirection[2] * linear.z());
        row[at + Reprojection.SENSOR + Sensor.READOUT_DOWN] = byTime * down;
        row[at + Reprojection.SENSOR + Sensor.READOUT_ACROSS] = byTime * across;
    }

    /** exp([±θ]×) to second order, since θ stays within a few degrees. */
    private void rotate(int sign, double[] in, double[] out) {
        double x = sign * turn[0], y = sign * turn[1], z = sign * turn[2];
        double a = y * in[2] - z * in[1], b = z * in[0] - x * in[2], c = x * in[1] - y * in[0];
        out[0] = in[0] + a + (y * c - z * b) / 2;
        out[1] = in[1] + b + (z * a - x * c) / 2;
        out[2] = in[2] + c + (x * b - y * a) / 2;
    }
}
