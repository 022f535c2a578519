package org.rotacert.benchmarks;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** The time and the errors of whole runs on BoofCV's features, beside those on rotacert's own. */
final class FeatureSources implements Benchmark {
    private static final List<String> WITH_INTRINSICS = List.of("fountain-P11", "Herz-Jesus-P8", "castle-P19");

    @Override
    public void run(Setup setup) throws IOException, InterruptedException {
        MarkdownTable.start(
                "One `rotacert run` with a 2 GB heap and no cache, for each choice of `--features`.",
                "scene",
                "intrinsics",
                "--features",
                "seconds",
                "of which features",
                "and matching",
                "certified RMS °",
                "model's RMS °",
                "verdict");
        for (RealScene scene : RealScene.chosen(setup, WITH_INTRINSICS, List.of())) {
            try {
                measure(setup, scene, "builtin");
                measure(setup, scene, "boofcv");
            } catch (Missing missing) {
                MarkdownTable.skippedRow(scene.name(), missing);
            }
        }
    }

    private static void measure(Setup setup, RealScene scene, String features)
            throws IOException, InterruptedException, Missing {
        List<String> arguments = Stream.concat(scene.runArguments().stream(), Stream.of("--features", features))
                .toList();
        CommandRun run = CommandRun.median(1, setup, "2g", arguments);
        MarkdownTable.row(
                scene.name(),
                scene.prior(),
                features,
                run.seconds(),
                run.number("seconds/features"),
                run.number("seconds/matching"),
                scene.rotationRmsDeg(run.rotations()),
                scene.rotationRmsDeg(run.model()),
                run.verdict());
    }
}
