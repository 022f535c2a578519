package org.rotacert.features.photo;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** One search for the masks of some photos. */
final class MaskScan {
    static final String FOLDER_NAME = "masks";

    /** The name, less its extension, of the mask for all photos of a folder. */
    private static final String SHARED_STEM = "mask";

    /** A mask, and the size of a photo that it is to serve. */
    private record Fit(Path mask, int width, int height) {}

    private final Map<String, Path> byName = new TreeMap<>(NaturalOrder::compare);
    private final Map<String, String> nameByStem = new HashMap<>();
    private final Map<Fit, Optional<String>> misfits = new HashMap<>();

    /** @param folders by what the names of their photos start with */
    MaskScan(Map<String, Path> folders) throws IOException {
        for (Map.Entry<String, Path> folder : folders.entrySet()) {
            list(folder.getValue(), folder.getKey());
        }
        byName.keySet().forEach(name -> nameByStem.putIfAbsent(stem(name), name));
    }

    /** For the folder or the one image that a user has named. */
    static MaskScan ofNamed(Path masks, List<Photo> photos) throws IOException {
        boolean isFile = Files.isRegularFile(masks);
        MaskScan scan = new MaskScan(isFile ? Map.of() : Map.of("", masks));
        if (isFile) {
            scan.byName.put(String.valueOf(masks.getFileName()), masks);
        }
        if (scan.byName.size() == 1
                && (isFile
                        || photos.stream().allMatch(photo -> scan.maskOf(photo).isEmpty()))) {
            scan.nameByStem.put(SHARED_STEM, scan.byName.keySet().iterator().next());
        }
        return scan;
    }

    static Map<String, Path> foldersAmong(Path photoFolder, List<Photo> photos) {
        Map<String, Path> parents = new TreeMap<>(Map.of("", photoFolder));
        for (Photo photo : photos) {
            Path parent = photo.path().getParent();
            for (int end = photo.name().lastIndexOf('/');
                    end > 0 && parent != null;
                    end = photo.name().lastIndexOf('/', end - 1), parent = parent.getParent()) {
                parents.putIfAbsent(photo.name().substring(0, end + 1), parent);
            }
        }
        parents.replaceAll((prefix, parent) -> parent.resolve(FOLDER_NAME));
        parents.values().removeIf(folder -> !Files.isDirectory(folder));
        return parents;
    }

    private void list(Path folder, String prefix) throws IOException {
        if (!Files.isDirectory(folder)) {
            throw new IOException(folder + (Files.exists(folder) ? " is not a folder" : " does not exist")
                    + "; name a mask, or a folder of masks");
        }
        try (Stream<Path> files = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            files.filter(MaskScan::isImage).forEach(file -> byName.put(prefix + name(folder, file), file));
        } catch (UncheckedIOException e) {
            throw new IOException(folder + " cannot be listed: " + e.getMessage(), e);
        }
    }

    private static boolean isImage(Path file) {
        return FolderScan.isVisible(file)
                && Files.isRegularFile(file)
                && FileKind.ofName(String.valueOf(file.getFileName())) != FileKind.UNKNOWN;
    }

    private static String name(Path folder, Path file) {
        return folder.relativize(file).toString().replace(folder.getFileSystem().getSeparator(), "/");
    }

    MaskFolder match(List<Photo> photos) {
        Map<String, Path> files = new HashMap<>();
        Set<String> claimed = new HashSet<>();
        List<String> unusable = new ArrayList<>(), unmasked = new ArrayList<>();
        for (Photo photo : photos) {
            Optional<String> name = maskOf(photo);
            Path file = name.map(byName::get).orElse(null);
            if (file == null) {
                unmasked.add("the photo " + photo.name() + " has no mask, and is used whole");
                continue;
            }
            claimed.add(name.orElseThrow());
            misfits.computeIfAbsent(
                            new Fit(file, photo.header().width(), photo.header().height()), MaskScan::misfit)
                    .ifPresentOrElse(
                            reason -> unusable.add("the mask " + name.orElseThrow() + " is not used"
                                    + (name.equals(named(photo.name())) ? "" : " for " + photo.name()) + ": " + reason),
                            () -> files.put(photo.name(), file));
        }
        return new MaskFolder(
                files,
                Stream.of(unusable, strays(claimed), byName.isEmpty() ? List.<String>of() : unmasked)
                        .filter(findings -> !findings.isEmpty())
                        .map(MaskScan::firstOf)
                        .toList());
    }

    private static Optional<String> misfit(Fit fit) {
        try {
            PhotoReader.readMask(fit.mask, fit.width, fit.height, ImageFile::width);
            return Optional.empty();
        } catch (UnreadablePhotoException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
    }

    private List<String> strays(Set<String> claimed) {
        Set<String> strays = new TreeSet<>(NaturalOrder::compare);
        strays.addAll(byName.keySet());
        strays.removeAll(claimed);
        return strays.stream()
                .map(name -> "the mask " + name
                        + " fits no photo: that of the photo NAME is NAME.png, and that of all is mask.png")
                .toList();
    }

    private Optional<String> maskOf(Photo photo) {
        String name = photo.name();
        Optional<String> mask = named(name);
        for (int end = name.lastIndexOf('/'); end > 0 && mask.isEmpty(); end = name.lastIndexOf('/', end - 1)) {
            String folder = name.substring(0, end);
            mask = named(folder + "/" + SHARED_STEM).or(() -> named(folder));
        }
        // The names of a lone video's frames leave out the file that holds them.
        String file = String.valueOf(photo.path().getFileName());
        return mask.or(() -> name.contains("/") ? Optional.empty() : named(file))
                .or(() -> named(SHARED_STEM));
    }

    private Optional<String> named(String photo) {
        return Stream.of(photo + ".png", nameByStem.get(photo), stem(photo) + ".png", nameByStem.get(stem(photo)))
                .filter(name -> name != null && byName.containsKey(name))
                .findFirst();
    }

    private static String stem(String name) {
        int dot = name.lastIndexOf('.');
        return dot > name.lastIndexOf('/') ? name.substring(0, dot) : name;
    }

    private static String firstOf(List<String> findings) {
        String first = FolderScan.printable(findings.get(0));
        return findings.size() == 1 ? first : first + " (likewise " + (findings.size() - 1) + " more)";
    }
}
