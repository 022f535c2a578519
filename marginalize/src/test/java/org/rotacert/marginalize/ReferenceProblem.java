package org.rotacert.marginalize;

import georegression.geometry.ConvertRotation3D_F64;
import georegression.struct.point.Point2D_F64;
import georegression.struct.point.Point3D_F64;
import georegression.struct.point.Vector3D_F64;
import georegression.struct.se.Se3_F64;
import georegression.struct.so.Rodrigues_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.simple.SimpleMatrix;
import org.rotacert.twoview.ImagePoint;
import org.rotacert.twoview.Intrinsics;
import org.rotacert.twoview.TwoViewGeometry;

/**
 * Two-view bundle adjustment written the slow and plain way, as the oracle: other parameters for the points and the
 * translation, georegression's exponential, derivatives by differences and dense algebra. The parameters are δ, then two
 * for the translation, then each point's ray and inverse depth.
 */
final class ReferenceProblem {
    private static final int ROTATION = 3, POSE = 5;

    private final TwoViewGeometry geometry;
    private final SimpleMatrix optimum;

    /** Finds the points for a geometry whose pose is at its optimum. */
    ReferenceProblem(TwoViewGeometry geometry) {
        this.geometry = geometry;
        SimpleMatrix start = new SimpleMatrix(POSE + 3 * geometry.inliers().size(), 1);
        for (int i = 0; i < geometry.inliers().size(); i++) {
            ImagePoint seen = geometry.inliers().first(i);
            Point2D_F64 ray =
                    geometry.firstCamera().unproject(seen.x(), seen.y()).orElseThrow();
            start.setColumn(0, POSE + 3 * i, ray.x, ray.y, 0.1);
        }
        optimum = optimizedFrom(POSE, start);
    }

    /** The Schur complement of JᵀJ, for the stated noise. */
    SimpleMatrix marginalHessian() {
        SimpleMatrix jacobian = jacobian(optimum), turns = jacobian.cols(0, ROTATION);
        SimpleMatrix rest = jacobian.cols(ROTATION, jacobian.getNumCols());
        return turns.transpose().mult(turns.minus(rest.mult(leastSquares(rest, turns))));
    }

    /** The classic mistake: the rotation's block of JᵀJ, as if everything else were known. */
    SimpleMatrix rotationBlock() {
        SimpleMatrix turns = jacobian(optimum).cols(0, ROTATION);
        return turns.transpose().mult(turns);
    }

    /** The variance of the residuals over that stated. */
    double variance() {
        int points = geometry.inliers().size();
        return 2 * cost(optimum) / (geometry.pose().hasBaseline() ? points - POSE : 2 * points - ROTATION);
    }

    /** How much the least cost grows when the rotation is held at exp([δ]×) R. */
    double costOfTurn(SimpleMatrix delta) {
        SimpleMatrix turned = optimum.copy();
        turned.insertIntoThis(0, 0, delta);
        return cost(optimizedFrom(ROTATION, turned)) - cost(optimum);
    }

    private double cost(SimpleMatrix parameters) {
        return residuals(parameters).elementPower(2).elementSum() / 2;
    }

    /** Gauss-Newton on the parameters from the given one on. */
    private SimpleMatrix optimizedFrom(int firstFree, SimpleMatrix start) {
        SimpleMatrix x = start.copy();
        for (int iteration = 0; iteration < 4; iteration++) {
            SimpleMatrix step = leastSquares(jacobian(x).cols(firstFree, x.getNumRows()), residuals(x));
            x.insertIntoThis(firstFree, 0, x.rows(firstFree, x.getNumRows()).minus(step));
        }
        return x;
    }

    /** The slight damping keeps at zero what has no effect without a baseline. */
    private static SimpleMatrix leastSquares(SimpleMatrix a, SimpleMatrix b) {
        SimpleMatrix normal =
                a.transpose().mult(a).plus(SimpleMatrix.identity(a.getNumCols()).scale(1e-9));
        return normal.solve(a.transpose().mult(b));
    }

    private SimpleMatrix jacobian(SimpleMatrix x) {
        double h = 1e-6;
        SimpleMatrix jacobian = new SimpleMatrix(4 * geometry.inliers().size(), x.getNumRows());
        for (int column = 0; column < x.getNumRows(); column++) {
            SimpleMatrix step = x.createLike();
            step.set(column, h);
            jacobian.setColumn(
                    column,
                    residuals(x.plus(step)).minus(residuals(x.minus(step))).divide(2 * h));
        }
        return jacobian;
    }

    private SimpleMatrix residuals(SimpleMatrix x) {
        Se3_F64 motion = motion(x);
        SimpleMatrix residuals = new SimpleMatrix(4 * geometry.inliers().size(), 1);
        for (int i = 0, at = POSE; i < geometry.inliers().size(); i++, at += 3) {
            Point3D_F64 ray = new Point3D_F64(x.get(at), x.get(at + 1), 1);
            Point3D_F64 moved = new Se3_F64(motion.R, motion.T.times(x.get(at + 2))).transform(ray, null);
            residuals.setColumn(
                    0,
                    4 * i,
                    whitened(geometry.firstCamera(), ray, geometry.inliers().first(i)));
            residuals.setColumn(
                    0,
                    4 * i + 2,
                    whitened(geometry.secondCamera(), moved, geometry.inliers().second(i)));
        }
        return residuals;
    }

    private Se3_F64 motion(SimpleMatrix x) {
        double angle = x.rows(0, ROTATION).normF();
        Rodrigues_F64 turn = angle > 0 ? new Rodrigues_F64(angle, x.get(0), x.get(1), x.get(2)) : new Rodrigues_F64();
        DMatrixRMaj rotation = CommonOps_DDRM.mult(
                ConvertRotation3D_F64.rodriguesToMatrix(turn, null),
                geometry.pose().rotation(),
                null);
        Vector3D_F64 t = geometry.pose().translation(), across = t.crossWith(new Vector3D_F64(0.3, -1, 0.2));
        return new Se3_F64(
                rotation,
                t.plus(across.times(x.get(3))).plus(t.crossWith(across).times(x.get(4))));
    }

    /** The error along each axis of the covariance's ellipse, in standard deviations. */
    private static double[] whitened(Intrinsics camera, Point3D_F64 point, ImagePoint seen) {
        Point2D_F64 pixel = camera.project(point.x / point.z, point.y / point.z);
        double dx = pixel.x - seen.x(), dy = pixel.y - seen.y(), half = (seen.varianceX() - seen.varianceY()) / 2;
        double angle = Math.atan2(seen.covarianceXy(), half) / 2, cos = Math.cos(angle), sin = Math.sin(angle);
        double mean = seen.varianceY() + half, spread = Math.hypot(half, seen.covarianceXy());
        return new double[] {
            (cos * dx + sin * dy) / Math.sqrt(mean + spread), (cos * dy - sin * dx) / Math.sqrt(mean - spread)
        };
    }
}
