package org.rotacert.cli;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.rotacert.cli.internal.report.Album;
import org.rotacert.cli.internal.result.InputFiles;
import org.rotacert.cli.internal.result.ModelPhotos;
import org.rotacert.cli.internal.result.ResultFolder;
import org.rotacert.cli.internal.result.Summary;
import org.rotacert.datasets.shared.ImageSize;
import org.rotacert.features.photo.Photo;
import org.rotacert.pipeline.PhotoGraph;
import org.rotacert.pipeline.PhotoResult;
import org.rotacert.pipeline.PipelineConfig;
import org.rotacert.pipeline.Progress;
import org.rotacert.twoview.Intrinsics;

/** What {@code run} starts from, once it has been listed. */
interface RunInput extends Closeable {
    /** The usable photos by name, in order. */
    Map<String, ImageSize> sizes();

    /** The headers and masks of the same photos, unless the input is a database. A video's frame may have no file. */
    default List<Photo> photos() {
        return List.of();
    }

    /** The videos, once {@link #modelPhotos} has written their trajectories. */
    default List<InputFiles.Video> videos() {
        return List.of();
    }

    /** The files that were left out on sight. */
    List<Summary.Skipped> skipped();

    /** The files and folders that must not be overwritten. */
    List<Path> files();

    /**
     * The files by which other programs are to know the photos. Any that do not exist yet are written to the output.
     *
     * @param source what the user named as the input
     */
    ModelPhotos modelPhotos(Path source, ResultFolder output, PhotoResult result) throws IOException;

    /** Writes to the output what must be there before measuring. That may correct the list of a video's frames. */
    default void prepare(ResultFolder output) throws IOException {}

    PhotoGraph measure(Map<String, Intrinsics> intrinsics, PipelineConfig config, Progress progress) throws IOException;

    /** The photos for the report, once they have been measured with a cache in this folder. */
    default Album album(Path cacheFolder) {
        return Album.EMPTY;
    }
}
