package org.rotacert.cli.internal.result;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.rotacert.features.shared.receipt.Receipt;

/**
 * An output folder, locked for one run. Files are {@linkplain #write written} aside, and replace the previous result
 * only on {@link #commit}; closing without that leaves it as it was. {@link PreviousResult} says what may be replaced.
 */
public final class ResultFolder implements AutoCloseable {
    /** Writes one entry of a result, a file or a folder, to the given path. */
    public interface Entry {
        void writeTo(Path path) throws IOException;
    }

    private static final String LOCK = "lock";
    private static final String ELSEWHERE = "choose another folder with --output";

    private final Path folder;
    private final List<Path> inputs;
    private final FileChannel lockFile;
    private final PendingResult pending;

    /** By an extra's usual name, the one that it has here. */
    private final Map<String, String> extraNames = new LinkedHashMap<>();

    private ResultFolder(Path folder, List<Path> inputs, FileChannel lockFile) {
        this.folder = folder;
        this.inputs = List.copyOf(inputs);
        this.lockFile = lockFile;
        this.pending = new PendingResult(folder);
    }

    /**
     * Creates and locks the folder, and completes the move of a run that was killed.
     *
     * @param inputs the files and folders that this run reads; a result that would change one of them is refused
     */
    public static ResultFolder open(Path folder, List<Path> inputs) throws OutputException {
        try {
            Path work = folder.resolve(Receipt.WORK_FOLDER);
            if (Files.isDirectory(folder) && !Files.exists(work)) {
                // A folder that is refused on sight gets no work folder.
                requireFixedNames(folder, inputs);
            }
            Files.createDirectories(work);
            var opened = new ResultFolder(folder, inputs, FileChannel.open(work.resolve(LOCK), CREATE, WRITE));
            try {
                opened.lockAndMend();
                requireFixedNames(folder, inputs);
                Files.createDirectory(opened.pending.staging());
            } catch (IOException failure) {
                opened.lockFile.close();
                throw failure;
            }
            return opened;
        } catch (IOException failure) {
            throw OutputException.unwritable(folder, failure);
        }
    }

    /** Completes the move of a run that was killed, if there is one. Call it before reading from an output folder. */
    public static void mend(Path folder) throws OutputException {
        if (new PendingResult(folder).isUnfinished()) {
            Path lock = folder.resolve(Receipt.WORK_FOLDER).resolve(LOCK);
            try (FileChannel lockFile = FileChannel.open(lock, CREATE, WRITE)) {
                new ResultFolder(folder, List.of(), lockFile).lockAndMend();
            } catch (IOException failure) {
                throw OutputException.unwritable(folder, failure);
            }
        }
    }

    /** Writes an entry aside under exactly this name, as the files of the proof need. */
    public void write(String name, Entry entry) throws OutputException {
        try {
            Path path = pending.staging().resolve(name);
            Files.createDirectories(path.resolveSibling(""));
            entry.writeTo(path);
        } catch (IOException failure) {
            throw OutputException.unwritable(folder.resolve(name), failure);
        }
    }

    /**
     * Writes any other file or folder aside, under the name that {@link #reserve} gives it.
     *
     * @return that name
     */
    public String writeExtra(String name, Entry entry) throws OutputException {
        String free = reserve(name);
        write(free, entry);
        return free;
    }

    /**
     * The name that an extra will have in the output folder. If something of the user's has its usual name, that stays,
     * and the extra gets another. In a name with slashes, the first part is the one that may change.
     */
    public String reserve(String name) throws OutputException {
        String usual = name.split("/", -1)[0], free = extraNames.get(usual);
        if (free == null) {
            try {
                var previous = new PreviousResult(folder, inputs);
                free = usual;
                for (int attempt = 1; !previous.isReplaceable(folder.resolve(free)); attempt++) {
                    free = "rotacert-" + (attempt == 1 ? "" : attempt + "-") + usual;
                }
            } catch (IOException failure) {
                throw OutputException.unwritable(folder.resolve(name), failure);
            }
            extraNames.put(usual, free);
        }
        return free + name.substring(usual.length());
    }

    /** The names that the extras have been given, in order. */
    public List<String> extraNames() {
        return List.copyOf(extraNames.values());
    }

    /** By its usual name, the name of each extra that got another. */
    public Map<String, String> renamed() {
        Map<String, String> renamed = new LinkedHashMap<>(extraNames);
        renamed.entrySet().removeIf(name -> name.getKey().equals(name.getValue()));
        return renamed;
    }

    /** Where the result will be. */
    public Path path() {
        return folder;
    }

