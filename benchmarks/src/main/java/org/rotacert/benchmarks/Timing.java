package org.rotacert.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Wall times, in seconds. */
final class Timing {
    private Timing() {}

    /** Repeats a job for a while, so that the JIT compiler has seen it. */
    static void warmUp(Duration duration, Runnable job) {
        long start = System.nanoTime();
        while (System.nanoTime() - start < duration.toNanos()) {
            job.run();
        }
    }

    static double medianSeconds(int repeats, Runnable job) {
        List<Double> times = new ArrayList<>();
        for (int run = 0; run < repeats; run++) {
            long start = System.nanoTime();
            job.run();
            times.add(secondsSince(start));
        }
        Collections.sort(times);
        return times.get(repeats / 2);
    }

    /** Runs a program with its output sent to a log. An exit code above the tolerated one is a failure. */
    static double seconds(ProcessBuilder program, Path log, int toleratedExitCode)
            throws IOException, InterruptedException {
        long start = System.nanoTime();
        int code = program.redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start()
                .waitFor();
        double seconds = secondsSince(start);
        if (code > toleratedExitCode) {
            throw new IOException(String.join(" ", program.command()) + " ended with exit code " + code + ":\n"
                    + Files.readString(log).strip());
        }
        return seconds;
    }

    private static double secondsSince(long startNanos) {
        return (System.nanoTime() - startNanos) / 1e9;
    }
}
