package org.rotacert.pipeline.shared.work;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;

/**
 * A value of any size in the cache, which is streamed through entries of a bounded size. Its own entry lists their
 * fingerprints and is written last, so the parts of two runs cannot mix.
 */
public final class LargeEntry {
    static final int PART_BYTES = 8 << 20;

    private LargeEntry() {}

    /** The value is stored once the stream is closed. */
    public static OutputStream write(Cache cache, Cache.Key key) {
        return new Writer(cache, key);
    }

    /** Empty if there is no such value. The stream fails where it meets a part that is lost or damaged. */
    public static Optional<InputStream> read(Cache cache, Cache.Key key) {
        return cache.find(key)
                .map(list -> new Reader(
                        cache, key, UTF_8.decode(list).toString().lines().iterator()));
    }

    private static Cache.Key partKey(Cache.Key key, String fingerprint) {
        return new Cache.Key(key.kind(), key.inputs() + " part " + fingerprint);
    }

    private static final class Writer extends OutputStream {
        private final Cache cache;
        private final Cache.Key key;
        private final ByteArrayOutputStream part = new ByteArrayOutputStream();
        private final List<String> fingerprints = new ArrayList<>();

        Writer(Cache cache, Cache.Key key) {
            this.cache = cache;
            this.key = key;
        }

        @Override
        public void write(int value) {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            for (int at = offset, taken; at < offset + length; at += taken) {
                taken = Math.min(offset + length - at, PART_BYTES - part.size());
                part.write(bytes, at, taken);
                if (part.size() == PART_BYTES) {
                    storePart();
                }
            }
        }

        @Override
        public void close() {
            if (part.size() > 0) {
                storePart();
            }
            cache.put(key, String.join("\n", fingerprints).getBytes(UTF_8));
        }

        private void storePart() {
            byte[] bytes = part.toByteArray();
            String fingerprint = Fingerprint.of(bytes);
            cache.put(partKey(key, fingerprint), bytes);
            fingerprints.add(fingerprint);
            part.reset();
        }
    }

    private static final class Reader extends InputStream {
        private final Cache cache;
        private final Cache.Key key;
        private final Iterator<String> fingerprints;
        private ByteBuffer part = ByteBuffer.allocate(0);

        Reader(Cache cache, Cache.Key key, Iterator<String> fingerprints) {
            this.cache = cache;
            this.key = key;
            this.fingerprints = fingerprints;
        }

        @Override
        public int read() throws IOException {
            return hasMore() ? Byte.toUnsignedInt(part.get()) : -1;
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            if (length > 0 && !hasMore()) {
                return -1;
            }
            int taken = Math.min(length, part.remaining());
            part.get(bytes, offset, taken);
            return taken;
        }

        private boolean hasMore() throws IOException {
            if (!part.hasRemaining() && fingerprints.hasNext()) {
                part = cache.find(partKey(key, fingerprints.next()))
                        .orElseThrow(() -> new IOException("a part of the entry is lost"));
            }
            return part.hasRemaining();
        }
    }
}
