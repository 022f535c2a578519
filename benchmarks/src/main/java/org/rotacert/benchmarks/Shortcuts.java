package org.rotacert.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What the cache and image retrieval save, each beside a run without it. */
final class Shortcuts implements Benchmark {
    @Override
    public void run(Setup setup) throws IOException, InterruptedException, Missing {
        MarkdownTable.start("A second run on unchanged photos.", "scene", "first, seconds", "second, seconds", "ratio");
        for (String scene : List.of("fountain-P11", "castle-P19")) {
            CommandRun first = CommandRun.median(3, setup, "2g", arguments(setup, scene, "auto"));
            CommandRun second = CommandRun.into(first.output(), setup, "2g", arguments(setup, scene, "auto"));
            MarkdownTable.row(scene, first.seconds(), second.seconds(), second.seconds() / first.seconds());
        }
        System.out.println();
        MarkdownTable.start(
                "The choice of pairs on templeRing.", "--pairs", "pairs matched", "edges", "RMS °", "seconds");
        for (String pairs : List.of("all", "auto")) {
            CommandRun run = CommandRun.median(1, setup, "2g", arguments(setup, "templeRing", pairs));
            double rmsDeg = run.errors(setup.dataFile("templeRing/reference_rotations.txt"))
                    .rmsDeg();
            MarkdownTable.row(pairs, matchedPairs(run), run.value("edges"), rmsDeg, run.seconds());
        }
    }

    private static List<String> arguments(Setup setup, String scene, String pairs) throws Missing {
        String photos = setup.dataFile(scene + "/images").toString();
        return List.of(
                "run", photos, "--intrinsics", setup.dataFile(scene + "/K.txt").toString(), "--pairs", pairs);
    }

    /** The cache holds an entry for each. */
    private static long matchedPairs(CommandRun run) throws IOException {
        try (Stream<Path> entries = Files.walk(run.output().resolve("cache/matches"))) {
            return entries.filter(Files::isRegularFile).count();
        }
    }
}
