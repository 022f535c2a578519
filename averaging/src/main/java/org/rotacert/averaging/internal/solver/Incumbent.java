package org.rotacert.averaging.internal.solver;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rotacert.averaging.Method;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.internal.certificate.Certificate;
import org.rotacert.averaging.internal.problem.Multipliers;
import org.rotacert.averaging.internal.problem.Problem;
import org.rotacert.averaging.internal.problem.Relaxation;

/** The best rotations and the best bound that have been proposed for a problem. */
final class Incumbent {
    /** The share of the certificate's tolerance that a solver may use; the rest is for rounding in the final verdict. */
    private static final double TOLERANCE_SHARE = 0.8;

    private final Problem problem;
    private final Method method;
    private final double totalTraceM;

    /** The gap that rounding alone can leave in a bound. */
    private final double resolution;

    private Rotation[] rotations;
    private double cost;
    private @Nullable Multipliers dual;
    private double bound = Double.NEGATIVE_INFINITY;
    private int rank = 3;

    Incumbent(Problem problem, Method method, Rotation[] rotations) {
        this.problem = problem;
        this.method = method;
        this.rotations = WorldFrame.standardise(problem, rotations);
        totalTraceM = problem.totalTraceM();
        resolution = 1e-14 * problem.cameraCount() * problem.weightedDegrees()[problem.anchor()];
        cost = problem.cost(this.rotations);
    }

    Rotation[] rotations() {
        return rotations;
    }

    double cost() {
        return cost;
    }

    double bound() {
        return bound;
    }

    /** The gap that counts as closed. */
    double tolerance() {
        return TOLERANCE_SHARE * Certificate.tolerance(cost, totalTraceM);
    }

    boolean isCertified() {
        return cost - bound <= tolerance() || Certificate.fitsExactly(problem, rotations);
    }

    /** Whether there is nothing left to gain, even if weights of very different sizes keep the bound from showing it. */
    boolean isConverged() {
        if (method == Method.O3_ANISO) {
            // Its relaxation can go below zero, and is to be solved even where rotations fit exactly.
            return cost - bound <= Math.max(resolution, tolerance());
        }
        return cost - Math.max(0, bound) <= resolution || isCertified();
    }

    /** Polishes a guess, and keeps it if it is then the best. */
    void offerRotations(Rotation[] guess) {
        Rotation[] polished = Newton.refine(problem, WorldFrame.fitWorld(problem, guess));
        if (problem.cost(polished) < cost) {
            replaceRotations(polished);
        }
    }

    /**
     * Evaluates a dual point, and keeps it if it is the best. What Z lacks to be semidefinite moves into Λ: the bound stays
     * the same, and this component's eigenvalue no longer counts against the cameras of the others.
     */
    void offerDual(Multipliers candidate) {
        Certificate certificate = Certificate.of(problem, rotations, candidate);
        double candidateBound = certificate.bound();
        if (candidateBound > bound && Double.isFinite(candidateBound)) {
            bound = candidateBound;
            dual = candidate.shifted(certificate.shift());
        }
    }

    /** Rounds and evaluates what an SDP solver proposes. SDP-O(3) with the anisotropic cost gets no help. */
    void offer(Relaxation relaxation) {
        rank = relaxation.primal().rank();
        if (method == Method.O3_ANISO) {
            replaceRotations(WorldFrame.fitWorld(problem, Rounding.blockByBlock(relaxation.primal())));
        } else {
            offerRotations(Rounding.principal(relaxation.primal()));
        }
        offerDual(relaxation.dual());
        if (method != Method.O3_ANISO && !isConverged()) {
            offerDual(TightDual.near(problem, rotations, relaxation.dual().upsilon()));
        }
    }

    /** Once the gap is closed, the rotations' own R Rᵀ solves the relaxation. */
    Solution solution() {
        return new Solution(
                List.of(rotations), dual == null ? Multipliers.zero(problem) : dual, isConverged() ? 3 : rank);
    }

    private void replaceRotations(Rotation[] others) {
        rotations = WorldFrame.standardise(problem, others);
        cost = problem.cost(rotations);
    }
}
