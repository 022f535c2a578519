package org.rotacert.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** The time and the errors of whole runs, beside those of COLMAP's reconstruction. */
final class PhotosAgainstColmap implements Benchmark {
    private static final List<String> WITH_INTRINSICS =
            List.of("fountain-P11", "Herz-Jesus-P8", "castle-P19", "templeRing", "kitti-turn");
    private static final List<String> WITHOUT =
            List.of("drone-beach", "imc-wall", "kitti-turn", "new-tsukuba", "videos/colosseum.mp4");
    private static final int REPEATS = 3;

    @Override
    public void run(Setup setup) throws IOException, InterruptedException, Missing {
        Colmap colmap = Colmap.find(setup.colmapProgram(), setup.scratch().resolve("log"));
        MarkdownTable.start(
                "`rotacert run` with a 2 GB heap and no cache, the median of " + REPEATS
                        + " runs. In brackets, one run of COLMAP " + colmap.version() + ".",
                "scene",
                "intrinsics",
                "COLMAP's settings",
                "seconds",
                "ratio",
                "ratio with AVX2",
                "decoding, %",
                "certified RMS °",
                "model's RMS °",
                "centres, %",
                "images in the model",
                "verdict",
                "share of the time");
        for (RealScene scene : RealScene.chosen(setup, WITH_INTRINSICS, WITHOUT)) {
            try {
                compare(setup, scene, colmap);
            } catch (Missing missing) {
                MarkdownTable.skippedRow(scene.name(), missing);
            }
        }
    }

    private static void compare(Setup setup, RealScene scene, Colmap program)
            throws IOException, InterruptedException, Missing {
        Path photos = scene.isVideo() ? frames(scene.input(), setup) : scene.input();
        CommandRun ours = CommandRun.median(REPEATS, setup, "2g", scene.runArguments());
        double avx2Seconds = System.getProperty("os.arch").matches("amd64|x86_64")
                ? CommandRun.median(REPEATS, setup, "2g -XX:UseAVX=2", scene.runArguments())
                        .seconds()
                : Double.NaN;
        if (setup.colmapScript().isPresent()) {
            Path script = setup.colmapScript().get();
            row(
                    scene,
                    ours,
                    avx2Seconds,
                    "the script's",
                    ColmapRun.byScript(script, photos, scene.intrinsics(), setup.newFolder()));
            return;
        }
        for (Colmap.Settings settings : setup.colmapSettings()) {
            ColmapRun peer =
                    ColmapRun.of(program, settings, photos, scene.intrinsics(), scene.isSequence(), setup.newFolder());
            row(scene, ours, avx2Seconds, settings.name().toLowerCase(Locale.ROOT), peer);
        }
    }

    private static void row(RealScene scene, CommandRun ours, double avx2Seconds, String settings, ColmapRun colmap)
            throws IOException, Missing {
        MarkdownTable.row(
                scene.name(),
                scene.prior(),
                settings,
                beside(ours.seconds(), colmap.seconds()),
                colmap.seconds() / ours.seconds(),
                colmap.seconds() / avx2Seconds,
                100 * Decoding.seconds(scene.input()) / ours.seconds(),
                scene.rotationRmsDeg(ours.rotations()),
                beside(scene.rotationRmsDeg(ours.model()), scene.rotationRmsDeg(colmap.model())),
                beside(scene.centreRmsPercent(ours.model()), scene.centreRmsPercent(colmap.model())),
                beside(
                        Centres.ofModel(ours.model()).byName().size(),
                        Centres.ofModel(colmap.model()).byName().size()),
                ours.verdict(),
                shares(ours));
    }

    /** COLMAP reads no video. Writing out the frames does not count towards its time. */
    private static Path frames(Path video, Setup setup) throws IOException, InterruptedException, Missing {
        Missing.unlessOnPath("ffmpeg", "ffmpeg");
        Path folder = setup.newFolder();
        var ffmpeg = new ProcessBuilder(
                "ffmpeg", "-nostdin", "-i", video.toAbsolutePath().toString(), "-q:v", "2", "frame-%06d.jpg");
        Timing.seconds(ffmpeg.directory(folder.toFile()), setup.scratch().resolve("log"), 0);
        return folder;
    }

    private static String beside(Object ours, Object colmaps) {
        return MarkdownTable.text(ours) + " (" + MarkdownTable.text(colmaps) + ")";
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
