package org.rotacert.pipeline.shared.work;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Results by what they were computed from. An entry is its key, its value and a checksum of both, so one that is damaged,
 * outdated or filed under another's name is simply not found.
 */
public final class Cache {
    /** Raise this with any change to what a stage computes or to how its result is laid out. */
    private static final int REVISION = 40;

    private static final String VERSION =
            REVISION + " " + Objects.requireNonNullElse(Cache.class.getPackage().getImplementationVersion(), "");

    private final Store store;
    private final Map<String, Boolean> uses = new HashMap<>();

    /** An entry that was found or written. */
    record Use(String fileName, boolean written) implements Serializable {}

    /**
     * Names a result.
     *
     * @param kind a word, which becomes a folder
     * @param inputs fingerprints of the contents that the result depends on, and the settings
     */
    public record Key(String kind, String inputs) {
        String fileName() {
            String hex = Fingerprint.of(inputs);
            return kind + "/" + hex.substring(0, 1) + "/" + hex.substring(1);
        }

        byte[] header() {
            return (VERSION + " " + kind + " " + inputs + "\n").getBytes(UTF_8);
        }
    }

    public Cache(Store store) {
        this.store = store;
    }

    /** The cache that a run has left in a folder. */
    public static Cache in(Path folder) {
        return new Cache(new FolderStore(folder));
    }

    public Optional<ByteBuffer> find(Key key) {
        byte[] header = key.header();
        Optional<ByteBuffer> found = store.read(key.fileName())
                .filter(entry -> entry.length >= header.length + Long.BYTES
                        && Arrays.equals(entry, 0, header.length, header, 0, header.length)
                        && ByteBuffer.wrap(entry).getLong(entry.length - Long.BYTES) == checksum(entry))
                .map(entry -> ByteBuffer.wrap(entry, header.length, entry.length - header.length - Long.BYTES));
        found.ifPresent(value -> note(key, /* written= */ false));
        return found;
    }

    public void put(Key key, byte[] value) {
        byte[] header = key.header();
        ByteBuffer entry = ByteBuffer.allocate(header.length + value.length + Long.BYTES);
        entry.put(header).put(value).putLong(checksum(entry.array()));
        store.write(key.fileName(), entry.array());
        note(key, /* written= */ true);
    }

    /** The stored value, else the computed one. Either way the caller decodes the same bytes. */
    public ByteBuffer findOrCompute(Key key, Supplier<byte[]> computation) {
        return find(key).orElseGet(() -> {
            byte[] value = computation.get();
            put(key, value);
            return ByteBuffer.wrap(value);
        });
    }

    /** The uses since the last call. */
    synchronized List<Use> takeUses() {
        List<Use> taken = new ArrayList<>();
        uses.forEach((fileName, written) -> taken.add(new Use(fileName, written)));
        uses.clear();
        return taken;
    }

    private synchronized void note(Key key, boolean written) {
        uses.merge(key.fileName(), written, Boolean::logicalOr);
    }

    private static long checksum(byte[] entry) {
        return new Fingerprint().add(entry, 0, entry.length - Long.BYTES).value();
    }
}
