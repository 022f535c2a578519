package org.rotacert.twoview.internal;

import java.util.Arrays;
import org.ddogleg.optimization.math.HessianMath;
import org.ejml.data.DMatrix3x3;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.fixed.CommonOps_DDF3;
import org.ejml.dense.row.CommonOps_DDRM;
import org.rotacert.twoview.shared.Motion;

/**
 * JᵀJ for a pose followed by any number of points, in the form that DDogleg's optimisers solve with. It has a 5×5 block
 * for the pose, a 3×3 block for each point and a 3×5 block that couples the two, so a solve eliminates the points one by
 * one. DDogleg's own Schur solver treats the same matrix as a general sparse one.
 */
public final class ArrowHessian implements HessianMath {
    private static final int POSE = Motion.PARAMETERS, POINT = 3;

    private final double[] pose = new double[POSE * POSE];
    private double[] points = new double[0];
    private double[] coupling = new double[0];
    private double[] response = new double[0];
    private int pointCount;

    @Override
    public void init(int parameters) {
        pointCount = (parameters - POSE) / POINT;
        points = new double[pointCount * POINT * POINT];
        coupling = new double[pointCount * POINT * POSE];
        response = new double[coupling.length];
    }

    public void clear() {
        Arrays.fill(pose, 0);
        Arrays.fill(points, 0);
        Arrays.fill(coupling, 0);
    }

    /** Adds the pose's part of one residual's row of J, to JᵀJ and to the gradient. */
    public void addPoseRow(double[] byPose, double residual, double[] gradient) {
        addScaled(residual, byPose, 0, gradient, 0);
        for (int i = 0; i < POSE; i++) {
            addScaled(byPose[i], byPose, 0, pose, i * POSE);
        }
    }

    /** Adds a point's part of a row. */
    public void addPointRow(int point, double[] byPoint, double residual, double[] gradient) {
        double x = byPoint[0], y = byPoint[1], z = byPoint[2];
        for (int i = 0, row = point * POINT; i < POINT; i++, row++) {
            gradient[POSE + row] += byPoint[i] * residual;
            points[row * POINT] += byPoint[i] * x;
            points[row * POINT + 1] += byPoint[i] * y;
            points[row * POINT + 2] += byPoint[i] * z;
        }
    }

    /** Adds the rest of a row whose residual depends on both a point and the pose. */
    public void addCoupling(int point, double[] byPoint, double[] byPose) {
        for (int i = 0; i < POINT; i++) {
            addScaled(byPoint[i], byPose, 0, coupling, (point * POINT + i) * POSE);
        }
    }

    /** For the pose's five entries. It is written out, since the compiler makes poor code of loops this short. */
    private static void addScaled(double scale, double[] row, int from, double[] sum, int to) {
        sum[to] += scale * row[from];
        sum[to + 1] += scale * row[from + 1];
        sum[to + 2] += scale * row[from + 2];
        sum[to + 3] += scale * row[from + 3];
        sum[to + 4] += scale * row[from + 4];
    }

    /** Clears the rotation's rows and columns and its gradient, so that a damped solve leaves it where it is. */
    public void dropRotation(double[] gradient) {
        for (int axis = 0; axis < 3; axis++) {
            gradient[axis] = 0;
            for (int other = 0; other < POSE; other++) {
                pose[axis * POSE + other] = 0;
                pose[other * POSE + axis] = 0;
            }
            for (int at = axis; at < coupling.length; at += POSE) {
                coupling[at] = 0;
            }
        }
    }

    @Override
    public double innerVectorHessian(DMatrixRMaj v) {
        double sum = 0;
        for (int row = 0; row < POSE; row++) {
            sum += v.data[row] * dot(pose, row * POSE, v.data, 0, POSE);
        }
        for (int row = 0; row < pointCount * POINT; row++) {
            double own = dot(points, row * POINT, v.data, POSE + row - row % POINT, POINT);
            sum += v.data[POSE + row] * (own + 2 * dot(coupling, row * POSE, v.data, 0, POSE));
        }
        return sum;
    }

