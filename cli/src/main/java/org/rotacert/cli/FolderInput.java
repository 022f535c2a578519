package org.rotacert.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.rotacert.cli.internal.report.Album;
import org.rotacert.cli.internal.result.ModelPhotos;
import org.rotacert.cli.internal.result.ResultFolder;
import org.rotacert.cli.internal.result.Summary;
import org.rotacert.datasets.shared.ImageSize;
import org.rotacert.features.photo.Photo;
import org.rotacert.features.photo.PhotoFolder;
import org.rotacert.pipeline.PhotoGraph;
import org.rotacert.pipeline.PhotoInput;
import org.rotacert.pipeline.PhotoResult;
import org.rotacert.pipeline.PipelineConfig;
import org.rotacert.pipeline.Progress;
import org.rotacert.pipeline.Rotacert;
import org.rotacert.pipeline.shared.work.Cache;
import org.rotacert.pipeline.shared.work.Thumbnails;
import org.rotacert.twoview.Intrinsics;

/** A folder of photos, and their focal length if it was given. */
record FolderInput(PhotoFolder folder, @Nullable Double focalPx) implements RunInput {
    static FolderInput scan(Path path, List<Path> excluded, @Nullable Double focalPx) {
        try {
            return new FolderInput(PhotoFolder.scan(path, excluded), focalPx);
        } catch (IOException unlistable) {
            throw Failure.badCall(String.valueOf(unlistable.getMessage()));
        }
    }

    @Override
    public List<Photo> photos() {
        return folder.photos();
    }

    @Override
    public Map<String, ImageSize> sizes() {
        Map<String, ImageSize> sizes = new LinkedHashMap<>();
        folder.photos()
                .forEach(p -> sizes.put(
                        p.name(), new ImageSize(p.header().width(), p.header().height())));
        return sizes;
    }

    @Override
    public List<Summary.Skipped> skipped() {
        return folder.skipped().stream()
                .map(file -> new Summary.Skipped(file.name(), file.reason()))
                .toList();
    }

    /** No photo has the name of a result file, so their folders stand for them. */
    @Override
    public List<Path> files() {
        return folder.photos().stream()
                .map(photo -> photo.path().toAbsolutePath().resolveSibling(""))
                .distinct()
                .toList();
    }

    @Override
    public ModelPhotos modelPhotos(Path source, ResultFolder output, PhotoResult result) throws IOException {
        Map<String, Integer> orientations = folder.photos().stream()
                .collect(Collectors.toMap(Photo::name, photo -> photo.header().orientation()));
        return new ModelPhotos(
                        ModelPhotos.pathTo(source, output),
                        ModelPhotos.sameNames(orientations.keySet()),
                        orientations,
                        null)
                .withSources(folder.photos());
    }

    @Override
    public PhotoGraph measure(Map<String, Intrinsics> intrinsics, PipelineConfig config, Progress progress) {
        return Rotacert.measure(
                folder.photos().stream()
                        .map(photo -> input(photo, intrinsics.get(photo.name()), focalPx))
                        .toList(),
                config,
                progress);
    }

    @Override
    public Album album(Path cacheFolder) {
        return Album.of(folder.photos(), new Thumbnails(Cache.in(cacheFolder))::find);
    }

    @Override
    public void close() {}

    static PhotoInput input(Photo photo, @Nullable Intrinsics known, @Nullable Double focalPx) {
        PhotoInput input = PhotoInput.of(photo);
        return known != null ? input.withIntrinsics(known) : focalPx != null ? input.withFocal(focalPx) : input;
    }
}
