package org.rotacert.benchmarks;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import org.rotacert.averaging.AveragingConfig;
import org.rotacert.averaging.RotationAveraging;
import org.rotacert.averaging.Scs;
import org.rotacert.averaging.Solver;
import org.rotacert.averaging.Verdict;
import org.rotacert.averaging.ViewGraph;
import org.rotacert.datasets.GraphFile;

/** The paper's LU Sphinx graph, solved and proved in a warm JVM by the built-in solver and by SCS. */
final class SphinxAgainstScs implements Benchmark {
    private static final Duration WARM_UP = Duration.ofSeconds(5);
    private static final int BUILTIN_REPEATS = 101;
    private static final int SCS_REPEATS = 3;

    @Override
    public void run(Setup setup) throws IOException, Missing {
        Optional<String> obstacle = Scs.obstacle();
        if (obstacle.isPresent()) {
            throw new Missing(obstacle.get());
        }
        ViewGraph graph =
                GraphFile.read(setup.dataFile("lu-sphinx/lu_sphinx.mat")).graph();
        AveragingConfig scs = AveragingConfig.defaults().withSolver(Solver.SCS);
        Verdict ours = RotationAveraging.solve(graph).verdict();
        Verdict theirs = RotationAveraging.solve(graph, scs).verdict();
        Timing.warmUp(WARM_UP, () -> RotationAveraging.solve(graph));
        double builtinSeconds = Timing.medianSeconds(BUILTIN_REPEATS, () -> RotationAveraging.solve(graph));
        double scsSeconds = Timing.medianSeconds(SCS_REPEATS, () -> RotationAveraging.solve(graph, scs));

        MarkdownTable.start(
                "LU Sphinx, cso3, solve and proof in a warm JVM; the median of " + BUILTIN_REPEATS + " and of "
                        + SCS_REPEATS + " runs.",
                "solver",
                "seconds",
                "× built-in",
                "status",
                "cost");
        MarkdownTable.row("built-in", builtinSeconds, 1, ours.status().label(), String.valueOf(ours.cost()));
        MarkdownTable.row(
                "SCS", scsSeconds, scsSeconds / builtinSeconds, theirs.status().label(), String.valueOf(theirs.cost()));
    }
}
