package org.rotacert.datasets.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rotacert.datasets.BadInputException;

/**
 * Streams the rows of a text file, passing over blank lines and comments. The file may be UTF-8, UTF-16 or UTF-32, with
 * or without a byte-order mark, and have any line ending.
 *
 * <pre>{@code
 * try (TextFile file = TextFile.open(path)) {
 *     file.skipHeader();
 *     while (file.hasNext()) {
 *         Row row = file.next();
 *     }
 * }
 * }</pre>
 */
public final class TextFile implements AutoCloseable {
    /** The most characters on one line. */
    public static final int MAX_LINE_LENGTH = 1 << 20;

    /** Room for a title, a subtitle, column names and units. */
    private static final int MAX_HEADER_ROWS = 4;

    /** What a header never holds: a word that starts like a number or ends like a photo's name. */
    private static final Pattern DATA = Pattern.compile("(?is)[+-]?\\.?\\d.*|.+\\.(jpe?g|png|tiff?|webp|bmp)");

    private final Path path;
    private final Lines lines;
    private @Nullable Row ahead;

    private TextFile(Path path, Lines lines) {
        this.path = path;
        this.lines = lines;
    }

    /** Opens a file; the caller closes it. */
    public static TextFile open(Path path) throws BadInputException {
        try {
            InputStream bytes = Files.newInputStream(path);
            try {
                return new TextFile(path, new Lines(path, bytes));
            } catch (IOException failure) {
                bytes.close();
                throw failure;
            }
        } catch (IOException failure) {
            throw BadInputException.unreadable(path, failure);
        }
    }

    /** The file, as it was named. */
    public Path path() {
        return path;
    }

    /** Whether another row follows. */
    public boolean hasNext() throws BadInputException {
        if (ahead == null) {
            ahead = readRow();
        }
        return ahead != null;
    }

    /** The next row, which stays unread. A file that has no more is refused as empty or cut short. */
    public Row peek() throws BadInputException {
        if (ahead == null) {
            ahead = readRow();
        }
        if (ahead == null) {
            throw error("the file ends where data should follow", "check that it is the right file and complete");
        }
        return ahead;
    }

    /** Reads the next row. A file that has no more is refused as empty or cut short. */
    public Row next() throws BadInputException {
        Row row = peek();
        ahead = null;
        return row;
    }

    /** Passes over a title and column names: rows of words alone. Only for formats whose every row holds a number. */
    public void skipHeader() throws BadInputException {
        for (int rows = 0; rows < MAX_HEADER_ROWS && hasNext() && isHeader(peek()); rows++) {
            next();
        }
    }

    /** Passes over the line after the row just read, whether it is blank or longer than the limit. */
    public void skipLine() throws BadInputException {
        if (ahead != null) {
            throw new IllegalStateException("the next row has been looked at already");
        }
        try {
            lines.skip();
        } catch (IOException failure) {
            throw explain(failure);
        }
    }

    /** An error that names this file, but no line. */
    public BadInputException error(String cause, String remedy) {
        return new BadInputException(path, cause, remedy);
    }

    @Override
    public void close() throws BadInputException {
        try {
            lines.close();
        } catch (IOException failure) {
            throw explain(failure);
        }
    }

    private @Nullable Row readRow() throws BadInputException {
        try {
            for (String line = lines.next(); line != null; line = lines.next()) {
                cancelIfInterrupted();
                Row row = new Row(path, lines.number(), line);
                if (row.size() > 0 && !isComment(row)) {
                    requireText(row, line);
                    return row;
                }
            }
            return null;
        } catch (IOException failure) {
            throw explain(failure);
        }
    }

    private BadInputException explain(IOException failure) {
        cancelIfInterrupted();
        return BadInputException.unreadable(path, failure);
    }

    private static void cancelIfInterrupted() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("reading was interrupted");
        }
    }

    private static void requireText(Row row, String line) throws BadInputException {
        if (line.indexOf('\0') >= 0) {
            throw row.error(
                    "this is binary data, not text", "check that it is the right file, and unpack it if need be");
        }
        if (line.indexOf(Lines.UNDECODABLE) >= 0) {
            throw row.error("the text is neither UTF-8 nor UTF-16", "save the file as UTF-8");
        }
    }

    /** Besides {@code #}: MATLAB's and C's markers standing alone, and the hint that Excel puts on a first line. */
    private static boolean isComment(Row row) {
        String first = row.field(0);
        return first.startsWith("#") || first.equals("%") || first.equals("//") || first.equals("sep=");
    }

    private static boolean isHeader(Row row) {
        return IntStream.range(0, row.size())
                .noneMatch(k -> row.isNumber(k) || DATA.matcher(row.field(k)).matches());
    }
}
