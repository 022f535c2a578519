package org.rotacert.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * What all benchmarks of one run share.
 *
 * @param launcher the script {@code rotacert}
 * @param data the folder of scenes and graphs
 * @param colmapProgram its path, or its name on the PATH
 * @param colmapSettings the ways to run it
 * @param colmapScript what to run in place of COLMAP
 * @param scenes the scenes to use, or none for each benchmark's own choice
 * @param intrinsics the ways to run a scene
 * @param size scales the number of rendered photos or scenes
 * @param seed of the generated graphs and scenes
 * @param scratch an empty folder that is deleted afterwards
 */
record Setup(
        Path launcher,
        Path data,
        String colmapProgram,
        List<Colmap.Settings> colmapSettings,
        Optional<Path> colmapScript,
        List<String> scenes,
        List<Prior> intrinsics,
        double size,
        long seed,
        Path scratch) {
    Path dataFile(String name) throws Missing {
        return Missing.unlessExists(data.resolve(name), "--data");
    }

    Path newFolder() throws IOException {
        return Files.createTempDirectory(scratch, "run");
    }

    int scaled(int count) {
        return (int) Math.ceil(size * count);
    }
}
