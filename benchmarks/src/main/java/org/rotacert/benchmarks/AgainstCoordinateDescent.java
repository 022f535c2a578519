package org.rotacert.benchmarks;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.rotacert.averaging.RotationAveraging;
import org.rotacert.averaging.Verdict;
import org.rotacert.averaging.ViewGraph;
import org.rotacert.averaging.shared.synthetic.GraphRecipe;
import org.rotacert.datasets.GraphFile;

/** What the proof costs: the built-in solver beside {@link CoordinateDescent}, which has none. */
final class AgainstCoordinateDescent implements Benchmark {
    private static final Duration WARM_UP = Duration.ofSeconds(10);
    private static final int REPEATS = 9;

    @Override
    public void run(Setup setup) throws IOException {
        MarkdownTable.start(
                "CPU time in a warm JVM, the median of " + REPEATS
                        + " runs, or one on the chain; ours includes the proof. Coordinate descent"
                        + " starts from zeros, or from a breadth-first sweep, and stops after "
                        + CoordinateDescent.MAX_SWEEPS + " sweeps at most.",
                "graph",
                "ms",
                "cost",
                "status",
                "from zeros: ms",
                "sweeps",
                "cost above ours, %",
                "from a sweep: ms",
                "sweeps",
                "cost above ours, %");
        Map<String, ViewGraph> graphs = new LinkedHashMap<>();
        try {
            graphs.put(
                    "LU Sphinx",
                    GraphFile.read(setup.dataFile("lu-sphinx/lu_sphinx.mat")).graph());
            graphs.putAll(HardGraphsAgainstCsdp.stored(setup.dataFile("hard-graphs")));
        } catch (Missing missing) {
            MarkdownTable.skippedRow("stored graphs", missing);
        }
        Timing.warmUp(
                WARM_UP,
                () -> graphs.values().forEach(graph -> {
                    RotationAveraging.solve(graph);
                    new CoordinateDescent(graph).grown().run(setup.seed());
                }));
        graphs.forEach((name, graph) -> compare(name, graph, setup.seed(), REPEATS));
        compare(
                "chain of 10 000",
                GraphRecipe.video(10_000, 10).generate(setup.seed()).graph(),
                setup.seed(),
                1);
    }

    private static void compare(String name, ViewGraph graph, long seed, int repeats) {
        Verdict ours = RotationAveraging.solve(graph).verdict();
        List<Object> cells = new ArrayList<>(List.of(
                name,
                1e3 * Timing.medianCpuSeconds(repeats, () -> RotationAveraging.solve(graph)),
                String.format(Locale.ROOT, "%.8g", ours.cost()),
                ours.status().label()));
        List<Supplier<CoordinateDescent>> starts =
                List.of(() -> new CoordinateDescent(graph), () -> new CoordinateDescent(graph).grown());
        for (Supplier<CoordinateDescent> start : starts) {
            List<CoordinateDescent> runs = new ArrayList<>();
            cells.add(1e3
                    * Timing.medianCpuSeconds(
                            repeats, () -> runs.add(start.get().run(seed))));
            CoordinateDescent theirs = runs.get(0);
            cells.add(theirs.sweeps());
            cells.add(Math.round(1e8 * (theirs.cost() / ours.cost() - 1)) / 1e6);
        }
        MarkdownTable.row(cells.toArray());
    }
}
