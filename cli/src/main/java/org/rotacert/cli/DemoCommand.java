package org.rotacert.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rotacert.averaging.Rotation;
import org.rotacert.datasets.RotationErrors;
import org.rotacert.datasets.shared.render.Scenes;
import org.rotacert.datasets.shared.render.Shot;
import org.rotacert.datasets.shared.render.VirtualScene;
import org.rotacert.features.shared.receipt.Receipt;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code rotacert demo}. */
@Command(name = "demo", description = "Render a scene with known cameras, run on its photos, and print the error.")
final class DemoCommand implements Callable<Integer> {
    /** Marks a folder of photos as the demo's own, and holds the receipt for what it last rendered there. */
    private static final String MARKER = ".rotacert-demo";

    private static final String RENDERING = "rendering";

    @Mixin
    OutputOptions output = new OutputOptions();

    @Mixin
    SolverOptions solver = new SolverOptions();

    private final Console console;

    DemoCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        VirtualScene scene = Scenes.orbit(solver.config().seed());
        Path folder = output.folder.resolve("photos");
        claim(folder);
        render(scene, folder);
        Stream<String> rendered =
                Stream.concat(scene.shots().stream().map(Shot::name), Stream.of("K.txt", "reference_rotations.txt"));
        Receipt.of(folder, rendered.map(folder::resolve).toList()).write(folder.resolve(MARKER));

        PhotoOptions photos = new PhotoOptions();
        photos.lookForCalibrationIn(folder, console);
        PhotoRun.Outcome outcome = new PhotoRun(
                        console, output, solver, photos, new GravityOptions(), new WorldOptions())
                .execute(folder, FolderInput.scan(folder, List.of(), null));

        Map<String, Rotation> truth =
                scene.shots().stream().collect(Collectors.toMap(Shot::name, Shot::cameraFromWorld));
        console.result(
                "error against the true cameras: %s",
                Wording.angles(RotationErrors.of(outcome.result().rotations(), truth)));
        return outcome.exitCode();
    }

    private static void claim(Path folder) throws IOException {
        Files.createDirectories(folder);
        try (Stream<Path> files = Files.list(folder)) {
            if (!Files.exists(folder.resolve(MARKER)) && files.findAny().isPresent()) {
                throw Failure.badCall(
                        folder + " holds files that are not the demo's; choose another folder with --output.");
            }
        }
        Receipt rendered = Receipt.read(folder, folder.resolve(MARKER));
        for (Path file : rendered.entries()) {
            if (!rendered.holds(file)) {
                throw Failure.badCall(file + " has been changed since the demo wrote it; move it away, or choose"
                        + " another folder with --output.");
            }
        }
        Files.write(folder.resolve(MARKER), new byte[0]);
    }

    private void render(VirtualScene scene, Path folder) throws IOException {
        scene.writeTruth(folder);
        List<Shot> shots = scene.shots();
        AtomicInteger done = new AtomicInteger();
        console.progress(RENDERING, 0, shots.size());
        ForkJoinPool pool = new ForkJoinPool(Math.min(solver.threads, shots.size()));
        try {
            pool.submit(() -> shots.parallelStream().forEach(shot -> {
                        write(scene, shot, folder);
                        console.progress(RENDERING, done.incrementAndGet(), shots.size());
                    }))
                    .join();
        } finally {
            pool.shutdown();
        }
    }

    private static void write(VirtualScene scene, Shot shot, Path folder) {
        try {
            Files.write(folder.resolve(shot.name()), scene.jpeg(shot));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
