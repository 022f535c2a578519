package org.rotacert.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rotacert.pipeline.shared.Cluster;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code rotacert} command. */
@Command(
        name = "rotacert",
        description =
                "Camera poses, lenses and points from photos or video, with a proof that the rotations are the global optimum.",
        synopsisSubcommandLabel = "COMMAND",
        footer = "%nSee 'rotacert COMMAND --help' for a command's options.")
public final class Main {
    /** The system property that adds a stack trace to an error. */
    static final String TRACE_PROPERTY = "rotacert.trace";

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    private final Console console;
    private final @Nullable Cluster cluster;

    private Main(Console console, @Nullable Cluster cluster) {
        this.console = console;
        this.cluster = cluster;
    }

    /** Runs one command and exits with its code. */
    public static void main(String[] args) {
        System.setProperty("java.awt.headless", "true");
        System.exit(run(Console.system(), args));
    }

    /**
     * Runs {@code run} on a cluster and returns its exit code. Like {@link Cluster}, this is not part of the API.
     *
     * @param args what follows the word {@code run}
     */
    public static int runOn(Cluster cluster, String... args) {
        return new Main(Console.system(), cluster)
                .execute(Stream.concat(Stream.of("run"), Stream.of(args)).toArray(String[]::new));
    }

    /** Runs one command and returns its exit code. */
    static int run(Console console, String... args) {
        return new Main(console, null).execute(args);
    }

    /** All commands and their options. */
    static CommandLine commands(Console console) {
        return new Main(console, null).parser("");
    }

    private int execute(String... args) {
        CommandLine parser = parser(args.length == 0 ? "" : args[0]);
        if (args.length == 0) {
            parser.usage(console.err());
            return ExitCode.BAD_CALL;
        }
        try {
            return parser.execute(args);
        } catch (OutOfMemoryError exhausted) {
            return report(exhausted);
        }
    }

    @Option(
            names = {"-q", "--quiet"},
            scope = ScopeType.INHERIT,
            description = "Show no progress and no notes.")
    void setQuiet(boolean quiet) {
        console.setQuiet(quiet);
    }

    /** Reading a command's options by reflection is slow, so a call that begins with a command's name gets only that one. */
    private CommandLine parser(String firstWord) {
        var parser = new CommandLine(this);
        List<Object> commands = new ArrayList<>(List.of(
                new RunCommand(console, cluster),
                new DemoCommand(console),
                new AverageCommand(console),
                new EvaluateCommand(console),
                new VerifyCommand(console),
                new LocateCommand(console),
                new ExportCommand(console),
                new PairCommand(console),
                new ExperimentCommand(console)));
        // The jar for a cluster lacks the libraries that these read and write with.
        commands.removeIf(
                command -> cluster != null && (command instanceof LocateCommand || command instanceof ExportCommand));
        List<Object> named = commands.stream()
                .filter(command ->
                        command.getClass().getAnnotation(Command.class).name().equals(firstWord))
                .toList();
        (named.isEmpty() ? commands : named).forEach(parser::addSubcommand);
        Converters.registerWith(parser);
        if (cluster != null) {
            parser.registerConverter(Path.class, cluster::locate);
        }
        String release = Main.class.getPackage().getImplementationVersion();
        parser.getCommandSpec().version("rotacert " + Objects.requireNonNullElse(release, "(not packaged)"));
        return parser.setOut(console.out())
                .setErr(console.err())
                .setExpandAtFiles(false)
                .setUsageHelpWidth(100)
                .setParameterExceptionHandler((wrong, args) -> report(wrongCall(wrong)))
                .setExecutionExceptionHandler((thrown, command, parsed) -> report(thrown));
    }

    private static Failure wrongCall(ParameterException wrong) {
        if (wrong.getCause() instanceof Cluster.Trouble trouble) {
            return Failure.of(trouble);
        }
        String cause = String.valueOf(wrong.getMessage());
        String remedy = "see '" + wrong.getCommandLine().getCommandSpec().qualifiedName() + " --help'.";
        if (wrong instanceof UnmatchedArgumentException unmatched) {
            List<String> similar = unmatched.getSuggestions();
            boolean isCommand = wrong.getCommandLine().getParent() == null && !unmatched.isUnknownOption();
            cause = isCommand
                    ? "there is no command '" + unmatched.getUnmatched().get(0) + "'"
                    : cause;
            remedy = similar.isEmpty() ? remedy : "try " + similar.get(0) + ", or " + remedy;
        }
        return Failure.badCall(Character.toLowerCase(cause.charAt(0)) + cause.substring(1) + "; " + remedy);
    }

    private int report(Throwable thrown) {
        Failure failure = Failure.of(thrown);
        console.error(String.valueOf(failure.getMessage()));
        if (Boolean.getBoolean(TRACE_PROPERTY)) {
            thrown.printStackTrace(console.err());
        }
        return failure.exitCode();
    }
}
