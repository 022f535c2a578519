package org.rotacert.datasets.internal.mat;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.StreamCorruptedException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** One data element of a MAT-file: a tag with a type and a length, and numbers that are read as they are asked for. */
final class Element {
    static final int MATRIX = 14;
    static final int COMPRESSED = 15;

    private static final int INT8 = 1;
    private static final int UINT8 = 2;
    private static final int INT16 = 3;
    private static final int UINT16 = 4;
    private static final int INT32 = 5;
    private static final int UINT32 = 6;
    private static final int SINGLE = 7;
    private static final int DOUBLE = 9;
    private static final int INT64 = 12;
    private static final int UINT64 = 13;
    private static final int UTF8 = 16;

    private static final int CHUNK_BYTES = 1 << 16;

    private final InputStream bytes;
    private final int type;
    private final long length;
    private long unread;
    private ByteBuffer chunk;

    /** Reads a tag. Up to four bytes of data may be packed into it, which a length in its upper half announces. */
    Element(InputStream bytes, ByteOrder order) throws IOException {
        this.bytes = bytes;
        chunk = read(8, order);
        int first = chunk.getInt();
        boolean packed = first >>> 16 != 0;
        type = first & 0xFFFF;
        length = packed ? Math.min(4, first >>> 16) : Integer.toUnsignedLong(chunk.getInt());
        unread = packed ? 0 : (length + 7) / 8 * 8;
    }

    int type() {
        return type;
    }

    long lengthInBytes() {
        return length;
    }

    /** How many numbers the tag announces. */
    long count() throws IOException {
        return length
                / switch (type) {
                    case INT8, UINT8, UTF8 -> 1;
                    case INT16, UINT16 -> 2;
                    case INT32, UINT32, SINGLE -> 4;
                    case DOUBLE, INT64, UINT64 -> 8;
                    default -> throw new StreamCorruptedException();
                };
    }

    /** The next of {@link #count} numbers. MATLAB stores a matrix of doubles in the narrowest type that holds it. */
    double next() throws IOException {
        if (!chunk.hasRemaining()) {
            chunk = read((int) Math.min(CHUNK_BYTES, unread), chunk.order());
            unread -= chunk.remaining();
        }
        return switch (type) {
            case DOUBLE -> chunk.getDouble();
            case SINGLE -> chunk.getFloat();
            case INT8 -> chunk.get();
            case UINT8, UTF8 -> Byte.toUnsignedInt(chunk.get());
            case INT16 -> chunk.getShort();
            case UINT16 -> Short.toUnsignedInt(chunk.getShort());
            case INT32 -> chunk.getInt();
            case UINT32 -> (double) Integer.toUnsignedLong(chunk.getInt());
            case INT64, UINT64 -> (double) chunk.getLong();
            default -> throw new StreamCorruptedException();
        };
    }

    /** All numbers, of which there may be at most so many. Memory grows with what is there, not what is announced. */
    int[] toInts(int maxCount) throws IOException {
        long count = count();
        if (count > maxCount) {
            throw new StreamCorruptedException();
        }
        int[] values = new int[0];
        for (int k = 0; k < count; k++) {
            if (k == values.length) {
                values = Arrays.copyOf(values, (int) Math.min(count, 2L * k + 16));
            }
            values[k] = (int) next();
        }
        return values;
    }

    private ByteBuffer read(int count, ByteOrder order) throws IOException {
        byte[] data = bytes.readNBytes(count);
        if (data.length < count) {
            throw new EOFException();
        }
        return ByteBuffer.wrap(data).order(order);
    }
}
