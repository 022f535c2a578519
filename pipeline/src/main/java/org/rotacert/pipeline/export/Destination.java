package org.rotacert.pipeline.export;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.rotacert.datasets.BadInputException;
import org.rotacert.features.shared.receipt.Receipt;

/**
 * Some names in a folder, locked for one export. It writes aside, and on {@link #commit} replaces the files that its receipt
 * still holds. Other programs find these files by their names, so a user's file in the way is a reason to refuse.
 */
final class Destination implements Closeable {
    private static final String ELSEWHERE = "move it away, or write to another place";

    private final Path folder, receiptFile, staging;
    private final Collection<String> names;
    private final Set<Path> inputs = new HashSet<>();
    private final FileChannel lockFile;

    /**
     * Refuses at once what {@link #commit} would refuse.
     *
     * @param receipt the name under which this kind of export keeps its receipt in the folder
     * @param names the files and folders that it may write there
     * @param inputs the files that it reads
     */
    Destination(Path folder, String receipt, Collection<String> names, Collection<Path> inputs) throws IOException {
        this.folder = folder;
        this.names = names;
        Path work = folder.resolve(Receipt.WORK_FOLDER);
        receiptFile = work.resolve(receipt);
        staging = work.resolve(receipt + ".new");
        for (Path input : inputs) {
            if (Files.exists(input)) {
                this.inputs.add(input.toRealPath());
            }
        }
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new BadInputException(folder, "this is a file, and the export needs a folder", ELSEWHERE);
        }
        staleFiles();
        try {
            Files.createDirectories(work);
            lockFile = FileChannel.open(work.resolve(receipt + ".lock"), CREATE, WRITE);
        } catch (IOException unwritable) {
            throw new BadInputException(folder, "nothing can be written here", "export to another place");
        }
        try {
            lock();
            deleteTree(staging);
            Files.createDirectory(staging);
        } catch (IOException failure) {
            lockFile.close();
            throw failure;
        }
    }

    /** Where to write a file until the commit. Its folder is made. */
    Path aside(String path) throws IOException {
        Path file = staging.resolve(path);
        Files.createDirectories(file.resolveSibling(""));
        return file;
    }

    void commit() throws IOException {
        List<Path> stale = staleFiles(), fresh = Receipt.filesAt(staging);
        Receipt next = Receipt.of(staging, fresh);
        // If the move is cut off, both the old files and the new ones must still count as rotacert's.
        next.plus(Receipt.read(folder, receiptFile)).write(receiptFile);
        for (Path file : stale) {
            Files.delete(file);
            deleteEmptyParents(file);
        }
        for (Path file : fresh) {
            Path target = folder.resolve(staging.relativize(file));
            Files.createDirectories(target.toAbsolutePath().resolveSibling(""));
            Files.move(file, target);
        }
        next.write(receiptFile);
    }

    @Override
    public void close() throws IOException {
        try (lockFile) {
            deleteTree(staging);
        }
    }

    /** The files of the export before. A folder is of use only as a whole, so any other file in it is refused. */
    private List<Path> staleFiles() throws IOException {
        List<Path> stale = new ArrayList<>();
        if (!Files.isDirectory(folder)) {
            return stale;
        }
        Receipt receipt = Receipt.read(folder, receiptFile);
        Set<Path> entries = new TreeSet<>(receipt.entries());
        names.stream()
                .map(folder::resolve)
                .filter(entry -> Files.exists(entry, NOFOLLOW_LINKS))
                .forEach(entries::add);
        for (Path entry : entries) {
            for (Path file : Receipt.filesAt(entry)) {
                if (receipt.holds(file)) {
                    if (inputs.contains(file.toRealPath())) {
                        throw new BadInputException(
                                file, "the export would replace this input", "export to another place");
                    }
                    stale.add(file);
                } else if (file.equals(entry)
                        || !String.valueOf(file.getFileName()).startsWith(".")) {
                    throw new BadInputException(
                            file, "this command did not write it, or it has been changed since", ELSEWHERE);
                }
            }
        }
        return stale;
    }

    private void lock() throws IOException {
        boolean locked;
        try {
            locked = lockFile.tryLock() != null;
        } catch (OverlappingFileLockException heldInThisProcess) {
            locked = false;
        }
        if (!locked) {
            throw new BadInputException(folder, "another export is writing here", "wait for it to end");
        }
    }

    private void deleteEmptyParents(Path file) throws IOException {
        for (Path above = file.getParent(); above != null && !above.equals(folder); above = above.getParent()) {
            try (Stream<Path> left = Files.list(above)) {
                if (left.findAny().isPresent()) {
                    return;
                }
            }
            Files.delete(above);
        }
    }

    private static void deleteTree(Path root) throws IOException {
        if (Files.exists(root, NOFOLLOW_LINKS)) {
            try (Stream<Path> paths = Files.walk(root)) {
                for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(path);
                }
            }
        }
    }
}
