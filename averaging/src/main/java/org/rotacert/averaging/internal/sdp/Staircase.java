package org.rotacert.averaging.internal.sdp;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rotacert.averaging.internal.linalg.BlockMatrix;
import org.rotacert.averaging.internal.linalg.Eigenpairs;
import org.rotacert.averaging.internal.problem.Factor;
import org.rotacert.averaging.internal.problem.Problem;
import org.rotacert.averaging.internal.problem.Relaxation;
import org.rotacert.averaging.shared.Vectors;

/**
 * Solves the paper's SDP-cSO(3) (section 4.3) in Burer and Monteiro's factored form X = Y Yᵀ (2003), by Boumal's Riemannian
 * staircase (2015) inside the method of multipliers on the hull constraints.
 *
 * <p>A round widens Y along the eigenvectors on which Z is negative, minimises the {@link Lagrangian} over Y, and moves Υ
 * to Υ⁺. Where the minimum has Z ⪰ 0 it is the global one, and its dual point bounds the cost by at least its value. So
 * the bounds rise to the relaxation's optimum, and the faster the greater the penalty ρ.
 *
 * <p>A great ρ also makes the minimum hard to find exactly, and only an exact one gives a good bound. So rounds first
 * minimise inexactly, with a ρ that doubles while progress is slow. Near the optimum, or when half of the budget is gone,
 * they minimise exactly, with a smaller ρ.
 */
public final class Staircase {
    /** The most that ρ may be, as a multiple of tr M, which is where it starts. */
    private static final double MAX_PENALTY_FACTOR = 4096;

    /** The multiple below which a softer penalty makes a minimisation no easier. */
    private static final double EASY_PENALTY_FACTOR = 16;

    /** A minimisation ends when what is left to gain is this share of the violation, which the next Υ will change. */
    private static final double INNER_SHARE = 0.1;

    private static final int EIGENVECTOR_ITERATIONS = 30;

    private final Problem problem;
    private final Budget budget;
    private final Random random;
    private final double totalTraceM;
    private final double[] penalties;
    private final TrustRegion trustRegion;
    private Lagrangian point;
    private int rounds;
    private double penaltyFactor = 1;
    private double previousViolation = Double.POSITIVE_INFINITY;

    /** Starts from a guess whose factor has orthonormal blocks. Without the hull, its Υ is ignored. */
    public Staircase(Problem problem, boolean hull, Relaxation start, Budget budget, Random random) {
        this.problem = problem;
        this.budget = budget;
        this.random = random;
        totalTraceM = problem.totalTraceM();
        penalties = new double[problem.edgeCount()];
        int[] representatives = problem.pattern().representatives();
        for (int edge = 0; hull && edge < penalties.length; edge++) {
            // Repeated edges constrain the same block of X, so the first stands for all.
            penalties[representatives[edge]] += problem.traceM(edge);
        }
        point = new Lagrangian(problem, start.dual().upsilon(), penalties, start.primal());
        trustRegion = new TrustRegion(budget, 1e-15 * totalTraceM);
    }

    /** Takes one round, with as much care as it needs to know the optimum to an absolute accuracy. */
    public Relaxation advance(double accuracy) {
        // The guess may well violate nothing, which says nothing yet.
        boolean exactly = rounds++ > 0 && (point.violation() < accuracy || budget.isHalfSpent());
        adaptPenalties(exactly);
        Preconditioner preconditioner = Preconditioner.forSteps(problem, point, penalties, budget);
        Factor y = trimmed(point.y(), 0.1 * accuracy / totalTraceM);
        List<double[]> descentDirections = negativeDirections(point.z(), y, accuracy);
        Lagrangian start = widened(new Lagrangian(problem, point.next().upsilon(), penalties, y), descentDirections);
        // The bound's error is of first order in the gradient, and the value's of second.
        double floor = 1e-3 * accuracy * (accuracy / totalTraceM);
        point = trustRegion.minimise(
                start, preconditioner, at -> exactly ? floor : Math.max(floor, INNER_SHARE * at.violation()));
        return new Relaxation(point.y(), point.next());
    }

    /** The current estimate of the relaxation's optimum. It is no bound. */
    public double value() {
        return point.value();
    }

    /** Whether the value is the optimum to about an accuracy, and a proved bound is within a few times that. */
    public boolean hasReached(double bound, double accuracy) {
        return point.violation() <= accuracy && Math.abs(point.value() - bound) <= 3 * accuracy;
    }

    private void adaptPenalties(boolean exactly) {
        double next = penaltyFactor;
        if (exactly) {
            next = Math.min(penaltyFactor, Math.max(EASY_PENALTY_FACTOR, penaltyFactor / 8));
        } else if (point.violation() > previousViolation / 10) {
            next = Math.min(MAX_PENALTY_FACTOR, 2 * penaltyFactor);
        }
        Vectors.scale(next / penaltyFactor, penalties);
        penaltyFactor = next;
        previousViolation = point.violation();
    }

    /** Drops the directions of X that hold less than a share of its trace, as long as no block loses its rank. */
    private static Factor trimmed(Factor y, double share) {
        double lost = Math.max(1e-15, Math.min(share, 1e-3 / y.cameraCount()));
        return Stiefel.nearest(y.principal(Math.max(3, y.rank(1 - lost))));
    }

    /** Unit vectors outside the range of Y on which Z is negative enough to matter to the bound. */
    private List<double[]> negativeDirections(BlockMatrix z, Factor y, double accuracy) {
        List<double[]> range = new ArrayList<>();
        y.columns().subList(0, y.rank(1 - 1e-6)).forEach(column -> Vectors.extendBasis(range, column));
        int count = Math.min(Math.max(2, y.width() / 3), z.size() - y.width());
        if (count <= 0) {
            return List.of();
        }
        Preconditioner preconditioner = Preconditioner.forEigenvectors(problem, z, budget);
        UnaryOperator<double[]> outside = vector -> {
            Vectors.deflate(vector, range);
            return vector;
        };
        UnaryOperator<double[]> product = vector -> {
            budget.spend(2 * z.pattern().productWork());
            return z.times(vector);
        };
        Eigenpairs lowest = Eigenpairs.lowest(
                product,
                residual -> outside.apply(preconditioner.apply(outside.apply(residual))),
                Stream.generate(() -> outside.apply(Vectors.gaussian(z.size(), random)))
                        .limit(count)
                        .toList(),
                1e-2,
                EIGENVECTOR_ITERATIONS);
        return IntStream.range(0, lowest.count())
                .filter(k -> -lowest.value(k) * z.size() > accuracy / 10)
                .mapToObj(lowest::vector)
                .toList();
    }

    /** Appends the directions as columns, at the greatest of some lengths that lowers the value. */
    private Lagrangian widened(Lagrangian narrow, List<double[]> directions) {
        if (directions.isEmpty()) {
            return narrow;
        }
        for (double length = Math.sqrt(problem.cameraCount()); length > 1e-5 && !budget.isSpent(); length /= 3) {
            List<double[]> columns = new ArrayList<>(narrow.y().columns());
            for (double[] direction : directions) {
                double[] column = direction.clone();
                Vectors.scale(length, column);
                columns.add(column);
            }
            Lagrangian wide = narrow.at(Stiefel.nearest(Factor.ofColumns(columns)));
            budget.spend(wide.evaluationWork());
            if (wide.value() < narrow.value()) {
                return wide;
            }
        }
        return narrow;
    }
}
