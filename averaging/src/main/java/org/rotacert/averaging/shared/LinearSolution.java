package org.rotacert.averaging.shared;

import java.util.Arrays;
import java.util.Optional;

/** How a solve of A X = B ended. X comes only through a method that says what it is good for. */
public final class LinearSolution {
    /** The ways in which a solve can end. */
    public enum Outcome {
        /** By a factorisation, or by conjugate gradients that met their tolerance. */
        SOLVED,

        /** Conjugate gradients ran out of iterations, and fill rules out a factorisation. More damping helps. */
        UNCONVERGED,

        /** A is not positive definite, or the numbers are not finite. */
        FAILED
    }

    private final Outcome outcome;
    private final double[] x;

    private LinearSolution(Outcome outcome, double[] x) {
        this.outcome = Arrays.stream(x).allMatch(Double::isFinite) ? outcome : Outcome.FAILED;
        this.x = x;
    }

    /** Keeps the array. It counts as a failure unless it is finite. */
    public static LinearSolution solved(double[] x) {
        return new LinearSolution(Outcome.SOLVED, x);
    }

    /** Keeps the last iterate of conjugate gradients. It counts as a failure unless it is finite. */
    public static LinearSolution unconverged(double[] x) {
        return new LinearSolution(Outcome.UNCONVERGED, x);
    }

    public static LinearSolution failed() {
        return new LinearSolution(Outcome.FAILED, new double[0]);
    }

    public Outcome outcome() {
        return outcome;
    }

    /** X, if the system was solved. Covariances and tests of convergence need this. */
    public Optional<double[]> converged() {
        return outcome == Outcome.SOLVED ? Optional.of(x) : Optional.empty();
    }

    /**
     * X, or the last iterate; empty after a failure. An iterate lowers ½ XᵀA X − BᵀX, so it will do as a step whose gain
     * is checked. It falls short along the weakest directions, so a small one does not show that a minimum is near.
     */
    public Optional<double[]> approximate() {
        return outcome == Outcome.FAILED ? Optional.empty() : Optional.of(x);
    }
}
