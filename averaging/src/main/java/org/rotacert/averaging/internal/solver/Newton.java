package org.rotacert.averaging.internal.solver;

import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.internal.linalg.BlockMatrix;
import org.rotacert.averaging.internal.linalg.PositiveSystem;
import org.rotacert.averaging.internal.problem.Problem;
import org.rotacert.averaging.shared.Cancellation;
import org.rotacert.averaging.shared.LinearSolution;
import org.rotacert.averaging.shared.Mat3;
import org.rotacert.averaging.shared.Vectors;

/**
 * Descends to a local minimum of the cost by Riemannian Newton steps on SO(3)ⁿ, with Levenberg and Marquardt's damping.
 *
 * <p>On a long chain the Hessian is indefinite until the minimum is all but reached, and damping would make that slow. So
 * sparse graphs first take steps in the turns between neighbours, whose model is a Laplacian.
 */
public final class Newton {
    /** As a share of each camera's weighted degree. It holds the directions that rank-deficient Hessians leave free. */
    private static final double LEAST_DAMPING = 1e-15;

    private static final double MAX_DAMPING = 1e4;
    private static final int MAX_STEPS = 100;

    /** A step that promises less than this share of the cost is the last: it squares an error that is already tiny. */
    private static final double CONVERGED = 1e-11;

    /** Steps between neighbours end once one gains less than this share of the cost, or over a tenth of what the last did. */
    private static final double NEARLY_CONVERGED = 1e-7;

    /** As a share of Σ tr M, the cost of residuals that are only rounding. */
    private static final double ZERO_COST = 1e-28;

    private final Problem problem;
    private final double[] weightedDegrees;
    private final int anchor;
    private final double zeroCost;
    private Rotation[] rotations;
    private double cost;
    private double damping = LEAST_DAMPING;
    private boolean betweenNeighbours;
    private double lastGain = Double.POSITIVE_INFINITY;

    private Newton(Problem problem, Rotation[] start) {
        this.problem = problem;
        weightedDegrees = problem.weightedDegrees();
        anchor = problem.anchor();
        zeroCost = ZERO_COST * problem.totalTraceM();
        rotations = start;
        cost = problem.cost(start);
        betweenNeighbours = PositiveSystem.factorises(problem.pattern(), 1);
    }

    /** The local minimum near a start. */
    public static Rotation[] refine(Problem problem, Rotation[] start) {
        return refine(problem, start, share -> {});
    }

    /** The same, with a guess of the share of the work done after each step. */
    static Rotation[] refine(Problem problem, Rotation[] start, DoubleConsumer progress) {
        Newton newton = new Newton(problem, start);
        for (int step = 1; step <= MAX_STEPS && newton.step(); step++) {
            progress.accept(step / (step + 2.0));
        }
        return newton.rotations;
    }

    /** Rotations that are one step nearer to a local minimum. */
    public static Rotation[] improve(Problem problem, Rotation[] start) {
        Newton newton = new Newton(problem, start);
        newton.step();
        return newton.rotations;
    }

    /** Tells whether another step is worth taking. */
    private boolean step() {
        return cost > zeroCost && ((betweenNeighbours && stepBetweenNeighbours()) || dampedStep());
    }

    /** Tells whether the step lowered the cost. */
    private boolean stepBetweenNeighbours() {
        QuadraticModel model = new QuadraticModel(problem, rotations);
        model.dropCommutators();
        fixGauge(model.hessian());
        Rotation[] candidate = usable(descent(model))
                .map(x -> QuadraticModel.movedAlong(
                        problem.pattern().elimination().orElseThrow(), rotations, x))
                .orElse(rotations);
        double candidateCost = problem.cost(candidate), gain = cost - candidateCost;
        betweenNeighbours = gain > NEARLY_CONVERGED * cost && gain < lastGain / 10;
        lastGain = gain;
        if (gain > 0) {
            rotations = candidate;
            cost = candidateCost;
        }
        return gain > 0;
    }

    /** The step to the minimum of the damped model; a failure if it has none. */
    private LinearSolution descent(QuadraticModel model) {
        double[] downhill = model.gradient().clone();
        Vectors.scale(-1, downhill);
        return new PositiveSystem(model.hessian().shifted(damping, weightedDegrees)).solve(downhill);
    }

    /** An unfinished solve still leads downhill, and every step's gain is checked. */
    private static Optional<double[]> usable(LinearSolution step) {
        return step.approximate().filter(x -> Double.isFinite(Vectors.dot(x, x)));
    }

    /** Raises the damping until a step lowers the cost, and tells whether another is worth taking. */
    private boolean dampedStep() {
        QuadraticModel model = new QuadraticModel(problem, rotations);
        fixGauge(model.hessian());
        for (; damping < MAX_DAMPING; damping = Math.max(10 * damping, Math.min(1e3 * damping, 1e-4))) {
            Cancellation.check();
            LinearSolution solution = descent(model);
            Optional<double[]> step = usable(solution);
            if (step.isEmpty()) {
                continue;
            }
            double[] x = step.get();
            double negligible = CONVERGED * cost + zeroCost;
            boolean converged = -Vectors.dot(model.gradient(), x) / 2 <= negligible;
            if (converged && solution.converged().isEmpty()) {
                // An unfinished solve promises too little. More damping lets it finish.
                continue;
            }
            Rotation[] candidate = QuadraticModel.moved(rotations, x);
            double candidateCost = problem.cost(candidate);
            if (candidateCost < cost + (converged ? negligible : 0)) {
                rotations = candidate;
                cost = candidateCost;
                damping = Math.max(LEAST_DAMPING, damping / 30);
                return !converged;
            }
            if (converged) {
                return false;
            }
        }
        return false;
    }

    /** The gradient has no part along a gauge freedom, so a prior that holds one changes the step in no other way. */
    private void fixGauge(BlockMatrix hessian) {
        hessian.addToDiagonal(anchor, weightedDegrees[anchor]);
        if (problem.hasFreeHeading()) {
            int world = problem.world();
            double[] down = rotations[world].inverse().apply(0, Math.sqrt(weightedDegrees[world]), 0);
            Mat3.addOuterProduct(down, 0, down, 0, hessian.diagonal(), 9 * world, 1);
        }
    }
}