    /** A sentence for each extra that did not get its usual name. */
    public List<String> warnings() {
        return renamed().entrySet().stream()
                .map(name -> folder.resolve(name.getKey())
                        + " is not as rotacert left it, so it stays and the new one is named " + name.getValue() + ".")
                .toList();
    }

    /** Refuses, as the place for a further output, an input, a file of the result, and a folder that is missing. */
    public void requireSpare(Path file) throws OutputException {
        try {
            Path parent = file.toAbsolutePath().resolveSibling("");
            String name = String.valueOf(file.getFileName());
            boolean inResult = Files.isSameFile(parent.toRealPath(), folder)
                    && (ResultNames.isFixed(name) || name.equals(ResultNames.REPORT));
            if (inResult || isAmong(inputs, file)) {
                throw new OutputException(file, "this is an input or belongs to the result", "choose another name");
            }
        } catch (IOException failure) {
            throw OutputException.unwritable(file, failure);
        }
    }

    /** Replaces the previous result by what has been written. */
    public void commit() throws OutputException {
        try {
            var previous = new PreviousResult(folder, inputs);
            requireFixedNames(folder, inputs);
            requireRoom(previous);
            requireInputsKept(previous);
            pending.seal(previous);
            pending.finish();
        } catch (IOException failure) {
            throw OutputException.unwritable(folder, failure);
        }
    }

    @Override
    public void close() throws OutputException {
        try (lockFile) {
            pending.discardStaged();
        } catch (IOException failure) {
            throw OutputException.unwritable(folder, failure);
        }
    }

    /**
     * A user's file under a fixed name would be lost, or be read as a part of the proof. An input is judged only at the
     * end, since the result may repeat it.
     */
    private static void requireFixedNames(Path folder, List<Path> inputs) throws IOException {
        var previous = new PreviousResult(folder, inputs);
        for (Path entry : ResultNames.fixedIn(folder)) {
            if (Files.isDirectory(entry, NOFOLLOW_LINKS)
                    || !(previous.isReplaceable(entry) || isAmong(inputs, entry))) {
                throw taken(entry);
            }
        }
    }

    private static OutputException taken(Path entry) {
        return new OutputException(
                entry,
                "this is not from an earlier run, or has been changed since, and the result needs its name",
                "move it away, or " + ELSEWHERE);
    }

    private void lockAndMend() throws IOException {
        if (!tryLock()) {
            throw new OutputException(folder, "another run is writing here", "wait for it, or " + ELSEWHERE);
        }
        pending.finish();
        pending.discardStaged();
    }

    private boolean tryLock() throws IOException {
        try {
            return lockFile.tryLock() != null;
        } catch (OverlappingFileLockException heldInThisProcess) {
            return false;
        }
    }

    /** Finds, while the previous result is still whole, whatever would stop the move. */
    private void requireRoom(PreviousResult previous) throws IOException {
        requireWritableFolder(folder);
        for (Path file : previous.staleFiles()) {
            requireWritableFolder(file.toAbsolutePath().resolveSibling(""));
        }
        try (Stream<Path> entries = Files.list(pending.staging())) {
            for (Path staged : entries.toList()) {
                Path entry = folder.resolve(pending.staging().relativize(staged));
                if (Files.isDirectory(entry, NOFOLLOW_LINKS)) {
                    if (!Files.isDirectory(staged)) {
                        throw taken(entry);
                    }
                    requireWritableFolder(entry);
                }
                if (previous.isReplaceable(entry)) {
                    continue;
                }
                if (!PendingResult.sameContent(entry, staged)) {
                    throw isAmong(inputs, entry) ? lostInput(entry) : taken(entry);
                }
                // The user's file serves the result as it is, and remains the user's.
                Files.delete(staged);
            }
        }
    }

    private void requireInputsKept(PreviousResult previous) throws IOException {
        List<Path> files = inputs.stream().filter(Files::isRegularFile).toList();
        for (Path old : previous.staleFiles()) {
            if (isAmong(files, old)
                    && !PendingResult.sameContent(old, pending.staging().resolve(folder.relativize(old)))) {
                throw lostInput(old);
            }
        }
    }

    private static OutputException lostInput(Path input) {
        return new OutputException(input, "this input would be replaced by the result", ELSEWHERE);
    }

    private static void requireWritableFolder(Path directory) throws OutputException {
        if (!Files.isWritable(directory)) {
            throw new OutputException(directory, "permission to write here is denied", ELSEWHERE);
        }
    }

    private static boolean isAmong(List<Path> inputs, Path file) throws IOException {
        for (Path input : inputs) {
            if (Files.exists(input) && Files.exists(file) && Files.isSameFile(input, file)) {
                return true;
            }
        }
        return false;
    }
}
