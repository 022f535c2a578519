package org.rotacert.pipeline.shared.work;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;

/**
 * A file for each entry. It is written in place: a kill or a second writer can leave only a short file or the same bytes
 * again, and a short file fails its checksum. What the disk will not take stays in memory.
 */
public final class FolderStore implements Store {
    /** No entry comes near this, so a larger file is damage, and must not be loaded. */
    public static final int MAX_BYTES = 256 << 20;

    private final Path folder;
    private final Store overflow = new MemoryStore();

    public FolderStore(Path folder) {
        this.folder = folder;
    }

    /** A store that leaves its folder as it is, and keeps new entries in memory. */
    static Store readOnly(Path folder) {
        FolderStore files = new FolderStore(folder);
        return new Store() {
            @Override
            public Optional<byte[]> read(String name) {
                return files.read(name);
            }

            @Override
            public void write(String name, byte[] content) {
                files.overflow.write(name, content);
            }
        };
    }

    @Override
    public Optional<byte[]> read(String name) {
        return overflow.read(name).or(() -> readFile(folder.resolve(name)));
    }

    @Override
    public void write(String name, byte[] content) {
        try {
            writeFile(folder.resolve(name), content);
        } catch (IOException unwritable) {
            overflow.write(name, content);
        }
    }

    private static Optional<byte[]> readFile(Path file) {
        try {
            return Files.isRegularFile(file) && Files.size(file) <= MAX_BYTES
                    ? Optional.of(Files.readAllBytes(file))
                    : Optional.empty();
        } catch (IOException unreadable) {
            return Optional.empty();
        }
    }

    private static void writeFile(Path file, byte[] content) throws IOException {
        try {
            writeUnlessLink(file, content);
        } catch (NoSuchFileException noFolderYet) {
            Files.createDirectories(file.resolveSibling(""));
            writeUnlessLink(file, content);
        }
    }

    private static void writeUnlessLink(Path file, byte[] content) throws IOException {
        Files.write(file, content, CREATE, WRITE, TRUNCATE_EXISTING, LinkOption.NOFOLLOW_LINKS);
    }
}
