package org.rotacert.features.photo;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import javax.imageio.stream.ImageInputStreamImpl;

/**
 * A buffered image stream on an open file. ImageIO's own streams go through {@link java.io.File}, which cannot name every
 * file in every locale.
 */
final class ChannelStream extends ImageInputStreamImpl {
    private final SeekableByteChannel channel;
    private final long size;
    private final ByteBuffer window = ByteBuffer.allocate(1 << 15).limit(0);
    private long windowOffset;

    ChannelStream(SeekableByteChannel channel) throws IOException {
        this.channel = channel;
        size = channel.size();
    }

    @Override
    public int read() throws IOException {
        return moveWindow() ? window.get((int) (streamPos++ - windowOffset)) & 0xFF : -1;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        int done = 0;
        while (done < length && moveWindow()) {
            int from = (int) (streamPos - windowOffset), count = Math.min(length - done, window.limit() - from);
            window.get(from, buffer, offset + done, count);
            done += count;
            streamPos += count;
        }
        return done == 0 && length > 0 ? -1 : done;
    }

    @Override
    public long length() {
        return size;
    }

    /** Makes the window cover the current position; false at the end of the file. */
    private boolean moveWindow() throws IOException {
        bitOffset = 0;
        if (streamPos < windowOffset || streamPos >= windowOffset + window.limit()) {
            windowOffset = streamPos;
            channel.position(streamPos).read(window.clear());
            window.flip();
        }
        return window.hasRemaining();
    }
}
