package org.rotacert.features.photo;

import com.drew.lang.RandomAccessReader;
import java.io.EOFException;
import java.io.IOException;
import javax.imageio.stream.ImageInputStream;

/** The part of a file from a TIFF structure on, as metadata-extractor reads it. */
final class TiffBytes extends RandomAccessReader {
    private final ImageInputStream in;
    private final long origin, length;

    TiffBytes(ImageInputStream in, long origin) throws IOException {
        this.in = in;
        this.origin = origin;
        length = Math.min(Integer.MAX_VALUE, in.length() - origin);
    }

    @Override
    public int toUnshiftedOffset(int offset) {
        return offset;
    }

    @Override
    public byte getByte(int index) throws IOException {
        in.seek(origin + index);
        return in.readByte();
    }

    @Override
    public byte[] getBytes(int index, int count) throws IOException {
        validateIndex(index, count);
        byte[] bytes = new byte[count];
        in.seek(origin + index);
        in.readFully(bytes);
        return bytes;
    }

    @Override
    protected void validateIndex(int index, int count) throws IOException {
        if (!isValidIndex(index, count)) {
            throw new EOFException();
        }
    }

    @Override
    protected boolean isValidIndex(int index, int count) {
        return index >= 0 && count >= 0 && (long) index + count <= length;
    }

    @Override
    public long getLength() {
        return length;
    }
}
