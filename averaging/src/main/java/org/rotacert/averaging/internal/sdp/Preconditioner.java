package org.rotacert.averaging.internal.sdp;

import java.util.Optional;
import org.rotacert.averaging.internal.linalg.BlockCholesky;
import org.rotacert.averaging.internal.linalg.BlockMatrix;
import org.rotacert.averaging.internal.linalg.BlockPattern;
import org.rotacert.averaging.internal.linalg.Elimination;
import org.rotacert.averaging.internal.problem.Problem;
import org.rotacert.averaging.shared.Mat3;
import org.rotacert.averaging.shared.Vectors;

/**
 * Applies the inverse of a nearly semidefinite matrix, once that is shifted to be definite.
 */
final class Preconditioner {
    /** The penalty resists only some of the ways in which a block of X can change. */
    private static final double PENALTY_SHARE = 0.1;

    /** As a share of each camera's weighted degree. */
    private static final double LEAST_SHIFT = 1e-9;

    /** A factor whose solve costs more products than this belongs to a well-mixed graph, where the diagonal will do. */
    private static final double MAX_PRODUCTS_PER_SOLVE = 20;

    private final BlockCholesky factor;
    private final double workPerEntry;
    private final Budget budget;

    private Preconditioner(Problem problem, BlockMatrix matrix, Budget budget) {
        this.budget = budget;
        BlockPattern pattern = problem.pattern();
        Optional<Elimination> plan = pattern.elimination()
                .filter(elimination -> elimination.solveWork() <= MAX_PRODUCTS_PER_SOLVE * pattern.productWork());
        double[] weightedDegrees = problem.weightedDegrees();
        Optional<BlockCholesky> found = Optional.empty();
        for (double shift = LEAST_SHIFT; found.isEmpty(); shift *= 8) {
            BlockMatrix shifted = matrix.shifted(shift, weightedDegrees);
            found = plan.isPresent() ? BlockCholesky.of(shifted) : BlockCholesky.ofDiagonal(shifted);
            budget.spend(plan.map(Elimination::factorWork).orElse(0.0));
        }
        factor = found.get();
        workPerEntry = plan.map(Elimination::solveWork).orElse(0.0) / matrix.size();
    }

    /** For the search for eigenvectors of Z. With very anisotropic edges the penalty's Laplacian would drown Z. */
    static Preconditioner forEigenvectors(Problem problem, BlockMatrix z, Budget budget) {
        return new Preconditioner(problem, z, budget);
    }

    /**
     * For Newton steps. The matrix acts on each column of a direction roughly as the Hessian does: it is 2 Z, plus a
     * Laplacian of the blocks X_ji in place of the penalty, which couples the columns.
     */
    static Preconditioner forSteps(Problem problem, Lagrangian point, double[] penalties, Budget budget) {
        BlockMatrix matrix = new BlockMatrix(problem.pattern());
        Vectors.addScaled(2, point.z().diagonal(), matrix.diagonal());
        Vectors.addScaled(2, point.z().offDiagonal(), matrix.offDiagonal());
        double[] x = new double[9];
        for (int edge = 0; edge < problem.edgeCount(); edge++) {
            double weight = PENALTY_SHARE * Math.max(penalties[edge], problem.traceM(edge));
            point.y().block(problem.second(edge), problem.first(edge), x);
            Mat3.addScaled(-weight, x, 0, matrix.offDiagonal(), 9 * edge);
            matrix.addToDiagonal(problem.first(edge), weight);
            matrix.addToDiagonal(problem.second(edge), weight);
        }
        return new Preconditioner(problem, matrix, budget);
    }

    double[] apply(double[] direction) {
        budget.spend(workPerEntry * direction.length);
        return factor.solve(direction);
    }
}
