package org.rotacert.features.shared.receipt;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;

/**
 * Files that rotacert wrote below a folder, each by name, size and checksum. Names such as {@code report.html} and {@code
 * images} are common among users' own files, so a file is rotacert's only while a receipt holds it as it is.
 */
public final class Receipt {
    /** In an output folder, the hidden folder for the receipt, the lock and a result on its way in. */
    public static final String WORK_FOLDER = ".rotacert";

    /** The receipt's name in the work folder. */
    public static final String FILE = "receipt";

    /** The name of the receipt of an export's pictures, which may share a folder with a result. */
    public static final String EXPORT_FILE = "export";

    private final Path folder;
    private final NavigableSet<String> lines;

    private Receipt(Path folder, Collection<String> lines) {
        this.folder = folder;
        this.lines = new TreeSet<>(lines);
    }

    /** The receipt for some files below a folder, as they are now. */
    public static Receipt of(Path folder, List<Path> files) throws IOException {
        var receipt = new Receipt(folder, List.of());
        for (Path file : files) {
            receipt.lines.add(receipt.line(file));
        }
        return receipt;
    }

    /** The receipt that an output folder keeps. Any other folder has an empty one. */
    public static Receipt keptIn(Path folder) throws IOException {
        return read(folder, folder.resolve(WORK_FOLDER).resolve(FILE));
    }

    /** Reads a receipt for a folder. One that is missing or damaged holds less, which only ever spares files. */
    public static Receipt read(Path folder, Path file) throws IOException {
        boolean present = Files.isRegularFile(file) && Files.isReadable(file);
        return new Receipt(folder, present ? Files.readAllLines(file, ISO_8859_1) : List.of());
    }

    public void write(Path file) throws IOException {
        Files.write(file, lines, ISO_8859_1);
    }

    /** This receipt with the lines of another. */
    public Receipt plus(Receipt other) {
        return new Receipt(
                folder, Stream.concat(lines.stream(), other.lines.stream()).toList());
    }

    /** Whether this receipt names a file, or any file below a folder, whatever they now hold. */
    public boolean names(Path entry) {
        String name = name(entry);
        return Stream.of(name + " ", name + "/").anyMatch(start -> {
            String next = lines.ceiling(start);
            return next != null && next.startsWith(start);
        });
    }

    /** Whether a file is still as it was written. */
    public boolean holds(Path file) throws IOException {
        return names(file)
                && Files.isRegularFile(file, NOFOLLOW_LINKS)
                && Files.isReadable(file)
                && lines.contains(line(file));
    }

    /** The files and folders directly in the folder that this receipt {@link #names}. */
    public List<Path> entries() throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(this::names).sorted().toList();
        }
    }

    /** All that is no folder, at or below a path. Links are listed and not followed. */
    public static List<Path> filesAt(Path entry) throws IOException {
        try (Stream<Path> paths = Files.walk(entry)) {
            return paths.filter(path -> !Files.isDirectory(path, NOFOLLOW_LINKS))
                    .sorted()
                    .toList();
        }
    }

    private String line(Path file) throws IOException {
        try (var content = new CheckedInputStream(Files.newInputStream(file), new CRC32C())) {
            long size = content.transferTo(OutputStream.nullOutputStream());
            return name(file) + " " + size + " "
                    + Long.toHexString(content.getChecksum().getValue());
        }
    }

    private String name(Path entry) {
        List<String> parts = new ArrayList<>();
        folder.relativize(entry).forEach(part -> parts.add(URLEncoder.encode(part.toString(), UTF_8)));
        return String.join("/", parts);
    }
}
