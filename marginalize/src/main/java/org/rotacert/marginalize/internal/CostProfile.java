package org.rotacert.marginalize.internal;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import org.rotacert.twoview.TwoViewGeometry;
import org.rotacert.twoview.internal.ArrowHessian;
import org.rotacert.twoview.internal.Bundle;
import org.rotacert.twoview.internal.LeastSquaresState;
import org.rotacert.twoview.internal.ManifoldOptimizer;
import org.rotacert.twoview.internal.Reprojection;

/**
 * The true cost of turning a pair's second camera: the function that ½ δᵀ H δ approximates. At each turn the translation
 * and the points are optimised anew, and the cost is divided by the same variance as H.
 */
public final class CostProfile {
    private static final int MAX_ITERATIONS = 100;
    private static final double TOLERANCE = 1e-7;

    private final HeldRotation optimum;
    private final double variance;

    /** Takes a geometry at its optimum, as after bundle adjustment. */
    public CostProfile(TwoViewGeometry geometry) {
        optimum = new HeldRotation(Bundle.triangulate(geometry)).settled();
        variance = PairMarginal.ofRotation(geometry).variance();
    }

    /**
     * The rise of the cost at δ = k · stepRad about an axis, for k from −steps to steps. Each turn starts from the one
     * before it, going outward, so that the curve stays in the valley of the optimum.
     *
     * @param axis 0, 1 or 2 for the second camera's x, y or z
     * @throws CancellationException if the thread is interrupted
     */
    public double[] along(int axis, double stepRad, int steps) {
        double[] rise = new double[2 * steps + 1];
        double least = optimum.cost();
        for (int direction = -1; direction <= 1; direction += 2) {
            HeldRotation state = optimum;
            for (int k = 1; k <= steps; k++) {
                if (Thread.currentThread().isInterrupted()) {
                    throw new CancellationException("the cost profile was interrupted");
                }
                state = state.turned(axis, direction * stepRad).settled();
                rise[steps + direction * k] = (state.cost() - least) / variance;
            }
        }
        return rise;
    }

    /** A bundle whose Jacobian is zero in the rotation's columns, so that the optimiser never moves it. */
    private record HeldRotation(Bundle bundle) implements LeastSquaresState<HeldRotation> {
        HeldRotation turned(int axis, double angleRad) {
            double[] step = new double[parameterCount()];
            step[axis] = angleRad;
            return stepped(step);
        }

        HeldRotation settled() {
            return ManifoldOptimizer.minimize(this, MAX_ITERATIONS, TOLERANCE);
        }

        double cost() {
            double[] residuals = new double[residualCount()];
            residuals(residuals);
            return Arrays.stream(residuals).map(r -> r * r).sum() / 2;
        }

        @Override
        public int parameterCount() {
            return bundle.parameterCount();
        }

        @Override
        public int residualCount() {
            return bundle.residualCount();
        }

        @Override
        public void residuals(double[] residuals) {
            bundle.residuals(residuals);
        }

        @Override
        public void linearize(ArrowHessian hessian, double[] gradient) {
            Reprojection rows = new Reprojection();
            for (int point = 0; point < bundle.pointCount(); point++) {
                bundle.linearize(point, rows);
                for (int row = 0; row < Reprojection.ROWS; row++) {
                    Arrays.fill(rows.byPose[row], 0, PointElimination.ROTATION, 0);
                    hessian.addPoseRow(rows.byPose[row], rows.residual[row], gradient);
                    hessian.addPointRow(point, rows.byPoint[row], rows.byPose[row], rows.residual[row], gradient);
                }
            }
        }

        @Override
        public HeldRotation stepped(double[] step) {
            return new HeldRotation(bundle.stepped(step));
        }
    }
}
