package org.rotacert.averaging.internal.solver;

import java.util.List;
import java.util.function.DoubleConsumer;
import org.rotacert.averaging.AveragingConfig;
import org.rotacert.averaging.Method;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.internal.conic.ScsSolver;
import org.rotacert.averaging.internal.problem.Multipliers;
import org.rotacert.averaging.internal.problem.Problem;
import org.rotacert.averaging.internal.problem.Relaxation;

/** Solves one connected problem by the chosen method and solver. */
public final class ComponentSolver {
    /** The share of the progress that is shown once the local solve and the closed form are done. The rest is the SDP's. */
    private static final double LOCAL_SHARE = 0.6;

    private ComponentSolver() {}

    /** Always returns rotations and a dual point, however early the deadline. */
    public static Solution solve(Problem problem, AveragingConfig config, Deadline deadline, DoubleConsumer progress) {
        if (config.method() == Method.SPECTRAL) {
            Rotation[] rotations = WorldFrame.standardise(problem, Spectral.solve(problem));
            return new Solution(List.of(rotations), Multipliers.zero(problem), 3);
        }
        return switch (config.solver()) {
            case BUILTIN -> solveBuiltin(problem, config, deadline, progress);
            case SCS ->
                finish(problem, config.method(), ScsSolver.solve(problem, config.method(), deadline.remaining()));
        };
    }

    /** Rounds, polishes and judges the answer of a general SDP solver. */
    private static Solution finish(Problem problem, Method method, Relaxation relaxation) {
        Incumbent best = new Incumbent(problem, method, Rounding.principal(relaxation.primal()));
        best.offer(relaxation);
        return best.solution();
    }

    /** A local solve and a dual point in closed form settle most graphs; the others need the SDP itself. */
    private static Solution solveBuiltin(
            Problem problem, AveragingConfig config, Deadline deadline, DoubleConsumer progress) {
        Incumbent best = new Incumbent(problem, config.method(), localMinimum(problem, progress));
        Multipliers closedForm = config.method().usesHull()
                ? TightDual.closedForm(problem, best.rotations())
                : TightDual.withoutHull(problem, best.rotations());
        best.offerDual(closedForm);
        if (config.method().usesHull() && !best.isCertified()) {
            TightDual.slackened(problem, best.rotations(), best.tolerance()).ifPresent(best::offerDual);
        }
        progress.accept(LOCAL_SHARE);
        if (!best.isConverged()) {
            GapClosing.run(
                    problem,
                    config,
                    deadline,
                    best,
                    closedForm,
                    share -> progress.accept(LOCAL_SHARE + (1 - LOCAL_SHARE) * share));
        }
        return best.solution();
    }

    private static Rotation[] localMinimum(Problem problem, DoubleConsumer progress) {
        Rotation[] start = Start.of(problem);
        progress.accept(0.2 * LOCAL_SHARE);
        return Newton.refine(problem, start, share -> progress.accept((0.2 + 0.8 * share) * LOCAL_SHARE));
    }
}
