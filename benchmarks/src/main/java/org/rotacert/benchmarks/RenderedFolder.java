package org.rotacert.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.rotacert.averaging.Rotation;
import org.rotacert.datasets.RotationErrors;
import org.rotacert.datasets.RotationsFile;
import org.rotacert.datasets.shared.render.Shot;
import org.rotacert.datasets.shared.render.VirtualScene;

/** A scene in a new folder, laid out as a {@link RealScene}, under names that say nothing of the photos' order. */
record RenderedFolder(Path path, Map<String, Rotation> truth) {
    static RenderedFolder of(VirtualScene scene, Setup setup) throws IOException {
        List<Shot> shots = new ArrayList<>(scene.shots());
        Collections.shuffle(shots, new Random(setup.seed()));
        for (int i = 0; i < shots.size(); i++) {
            Shot shot = shots.get(i);
            shots.set(i, new Shot(i + ".jpg", shot.cameraFromWorld(), shot.centre(), shot.intrinsics(), shot.size()));
        }
        Path folder = setup.newFolder(), images = Files.createDirectory(folder.resolve("images"));
        scene.withShots(shots).writeTruth(folder);
        shots.parallelStream().forEach(shot -> write(scene, shot, images.resolve(shot.name())));
        return new RenderedFolder(
                folder,
                RotationsFile.read(folder.resolve("reference_rotations.txt")).rotations());
    }

    static void startTable(String caption) {
        MarkdownTable.start(
                caption,
                "intrinsics",
                "posed",
                "components",
                "edges",
                "verdict",
                "RMS °",
                "seconds",
                "of them geometry");
    }

    /** Runs on the folder with a heap, and prints a row of {@link #startTable}. */
    CommandRun measure(Setup setup, String heap, Prior prior) throws IOException, InterruptedException {
        CommandRun run = run(setup, heap, prior);
        RotationErrors errors = errors(run);
        MarkdownTable.row(
                prior,
                errors.count() + " of " + truth.size(),
                run.value("components"),
                run.value("edges"),
                run.verdict(),
                errors.rmsDeg(),
                run.seconds(),
                run.number("seconds/twoview"));
        return run;
    }

    CommandRun run(Setup setup, String heap, Prior prior) throws IOException, InterruptedException {
        List<String> arguments =
                new ArrayList<>(List.of("run", path.resolve("images").toString()));
        if (prior == Prior.GIVEN) {
            arguments.addAll(List.of("--intrinsics", path.resolve("K.txt").toString()));
        }
        return CommandRun.median(1, setup, heap, arguments);
    }

    RotationErrors errors(CommandRun run) throws IOException {
        return RotationErrors.of(RotationsFile.read(run.rotations()).rotations(), truth);
    }

    private static void write(VirtualScene scene, Shot shot, Path file) {
        try {
            Files.write(file, scene.jpeg(shot));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
