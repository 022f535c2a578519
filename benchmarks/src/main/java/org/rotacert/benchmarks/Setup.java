package org.rotacert.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * What all benchmarks of one run share.
 *
 * @param launcher the script {@code rotacert}
 * @param data the folder of scenes and graphs
 * @param colmapScript runs COLMAP; see {@link PhotosAgainstColmap}
 * @param scenes the scenes to use, or none for each benchmark's own choice
 * @param seed of the generated graphs
 * @param scratch an empty folder that is deleted afterwards
 */
record Setup(Path launcher, Path data, Path colmapScript, List<String> scenes, long seed, Path scratch) {
    Path dataFile(String name) throws Missing {
        return Missing.unlessExists(data.resolve(name), "--data");
    }

    Path newFolder() throws IOException {
        return Files.createTempDirectory(scratch, "run");
    }
}
