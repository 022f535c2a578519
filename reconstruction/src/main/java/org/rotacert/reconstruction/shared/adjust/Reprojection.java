package org.rotacert.reconstruction.shared.adjust;

import java.util.Arrays;
import org.rotacert.averaging.shared.Mat3;
import org.rotacert.reconstruction.shared.scene.LensOffset;
import org.rotacert.reconstruction.shared.scene.Points;
import org.rotacert.reconstruction.shared.scene.Sensor;
import org.rotacert.reconstruction.shared.scene.TrackTable;
import org.rotacert.reconstruction.shared.scene.Vectors3;
import org.rotacert.twoview.shared.Lens;

/** One observation's error, whitened by its covariance, and the error's derivatives. Holds one thread's scratch space. */
public final class Reprojection {
    /** Where each {@link Unknown.Kind} begins among the columns of {@link #byCamera}. */
    static final int ROTATION = 0,
            CENTRE = 3,
            LENS_OFFSET = 6,
            SENSOR = LENS_OFFSET + LensOffset.PARAMETERS,
            COLUMNS = SENSOR + Sensor.PARAMETERS;

    /** Projected less observed. */
    public final double[] errorPx = new double[2];

    final double[] error = new double[2];

    /** 2×3, by the argument of {@link #step}. */
    final double[] byPoint = new double[6];

    final double[] byCamera = new double[2 * COLUMNS];

    private final Cameras cameras;
    private final TrackTable tracks;
    private final ShutterMotion shutter = new ShutterMotion();
    private final double[] point = new double[Points.SIZE], tangents = new double[6];
    private final double[] baseline = new double[3],
            inCamera = new double[3],
            pixel = new double[2],
            byInCamera = new double[3];
    private final double[] byRay = new double[6], byLens = new double[2 * Lens.PARAMETERS];
    private final boolean anyRolls;
    private boolean rolls;

    public Reprojection(Cameras cameras, TrackTable tracks) {
        this.cameras = cameras;
        this.tracks = tracks;
        anyRolls = cameras.scene.sensors().stream().anyMatch(sensor -> sensor.shutter() != null);
    }

    /** The unknown that a column stands for. */
    static Unknown unknown(int column, int frame, int sensor) {
        if (column >= SENSOR) {
            return new Unknown(Unknown.Kind.SENSOR, sensor, column - SENSOR);
        }
        return new Unknown(
                column >= LENS_OFFSET
                        ? Unknown.Kind.LENS_OFFSET
                        : column >= CENTRE ? Unknown.Kind.CENTRE : Unknown.Kind.ROTATION,
                frame,
                column % 3);
    }

    /** Takes the point that the following calls are about. */
    public void setPoint(double[] points, int at) {
        System.arraycopy(points, at, point, 0, Points.SIZE);
        // Two tangents to the direction, without a branch that could fail (Duff et al., JCGT 2017).
        double x = point[0], y = point[1], z = point[2], sign = z < 0 ? -1 : 1, a = -1 / (sign + z), b = x * y * a;
        tangents[0] = 1 + sign * x * x * a;
        tangents[1] = sign * b;
        tangents[2] = -sign * x;
        tangents[3] = b;
        tangents[4] = sign + y * y * a;
        tangents[5] = -y;
    }

    /** Writes the point after a step along its two tangents and in its inverse depth. */
    void step(double[] step, int stepAt, double[] points, int at) {
        double first = step[stepAt], second = step[stepAt + 1];
        double shrink = 1 / Math.sqrt(1 + first * first + second * second);
        for (int axis = 0; axis < 3; axis++) {
            points[at + axis] = shrink * (point[axis] + first * tangents[axis] + second * tangents[3 + axis]);
            points[at + Points.ANCHOR + axis] = point[Points.ANCHOR + axis];
        }
        points[at + Points.INVERSE_DEPTH] = shrink * (point[Points.INVERSE_DEPTH] + step[stepAt + 2]);
        points[at + Points.LAGGED_INVERSE_DEPTH] = point[Points.LAGGED_INVERSE_DEPTH];
    }

