package org.rotacert.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rotacert.averaging.AveragingConfig;
import org.rotacert.averaging.Scs;
import org.rotacert.experiments.shared.ExperimentResult;
import org.rotacert.experiments.shared.Parameterization;
import org.rotacert.experiments.shared.Ranks;
import org.rotacert.experiments.shared.RealGraphs;
import org.rotacert.experiments.shared.Runner;
import org.rotacert.experiments.shared.Sweep;
import org.rotacert.experiments.shared.SyntheticStudy;
import org.rotacert.experiments.shared.ThreeCameras;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code rotacert experiment}. */
@Command(
        name = "experiment",
        description = "Rerun one of the paper's experiments, as a CSV table and an SVG plot.",
        footer = {
            "%nExperiments:",
            "  ranks             Figure 2: the rank of the solution with and without the hull",
            "  synthetic         Figure 3: error and time of the four SDP methods",
            "  three-cameras     one edge of a triangle is uncertain about one axis",
            "  parameterization  the costs for alpha = 0, 1/2 and 1, with two kinds of Hessian",
            "  table             Table 1 and the Mahalanobis errors, for the graphs given"
        })
final class ExperimentCommand implements Callable<Integer> {
    /** The experiments, each with the options that it takes beyond those that all do. */
    enum Name {
        RANKS("ranks", "--size --instances --cameras --densities"),
        SYNTHETIC("synthetic", "--size --instances --cameras --densities --scs-cameras"),
        THREE_CAMERAS("three-cameras", "--size --instances"),
        PARAMETERIZATION("parameterization", "--size --instances --cameras --densities"),
        TABLE("table", "--reference --method --solver --time-limit");

        private final String label;
        private final String options;

        Name(String label, String options) {
            this.label = label;
            this.options = options;
        }

        boolean takes(String option) {
            return Set.of(options.split(" ")).contains(option);
        }
    }

    static final class NameConverter implements ITypeConverter<Name> {
        @Override
        public Name convert(String text) {
            return Converters.choice(text, Name.values(), name -> name.label);
        }
    }

    @Parameters(index = "0", paramLabel = "NAME", converter = NameConverter.class, description = "See below.")
    Name name = Name.RANKS;

    @Parameters(index = "1..*", paramLabel = "GRAPH", description = "For table: graphs in any form that average reads.")
    List<Path> graphs = new ArrayList<>();

    @Mixin
    FigureOptions options = new FigureOptions();

    @Mixin
    SweepOptions size = new SweepOptions();

    @Mixin
    TableOptions table = new TableOptions();

    @Option(
            names = "--scs-cameras",
            paramLabel = "N",
            converter = Converters.NotNegative.class,
            description = "For synthetic: also time SCS, on graphs of up to N cameras; 0 leaves it out. Default, where"
                    + " SCS is installed: " + SyntheticStudy.QUICK_SCS_CAMERAS + ", or all at the paper's size.")
    @Nullable
    Double scsCameras;

    @Spec
    CommandSpec spec = CommandSpec.create();

    private final Console console;

    ExperimentCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        refuseWhatDoesNotApply();
        Function<Runner, ExperimentResult> experiment = prepare();
        List<Path> inputs =
                Stream.concat(graphs.stream(), table.references.stream()).toList();
        FigureFiles files = FigureFiles.claim(options.folder, name.label, inputs);
        files.publish(experiment.apply(options.runner(name.label, console)), List.of(), console);
        return ExitCode.OK;
    }

    /** Reads and checks all input, and returns the long work. */
    private Function<Runner, ExperimentResult> prepare() throws IOException {
        return switch (name) {
            case RANKS -> {
                Sweep sweep = size.sweep(Ranks.QUICK, Ranks.PAPER);
                yield runner -> Ranks.run(sweep, runner);
            }
            case SYNTHETIC -> {
                Sweep sweep = size.sweep(SyntheticStudy.QUICK, SyntheticStudy.PAPER);
                int forScs = camerasForScs();
                yield runner -> SyntheticStudy.run(sweep, forScs, runner);
            }
            case THREE_CAMERAS -> {
                Sweep sweep = size.sweep(ThreeCameras.QUICK, ThreeCameras.PAPER);
                yield runner -> ThreeCameras.run(sweep, runner);
            }
            case PARAMETERIZATION -> {
                Sweep sweep = size.sweep(Parameterization.QUICK, Parameterization.PAPER);
                yield runner -> Parameterization.run(sweep, runner);
            }
            case TABLE -> {
                List<AveragingConfig> configs = table.configs(options.seed);
                List<RealGraphs.Dataset> datasets = table.read(graphs, console);
                yield runner -> RealGraphs.run(datasets, configs, runner);
            }
        };
    }

    private void refuseWhatDoesNotApply() {
        for (OptionSpec given : spec.commandLine().getParseResult().matchedOptions()) {
            String option = given.longestName();
            if (!name.takes(option) && Stream.of(Name.values()).anyMatch(other -> other.takes(option))) {
                throw Failure.badCall(option + " does not apply to the experiment " + name.label + "; leave it out.");
            }
        }
        if (name != Name.TABLE && !graphs.isEmpty()) {
            throw Failure.badCall(
                    "the experiment " + name.label + " makes its own graphs; leave out " + graphs.get(0) + ".");
        }
    }

    private int camerasForScs() {
        if (scsCameras != null && scsCameras < 2) {
            return 0;
        }
        Optional<String> obstacle = Scs.obstacle();
        if (obstacle.isPresent() && scsCameras != null) {
            throw Failure.badCall(obstacle.get());
        }
        if (obstacle.isPresent()) {
            console.note("only the built-in solver is timed. " + obstacle.get());
            return 0;
        }
        if (scsCameras != null) {
            return scsCameras.intValue();
        }
        return size.isPapers() ? Integer.MAX_VALUE : SyntheticStudy.QUICK_SCS_CAMERAS;
    }
}
