package org.rotacert.datasets.internal.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.rotacert.datasets.BadInputException;

/** Decodes bytes to lines. Unlike {@link java.io.BufferedReader}, it never holds more of a line than the limit. */
final class Lines implements Closeable {
    /** Stands for bytes that are invalid in the file's encoding. Unicode never assigns it. */
    static final char UNDECODABLE = '\uFFFF';

    private final Path path;
    private final int maxLength;
    private final Reader reader;
    private final char[] buffer = new char[1 << 15];
    private int position;
    private int limit;
    private boolean afterCarriageReturn;
    private long number;

    Lines(Path path, InputStream bytes, int maxLength) throws IOException {
        this.path = path;
        this.maxLength = maxLength;
        var stream = new PushbackInputStream(bytes, 4);
        byte[] start = stream.readNBytes(4);
        stream.unread(start);
        reader = new InputStreamReader(
                stream,
                encoding(start)
                        .newDecoder()
                        .onMalformedInput(CodingErrorAction.REPLACE)
                        .replaceWith(String.valueOf(UNDECODABLE)));
    }

    /** By the byte-order mark, or else by where the zero byte of a leading Latin character lies. */
    private static Charset encoding(byte[] start) {
        if (start.length < 4) {
            return UTF_8;
        }
        boolean littleEndian = (start[0] == (byte) 0xFF && start[1] == (byte) 0xFE) || (start[0] != 0 && start[1] == 0);
        if (littleEndian) {
            return start[2] == 0 && start[3] == 0 ? Charset.forName("UTF-32LE") : UTF_16LE;
        }
        if (start[0] == 0 && start[1] == 0) {
            return Charset.forName("UTF-32BE");
        }
        return start[0] == 0 || (start[0] == (byte) 0xFE && start[1] == (byte) 0xFF) ? UTF_16BE : UTF_8;
    }

    /** The number of the line last read, from 1. */
    long number() {
        return number;
    }

    /**
     * The next line without its LF, CRLF or CR, or null at the end of the file.
     *
     * @param clipping whether a line beyond the limit is cut short instead of being refused
     */
    @Nullable
    String next(boolean clipping) throws IOException {
        if (!startLine()) {
            return null;
        }
        int start = position;
        if (scanToLineEnd()) {
            return new String(buffer, start, position - 1 - start);
        }
        var line = new StringBuilder().append(buffer, start, limit - start);
        boolean ended = false;
        while (!ended && fill()) {
            ended = scanToLineEnd();
            if (line.length() <= maxLength) {
                line.append(buffer, 0, ended ? position - 1 : limit);
            }
            if (line.length() > maxLength && !clipping) {
                throw new BadInputException(
                        path,
                        number,
                        "the line is longer than the limit of " + maxLength + " characters",
                        "check that this is a text file with one record to a line");
            }
        }
        return line.toString();
    }

    private boolean startLine() throws IOException {
        if (fill() && afterCarriageReturn && buffer[position] == '\n') {
            position++;
        }
        afterCarriageReturn = false;
        if (!fill()) {
            return false;
        }
        number++;
        return true;
    }

    /** Moves past the next line break and returns true, or to the end of the buffer and returns false. */
    private boolean scanToLineEnd() {
        for (int k = position; k < limit; k++) {
            if (buffer[k] == '\n' || buffer[k] == '\r') {
                afterCarriageReturn = buffer[k] == '\r';
                position = k + 1;
                return true;
            }
        }
        position = limit;
        return false;
    }

    private boolean fill() throws IOException {
        if (position == limit) {
            position = 0;
            limit = Math.max(0, reader.read(buffer));
        }
        return position < limit;
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
