package org.rotacert.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.rotacert.datasets.shared.render.Scenes;
import org.rotacert.datasets.shared.render.Shot;
import org.rotacert.datasets.shared.render.VirtualScene;

/** A tiny run, during which the launcher has the JVM archive the classes that real runs will load. */
final class TrainingRun {
    private TrainingRun() {}

    /** Works in the folder that the one argument names. */
    public static void main(String[] args) throws IOException {
        System.setProperty("java.awt.headless", "true");
        Path photos = Path.of(args[0], "photos"), out = Path.of(args[0], "out");
        VirtualScene scene = Scenes.orbit(0).withWidth(240);
        scene.writeTruth(photos);
        for (Shot shot : scene.shots().subList(4, 7)) {
            Files.write(photos.resolve(shot.name()), scene.jpeg(shot));
        }
        Main.run(Console.system(), "run", photos.toString(), "--output", out.toString());
        Files.delete(photos.resolve("K.txt"));
        Main.run(Console.system(), "run", photos.toString(), "--output", out.toString());
        Main.run(Console.system(), "average", out.resolve("graph.txt").toString(), "--output", out.toString());
    }
}
