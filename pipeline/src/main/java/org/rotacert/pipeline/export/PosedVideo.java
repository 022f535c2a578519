package org.rotacert.pipeline.export;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A video's posed frames, in order. At least one is a keyframe.
 *
 * @param name goes before the names of its frames, as a folder's would; empty for a run's only input
 * @param file null if the result does not say where it is
 */
record PosedVideo(String name, @Nullable Path file, List<PosedPicture> frames) {
    /** What a user would call it. */
    String title() {
        return !name.isEmpty() ? name : file != null ? String.valueOf(file.getFileName()) : "video";
    }

    List<PosedPicture> keyframes() {
        return frames.stream().filter(PosedPicture::hasFile).toList();
    }
}
