package org.rotacert.spark.internal.hadoop;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A file channel for the two things that a result folder opens one for: to lock, and to flush. It moves no data. */
final class LockChannel extends FileChannel {
    /** Longer than a driver stands still to collect garbage, and short enough to wait for after a kill. */
    private static final Duration LEASE_TERM = Duration.ofSeconds(30);

    private final Path file;
    private @Nullable Lease lease;

    LockChannel(Path file) {
        this.file = file;
    }

    @Override
    public @Nullable FileLock tryLock(long position, long size, boolean shared) throws IOException {
        lease = Lease.tryAcquire(file, LEASE_TERM).orElse(null);
        if (lease == null) {
            return null;
        }
        return new FileLock(this, position, size, /* shared= */ false) {
            @Override
            public boolean isValid() {
                return lease != null;
            }

            @Override
            public void release() throws IOException {
                unlock();
            }
        };
    }

    /** A file that has been closed is as safe as Hadoop makes it. */
    @Override
    public void force(boolean metaData) {}

    @Override
    protected void implCloseChannel() throws IOException {
        unlock();
    }

    private void unlock() throws IOException {
        if (lease != null) {
            lease.close();
            lease = null;
        }
    }

    @Override
    public int read(ByteBuffer buffer) {
        throw new UnsupportedOperationException();
    }

    @Override
    public long read(ByteBuffer[] buffers, int offset, int length) {
        throw new UnsupportedOperationException();
    }

    @Override
    public int read(ByteBuffer buffer, long position) {
        throw new UnsupportedOperationException();
    }

    @Override
    public int write(ByteBuffer buffer) {
        throw new UnsupportedOperationException();
    }

    @Override
    public long write(ByteBuffer[] buffers, int offset, int length) {
        throw new UnsupportedOperationException();
    }

    @Override
    public int write(ByteBuffer buffer, long position) {
        throw new UnsupportedOperationException();
    }

    @Override
    public long position() {
        throw new UnsupportedOperationException();
    }

    @Override
    public FileChannel position(long position) {
        throw new UnsupportedOperationException();
    }

    @Override
    public long size() {
        throw new UnsupportedOperationException();
    }

    @Override
    public FileChannel truncate(long size) {
        throw new UnsupportedOperationException();
    }

    @Override
    public long transferTo(long position, long count, WritableByteChannel target) {
        throw new UnsupportedOperationException();
    }

    @Override
    public long transferFrom(ReadableByteChannel source, long position, long count) {
        throw new UnsupportedOperationException();
    }

    @Override
    public MappedByteBuffer map(MapMode mode, long position, long size) {
        throw new UnsupportedOperationException();
    }

    @Override
    public FileLock lock(long position, long size, boolean shared) {
        throw new UnsupportedOperationException();
    }
}
