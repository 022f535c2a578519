package org.rotacert.datasets.internal.graphs;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.rotacert.datasets.BadInputException;
import org.rotacert.datasets.internal.Limits;

/** Refuses a text graph beyond the limits before it is parsed, which would take long and could exhaust the heap. */
public final class LineCount {
    private static final int MAX_LINES = Limits.MAX_EDGES + Limits.MAX_CAMERAS;

    /** No format fits an edge into fewer bytes. */
    private static final int SHORTEST_EDGE_BYTES = 18;

    private LineCount() {}

    /** Counts the lines of a file that is large enough to hold too many edges. */
    public static void requireWithinLimit(Path path) throws BadInputException {
        try {
            if (Files.isRegularFile(path)
                    && Files.size(path) > (long) SHORTEST_EDGE_BYTES * Limits.MAX_EDGES
                    && hasMoreLinesThan(path, MAX_LINES)) {
                throw new BadInputException(path, Limits.exceeded(MAX_LINES, "lines"), Limits.REMEDY);
            }
        } catch (IOException failure) {
            throw BadInputException.unreadable(path, failure);
        }
    }

    private static boolean hasMoreLinesThan(Path path, int limit) throws IOException {
        byte[] buffer = new byte[1 << 16];
        int lines = 0;
        try (InputStream bytes = Files.newInputStream(path)) {
            for (int read = bytes.read(buffer); read > 0 && lines <= limit; read = bytes.read(buffer)) {
                for (int k = 0; k < read; k++) {
                    lines += buffer[k] == '\n' ? 1 : 0;
                }
            }
        }
        return lines > limit;
    }
}
