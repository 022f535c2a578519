package org.rotacert.cli.internal.result;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rotacert.datasets.shared.colmap.ColmapDatabase;
import org.rotacert.features.photo.Photo;

/**
 * The files that stand for the photos in all that is exported.
 *
 * @param folder what goes before a file's name to give its path from the output folder: empty, or ending in a slash
 * @param fileNames by photo name. A photo without one, such as a frame between keyframes, is not exported
 * @param orientations by photo name, EXIF's value where it is known
 * @param database the one that the run started from, if any
 * @param sources by file name, the photo that was measured, with its mask; empty for a database
 */
public record ModelPhotos(
        String folder,
        Map<String, String> fileNames,
        Map<String, Integer> orientations,
        @Nullable ColmapDatabase database,
        Map<String, Photo> sources) {
    /** Files of which no pixels are at hand. */
    public ModelPhotos(
            String folder,
            Map<String, String> fileNames,
            Map<String, Integer> orientations,
            @Nullable ColmapDatabase database) {
        this(folder, fileNames, orientations, database, Map.of());
    }

    /** The same files, known to stand for these photos. */
    public ModelPhotos withSources(List<Photo> photos) {
        Map<String, Photo> byFileName = photos.stream()
                .filter(photo -> fileNames.containsKey(photo.name()))
                .collect(Collectors.toMap(photo -> fileNames.get(photo.name()), photo -> photo));
        return new ModelPhotos(folder, fileNames, orientations, database, byFileName);
    }

    /** Whether no relative path leads to the photos, since they lie on another drive or file system. */
    boolean isAbsolute() {
        return folder.matches("(?s)(/|[A-Za-z][\\w+.-]*:/).*");
    }

    /** Each name mapped to itself. */
    public static Map<String, String> sameNames(Collection<String> names) {
        return names.stream().collect(Collectors.toMap(name -> name, name -> name));
    }

    /** The {@link #folder} for photos that lie somewhere else. It is relative wherever one path leads to the other. */
    public static String pathTo(Path photos, ResultFolder from) throws IOException {
        URI start = from.path().toRealPath().toUri();
        URI end = resolved(photos.toAbsolutePath()).toUri();
        if (!Objects.equals(start.getScheme(), end.getScheme())
                || !Objects.equals(start.getAuthority(), end.getAuthority())) {
            // Other programs take a local file by its plain path, and not by a URI.
            String local = end.getPath().replaceFirst("^/(?=[A-Za-z]:/)", "");
            return ("file".equals(end.getScheme()) ? local : end.toString()).replaceFirst("/*$", "/");
        }
        List<String> up = parts(start), down = parts(end);
        int shared = 0;
        while (shared < Math.min(up.size(), down.size()) && up.get(shared).equals(down.get(shared))) {
            shared++;
        }
        String rest = down.stream().skip(shared).map(part -> part + "/").collect(Collectors.joining());
        boolean onAnotherDrive = shared == 0 && rest.matches("[A-Za-z]:/.*");
        return onAnotherDrive ? rest : "../".repeat(up.size() - shared) + rest;
    }

    /** The real path, as far as it exists. */
    private static Path resolved(Path path) throws IOException {
        Path parent = path.getParent();
        return parent == null || Files.exists(path)
                ? path.toRealPath()
                : resolved(parent).resolve(parent.relativize(path));
    }

    private static List<String> parts(URI folder) {
        return Stream.of(folder.getPath().split("/", -1))
                .filter(part -> !part.isEmpty())
                .toList();
    }
}
