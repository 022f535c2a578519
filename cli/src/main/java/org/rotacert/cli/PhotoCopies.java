package org.rotacert.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.rotacert.averaging.Camera;
import org.rotacert.cli.internal.result.ModelPhotos;
import org.rotacert.cli.internal.result.ResultFolder;
import org.rotacert.cli.internal.result.ResultNames;
import org.rotacert.features.photo.Photo;
import org.rotacert.features.photo.PhotoReader;
import org.rotacert.pipeline.PhotoResult;
import org.rotacert.pipeline.shared.work.LocalWorkers;

/**
 * COLMAP, nerfstudio and Hugin read no HEIC, and their files cannot spell a path that is not UTF-8. A model with such
 * photos gets a folder of its own, with copies that they can open.
 */
record PhotoCopies(ResultFolder output, int threads, Console console) {
    /** What a decoder puts for bytes that are no character. */
    private static final char UNDECODABLE = '\uFFFD';

    /** The originals if other programs can open all of those that are posed, else copies of these. */
    ModelPhotos of(List<Photo> photos, PhotoResult result, ModelPhotos originals) throws IOException {
        Set<String> rotated = result.averaging().components().stream()
                .flatMap(group -> group.rotations().keySet().stream())
                .map(Camera::name)
                .collect(Collectors.toSet());
        List<Photo> posed = photos.stream()
                .filter(photo -> rotated.contains(photo.name())
                        && photo.name().equals(originals.fileNames().get(photo.name())))
                .toList();
        boolean folderIsUtf8 = originals.folder().indexOf(UNDECODABLE) < 0;
        if (posed.stream().allMatch(photo -> folderIsUtf8 && isUtf8(photo) && !PhotoReader.isHeic(photo.path()))) {
            return originals;
        }
        if (!folderIsUtf8) {
            warnOfPath("the folder of photos");
        }
        Map<String, String> names = new HashMap<>();
        String folder = output.writeExtra(ResultNames.IMAGES, path -> names.putAll(copyInto(path, posed)));
        return new ModelPhotos(folder + "/", names, originals.orientations(), null).withSources(posed);
    }

    /** Copies photos into a folder, and gives each one's file name there. */
    Map<String, String> copyInto(Path folder, List<Photo> photos) throws IOException {
        Set<String> taken = photos.stream().map(Photo::name).collect(Collectors.toCollection(HashSet::new));
        Map<String, String> names = new HashMap<>();
        for (Photo photo : photos) {
            String name = photo.name();
            boolean heic = PhotoReader.isHeic(photo.path());
            if (heic || !isUtf8(photo)) {
                name = (isUtf8(photo) ? name : name.replaceAll("\\P{ASCII}|\\?", "_")) + (heic ? ".jpg" : "");
                while (!taken.add(name)) {
                    name = heic ? name + ".jpg" : name.replaceFirst("[^/]*$", "_$0");
                }
            }
            names.put(photo.name(), name);
        }
        photos.stream().filter(photo -> !isUtf8(photo)).findFirst().ifPresent(photo -> warnOfPath(photo.name()));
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

    private void warnOfPath(String what) {
        console.warn("the path of " + what + " is not UTF-8, which the exported files cannot spell, so they refer to"
                + " copies of the photos in the output folder.");
    }

    /** Whether the name, written as UTF-8, gives the file's own bytes. A URI holds those in any locale. */
    private static boolean isUtf8(Photo photo) {
        String name = photo.name();
        return name.matches("[\\p{ASCII}&&[^?]]*")
                || (name.indexOf(UNDECODABLE) < 0
                        && photo.path().toUri().getPath().endsWith(name));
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