    /**
     * The same step to first order, but taken as one frame sees it while that frame turns by δ and moves. When a long path
     * bends, its cameras move by many depths, and a point that did not ride along with one would be left far behind.
     */
    void stepWith(
            int frame,
            double[] turn,
            double[] move,
            Cameras moved,
            double[] step,
            int stepAt,
            double[] points,
            int at) {
        double rho = point[Points.INVERSE_DEPTH], newRho = rho + step[stepAt + 2];
        double[] ray = new double[3], change = new double[3], seen = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            double offset = point[Points.ANCHOR + axis] - cameras.centre(frame, axis);
            ray[axis] = point[axis] + rho * offset;
            change[axis] = step[stepAt] * tangents[axis]
                    + step[stepAt + 1] * tangents[3 + axis]
                    + (newRho - rho) * offset
                    - rho * move[axis];
        }
        Mat3.addProduct(cameras.rotations, 9 * frame, ray, 0, seen, 0, 1);
        double[] after = {
            seen[0] + turn[1] * seen[2] - turn[2] * seen[1],
            seen[1] + turn[2] * seen[0] - turn[0] * seen[2],
            seen[2] + turn[0] * seen[1] - turn[1] * seen[0]
        };
        Mat3.addProduct(cameras.rotations, 9 * frame, change, 0, after, 0, 1);
        double shrink = 1 / Vectors3.length(after);
        Arrays.fill(points, at, at + 3, 0);
        Mat3.addTransposedProduct(moved.rotations, 9 * frame, after, 0, points, at, 1);
        for (int axis = 0; axis < 3; axis++) {
            points[at + axis] *= shrink;
            points[at + Points.ANCHOR + axis] = moved.centre(frame, axis);
        }
        points[at + Points.INVERSE_DEPTH] = shrink * newRho;
        points[at + Points.LAGGED_INVERSE_DEPTH] = point[Points.LAGGED_INVERSE_DEPTH];
    }

    /** Fills the errors and returns the whitened one's square, which is infinite where the lens does not see the point. */
    public double evaluate(int observation) {
        return project(observation, false, false);
    }

    /** The error of an observation of a point that is held. It is zero where the lens does not see the point. */
    public Residual residual(int observation) {
        int frame = tracks.frames[observation],
                sensor = cameras.scene.frames().get(frame).sensor();
        boolean isSeen = Double.isFinite(differentiate(observation));
        Residual residual = new Residual(isSeen ? error.clone() : new double[2]);
        for (int column = 0; column < COLUMNS; column++) {
            residual.by(
                    unknown(column, frame, sensor),
                    isSeen ? byCamera[column] : 0,
                    isSeen ? byCamera[COLUMNS + column] : 0);
        }
        return residual;
    }

    /** As {@link #evaluate}, and fills {@link #byPoint}. */
    double differentiateByPoint(int observation) {
        return project(observation, true, false);
    }

    /** As {@link #evaluate}, and fills all derivatives. */
    double differentiate(int observation) {
        return project(observation, true, true);
    }

    private double project(int observation, boolean wantsPoint, boolean wantsCamera) {
        int frame = tracks.frames[observation], at = TrackTable.PIXEL * observation;
        float[] seen = tracks.pixels;
        Lens lens = cameras.lenses[frame];
        rolls = anyRolls && shutter.moveTo(cameras.scene, frame, seen[at + TrackTable.X], seen[at + TrackTable.Y]);
        moveIntoCamera(frame);
        double[] ray = rolls ? shutter.seen(inCamera, point[Points.LAGGED_INVERSE_DEPTH]) : inCamera;
        if (!lens.project(ray[0], ray[1], ray[2], pixel, wantsPoint ? byRay : null, wantsCamera ? byLens : null)) {
            return Double.POSITIVE_INFINITY;
        }
        double a = seen[at + TrackTable.A], b = seen[at + TrackTable.B], c = seen[at + TrackTable.C];
        errorPx[0] = lens.wrapped(pixel[0] - seen[at + TrackTable.X]);
        errorPx[1] = pixel[1] - seen[at + TrackTable.Y];
        error[0] = a * errorPx[0];
        error[1] = b * errorPx[0] + c * errorPx[1];
        if (wantsPoint) {
            differentiateRow(frame, 0, a, 0);
            differentiateRow(frame, 1, b, c);
        }
        if (wantsCamera) {
            differentiateByLens(frame, 0, a, 0);
            differentiateByLens(frame, COLUMNS, b, c);
        }
        return error[0] * error[0] + error[1] * error[1];
    }

    private void moveIntoCamera(int frame) {
        for (int axis = 0; axis < 3; axis++) {
            baseline[axis] = point[Points.ANCHOR + axis] - cameras.centres[3 * frame + axis];
        }
        double[] r = cameras.rotations;
        double rho = point[Points.INVERSE_DEPTH];
        double x = point[0] + rho * baseline[0], y = point[1] + rho * baseline[1], z = point[2] + rho * baseline[2];
        for (int row = 0, at = 9 * frame; row < 3; row++, at += 3) {
            inCamera[row] = r[at] * x + r[at + 1] * y + r[at + 2] * z;
        }
    }

    /** The chain rule for the whitened error ofX · du + ofY · dv. */
    private void differentiateRow(int frame, int row, double ofX, double ofY) {
        double[] q = byInCamera, r = cameras.rotations;
        for (int axis = 0; axis < 3; axis++) {
            q[axis] = ofX * byRay[axis] + ofY * byRay[3 + axis];
        }
        if (rolls) {
            shutter.turnBack(q, inCamera);
        }
        int at = 9 * frame, out = COLUMNS * row;
        double g0 = q[0] * r[at] + q[1] * r[at + 3] + q[2] * r[at + 6];
        double g1 = q[0] * r[at + 1] + q[1] * r[at + 4] + q[2] * r[at + 7];
        double g2 = q[0] * r[at + 2] + q[1] * r[at + 5] + q[2] * r[at + 8];
        byPoint[3 * row] = g0 * tangents[0] + g1 * tangents[1] + g2 * tangents[2];
        byPoint[3 * row + 1] = g0 * tangents[3] + g1 * tangents[4] + g2 * tangents[5];
        byPoint[3 * row + 2] = g0 * baseline[0] + g1 * baseline[1] + g2 * baseline[2];
        byCamera[out + ROTATION] = inCamera[1] * q[2] - inCamera[2] * q[1];
        byCamera[out + ROTATION + 1] = inCamera[2] * q[0] - inCamera[0] * q[2];
        byCamera[out + ROTATION + 2] = inCamera[0] * q[1] - inCamera[1] * q[0];
        byCamera[out + CENTRE] = -point[Points.INVERSE_DEPTH] * g0;
        byCamera[out + CENTRE + 1] = -point[Points.INVERSE_DEPTH] * g1;
        byCamera[out + CENTRE + 2] = -point[Points.INVERSE_DEPTH] * g2;
        if (rolls) {
            shutter.differentiate(byCamera, out, q);
        }
    }

    private void differentiateByLens(int frame, int out, double ofX, double ofY) {
        double[] chain = cameras.byFocalStep[cameras.scene.frames().get(frame).sensor()];
        double byFocal = 0;
        for (int k = 0; k < Lens.PARAMETERS; k++) {
            byCamera[out + SENSOR + k] = ofX * byLens[k] + ofY * byLens[Lens.PARAMETERS + k];
            byFocal += chain[k] * byCamera[out + SENSOR + k];
        }
        System.arraycopy(byCamera, out + SENSOR, byCamera, out + LENS_OFFSET, LensOffset.PARAMETERS);
        byCamera[out + SENSOR + Lens.LOG_FOCAL] = byFocal;
        // The principal point steps in the sensor's focal lengths, and not in the zoomed ones.
        byCamera[out + SENSOR + Lens.CENTRE_X] /= cameras.zooms[frame];
        byCamera[out + SENSOR + Lens.CENTRE_Y] /= cameras.zooms[frame];
    }
}
