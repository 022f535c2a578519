package org.rotacert.twoview.internal;

import org.ddogleg.optimization.lm.LevenbergMarquardt_F64;
import org.ddogleg.optimization.math.MatrixMath_DDRM;
import org.ejml.data.DMatrixRMaj;

/**
 * DDogleg's Levenberg-Marquardt on a manifold. DDogleg's parameter vector holds only the step from the current state,
 * and goes back to zero whenever a step is accepted.
 */
public final class ManifoldOptimizer<S extends LeastSquaresState<S>>
        extends LevenbergMarquardt_F64<DMatrixRMaj, ArrowHessian> {
    /** Starts are good, and a pair's weakest direction has about a millionth of the curvature of its strongest. */
    private static final double FIRST_DAMPING = 1e-8;

    /** So many refusals in a row raise the damping by 2³⁶, which leaves a step that only rounding can spoil. */
    private static final int MAX_REFUSED = 9;

    /** Finite, as DDogleg demands, yet sure to have a step refused. */
    private static final double HUGE_RESIDUAL = 1e100;

    private S state;
    private S candidate;

    private ManifoldOptimizer(S start) {
        super(new MatrixMath_DDRM(), new ArrowHessian());
        state = start;
        candidate = start;
    }

    /** Takes up to {@code maxSteps} steps, until one lowers the cost by less than the fraction {@code tolerance}. */
    public static <S extends LeastSquaresState<S>> S minimize(S start, int maxSteps, double tolerance) {
        ManifoldOptimizer<S> optimizer = new ManifoldOptimizer<>(start);
        optimizer.config.ftol = tolerance;
        optimizer.config.gtol = 0;
        optimizer.config.dampeningInitial = FIRST_DAMPING;
        optimizer.config.hessianScaling = false;
        optimizer.initialize(new double[start.parameterCount()], start.parameterCount(), start.residualCount());
        int steps = 0, refused = 0;
        while (steps < maxSteps && refused < MAX_REFUSED && !optimizer.iterate()) {
            boolean accepted = optimizer.mode() == Mode.COMPUTE_DERIVATIVES;
            steps += accepted ? 1 : 0;
            refused = accepted ? 0 : refused + 1;
        }
        return optimizer.state;
    }

    @Override
    protected void computeResiduals(DMatrixRMaj step, DMatrixRMaj values) {
        candidate = state.stepped(step.data);
        candidate.residuals(values.data);
        for (int i = 0; i < values.numRows; i++) {
            if (!(Math.abs(values.data[i]) < HUGE_RESIDUAL)) {
                values.data[i] = HUGE_RESIDUAL;
            }
        }
    }

    @Override
    protected void acceptNewState(double cost) {
        super.acceptNewState(cost);
        state = candidate;
        x.zero();
    }

    @Override
    protected void functionGradientHessian(
            DMatrixRMaj step, boolean sameState, DMatrixRMaj slope, ArrowHessian normal) {
        normal.clear();
        slope.zero();
        state.linearize(normal, slope.data);
    }
}
