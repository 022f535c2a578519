package org.rotacert.averaging.internal.conic;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.rotacert.averaging.Method;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.ScsException;
import org.rotacert.averaging.internal.linalg.Eigenpairs;
import org.rotacert.averaging.internal.problem.Factor;
import org.rotacert.averaging.internal.problem.Multipliers;
import org.rotacert.averaging.internal.problem.Problem;
import org.rotacert.averaging.internal.problem.Relaxation;

/** Solves one component's SDP with SCS, in the paper's formulation and at its tolerances. */
public final class ScsSolver {
    /** X is dense: at this size SCS needs over a gigabyte outside the heap, and each iteration decomposes X. */
    private static final int MAX_CAMERAS = 500;

    /** Every pair of that many cameras. */
    private static final int MAX_EDGES = 125_000;

    /** Eigenvalues below this share of the largest are far within SCS's tolerance. */
    private static final double NEGLIGIBLE = 1e-7;

    private ScsSolver() {}

    /** One sentence on why SCS cannot be used and what to install, or nothing if it can. */
    public static Optional<String> obstacle() {
        return ScsLibrary.obstacle();
    }

    /**
     * SCS's last iterate, when it has met its tolerances or run out of time or iterations.
     *
     * @throws ScsException if there is an {@link #obstacle}, or the problem is too large
     */
    public static Relaxation solve(Problem problem, Method method, Optional<Duration> timeLimit) {
        int cameras = problem.cameraCount() - (problem.hasWorld() ? 1 : 0);
        if (cameras > MAX_CAMERAS || problem.edgeCount() > MAX_EDGES) {
            throw new ScsException("SCS is limited to components of " + MAX_CAMERAS + " cameras and "
                    + MAX_EDGES + " edges, but this one has " + cameras + " and " + problem.edgeCount()
                    + "; use the built-in solver.");
        }
        ScsFormulation formulation = new ScsFormulation(problem, method.usesHull());
        ConeProgram program = formulation.program();
        double[] x = new double[program.c().length], y = new double[program.b().length];
        ScsLibrary.solve(program, timeLimit, x, y);
        return new Relaxation(
                isFinite(x) ? factor(formulation.primal(x)) : identities(problem),
                isFinite(y) ? formulation.dual(y) : Multipliers.zero(problem));
    }

    private static boolean isFinite(double[] values) {
        return Arrays.stream(values).allMatch(Double::isFinite);
    }

    /** The Y for which Y Yᵀ is the semidefinite part of X, with at least three columns. */
    private static Factor factor(DMatrixRMaj x) {
        Eigenpairs eigen = Eigenpairs.of(x);
        int last = x.numRows - 1;
        List<double[]> columns = new ArrayList<>();
        for (int k = last; k >= 0 && (columns.size() < 3 || eigen.value(k) > NEGLIGIBLE * eigen.value(last)); k--) {
            double length = Math.sqrt(Math.max(0, eigen.value(k)));
            columns.add(
                    Arrays.stream(eigen.vector(k)).map(entry -> length * entry).toArray());
        }
        return Factor.ofColumns(columns);
    }

    /** A feasible point, for when SCS was stopped before it had one. */
    private static Factor identities(Problem problem) {
        Rotation[] rotations = new Rotation[problem.cameraCount()];
        Arrays.fill(rotations, Rotation.IDENTITY);
        return Factor.of(rotations);
    }
}
