package org.rotacert.averaging;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.rotacert.averaging.internal.problem.Multipliers;
import org.rotacert.averaging.internal.problem.PosedGraph;
import org.rotacert.averaging.internal.problem.Problem;
import org.rotacert.averaging.internal.solver.ComponentSolver;
import org.rotacert.averaging.internal.solver.Deadline;
import org.rotacert.averaging.internal.solver.Solution;

/** Finds the rotations that fit a view graph best, and a proof that none are better. */
public final class RotationAveraging {
    /** Of the progress. The rest stands for the verdict, which repeats the proof. */
    private static final double SOLVER_SHARE = 0.9;

    private RotationAveraging() {}

    /** Solves the graph with the default settings. */
    public static AveragingResult solve(ViewGraph graph) {
        return solve(graph, AveragingConfig.defaults());
    }

    /**
     * Solves every connected component of the graph, with its weights as given. Rotations always come back; the result's
     * {@link AveragingResult#verdict} says what is proved about them.
     *
     * @throws java.util.concurrent.CancellationException if the thread is interrupted
     */
    public static AveragingResult solve(ViewGraph graph, AveragingConfig config) {
        return solve(graph, config, share -> {});
    }

    /**
     * The same, telling {@code progress} the share of the work done, on the calling thread. It never falls and ends at 1.
     * Within a component it follows the Newton steps and then the SDP solver's budget, and jumps ahead when they finish early.
     */
    public static AveragingResult solve(ViewGraph graph, AveragingConfig config, DoubleConsumer progress) {
        Deadline deadline = new Deadline(config.timeLimit());
        List<Component> components = new ArrayList<>();
        List<Multipliers> duals = new ArrayList<>();
        int rank = 0;
        double edgesDone = 0, edges = graph.edges().size();
        List<Problem> problems = Problem.components(graph, config.method());
        for (Problem problem : problems) {
            double before = edgesDone;
            DoubleConsumer within =
                    share -> progress.accept((before + share * problem.edgeCount()) / edges * SOLVER_SHARE);
            within.accept(0);
            Solution solution = ComponentSolver.solve(problem, config, deadline, within);
            edgesDone += problem.edgeCount();
            if (components.isEmpty()) {
                rank = solution.rank();
            }
            components.add(PosedGraph.component(problem, solution.rotations()));
            if (config.method() != Method.SPECTRAL) {
                duals.add(solution.dual());
            }
        }
        DualPoint dualPoint = DualPoint.of(graph, problems, duals);
        // With ten million edges the proof needs their room.
        duals.clear();
        AveragingResult result = new AveragingResult(graph, config, problems, components, dualPoint, rank);
        progress.accept(1);
        return result;
    }
}
