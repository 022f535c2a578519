package org.rotacert.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.rotacert.cli.internal.result.ResultFolder;
import org.rotacert.cli.internal.result.ResultNames;
import org.rotacert.cli.internal.result.Verification;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code rotacert verify}. */
@Command(
        name = "verify",
        description = "Recompute a result's cost and bound from its files, without the solver.",
        footer = "%nExits with 0 only if the files support what summary.json claims.")
final class VerifyCommand implements Callable<Integer> {
    @Parameters(paramLabel = "OUT", description = "The output folder of an earlier run.")
    Path folder = Path.of("");

    private final Console console;

    VerifyCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        ResultFolder.mend(folder);
        Path summary = folder.resolve(ResultNames.SUMMARY);
        if (!Files.exists(summary)) {
            throw Failure.badCall(folder + ": there is no " + ResultNames.SUMMARY
                    + " here; give the output folder of a finished run.");
        }
        Verification verification = console.stage("verifying", () -> Verification.of(folder));
        if (!verification.discrepancies().isEmpty()) {
            throw Failure.noResult(summary + " claims what the files do not back: "
                    + String.join("; ", verification.discrepancies()) + ".");
        }
        console.result("verified: the files back %s", summary);
        console.result("%s", Wording.status(verification.verdict()));
        console.result("%s", Wording.costAndBound(verification.verdict()));
        return ExitCode.OK;
    }
}
