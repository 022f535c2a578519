package org.rotacert.reconstruction.shared.adjust;

import java.util.Arrays;
import org.rotacert.reconstruction.internal.solve.Symmetric3x3;
import org.rotacert.reconstruction.shared.scene.Points;
import org.rotacert.reconstruction.shared.scene.TrackTable;

/** Fits single points to fixed cameras. Holds one thread's scratch space. */
public final class PointFit {
    /**
     * Added to the curvature in every inverse depth, whose unit is the scene's typical one. It bounds the steps of points
     * without parallax, and moves no optimum.
     */
    static final double DEPTH_DAMPING = 0.01;

    private static final double SLIGHT_GAIN = 0.05, SLIGHT_SHARE = 0.02;

    private final Reprojection reprojection;
    private final Noise noise;
    private final double[] hessian = new double[9], gradient = new double[3], step = new double[3];
    private final double[] trial = new double[Points.SIZE];

    public PointFit(Cameras cameras, TrackTable tracks, Noise noise) {
        reprojection = new Reprojection(cameras, tracks);
        this.noise = noise;
    }

    /** Adds an observation's terms to its point's normal equations. */
    static void accumulate(Reprojection seen, double weight, double[] hessians, double[] gradients, int point) {
        double[] j = seen.byPoint;
        for (int row = 0; row < 3; row++) {
            double u = weight * j[row], v = weight * j[3 + row];
            gradients[3 * point + row] += u * seen.error[0] + v * seen.error[1];
            hessians[9 * point + 3 * row] += u * j[0] + v * j[3];
            hessians[9 * point + 3 * row + 1] += u * j[1] + v * j[4];
            hessians[9 * point + 3 * row + 2] += u * j[2] + v * j[5];
        }
    }

    /** The squared errors of a point in some observations. */
    public double[] errors(int[] observations, double[] points, int at) {
        double[] squares = new double[observations.length];
        reprojection.setPoint(points, at);
        for (int k = 0; k < squares.length; k++) {
            squares[k] = reprojection.evaluate(observations[k]);
        }
        return squares;
    }

    /** Takes up to so many Gauss–Newton steps in place, while they lower the cost. Returns the squared errors. */
    public double[] refine(int[] observations, double[] points, int at, int steps) {
        double[] squares = linearize(observations, points, at);
        for (int taken = 1; promisesGain(squares); taken++) {
            reprojection.step(step, 0, trial, 0);
            double[] after = taken < steps ? linearize(observations, trial, 0) : errors(observations, trial, 0);
            if (!(noise.cost(after, 0, after.length) < noise.cost(squares, 0, squares.length))) {
                break;
            }
            System.arraycopy(trial, 0, points, at, Points.SIZE);
            squares = after;
            if (taken == steps) {
                break;
            }
        }
        return squares;
    }

    /** The variance of the inverse depth of the point that was last refined, in units of the noise's. */
    public double inverseDepthVariance() {
        return hessian[8] / noise.variance();
    }

    /** Whether the step would lower χ² by an amount, or by a share, worth an evaluation. */
    private boolean promisesGain(double[] squares) {
        double gain = -(step[0] * gradient[0] + step[1] * gradient[1] + step[2] * gradient[2]), sum = 0;
        for (double square : squares) {
            sum += square;
        }
        return gain > Math.min(SLIGHT_GAIN, SLIGHT_SHARE * sum / noise.variance());
    }

    private double[] linearize(int[] observations, double[] points, int at) {
        Arrays.fill(hessian, 0);
        Arrays.fill(gradient, 0);
        hessian[8] = DEPTH_DAMPING;
        double[] squares = new double[observations.length];
        reprojection.setPoint(points, at);
        for (int k = 0; k < squares.length; k++) {
            squares[k] = reprojection.differentiateByPoint(observations[k]);
            if (Double.isFinite(squares[k])) {
                accumulate(reprojection, noise.weight(squares[k]), hessian, gradient, 0);
            }
        }
        Symmetric3x3.invert(hessian, 0);
        Symmetric3x3.descend(hessian, 0, gradient, step, 0);
        return squares;
    }
}
