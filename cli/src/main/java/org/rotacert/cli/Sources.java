package org.rotacert.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.rotacert.features.photo.Photo;
import org.rotacert.features.photo.PhotoFolder;
import org.rotacert.features.photo.PhotoFolder.Skipped;
import org.rotacert.features.photo.PhotoReader;

/**
 * The photos and videos in the folders and files that a user has named, each once and under a name of its own. A name is
 * the path from the {@link #root}. A video that was named itself goes by its file's name, unless another has that too.
 */
final class Sources {
    private final Path root;
    private final boolean readsVideos;
    private final Map<String, Photo> photos = new LinkedHashMap<>();
    private final Map<String, VideoFile> videos = new LinkedHashMap<>();
    private final Map<String, Skipped> skipped = new LinkedHashMap<>();

    /**
     * Lists folders, videos and single photos.
     *
     * @param excluded subfolders to pass over
     * @param readsVideos if not, those in the folders are skipped
     */
    Sources(List<Path> sources, List<Path> excluded, boolean readsVideos) throws IOException {
        this.readsVideos = readsVideos;
        List<Path> named = sources.stream()
                .filter(source -> Files.isRegularFile(source) && PhotoReader.isVideo(source))
                .toList();
        List<Path> others =
                sources.stream().filter(source -> !named.contains(source)).toList();
        root = commonFolder(others.isEmpty() ? named : others);
        for (Path source : others) {
            if (Files.isDirectory(source)) {
                addFolder(source, excluded);
            } else {
                addPhoto(source);
            }
        }
        for (Path video : named) {
            if (!holds(video)) {
                addVideo(video, sources.size() == 1 ? "" : nameOf(video, sources));
            }
        }
    }

    /** The nearest folder that holds all the photos and folders that were named, or else all the videos. */
    Path root() {
        return root;
    }

    PhotoFolder stills() {
        return new PhotoFolder(List.copyOf(photos.values()), List.copyOf(skipped.values()));
    }

    List<VideoFile> videos() {
        return List.copyOf(videos.values());
    }

    private void addFolder(Path folder, List<Path> excluded) {
        PhotoFolder listing = FolderInput.scan(folder, excluded, null).folder();
        String prefix = absolute(folder).equals(absolute(root)) ? "" : pathFrom(root, folder) + "/";
        for (Photo photo : listing.photos()) {
            photos.putIfAbsent(prefix + photo.name(), new Photo(prefix + photo.name(), photo.path(), photo.header()));
        }
        Set<String> stems =
                listing.photos().stream().map(photo -> stem(photo.name())).collect(Collectors.toSet());
        for (Skipped file : listing.skipped()) {
            String name = prefix + file.name();
            Optional<Path> video = readsVideos ? videoAt(folder, file.name()) : Optional.empty();
            if (video.isEmpty()) {
                skip(name, file.reason());
            } else if (stems.contains(stem(file.name()))) {
                skip(
                        name,
                        "a photo has its name, so it is taken for a live photo's motion; name it as an input to use it");
            } else {
                try {
                    videos.put(name, new VideoFile(video.get(), name));
                } catch (IOException unreadable) {
                    String sentence = String.valueOf(unreadable.getMessage());
                    skip(name, sentence.replace(video.get() + ": ", "").replaceFirst("\\.$", ""));
                }
            }
        }
    }

    private static Optional<Path> videoAt(Path folder, String name) {
        try {
            return Optional.of(folder.resolve(name))
                    .filter(Files::isRegularFile)
                    .filter(PhotoReader::isVideo);
        } catch (InvalidPathException notInThisLocale) {
            return Optional.empty();
        }
    }

    private static String stem(String name) {
        return name.replaceFirst("\\.[^./]*$", "").toLowerCase(Locale.ROOT);
    }

    private void addPhoto(Path file) {
        String name = pathFrom(root, file);
        try {
            photos.putIfAbsent(name, new Photo(requirePrintable(name), file, PhotoReader.probe(file)));
        } catch (IOException unreadable) {
            skip(name, String.valueOf(unreadable.getMessage()));
        }
    }

    private void addVideo(Path file, String name) {
        if (videos.containsKey(name) || photos.keySet().stream().anyMatch(photo -> photo.startsWith(name + "/"))) {
            throw Failure.badCall(file + " would go by the name " + name + ", as another input does; rename one.");
        }
        try {
            videos.put(name, new VideoFile(file, requirePrintable(name)));
            skipped.remove(pathFrom(root, file));
        } catch (IOException unreadable) {
            throw Failure.badCall(String.valueOf(unreadable.getMessage()));
        }
    }

    private boolean holds(Path video) throws IOException {
        for (VideoFile known : videos.values()) {
            if (Files.isSameFile(known.file(), video)) {
                return true;
            }
        }
        return false;
    }

    /** Cameras number their files alike, so two videos of one name are told apart by their folders. */
    private String nameOf(Path video, List<Path> sources) {
        String name = String.valueOf(video.getFileName());
        boolean isTaken = videos.containsKey(name)
                || sources.stream()
                        .anyMatch(other ->
                                other.endsWith(name) && !absolute(other).equals(absolute(video)));
        return isTaken ? pathFrom(commonFolder(sources), video) : name;
    }

    private void skip(String name, String reason) {
        skipped.put(name, new Skipped(name, reason));
    }

    private static String requirePrintable(String name) {
        if (name.matches("(?s).*[\\p{Cc}\\p{Zl}\\p{Zp}].*")) {
            throw Failure.badCall(name + ": its name holds a line break or another control character; rename it.");
        }
        return name;
    }

    private static Path commonFolder(List<Path> paths) {
        if (paths.size() == 1 && Files.isDirectory(paths.get(0))) {
            return paths.get(0);
        }
        for (Path folder = absolute(paths.get(0)); folder != null; folder = folder.getParent()) {
            Path candidate = folder;
            if (Files.isDirectory(folder)
                    && paths.stream().allMatch(path -> absolute(path).startsWith(candidate))) {
                return folder;
            }
        }
        throw Failure.badCall("the inputs lie on different drives; copy them to one.");
    }

    private static String pathFrom(Path folder, Path inside) {
        Path start = absolute(folder), end = absolute(inside);
        Path path = end.startsWith(start) ? start.relativize(end) : end;
        return path.toString().replace(folder.getFileSystem().getSeparator(), "/");
    }

    private static Path absolute(Path path) {
        return path.toAbsolutePath().normalize();
    }
}
