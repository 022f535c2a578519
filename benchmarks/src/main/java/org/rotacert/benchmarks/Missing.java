package org.rotacert.benchmarks;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** Something that a benchmark needs is not on this machine. The message says what, and how to get it. */
final class Missing extends Exception {
    private static final long serialVersionUID = 1;

    Missing(String reason) {
        super(reason);
    }

    /** Returns a path that exists. */
    static Path unlessExists(Path path, String option) throws Missing {
        if (!Files.exists(path)) {
            throw new Missing("there is no " + path + "; see " + option);
        }
        return path;
    }

    static void unlessOnPath(String program, String debianPackage) throws Missing {
        if (Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv().getOrDefault("PATH", ""))
                .noneMatch(folder -> Files.isExecutable(Path.of(folder, program)))) {
            throw new Missing(program + " is not on the PATH; install Debian's " + debianPackage);
        }
    }
}
