package org.rotacert.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.rotacert.datasets.RotationErrors;

/** The errors on every scene with the default settings, beside those that {@code sigmaDeg} predicts. */
final class Accuracy implements Benchmark {
    private static final List<String> WITH_INTRINSICS = List.of(
            "fountain-P11",
            "Herz-Jesus-P8",
            "castle-P19",
            "templeRing",
            "lund-door",
            "reichstag",
            "kitti-turn",
            "eth3d-pipes",
            "dinoSparseRing");
    private static final List<String> WITHOUT =
            List.of("fountain-P11", "lund-door", "reichstag", "kitti-turn", "euroc-v101", "new-tsukuba", "pano-grail");
    private static final List<OtherInput> OTHER_INPUTS = List.of(
            new OtherInput("castle-P19", "database.db", List.of("run")),
            new OtherInput("lu-sphinx", "lu_sphinx.mat", List.of("average")),
            new OtherInput("ellis-island", "relative_poses.txt", List.of("average", "--robust")));

    @Override
    public void run(Setup setup) throws IOException, InterruptedException {
        MarkdownTable.start(
                "Errors against each scene's reference, after the best global alignment.",
                "scene",
                "intrinsics or input",
                "posed",
                "verdict",
                "RMS °",
                "median °",
                "predicted RMS °",
                "model's RMS °",
                "centres, %",
                "reprojection, px",
                "seconds");
        for (RealScene scene : RealScene.chosen(setup, WITH_INTRINSICS, WITHOUT)) {
            try {
                measure(setup, scene, scene.prior().toString(), scene.runArguments());
            } catch (Missing missing) {
                MarkdownTable.skippedRow(scene.name(), missing);
            }
        }
        for (OtherInput other : setup.scenes().isEmpty() ? OTHER_INPUTS : List.<OtherInput>of()) {
            try {
                var scene = new RealScene(other.scene, setup.dataFile(other.scene), Prior.NONE);
                var arguments = new ArrayList<>(other.command);
                arguments.add(setup.dataFile(other.scene + "/" + other.file).toString());
                measure(setup, scene, other.file, arguments);
            } catch (Missing missing) {
                MarkdownTable.skippedRow(other.scene, missing);
            }
        }
    }

    private static void measure(Setup setup, RealScene scene, String input, List<String> arguments)
            throws IOException, InterruptedException, Missing {
        Path reference = setup.dataFile(scene.name() + "/reference_rotations.txt");
        CommandRun run = CommandRun.median(1, setup, "2g", arguments);
        RotationErrors errors = run.errors(reference);
        boolean hasModel = Files.exists(run.model());
        MarkdownTable.row(
                scene.name(),
                input,
                run.value("posedCameras") + " of " + run.value("cameras"),
                run.verdict(),
                errors.rmsDeg(),
                errors.medianDeg(),
                run.predictedRmsDeg(),
                hasModel ? scene.rotationRmsDeg(run.model()) : Double.NaN,
                hasModel ? scene.centreRmsPercent(run.model()) : Double.NaN,
                run.number("model/reprojectionPx"),
                run.seconds());
    }

    /** A file in a scene's folder that stands in for its photos. */
    private record OtherInput(String scene, String file, List<String> command) {}
}
