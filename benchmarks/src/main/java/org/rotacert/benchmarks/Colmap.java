package org.rotacert.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An installed COLMAP.
 *
 * @param stagePrefix how the options of extraction and matching begin, which 3.13 has renamed
 */
record Colmap(String program, String version, String stagePrefix) {
    /** The ways to run it, the fastest first. */
    enum Settings {
        /** What a user in a hurry takes: 1600 pixels, not doubled, and 4096 features. */
        QUICK,
        DEFAULTS;

        List<String> ofExtractor() {
            return this == DEFAULTS
                    ? List.of()
                    : List.of(
                            "--SiftExtraction.max_image_size=1600",
                            "--SiftExtraction.first_octave=0",
                            "--SiftExtraction.max_num_features=4096");
        }
    }

    /** Asks a program, given by its path or by its name on the PATH, which COLMAP it is. */
    static Colmap find(String program, Path log) throws IOException, InterruptedException, Missing {
        if (Path.of(program).getParent() == null) {
            Missing.unlessOnPath(program, "colmap");
        } else {
            Missing.unlessExists(Path.of(program), "--colmap-program");
        }
        seconds(program, List.of("-h"), log);
        Matcher version = Pattern.compile("COLMAP (\\d\\S*)").matcher(Files.readString(log));
        if (!version.find()) {
            throw new IOException(program + " does not say which version of COLMAP it is");
        }
        seconds(program, List.of("feature_extractor", "-h"), log);
        return new Colmap(
                program,
                version.group(1),
                Files.readString(log).contains("FeatureExtraction.use_gpu") ? "--Feature" : "--Sift");
    }

    /** Runs one of its commands. */
    double seconds(List<String> arguments, Path log) throws IOException, InterruptedException {
        return seconds(program, arguments, log);
    }

    private static double seconds(String program, List<String> arguments, Path log)
            throws IOException, InterruptedException {
        var colmap = new ProcessBuilder(program);
        colmap.command().addAll(arguments);
        colmap.environment().put("QT_QPA_PLATFORM", "offscreen");
        return Timing.seconds(colmap, log, 0);
    }
}
