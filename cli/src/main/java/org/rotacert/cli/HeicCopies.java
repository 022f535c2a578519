package org.rotacert.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.rotacert.cli.internal.result.ModelPhotos;
import org.rotacert.cli.internal.result.ResultFolder;
import org.rotacert.cli.internal.result.ResultNames;
import org.rotacert.features.photo.Photo;
import org.rotacert.features.photo.PhotoReader;
import org.rotacert.pipeline.PhotoResult;
import org.rotacert.pipeline.shared.work.LocalWorkers;

/** COLMAP, nerfstudio and Hugin read no HEIC. A model with such photos gets a folder of its own, with them as JPEG. */
record HeicCopies(ResultFolder output, int threads, Console console) {
    /** The originals if none of those posed is HEIC, else copies of all that are posed. */
    ModelPhotos of(List<Photo> photos, PhotoResult result, ModelPhotos originals) throws IOException {
        Map<String, ?> rotations = result.rotations();
        List<Photo> posed = photos.stream()
                .filter(photo -> rotations.containsKey(photo.name())
                        && photo.name().equals(originals.fileNames().get(photo.name())))
                .toList();
        if (posed.stream().noneMatch(photo -> PhotoReader.isHeic(photo.path()))) {
            return originals;
        }
        Map<String, String> names = new HashMap<>();
        String folder = output.writeExtra(ResultNames.IMAGES, path -> names.putAll(copyInto(path, posed)));
        return new ModelPhotos(folder + "/", names, originals.orientations(), null);
    }

    /** Copies photos into a folder, and gives each one's file name there. */
    Map<String, String> copyInto(Path folder, List<Photo> photos) throws IOException {
        Set<String> taken = photos.stream().map(Photo::name).collect(Collectors.toSet());
        Map<String, String> names = new HashMap<>();
        for (Photo photo : photos) {
            String name = photo.name();
            while (taken.contains(name) && PhotoReader.isHeic(photo.path())) {
                name += ".jpg";
            }
            names.put(photo.name(), name);
        }
        try (LocalWorkers workers = LocalWorkers.start(threads)) {
            workers.map(
                    photos,
                    (workspace, photo) -> copy(photo, folder.resolve(names.getOrDefault(photo.name(), ""))),
                    done -> console.progress("converting", done, photos.size()));
        } catch (UncheckedIOException failure) {
            throw new IOException(failure.getMessage(), failure);
        }
        return names;
    }

    private static Path copy(Photo photo, Path target) {
        try {
            Files.createDirectories(target.resolveSibling(""));
            Optional<byte[]> jpeg = PhotoReader.heicAsJpeg(photo.path());
            return jpeg.isPresent() ? Files.write(target, jpeg.get()) : Files.copy(photo.path(), target);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure.getMessage(), failure);
        }
    }
}
