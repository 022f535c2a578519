package org.rotacert.benchmarks;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.rotacert.averaging.RotationAveraging;
import org.rotacert.averaging.Status;
import org.rotacert.averaging.Verdict;
import org.rotacert.averaging.ViewGraph;
import org.rotacert.averaging.shared.synthetic.GraphRecipe;
import org.rotacert.datasets.GraphFile;

/** Small, very noisy graphs, which need the SDP itself: the stored ones, and new ones of their kind. */
final class HardGraphsAgainstCsdp implements Benchmark {
    private static final List<GraphRecipe> RECIPES = List.of(
            GraphRecipe.random(20, 38).withVariances(0.1, 1),
            GraphRecipe.random(20, 95).withVariances(0.1, 1));
    private static final int SEEDS = 10;
    private static final Duration WARM_UP = Duration.ofSeconds(10);
    private static final int REPEATS = 3;

    /** How far a bound may lie below CSDP's optimum, as a share of it. */
    private static final double BOUND_TOLERANCE = 1e-3;

    /** CSDP's own error, generously. */
    private static final double CSDP_TOLERANCE = 1e-5;

    @Override
    public void run(Setup setup) throws IOException, InterruptedException, Missing {
        Missing.unlessOnPath("csdp", "coinor-csdp");
        MarkdownTable.start(
                "Hard graphs, cso3: the median of " + REPEATS + " runs in a warm JVM, and one run of CSDP.",
                "graph",
                "seconds",
                "CSDP seconds",
                "CSDP ÷ ours",
                "tight",
                "status",
                "bound below optimum, %",
                "agrees");
        Map<String, ViewGraph> graphs = graphs(setup);
        Timing.warmUp(WARM_UP, () -> graphs.values().forEach(RotationAveraging::solve));
        double ourTotal = 0, csdpTotal = 0;
        List<String> disagreeing = new ArrayList<>();
        for (Map.Entry<String, ViewGraph> named : graphs.entrySet()) {
            ViewGraph graph = named.getValue();
            Verdict verdict = RotationAveraging.solve(graph).verdict();
            double seconds = Timing.medianSeconds(REPEATS, () -> RotationAveraging.solve(graph));
            CsdpRun csdp = CsdpRun.of(graph, setup.newFolder());
            printRow(named.getKey(), verdict, seconds, csdp);
            ourTotal += seconds;
            csdpTotal += csdp.seconds();
            if (!agree(verdict, csdp)) {
                disagreeing.add(named.getKey());
            }
        }
        MarkdownTable.row("all", ourTotal, csdpTotal, csdpTotal / ourTotal);
        if (!disagreeing.isEmpty()) {
            throw new IOException("the built-in solver and CSDP disagree on " + String.join("; ", disagreeing));
        }
    }

    /** Our bound must be near CSDP's optimum and not above it, and a tight relaxation must end in a certificate. */
    private static boolean agree(Verdict verdict, CsdpRun csdp) {
        double shortfall = shortfall(verdict, csdp);
        return shortfall >= -CSDP_TOLERANCE
                && shortfall <= BOUND_TOLERANCE
                && (verdict.status() == Status.CERTIFIED || !csdp.isTight());
    }

    private static double shortfall(Verdict verdict, CsdpRun csdp) {
        return 1 - verdict.lowerBound() / csdp.optimum();
    }

    private static void printRow(String name, Verdict verdict, double seconds, CsdpRun csdp) {
        MarkdownTable.row(
                name,
                seconds,
                csdp.seconds(),
                csdp.seconds() / seconds,
                csdp.isTight() ? "yes" : "no",
                verdict.status().label(),
                Math.round(1e6 * shortfall(verdict, csdp)) / 1e4,
                agree(verdict, csdp) ? "yes" : "NO");
    }

    private static Map<String, ViewGraph> graphs(Setup setup) throws IOException {
        Map<String, ViewGraph> graphs = new LinkedHashMap<>();
        try {
            graphs.putAll(stored(setup.dataFile("hard-graphs")));
        } catch (Missing missing) {
            MarkdownTable.skippedRow("stored graphs", missing);
        }
        for (GraphRecipe recipe : RECIPES) {
            for (int k = 0; k < SEEDS; k++) {
                long seed = setup.seed() + k;
                graphs.put(
                        recipe.edges() + " edges, seed " + seed,
                        recipe.generate(seed).graph());
            }
        }
        return graphs;
    }

    static Map<String, ViewGraph> stored(Path folder) throws IOException {
        Map<String, ViewGraph> graphs = new TreeMap<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*.txt")) {
            for (Path file : files) {
                graphs.put(
                        folder.relativize(file).toString(), GraphFile.read(file).graph());
            }
        }
        return graphs;
    }
}