    @Override
    public void extractDiagonals(DMatrixRMaj diagonal) {
        for (int row = 0; row < POSE; row++) {
            diagonal.data[row] = pose[row * POSE + row];
        }
        for (int row = 0; row < pointCount * POINT; row++) {
            diagonal.data[POSE + row] = points[row * POINT + row % POINT];
        }
    }

    @Override
    public void setDiagonals(DMatrixRMaj diagonal) {
        for (int row = 0; row < POSE; row++) {
            pose[row * POSE + row] = diagonal.data[row];
        }
        for (int row = 0; row < pointCount * POINT; row++) {
            points[row * POINT + row % POINT] = diagonal.data[POSE + row];
        }
    }

    @Override
    public void divideRowsCols(DMatrixRMaj scaling) {
        throw new UnsupportedOperationException("the damping already follows the diagonal, so scaling is left off");
    }

    @Override
    public boolean initializeSolver() {
        return true;
    }

    @Override
    public boolean solve(DMatrixRMaj rightSide, DMatrixRMaj solution) {
        DMatrixRMaj reduced = new DMatrixRMaj(POSE, POSE, true, pose);
        DMatrixRMaj reducedSide = new DMatrixRMaj(POSE, 1, true, Arrays.copyOf(rightSide.data, POSE));

        for (int point = 0; point < pointCount; point++) {
            eliminate(point, rightSide.data, solution.data);
            subtractFromPose(point, solution.data, reduced.data, reducedSide.data);
        }
        DMatrixRMaj poseStep = new DMatrixRMaj(POSE, 1);
        if (!CommonOps_DDRM.solveSPD(reduced, reducedSide, poseStep)) {
            return false;
        }
        System.arraycopy(poseStep.data, 0, solution.data, 0, POSE);
        for (int row = 0; row < pointCount * POINT; row++) {
            solution.data[POSE + row] -= dot(response, row * POSE, poseStep.data, 0, POSE);
        }
        return Double.isFinite(CommonOps_DDRM.elementSum(solution));
    }

    /** With V the point's block and W its coupling, writes V⁻¹ b to the solution and V⁻¹ W to the response. */
    private void eliminate(int point, double[] rightSide, double[] solution) {
        int first = point * POINT, at = first * POINT;
        double[] v = points;
        DMatrix3x3 inverse = new DMatrix3x3(
                v[at], v[at + 1], v[at + 2], v[at + 3], v[at + 4], v[at + 5], v[at + 6], v[at + 7], v[at + 8]);
        CommonOps_DDF3.invert(inverse, inverse);
        multiply(inverse, rightSide, solution, POSE + first, 1);
        for (int j = 0; j < POSE; j++) {
            multiply(inverse, coupling, response, first * POSE + j, POSE);
        }
    }

    private void subtractFromPose(int point, double[] solution, double[] reduced, double[] side) {
        for (int row = point * POINT; row < (point + 1) * POINT; row++) {
            for (int i = 0; i < POSE; i++) {
                double w = coupling[row * POSE + i];
                side[i] -= w * solution[POSE + row];
                addScaled(-w, response, row * POSE, reduced, i * POSE);
            }
        }
    }

    private static void multiply(DMatrix3x3 m, double[] input, double[] output, int at, int stride) {
        double x = input[at], y = input[at + stride], z = input[at + 2 * stride];
        output[at] = m.a11 * x + m.a12 * y + m.a13 * z;
        output[at + stride] = m.a21 * x + m.a22 * y + m.a23 * z;
        output[at + 2 * stride] = m.a31 * x + m.a32 * y + m.a33 * z;
    }

    private static double dot(double[] a, int aOffset, double[] b, int bOffset, int length) {
        double sum = 0;
        for (int i = 0; i < length; i++) {
            sum += a[aOffset + i] * b[bOffset + i];
        }
        return sum;
    }
}
