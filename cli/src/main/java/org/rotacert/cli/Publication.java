package org.rotacert.cli;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rotacert.averaging.AveragingConfig;
import org.rotacert.averaging.AveragingResult;
import org.rotacert.averaging.Camera;
import org.rotacert.averaging.Method;
import org.rotacert.averaging.SdpaExport;
import org.rotacert.averaging.Status;
import org.rotacert.cli.internal.report.Album;
import org.rotacert.cli.internal.report.EdgeCensus;
import org.rotacert.cli.internal.report.Report;
import org.rotacert.cli.internal.result.InputFiles;
import org.rotacert.cli.internal.result.OutputException;
import org.rotacert.cli.internal.result.Overview;
import org.rotacert.cli.internal.result.Reshoot;
import org.rotacert.cli.internal.result.ResultFiles;
import org.rotacert.cli.internal.result.ResultFolder;
import org.rotacert.cli.internal.result.ResultNames;
import org.rotacert.cli.internal.result.Summary;
import org.rotacert.cli.internal.result.SummaryFile;
import org.rotacert.pipeline.PhotoQuality;
import org.rotacert.pipeline.Trust;

/** The end of every command that solves a graph: the result goes into its folder, and its summary to the user. */
final class Publication {
    static final int SKIPPED_SHOWN = 20;
    private static final int WEAK_SHOWN = 5;

    private final Console console;
    private final OutputOptions options;

    Publication(Console console, OutputOptions options) {
        this.console = console;
        this.options = options;
    }

    /**
     * Opens the output folder. Call this before any long work, since it refuses options that would fail at the end.
     *
     * @param inputs the files that the run reads, which no output may replace
     */
    ResultFolder open(AveragingConfig config, List<Path> inputs) throws OutputException {
        if (options.sdpaFile != null && config.method() == Method.SPECTRAL) {
            throw Failure.badCall("the spectral method has no SDP for --export-sdpa; choose another --method.");
        }
        ResultFolder folder = ResultFolder.open(options.folder, inputs);
        try {
            if (options.sdpaFile != null) {
                folder.requireSpare(options.sdpaFile);
            }
        } catch (OutputException refused) {
            folder.close();
            throw refused;
        }
        return folder;
    }

    /**
     * Commits a result, together with whatever else has been written to the folder. The summary gains the console's
     * warnings and the total time.
     *
     * @param inputs null where the input was a graph
     * @return the exit code
     */
    int publish(ResultFolder folder, Summary summary, Album album, @Nullable InputFiles inputs) throws OutputException {
        summary.warnings().forEach(console::warn);
        List<String> forOtherPrograms = folder.extraNames();
        String report = folder.reserve(ResultNames.REPORT);
        folder.warnings().forEach(console::warn);
        warnOfParts(summary.averaging());
        warnOfUndetermined(summary.averaging().undetermined());
        listSkipped(summary.skipped());
        console.progress("writing", 0, 1);
        ResultFiles.write(folder, summary.averaging());
        if (options.sdpaFile != null) {
            exportSdp(summary.averaging(), options.sdpaFile);
        }
        Summary complete = summary.plusWarnings(console.warnings()).plusSeconds("total", console.elapsedSeconds());
        folder.write(report, path -> Report.write(path, complete, album, forOtherPrograms));
        folder.write(ResultNames.SUMMARY, path -> SummaryFile.write(path, complete, folder.renamed(), inputs));
        folder.commit();
        console.progress("writing", 1, 1);
        print(summary, forOtherPrograms, report);
        return exitCode(summary);
    }

    private static void exportSdp(AveragingResult result, Path file) throws OutputException {
        try (Writer text = Files.newBufferedWriter(file)) {
            SdpaExport.write(result.graph(), result.config().method(), text);
        } catch (IOException failure) {
            throw OutputException.unwritable(file, failure);
        }
    }

    private void warnOfParts(AveragingResult result) {
        int parts = result.components().size();
        if (parts > 1) {
            console.warn("the cameras fall into " + parts + " groups that no edge joins, so each has its own world"
                    + " frame and its own file, " + ResultNames.rotations(0) + (parts > 2 ? " to " : " and ")
                    + ResultNames.rotations(parts - 1) + ".");
        }
    }

    private void warnOfUndetermined(List<Camera> cameras) {
        if (!cameras.isEmpty()) {
            console.warn("the edges that hold "
                    + Wording.some(cameras.stream().map(Camera::name).toList())
                    + " have no information about at least one axis, so the rotation about it is arbitrary; add an edge"
                    + " whose Hessian has full rank.");
        }
    }

    private void listSkipped(List<Summary.Skipped> skipped) {
        skipped.stream().limit(SKIPPED_SHOWN).forEach(input -> console.skipped(input.name() + ": " + input.reason()));
        if (skipped.size() > SKIPPED_SHOWN) {
            console.skipped((skipped.size() - SKIPPED_SHOWN) + " more, which " + ResultNames.SUMMARY + " lists");
        }
    }

    /** In the order of the user's questions: whether it worked, how accurate it is, what was found, and what to reshoot. */
    private void print(Summary summary, List<String> extras, String report) {
        AveragingResult result = summary.averaging();
        summary.doubts().forEach(doubt -> console.result("%s: %s", Trust.DOUBTFUL.label(), doubt.message()));
        console.result("%s", Wording.status(result.verdict(), summary.trust()));
        console.result(
                "%d of %s posed from %s",
                result.rotations().size(),
                Wording.count(summary.cameras(), "camera"),
                new EdgeCensus(result.graph()).phrase());
        summary.errorRange().ifPresent(range -> console.result("%s", Wording.predictedError(range, summary)));
        printWeak(summary.weakPhotos());
        Reshoot.advice(summary).forEach(sentence -> console.result("reshoot: %s", sentence));
        summary.model().ifPresent(model -> console.result("%s", Wording.model(model)));
        Overview.of(summary, extras).forEach(line -> console.result("%s: %s", line.topic(), line.text()));
        console.result(
                "%s (%s, rank %d)",
                Wording.costAndBound(result.verdict()), result.config().method().label(), result.rank());
        console.result(
                "wrote %s and %s in %.1f s",
                options.folder.resolve(ResultNames.rotations(0)),
                options.folder.resolve(report),
                console.elapsedSeconds());
    }

    private void printWeak(Map<String, PhotoQuality.Weakness> weak) {
        weak.entrySet().stream()
                .limit(WEAK_SHOWN)
                .forEach(photo -> console.result(
                        "weak photo %s: %s", photo.getKey(), photo.getValue().reason()));
        if (weak.size() > WEAK_SHOWN) {
            console.result("weak photos: %d more, which the report lists", weak.size() - WEAK_SHOWN);
        }
    }

    private int exitCode(Summary summary) {
        Status status = summary.averaging().verdict().status();
        if ((options.requireCertificate || options.strict) && status != Status.CERTIFIED) {
            console.error("a certificate was required, but the result that was written is " + status.label() + ".");
            return ExitCode.NOT_CERTIFIED;
        }
        if (options.strict && summary.trust() != Trust.OK) {
            console.error("--strict was given, but the result that was written is doubtful.");
            return ExitCode.NOT_CERTIFIED;
        }
        return ExitCode.OK;
    }
}
