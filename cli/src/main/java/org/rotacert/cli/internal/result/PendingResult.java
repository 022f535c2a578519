package org.rotacert.cli.internal.result;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.rotacert.features.shared.receipt.Receipt;

/**
 * A new result on its way into the output folder. It is written to {@code staging}; one rename to {@code incoming}
 * makes it binding, and a second to {@code moving} records that the old result is gone. Whichever of the two a killed
 * run leaves behind tells the next one where to go on, and in between the output folder holds no summary.
 */
final class PendingResult {
    /** One change to the disk, after which the process may die. */
    interface Step {
        void run() throws IOException;
    }

    /** In a pending result, the receipt for the files that it makes stale. Its own receipt lies beside that. */
    private static final String STALE = "stale";

    private final Path folder;
    private final Path receipt;
    private final Path staging;
    private final Path incoming;
    private final Path moving;

    PendingResult(Path folder) {
        this.folder = folder;
        Path workFolder = folder.resolve(Receipt.WORK_FOLDER);
        receipt = workFolder.resolve(Receipt.FILE);
        staging = workFolder.resolve("staging");
        incoming = workFolder.resolve("incoming");
        moving = workFolder.resolve("moving");
    }

    Path staging() {
        return staging;
    }

    /** Whether a result became binding and is not yet wholly in place. */
    boolean isUnfinished() {
        return Files.exists(incoming) || Files.exists(moving);
    }

    /** Flushes the staged files to the disk and makes them binding. */
    void seal(PreviousResult previous) throws IOException {
        Receipt.of(staging, Receipt.filesAt(staging))
                .plus(Receipt.of(folder, previous.sparedFiles()))
                .write(staging.resolve(Receipt.FILE));
        Receipt.of(folder, previous.staleFiles()).write(staging.resolve(STALE));
        for (Path path : Receipt.filesAt(staging)) {
            try (FileChannel file = FileChannel.open(path, WRITE)) {
                file.force(true);
            }
        }
        Files.move(staging, incoming, ATOMIC_MOVE);
    }

    /** Puts a binding result in place, if there is one. */
    void finish() throws IOException {
        for (Step step : remainingSteps()) {
            step.run();
        }
    }

    List<Step> remainingSteps() throws IOException {
        List<Step> steps = new ArrayList<>();
        if (!isUnfinished()) {
            return steps;
        }
        boolean oldResultRemains = Files.exists(incoming);
        Path source = oldResultRemains ? incoming : moving;
        Path summary = source.resolve(ResultNames.SUMMARY), ownReceipt = source.resolve(Receipt.FILE);
        if (oldResultRemains) {
            Receipt stale = staleFiles();
            Path oldSummary = folder.resolve(ResultNames.SUMMARY);
            steps.add(() -> deleteIfHeld(oldSummary, stale));
            stale.entries().stream()
                    .filter(entry -> !entry.equals(oldSummary))
                    .forEach(entry -> steps.add(() -> deleteStale(entry, stale)));
            steps.add(() -> Files.move(incoming, moving, ATOMIC_MOVE));
        }
        // The receipt goes first, so that no file of ours ever lies in the folder without one.
        if (Files.exists(ownReceipt)) {
            steps.add(this::replaceReceipt);
        }
        Receipt.filesAt(source).stream()
                .filter(file -> !file.equals(ownReceipt) && !file.equals(source.resolve(STALE)))
                .sorted(Comparator.comparing(summary::equals))
                .forEach(file -> steps.add(() -> moveIn(source.relativize(file))));
        steps.add(() -> deleteTree(moving));
        return steps;
    }

    /** Deletes what was staged and never became binding. */
    void discardStaged() throws IOException {
        if (Files.exists(staging)) {
            deleteTree(staging);
        }
    }

    static boolean sameContent(Path first, Path second) throws IOException {
        return Files.isRegularFile(first)
                && Files.isRegularFile(second)
                && Files.size(first) == Files.size(second)
                && Files.mismatch(first, second) < 0;
    }

    /** A result that a killed release left here does not list all that it replaces. */
    private Receipt staleFiles() throws IOException {
        Receipt stale = Receipt.read(folder, incoming.resolve(STALE));
        Path summary = incoming.resolve(ResultNames.SUMMARY);
        return Receipt.read(incoming, incoming.resolve(Receipt.FILE)).names(summary)
                ? stale
                : stale.plus(ReleasedFiles.receipt(folder, summary));
    }

    /** A file that the new result repeats stays as it is, since it may be the run's input. */
    private void deleteStale(Path entry, Receipt stale) throws IOException {
        if (Files.exists(entry, NOFOLLOW_LINKS)) {
            for (Path path : deepestFirst(entry)) {
                if (Files.isDirectory(path, NOFOLLOW_LINKS) && stale.names(path)) {
                    deleteIfEmpty(path);
                } else if (!sameContent(path, incoming.resolve(folder.relativize(path)))) {
                    deleteIfHeld(path, stale);
                }
            }
        }
    }

    private void replaceReceipt() throws IOException {
        try {
            Files.move(moving.resolve(Receipt.FILE), receipt, ATOMIC_MOVE);
        } catch (FileAlreadyExistsException clustersRenameReplacesNothing) {
            Files.delete(receipt);
            Files.move(moving.resolve(Receipt.FILE), receipt, ATOMIC_MOVE);
        }
    }

    private static void deleteIfHeld(Path file, Receipt stale) throws IOException {
        if (stale.holds(file)) {
            Files.delete(file);
        }
    }

    /** A file that took the name after a run was killed is the user's. The move then waits until that is gone. */
    private void moveIn(Path name) throws IOException {
        Path target = folder.resolve(name);
        if (!Files.exists(target, NOFOLLOW_LINKS)) {
            if (name.getNameCount() > 1) {
                Files.createDirectories(target.resolveSibling(""));
            }
            Files.move(moving.resolve(name), target, ATOMIC_MOVE);
        } else if (!sameContent(target, moving.resolve(name))) {
            throw new OutputException(
                    target, "this is not from an earlier run, and an interrupted one needs its name", "move it away");
        }
    }

    private static void deleteIfEmpty(Path directory) throws IOException {
        try {
            Files.delete(directory);
        } catch (DirectoryNotEmptyException holdsOtherFiles) {
            // They are the user's, or unchanged.
        }
    }

    private static void deleteTree(Path root) throws IOException {
        for (Path path : deepestFirst(root)) {
            Files.delete(path);
        }
    }

    private static List<Path> deepestFirst(Path root) throws IOException {
        try (Stream<Path> paths = Files.walk(root)) {
            return paths.sorted(Comparator.reverseOrder()).toList();
        }
    }
}
