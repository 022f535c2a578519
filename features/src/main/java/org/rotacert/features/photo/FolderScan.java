package org.rotacert.features.photo;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rotacert.features.photo.PhotoFolder.Skipped;
import org.rotacert.features.shared.receipt.Receipt;

/** One walk through a photo folder. */
final class FolderScan {
    /** Previews that cameras and drones store beside the real files. By content they are photos or videos. */
    private static final Set<String> PREVIEW_EXTENSIONS = Set.of("thm", "lrv", "lrf");

    /** Folders of thumbnails and deleted files, which their own systems hide. */
    private static final Set<String> SYSTEM_FOLDERS =
            Set.of("@eadir", "#recycle", "__macosx", "$recycle.bin", "system volume information", "lost+found");

    private static final Pattern CONTROL_CHARACTER = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");

    /** A folder yet to be listed, what the names of its files start with, and the receipts of the output folders that it lies in. */
    private record Pending(Path folder, String prefix, List<Receipt> receipts) {}

    private final Path root;
    private final Path realRoot;
    private final Set<Path> closed = new HashSet<>();
    private final Deque<Pending> pending = new ArrayDeque<>();
    private final Map<String, Photo> photos = new TreeMap<>(NaturalOrder::compare);
    private final List<Skipped> skipped = new ArrayList<>();

    FolderScan(Path root, Collection<Path> excluded) throws IOException {
        if (!Files.isDirectory(root)) {
            throw new IOException(
                    root + (Files.exists(root) ? " is not a folder" : " does not exist") + "; name a folder of photos");
        }
        this.root = root;
        realRoot = root.toRealPath();
        for (Path folder : excluded) {
            if (Files.exists(folder)) {
                closed.add(folder.toRealPath());
            }
        }
    }

    PhotoFolder run() throws IOException {
        try {
            list(new Pending(root, "", List.of()));
        } catch (IOException e) {
            throw new IOException(root + " cannot be listed: " + PhotoReader.accessFailure(e), e);
        }
        while (!pending.isEmpty()) {
            Pending next = pending.removeFirst();
            try {
                Path real = next.folder().toRealPath();
                // A link up to the root or above it is a loop, not an invitation to read the root's neighbours.
                if (!realRoot.startsWith(real) && closed.add(real)) {
                    list(next);
                }
            } catch (IOException e) {
                skip(next.prefix(), PhotoReader.accessFailure(e));
            }
        }
        skipped.sort((a, b) -> NaturalOrder.compare(a.name(), b.name()));
        return new PhotoFolder(List.copyOf(photos.values()), skipped);
    }

    private void list(Pending current) throws IOException {
        int photosBefore = photos.size();
        List<Receipt> receipts = new ArrayList<>(current.receipts());
        if (Files.isDirectory(current.folder().resolve(Receipt.WORK_FOLDER))) {
            receipts.add(Receipt.keptIn(current.folder()));
            receipts.add(Receipt.read(
                    current.folder(),
                    current.folder().resolve(Receipt.WORK_FOLDER).resolve(Receipt.EXPORT_FILE)));
        }
        List<Path> subfolders = new ArrayList<>();
        for (Path entry : visibleEntries(current.folder())) {
            PhotoReader.stopIfInterrupted();
            if (Files.isDirectory(entry)) {
                if (!entry.endsWith(MaskScan.FOLDER_NAME)) {
                    subfolders.add(entry);
                }
            } else if (isMeantAsPhoto(entry) && !isOutput(entry, receipts)) {
                add(current.prefix() + entry.getFileName(), entry);
            }
        }
        // Results that were written among a user's photos do not make the folder ours.
        if (!current.prefix().isEmpty() && photos.size() == photosBefore && holdsResult(current.folder())) {
            return;
        }
        for (Path subfolder : subfolders) {
            Pending next = new Pending(subfolder, current.prefix() + subfolder.getFileName() + "/", receipts);
            // Links wait, so that a folder which can be reached both ways goes by its own name.
            if (Files.isSymbolicLink(subfolder)) {
                pending.addLast(next);
            } else {
                pending.addFirst(next);
            }
        }
    }

    private static List<Path> visibleEntries(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(FolderScan::isVisible).sorted().toList();
        } catch (UncheckedIOException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    static boolean isVisible(Path entry) {
        String name = String.valueOf(entry.getFileName()).toLowerCase(Locale.ROOT);
        return !name.startsWith(".")
                && !SYSTEM_FOLDERS.contains(name)
                && !PREVIEW_EXTENSIONS.contains(FileKind.extension(name));
    }

    /** Pipes and devices are never opened, since that can block. Broken links are reported, whatever they were for. */
    private static boolean isMeantAsPhoto(Path file) {
        if (!Files.isRegularFile(file)) {
            return !Files.exists(file);
        }
        return FileKind.ofName(String.valueOf(file.getFileName())) != FileKind.UNKNOWN
                || FileKind.ofContent(start(file)) != FileKind.UNKNOWN;
    }

    private static boolean isOutput(Path file, List<Receipt> receipts) throws IOException {
        for (Receipt receipt : receipts) {
            if (receipt.holds(file)) {
                return true;
            }
        }
        return false;
    }

    private static boolean holdsResult(Path folder) {
        Path graph = folder.resolve("graph.txt");
        return Files.isRegularFile(graph)
                && new String(start(graph), StandardCharsets.ISO_8859_1).startsWith("rotacert-graph");
    }

    /** A file's first bytes; none if it cannot be read. */
    static byte[] start(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes(FileKind.SIGNATURE_LENGTH);
        } catch (IOException e) {
            return new byte[0];
        }
    }

    private void add(String name, Path file) {
        if (CONTROL_CHARACTER.matcher(name).find()) {
            skip(name, "its name holds a line break or another control character; rename it");
        } else if (name.isBlank() || name.equals("<world>")) {
            skip(name, "its name is blank or reserved in rotacert's files; rename it");
        } else if (photos.containsKey(name)) {
            skip(name, "its name is not valid in this locale and reads like another photo's; rename it");
        } else {
            try {
                photos.put(name, new Photo(name, file, PhotoReader.probe(file)));
            } catch (UnreadablePhotoException e) {
                skip(name, String.valueOf(e.getMessage()));
            }
        }
    }

    private void skip(String name, String reason) {
        skipped.add(new Skipped(printable(name), reason));
    }

    static String printable(String text) {
        return CONTROL_CHARACTER.matcher(text).replaceAll("?");
    }
}
