package org.rotacert.features.photo;

import java.io.IOException;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.ImageInputStreamImpl;

/** A file with its beginning replaced, made without copying the rest. */
final class SplicedStream extends ImageInputStreamImpl {
    private final byte[] head;
    private final ImageInputStream file;
    private final long tailOffset;

    SplicedStream(byte[] head, ImageInputStream file, long tailOffset) {
        this.head = head;
        this.file = file;
        this.tailOffset = tailOffset;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        bitOffset = 0;
        int count = (int) Math.max(0, Math.min(length, head.length - streamPos));
        if (count > 0) {
            System.arraycopy(head, (int) streamPos, buffer, offset, count);
        }
        if (count < length) {
            file.seek(tailOffset + streamPos + count - head.length);
            count += Math.max(0, file.read(buffer, offset + count, length - count));
        }
        streamPos += count;
        return count == 0 && length > 0 ? -1 : count;
    }

    @Override
    public long length() {
        try {
            return head.length + file.length() - tailOffset;
        } catch (IOException e) {
            return -1; // unknown, by the interface's contract
        }
    }
}
