package org.rotacert.cli.internal.result;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.rotacert.features.shared.receipt.Receipt;

/**
 * Decides what a run may replace or delete in its output folder, by one rule for all names: what rotacert wrote, unchanged
 * since. A folder such as a model is of use only as a whole, so it stays whole once any part of it is the user's.
 */
final class PreviousResult {
    private final Receipt receipt;
    private final List<Path> inputs;

    /** Takes the files and folders that the run reads. */
    PreviousResult(Path folder, List<Path> inputs) throws IOException {
        this.inputs = inputs;
        Receipt kept = Receipt.keptIn(folder);
        Path summary = folder.resolve(ResultNames.SUMMARY);
        receipt = kept.names(summary) ? kept : kept.plus(ReleasedFiles.receipt(folder, summary));
    }

    /** Whether a new result may take the name of a file or folder that lies directly in the output folder. */
    boolean isReplaceable(Path entry) throws IOException {
        if (!Files.exists(entry, NOFOLLOW_LINKS)) {
            return true;
        }
        if (holdsInputFolder(entry)) {
            return false;
        }
        try {
            for (Path file : Receipt.filesAt(entry)) {
                if (ResultNames.isPartOf(entry, file) && !receipt.holds(file)) {
                    return false;
                }
            }
            return true;
        } catch (AccessDeniedException | UncheckedIOException unlistable) {
            return false;
        }
    }

    /** The files that go when a new result comes. */
    List<Path> staleFiles() throws IOException {
        return ownFiles(/* replaceable= */ true);
    }

    /** The files that stay, in a folder that the user has changed, and that remain rotacert's. */
    List<Path> sparedFiles() throws IOException {
        return ownFiles(/* replaceable= */ false);
    }

    private List<Path> ownFiles(boolean replaceable) throws IOException {
        List<Path> files = new ArrayList<>();
        for (Path entry : receipt.entries()) {
            if (!holdsInputFolder(entry) && isReplaceable(entry) == replaceable) {
                for (Path file : Receipt.filesAt(entry)) {
                    if (receipt.holds(file)) {
                        files.add(file);
                    }
                }
            }
        }
        return files;
    }

    /** A folder that a run was told to read, such as a video's keyframes, is the user's from then on. */
    private boolean holdsInputFolder(Path entry) throws IOException {
        for (Path input : inputs) {
            if (Files.isDirectory(input)
                    && Files.isDirectory(entry)
                    && input.toRealPath().startsWith(entry.toRealPath())) {
                return true;
            }
        }
        return false;
    }
}
