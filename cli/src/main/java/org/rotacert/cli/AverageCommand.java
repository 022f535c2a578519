package org.rotacert.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.rotacert.averaging.AveragingConfig;
import org.rotacert.averaging.AveragingResult;
import org.rotacert.averaging.Camera;
import org.rotacert.averaging.RobustWeights;
import org.rotacert.averaging.RotationAveraging;
import org.rotacert.averaging.StandInWeights;
import org.rotacert.averaging.ViewGraph;
import org.rotacert.cli.internal.report.Album;
import org.rotacert.cli.internal.result.ResultFolder;
import org.rotacert.cli.internal.result.Summary;
import org.rotacert.datasets.GraphFile;
import org.rotacert.datasets.GravityFile;
import org.rotacert.pipeline.Doubt;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code rotacert average}. */
@Command(name = "average", description = "Find certified rotations for a view graph.")
final class AverageCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "GRAPH",
            description = "rotacert's graph.txt, a 3D g2o graph, GLOMAP's relative poses, 1DSfM's EGs.txt, or a"
                    + " MAT-file with Rrel.")
    Path graphFile = Path.of("");

    @Mixin
    OutputOptions output = new OutputOptions();

    @Mixin
    SolverOptions solver = new SolverOptions();

    @Mixin
    GravityOptions gravity = new GravityOptions();

    private final Console console;
    private final List<Doubt> doubts = new ArrayList<>();

    AverageCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        AveragingConfig config = solver.config();
        ResultFolder.mend(output.folder);
        ViewGraph graph = read();
        List<Path> inputs =
                Stream.concat(Stream.of(graphFile), gravity.inputs().stream()).toList();
        var publication = new Publication(console, output);
        try (ResultFolder folder = publication.open(config, inputs)) {
            double startSeconds = console.elapsedSeconds();
            AveragingResult result = solve(graph, config);
            Summary summary = console.stage("error bars", () -> Summary.of(result))
                    .withDoubts(doubts)
                    .plusSeconds("averaging", console.elapsedSeconds() - startSeconds);
            return publication.publish(folder, summary, Album.EMPTY, null);
        }
    }

    private ViewGraph read() throws IOException {
        Optional<GravityFile> directions = gravity.read();
        GraphFile file = console.stage("reading", () -> GraphFile.read(graphFile));
        file.warnings().forEach(console::warn);
        if (!file.hasHessians()) {
            console.warn(graphFile + " has no Hessians, so it is solved isotropically: every edge counts alike.");
        }
        if (directions.isEmpty()) {
            return file.graph();
        }
        List<String> names = file.graph().cameras().stream().map(Camera::name).toList();
        gravity.checkNames(directions.get(), names, console);
        return directions.get().addTo(file.graph(), gravity.sigmaRad());
    }

    private AveragingResult solve(ViewGraph graph, AveragingConfig config) {
        boolean robust = solver.isRobust(/* byDefault= */ false);
        ViewGraph screened = robust ? RobustWeights.reweight(graph, percentOf("robust weights")) : graph;
        ViewGraph weighted = gravity.file == null ? screened : StandInWeights.scaleToResiduals(screened);
        AveragingResult result = RotationAveraging.solve(weighted, config, percentOf("averaging"));
        if (result.components().stream().noneMatch(component -> component.size() > 1)) {
            throw Failure.noResult(
                    graphFile + ": no edge of positive weight joins two cameras; give a graph that has one.");
        }
        if (!robust && RobustWeights.plainlyHoldsOutliers(result)) {
            String message = "some edges disagree with the rest far more than noise explains, and pull the result with"
                    + " them; add --robust to reject them.";
            console.warn(message);
            doubts.add(new Doubt("outliers", message));
        }
        return result;
    }

    private DoubleConsumer percentOf(String stage) {
        console.progress(stage, 0, 100);
        return share -> console.progress(stage, (long) (100 * share), 100);
    }
}
