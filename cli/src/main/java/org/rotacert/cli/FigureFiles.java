package org.rotacert.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.rotacert.cli.internal.result.OutputException;
import org.rotacert.experiments.shared.ExperimentResult;

/** A table and its plot in an output folder: {@code NAME.csv} and {@code NAME.svg}. Nothing else there is touched. */
record FigureFiles(Path folder, Path table, Path plot) {
    /** Makes sure, before any long work, that the two files can be written and that no one else's would be lost. */
    static FigureFiles claim(Path folder, String name, List<Path> inputs) throws OutputException {
        var files = new FigureFiles(folder, folder.resolve(name + ".csv"), folder.resolve(name + ".svg"));
        try {
            Files.createDirectories(folder);
            if (!Files.isWritable(folder)) {
                throw new AccessDeniedException(folder.toString());
            }
            files.requireReplaceable(files.plot, inputs);
            files.requireReplaceable(files.table, inputs);
        } catch (IOException failure) {
            throw OutputException.unwritable(folder, failure);
        }
        return files;
    }

    /** Writes both files aside, moves them into place, and prints the summary. */
    void publish(ExperimentResult findings, List<String> preamble, Console console) throws OutputException {
        try {
            replace(findings.table().toCsv(), findings.svg());
        } catch (IOException failure) {
            throw OutputException.unwritable(folder, failure);
        }
        preamble.forEach(line -> console.result("%s", line));
        findings.summary().toLines().forEach(line -> console.result("%s", line));
        console.result("written to %s and %s", table, plot);
    }

    /** The table goes first and comes last, so that a kill never leaves one beside the plot of another run. */
    private void replace(String csv, String svg) throws IOException {
        Path aside = Files.createTempDirectory(folder, ".rotacert-figure");
        Path newTable = aside.resolve("table"), newPlot = aside.resolve("plot");
        try {
            Files.writeString(newTable, csv);
            Files.writeString(newPlot, svg);
            Files.deleteIfExists(table);
            Files.move(newPlot, plot, ATOMIC_MOVE);
            Files.move(newTable, table, ATOMIC_MOVE);
        } finally {
            for (Path leftover : List.of(newTable, newPlot, aside)) {
                Files.deleteIfExists(leftover);
            }
        }
    }

    /** A table has no place for a signature, so the plot beside it vouches for both. */
    private void requireReplaceable(Path file, List<Path> inputs) throws IOException {
        if (!Files.exists(file, NOFOLLOW_LINKS)) {
            return;
        }
        if (!Files.isRegularFile(file) || !plotIsOurs()) {
            throw Failure.badCall(file + ": this may not be from an earlier run, yet would be lost; move it away, or"
                    + " choose another folder with --output.");
        }
        for (Path input : inputs) {
            if (Files.isSameFile(input, file)) {
                throw Failure.badCall(
                        file + ": this input would be replaced by the result; choose another folder with --output.");
            }
        }
    }

    private boolean plotIsOurs() throws IOException {
        if (!Files.isRegularFile(plot)) {
            return false;
        }
        byte[] signature = ExperimentResult.SVG_SIGNATURE.getBytes(UTF_8);
        try (InputStream content = Files.newInputStream(plot)) {
            return Arrays.equals(content.readNBytes(signature.length), signature);
        }
    }
}
