package org.rotacert.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Whole runs from photos with known intrinsics, beside COLMAP's reconstruction.
 *
 * <p>The baseline script is called as {@code SCRIPT PHOTOS OUT fx,fy,cx,cy}, and must leave a model in {@code OUT/text}.
 */
final class PhotosAgainstColmap implements Benchmark {
    private static final List<String> SCENES = List.of("fountain-P11", "castle-P19");
    private static final int REPEATS = 3;

    @Override
    public void run(Setup setup) throws IOException, InterruptedException, Missing {
        Missing.unlessExists(setup.colmapScript(), "--colmap");
        Missing.unlessOnPath("colmap", "colmap");
        Table.start(
                "`rotacert run` with a 2 GB heap and no cache, the median of " + REPEATS
                        + " runs, and one run of COLMAP.",
                "scene",
                "seconds",
                "COLMAP seconds",
                "COLMAP ÷ ours",
                "RMS °",
                "COLMAP RMS °",
                "posed",
                "status",
                "share of the time");
        for (String scene : setup.scenes().isEmpty() ? SCENES : setup.scenes()) {
            try {
                compare(setup, scene);
            } catch (Missing missing) {
                Table.skippedRow(scene, missing);
            }
        }
    }

    private static void compare(Setup setup, String scene) throws IOException, InterruptedException, Missing {
        String photos = setup.dataFile(scene + "/images").toString();
        Path k = setup.dataFile(scene + "/K.txt");
        Path reference = setup.dataFile(scene + "/reference_rotations.txt");
        CommandRun ours = CommandRun.median(REPEATS, setup, "2g", List.of("run", photos, "--intrinsics", k.toString()));
        Path output = setup.newFolder();
        ProcessBuilder colmap = new ProcessBuilder(
                "bash", setup.colmapScript().toString(), photos, output.toString(), colmapParameters(k));
        double colmapSeconds = Timing.seconds(colmap, output.resolve("script.log"), 0);
        Table.row(
                scene,
                ours.seconds(),
                colmapSeconds,
                colmapSeconds / ours.seconds(),
                ours.errors(reference).rmsDeg(),
                CommandRun.errors(output.resolve("text"), reference).rmsDeg(),
                ours.value("posedCameras") + " of " + ours.value("cameras"),
                ours.value("status"),
                shares(ours));
    }

    /** COLMAP puts the centre of the first pixel at (0.5, 0.5), where K has (0, 0). */
    private static String colmapParameters(Path kFile) throws IOException {
        double[] k = Pattern.compile("\\s+")
                .splitAsStream(Files.readString(kFile).strip())
                .mapToDouble(Double::parseDouble)
                .toArray();
        return k[0] + "," + k[4] + "," + (k[2] + 0.5) + "," + (k[5] + 0.5);
    }

    /** The rest is the start of the JVM and the writing of results. */
    private static String shares(CommandRun run) {
        Map<String, Double> stages = run.numbers("seconds");
        stages.remove("total");
        double staged =
                stages.values().stream().mapToDouble(Double::doubleValue).sum();
        stages.put("rest", run.seconds() - staged);
        return stages.entrySet().stream()
                .map(stage -> stage.getKey() + " " + Math.round(100 * stage.getValue() / run.seconds()) + " %")
                .collect(Collectors.joining(", "));
    }
}
