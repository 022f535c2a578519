package org.rotacert.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.rotacert.datasets.RotationErrors;

/** The errors on every scene with the default settings, beside those that {@code sigmaDeg} predicts. */
final class Accuracy implements Benchmark {
    private static final List<Case> CASES = List.of(
            Case.photos("fountain-P11", "K.txt"),
            Case.photos("Herz-Jesus-P8", "K.txt"),
            Case.photos("castle-P19", "K.txt"),
            Case.photos("templeRing", "K.txt"),
            Case.photos("lund-door", "K.txt"),
            Case.photos("reichstag", "K_per_image.txt"),
            Case.photos("fountain-P11", ""),
            Case.photos("lund-door", ""),
            Case.photos("reichstag", ""),
            new Case("castle-P19", List.of("run"), "database.db", ""),
            new Case("lu-sphinx", List.of("average"), "lu_sphinx.mat", ""),
            new Case("ellis-island", List.of("average", "--robust"), "relative_poses.txt", ""));

    @Override
    public void run(Setup setup) throws IOException, InterruptedException {
        Table.start(
                "Errors against each scene's reference, after the best global alignment.",
                "scene",
                "input",
                "posed",
                "status",
                "RMS °",
                "median °",
                "max °",
                "predicted RMS °",
                "seconds");
        for (Case each : CASES) {
            try {
                if (setup.scenes().isEmpty() || setup.scenes().contains(each.scene)) {
                    measure(setup, each);
                }
            } catch (Missing missing) {
                Table.skippedRow(each.scene, missing);
            }
        }
    }

    private static void measure(Setup setup, Case each) throws IOException, InterruptedException, Missing {
        Path reference = setup.dataFile(each.scene + "/reference_rotations.txt");
        CommandRun run = CommandRun.median(1, setup, "2g", each.arguments(setup));
        RotationErrors errors = run.errors(reference);
        double predictedSquare = run.numbers("sigmaDeg").values().stream()
                .mapToDouble(sigma -> sigma * sigma)
                .average()
                .orElse(Double.NaN);
        Table.row(
                each.scene,
                each.intrinsics.isEmpty() ? each.input : each.input + ", " + each.intrinsics,
                run.value("posedCameras") + " of " + run.value("cameras"),
                run.value("status"),
                errors.rmsDeg(),
                errors.medianDeg(),
                errors.maxDeg(),
                Math.sqrt(predictedSquare),
                run.seconds());
    }

    /** The input and the intrinsics are files in the scene's folder; the intrinsics are "" where none are given. */
    private record Case(String scene, List<String> command, String input, String intrinsics) {
        static Case photos(String scene, String intrinsics) {
            return new Case(scene, List.of("run"), "images", intrinsics);
        }

        List<String> arguments(Setup setup) throws Missing {
            List<String> arguments = new ArrayList<>(command);
            arguments.add(setup.dataFile(scene + "/" + input).toString());
            if (!intrinsics.isEmpty()) {
                arguments.addAll(List.of(
                        "--intrinsics", setup.dataFile(scene + "/" + intrinsics).toString()));
            }
            return arguments;
        }
    }
}
