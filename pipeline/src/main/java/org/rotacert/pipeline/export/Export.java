package org.rotacert.pipeline.export;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.rotacert.datasets.BadInputException;
import org.rotacert.features.photo.Photo;
import org.rotacert.pipeline.Progress;
import org.rotacert.pipeline.model.Located;

/**
 * Writes a result for other programs. An export replaces only what an earlier one wrote, unchanged since. If anything else
 * is in its way, or an input is missing, it throws {@link BadInputException} and leaves the target as it was. Frames between
 * keyframes are decoded from the video, which needs {@code rotacert-video} on the class path.
 */
public final class Export {
    private Export() {}

    /**
     * Writes a folder for Gaussian splatting or dense matching: pinhole views in {@code images}, any masks in {@code masks},
     * and an upright COLMAP model with many more points in {@code sparse/0}.
     */
    public static Exported splat(StoredResult result, Path folder, ExportConfig config, Progress progress)
            throws IOException {
        try {
            return new SplatFolder(result, config).write(folder, progress);
        } catch (UncheckedIOException onAWorker) {
            throw onAWorker.getCause();
        }
    }

    /** Writes a binary glTF file with y up: the points, a camera for each photo, and an animated one for each video. */
    public static Exported gltf(StoredResult result, Path file) throws IOException {
        return new GltfScene(result).write(file);
    }

    /** Writes every posed photo and frame as its camera in {@link #gltf} sees it, to serve as a background. */
    public static Exported plates(StoredResult result, Path folder, ExportConfig config, Progress progress)
            throws IOException {
        try {
            return Plates.write(result, folder, config, progress);
        } catch (UncheckedIOException onAWorker) {
            throw onAWorker.getCause();
        }
    }

    /**
     * Writes the model that {@link org.rotacert.pipeline.Rotacert#locate} has made of a result, as a folder that {@link
     * StoredResult#read} takes again: {@code colmap}, and {@code located.json} with the error bars and the way to each photo.
     *
     * @param photos the new ones
     */
    public static Exported located(StoredResult result, Located located, List<Photo> photos, Path folder)
            throws IOException {
        new LocatedFolder(result, located, photos).write(folder);
        return Exported.of(located.model().images().size(), located.model().points(), result.warnings);
    }
}
