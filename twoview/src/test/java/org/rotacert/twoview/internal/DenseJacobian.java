package org.rotacert.twoview.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import org.ejml.simple.SimpleMatrix;

/** A state's Jacobian by central differences through its own update, as the oracle for its analytic one. */
public final class DenseJacobian {
    private static final double STEP = 1e-6;

    private DenseJacobian() {}

    public static SimpleMatrix residuals(LeastSquaresState<?> state) {
        double[] residuals = new double[state.residualCount()];
        state.residuals(residuals);
        return new SimpleMatrix(residuals);
    }

    public static SimpleMatrix of(LeastSquaresState<?> state) {
        SimpleMatrix jacobian = new SimpleMatrix(state.residualCount(), state.parameterCount());
        for (int column = 0; column < state.parameterCount(); column++) {
            double[] step = new double[state.parameterCount()];
            step[column] = STEP;
            SimpleMatrix ahead = residuals(state.stepped(step));
            step[column] = -STEP;
            jacobian.setColumn(
                    column, ahead.minus(residuals(state.stepped(step))).divide(2 * STEP));
        }
        return jacobian;
    }

    /** Jᵀr as the state computes it. */
    public static SimpleMatrix gradient(LeastSquaresState<?> state) {
        double[] gradient = new double[state.parameterCount()];
        state.linearize(hessianFor(state), gradient);
        return new SimpleMatrix(gradient);
    }

    /** Checks the state's Jᵀr, and its JᵀJ along random directions. */
    public static void assertAgreesWith(LeastSquaresState<?> state) {
        SimpleMatrix jacobian = of(state), expected = jacobian.transpose().mult(residuals(state));
        ArrowHessian hessian = hessianFor(state);
        double[] gradient = new double[state.parameterCount()];
        state.linearize(hessian, gradient);

        assertThat(gradient).containsExactly(expected.getDDRM().data, within(1e-6 * expected.normF()));
        Random random = new Random(1);
        for (int trial = 0; trial < 20; trial++) {
            SimpleMatrix direction = SimpleMatrix.random_DDRM(state.parameterCount(), 1, -1, 1, random);
            assertThat(Math.sqrt(hessian.innerVectorHessian(direction.getDDRM())))
                    .isCloseTo(jacobian.mult(direction).normF(), withinPercentage(1e-4));
        }
    }

    private static ArrowHessian hessianFor(LeastSquaresState<?> state) {
        ArrowHessian hessian = new ArrowHessian();
        hessian.init(state.parameterCount());
        return hessian;
    }
}
