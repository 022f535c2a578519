package org.rotacert.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.rotacert.averaging.Status;
import org.rotacert.averaging.shared.synthetic.GraphRecipe;
import org.rotacert.datasets.GraphFile;

/** How the time of {@code rotacert average} grows. The peer of a large graph is one a tenth its size. */
final class LargeGraphs implements Benchmark {
    @Override
    public void run(Setup setup) throws IOException, InterruptedException {
        MarkdownTable.start(
                "`rotacert average` with an 8 GB heap, reading and writing included; one run each.",
                "graph",
                "cameras",
                "edges",
                "seconds",
                "a tenth of it, seconds",
                "ratio",
                "its averaging with --robust ÷ without",
                "proof");
        compare(setup, "video", GraphRecipe.video(1_000_000, 10), GraphRecipe.video(100_000, 10));
        compare(setup, "random", GraphRecipe.random(5_000, 500_000), GraphRecipe.random(500, 50_000));
    }

    private static void compare(Setup setup, String name, GraphRecipe whole, GraphRecipe tenth)
            throws IOException, InterruptedException {
        CommandRun small = certify(setup, tenth, "--no-robust");
        CommandRun robust = certify(setup, tenth, "--robust");
        CommandRun large = certify(setup, whole, "--no-robust");
        MarkdownTable.row(
                name,
                large.value("cameras"),
                large.value("edges"),
                large.seconds(),
                small.seconds(),
                large.seconds() / small.seconds(),
                robust.number("seconds/averaging") / small.number("seconds/averaging"),
                large.value("proof"));
    }

    private static CommandRun certify(Setup setup, GraphRecipe recipe, String robustness)
            throws IOException, InterruptedException {
        Path file = setup.scratch().resolve("graph.txt");
        GraphFile.write(file, recipe.generate(setup.seed()).graph());
        CommandRun run = CommandRun.median(1, setup, "8g", List.of("average", file.toString(), robustness));
        if (!run.value("status").equals(Status.CERTIFIED.label())) {
            throw new IOException(recipe + " came out " + run.value("status"));
        }
        return run;
    }
}
