package org.rotacert.cli;

import java.nio.file.Path;
import org.rotacert.experiments.shared.Runner;
import picocli.CommandLine.Option;

/** The options of every command that writes a table and a plot. */
final class FigureOptions {
    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            defaultValue = OutputOptions.DEFAULT_FOLDER,
            description = "The folder for the table and the plot (default: rotacert-out).")
    Path folder = Path.of("");

    @Option(names = "--seed", paramLabel = "N", description = "The seed of every random choice (default: 0).")
    long seed;

    @Option(
            names = "--threads",
            paramLabel = "N",
            converter = Converters.Count.class,
            description = "The most threads to use (default: one per core). Experiments that measure time use one.")
    int threads = Runtime.getRuntime().availableProcessors();

    /** A runner that shows its progress as a stage. */
    Runner runner(String stage, Console console) {
        return new Runner(seed, threads, (done, total) -> console.progress(stage, done, total));
    }
}
