package org.rotacert.datasets.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rotacert.datasets.BadInputException;
import org.rotacert.datasets.internal.Interruption;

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

    /** So many numbers at the start of a line mark it as keypoints, whatever follows. */
    private static final int SURELY_KEYPOINTS = 30;

    private static final Pattern STARTS_LIKE_A_NUMBER = Pattern.compile("[+-]?\\.?\\d");

    private final Path path;
    private final Lines lines;
    private final List<Row> header = new ArrayList<>();
    private @Nullable Row ahead;
    private @Nullable Columns columns;

    private TextFile(Path path, Lines lines) {
        this.path = path;
        this.lines = lines;
    }

    /** Opens a file; the caller closes it. */
    public static TextFile open(Path path) throws BadInputException {
        return open(path, MAX_LINE_LENGTH);
    }

    /** The same for a format whose lines may be longer. */
    public static TextFile open(Path path, int maxLineLength) throws BadInputException {
        try {
            InputStream bytes = Files.newInputStream(path);
            try {
                return new TextFile(path, new Lines(path, bytes, maxLineLength));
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
            ahead = readRow(/* clipping= */ false);
        }
        return ahead != null;
    }

    /** The next row, which stays unread. A file that has no more is refused as empty or cut short. */
    public Row peek() throws BadInputException {
        if (ahead == null) {
            ahead = readRow(/* clipping= */ false);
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
            header.add(next());
        }
    }

    /**
     * If a skipped header has a column of names and columns with these titles, makes all further rows hold just those,
     * in that order, and returns whether that changes them.
     *
     * @param optional titles that follow the others, if the header has them all
     */
    public boolean arrangeColumns(List<String> titles, List<String> optional) throws BadInputException {
        for (Row row : header) {
            Columns found = Columns.of(row, titles, optional).orElse(null);
            if (found != null) {
                ahead = ahead == null ? null : found.arrange(ahead);
                columns = found;
                return true;
            }
        }
        return false;
    }

    /** Refuses a skipped header that has these columns, but in another order. */
    public void requireColumnOrder(String... columns) throws BadInputException {
        List<String> expected = List.of(columns);
        for (Row row : header) {
            List<String> found = IntStream.range(0, row.size())
                    .mapToObj(k -> row.field(k).toLowerCase(Locale.ROOT).replace("_", ""))
                    .filter(expected::contains)
                    .toList();
            if (found.containsAll(expected) && !found.subList(0, columns.length).equals(expected)) {
                throw row.error(
                        "the columns are in the order " + String.join(" ", found),
                        "arrange them as " + String.join(" ", expected));
            }
        }
    }

    /**
     * Passes over a COLMAP image's line of keypoints, which may be longer than the limit. That line is known by its
     * triples of numbers and not by its place, since it is often empty and then easily lost.
     */
    public void skipKeypoints() throws BadInputException {
        Row row = ahead == null ? readRow(/* clipping= */ true) : ahead;
        ahead = row != null && isTriples(row) ? null : row;
    }

    /** Whether the next row is such a line of keypoints. */
    public boolean hasKeypoints() throws BadInputException {
        return hasNext() && isTriples(peek());
    }

    /** Reads the line {@code KEYWORD 1} that opens each of rotacert's own files, and any header rows around it. */
    public void requireSignature(String keyword) throws BadInputException {
        skipHeader();
        Row row = next();
        if (row.size() != 2 || !row.field(0).equals(keyword)) {
            throw row.error("the file does not start with \"" + keyword + " 1\"", "check that it is the right file");
        }
        if (row.wholeNumber(1) != 1) {
            throw row.error("version " + row.wholeNumber(1) + " of this format is unknown", "update rotacert");
        }
        skipHeader();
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

    private @Nullable Row readRow(boolean clipping) throws BadInputException {
        try {
            for (String line = lines.next(clipping); line != null; line = lines.next(clipping)) {
                Interruption.check();
                Row row = new Row(path, lines.number(), line);
                if (row.holdsData()) {
                    requireText(row, line);
                    return columns == null ? row : columns.arrange(row);
                }
            }
            return null;
        } catch (IOException failure) {
            throw explain(failure);
        }
    }

    private BadInputException explain(IOException failure) {
        Interruption.check();
        return BadInputException.unreadable(path, failure);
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

    private static boolean isTriples(Row row) {
        return (row.size() % 3 == 0 || row.size() > SURELY_KEYPOINTS)
                && IntStream.range(0, Math.min(row.size(), SURELY_KEYPOINTS)).allMatch(row::isNumber);
    }

    private static boolean isHeader(Row row) {
        return IntStream.range(0, row.size())
                .noneMatch(k -> row.isNumber(k)
                        || row.endsPhotoName(k)
                        || STARTS_LIKE_A_NUMBER.matcher(row.field(k)).lookingAt());
    }
}
