package org.rotacert.datasets;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.OptionalLong;

/**
 * A file that cannot be read, or that does not hold what it should. The message is one sentence, fit to show to a
 * user: {@code FILE, line N: CAUSE; REMEDY.}
 */
public final class BadInputException extends IOException {
    private static final long serialVersionUID = 1;

    private final String file;
    private final long line;

    /** A fault of the file as a whole. Cause and remedy are clauses, with no capital and no full stop. */
    public BadInputException(Path file, String cause, String remedy) {
        this(file, 0, cause, remedy);
    }

    /** A fault on one line, counted from 1. */
    public BadInputException(Path file, long line, String cause, String remedy) {
        super(file + (line > 0 ? ", line " + line : "") + ": " + cause + "; " + remedy + ".");
        this.file = file.toString();
        this.line = line;
    }

    /** Says in plain words why the operating system would not open or read a file. */
    public static BadInputException unreadable(Path file, IOException failure) {
        if (failure instanceof BadInputException explained) {
            return explained;
        }
        BadInputException explained = explain(file, failure);
        explained.initCause(failure);
        return explained;
    }

    private static BadInputException explain(Path file, IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return new BadInputException(file, "there is no such file", "check the path");
        }
        if (failure instanceof AccessDeniedException) {
            return new BadInputException(file, "permission to read it is denied", "check its owner and mode");
        }
        if (Files.isDirectory(file)) {
            return new BadInputException(file, "this is a folder", "name a file");
        }
        String reason = failure instanceof FileSystemException system ? system.getReason() : failure.getMessage();
        return new BadInputException(file, "it cannot be read (" + reason + ")", "check the path and the disk");
    }

    /** The file at fault, as the caller named it. */
    public String file() {
        return file;
    }

    /** The line at fault, counted from 1; empty where the fault is not on one line. */
    public OptionalLong line() {
        return line > 0 ? OptionalLong.of(line) : OptionalLong.empty();
    }
}
