package org.rotacert.spark.internal.hadoop;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import org.apache.hadoop.fs.FSDataInputStream;

/** Reads any part of a file, so that a photo's header costs only its own bytes. For one thread. */
final class ReadChannel implements SeekableByteChannel {
    private final FSDataInputStream stream;
    private final long size;
    private long position;
    private boolean open = true;

    ReadChannel(FSDataInputStream stream, long size) {
        this.stream = stream;
        this.size = size;
    }

    /** Fills the buffer as far as the file goes, as a local file would and a stream from the network need not. */
    @Override
    public int read(ByteBuffer buffer) throws IOException {
        if (position >= size) {
            return -1;
        }
        byte[] bytes = new byte[(int) Math.min(buffer.remaining(), size - position)];
        stream.seek(position);
        stream.readFully(bytes);
        buffer.put(bytes);
        position += bytes.length;
        return bytes.length;
    }

    @Override
    public long position() {
        return position;
    }

    @Override
    public SeekableByteChannel position(long other) {
        position = other;
        return this;
    }

    @Override
    public long size() {
        return size;
    }

    @Override
    public int write(ByteBuffer buffer) {
        throw new NonWritableChannelException();
    }

    @Override
    public SeekableByteChannel truncate(long length) {
        throw new NonWritableChannelException();
    }

    @Override
    public boolean isOpen() {
        return open;
    }

    @Override
    public void close() throws IOException {
        open = false;
        stream.close();
    }
}
