package org.rotacert.datasets.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.rotacert.datasets.BadInputException;

/** The first bytes of a file, by which binary formats are known. */
public final class FileStart {
    private FileStart() {}

    /** Up to so many bytes; none of a pipe, which can be read only once. */
    public static byte[] of(Path path, int length) throws BadInputException {
        if (!Files.isRegularFile(path)) {
            return new byte[0];
        }
        try (InputStream bytes = Files.newInputStream(path)) {
            return bytes.readNBytes(length);
        } catch (IOException failure) {
            throw BadInputException.unreadable(path, failure);
        }
    }
}
