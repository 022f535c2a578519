package org.rotacert.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that writes a result. */
final class OutputOptions {
    static final String DEFAULT_FOLDER = "rotacert-out";

    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            defaultValue = DEFAULT_FOLDER,
            description = "The folder for the result (default: rotacert-out).")
    Path folder = Path.of("");

    @Option(names = "--require-certificate", description = "Exit with 3 unless the status is certified.")
    boolean requireCertificate;

    @Option(names = "--strict", description = "Exit with 3 unless the status is certified and there is no doubt.")
    boolean strict;

    @Option(
            names = "--export-sdpa",
            paramLabel = "FILE",
            description = "Also write the SDP in SDPA's sparse format, for another solver.")
    @Nullable
    Path sdpaFile;
}
