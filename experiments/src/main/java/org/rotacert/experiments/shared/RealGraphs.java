package org.rotacert.experiments.shared;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.rotacert.averaging.AveragingConfig;
import org.rotacert.averaging.AveragingResult;
import org.rotacert.averaging.Method;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.ViewGraph;
import org.rotacert.experiments.internal.plot.Axis;
import org.rotacert.experiments.internal.plot.Figure;
import org.rotacert.experiments.internal.plot.Panel;
import org.rotacert.experiments.internal.plot.Series;
import org.rotacert.experiments.internal.plot.Series.Mark;

/** The paper's Table 1 and the supplement's table of Mahalanobis errors, as one table for any graphs. */
public final class RealGraphs {
    /** Those of the two tables. */
    public static final List<Method> METHODS = List.of(Method.O3_ISO, Method.O3_ANISO, Method.SPECTRAL, Method.CSO3);

    private static final int GRAPHS_PER_PANEL = 4;

    /** A graph, and by its cameras' names a reference that covers at least two of its largest component. */
    public record Dataset(String name, ViewGraph graph, Map<String, Rotation> reference) {}

    private record Job(int dataset, AveragingConfig config) {}

    private record Row(
            int dataset,
            String name,
            int cameras,
            int edges,
            int compared,
            double indefiniteFraction,
            double cost,
            double mahalanobis,
            Trial trial) {}

    private RealGraphs() {}

    /** Solves each graph with each of the settings. */
    public static ExperimentResult run(List<Dataset> datasets, List<AveragingConfig> configs, Runner runner) {
        List<Job> jobs = IntStream.range(0, datasets.size())
                .boxed()
                .flatMap(dataset -> configs.stream().map(config -> new Job(dataset, config)))
                .toList();
        Trial.warmUp();
        var rows = new Sample<>(runner.alone().run(jobs, job -> List.of(solve(job, datasets.get(job.dataset)))));
        return new ExperimentResult(table(rows), summary(rows), figure(rows, datasets));
    }

    private static Row solve(Job job, Dataset dataset) {
        Trial.Detailed solved = Trial.detailed(dataset.graph, dataset.reference, job.config);
        AveragingResult result = solved.result();
        return new Row(
                job.dataset,
                dataset.name,
                result.components().get(0).size(),
                dataset.graph.edges().size(),
                solved.errors().count(),
                result.indefiniteFraction(),
                result.verdict().cost(),
                solved.errors().mahalanobis(dataset.graph),
                solved.trial());
    }

    private static Table table(Sample<Row> rows) {
        var table = new Table(
                "graph",
                "cameras",
                "compared",
                "edges",
                "indefiniteFraction",
                "method",
                "solver",
                "rank",
                "status",
                "cost",
                "frobenius",
                "mahalanobis",
                "rmsDeg",
                "seconds");
        for (Row row : rows.items()) {
            Trial trial = row.trial;
            table.add(
                    row.name,
                    row.cameras,
                    row.compared,
                    row.edges,
                    row.indefiniteFraction,
                    trial.method().label(),
                    trial.config().solver().label(),
                    trial.rank(),
                    trial.status().label(),
                    row.cost,
                    trial.frobenius(),
                    row.mahalanobis,
                    trial.rmsDeg(),
                    trial.seconds());
        }
        return table;
    }

    private static Table summary(Sample<Row> rows) {
        var table = new Table(
                "graph", "indefinite, %", "method", "rank", "status", "Frobenius", "Mahalanobis", "RMS°", "seconds");
        for (Row row : rows.items()) {
            Trial trial = row.trial;
            table.add(
                    row.name,
                    100 * row.indefiniteFraction,
                    trial.method().label(),
                    trial.rank(),
                    trial.status().label(),
                    trial.frobenius(),
                    row.mahalanobis,
                    trial.rmsDeg(),
                    trial.seconds());
        }
        return table;
    }

    private static Figure figure(Sample<Row> rows, List<Dataset> datasets) {
        List<List<Panel>> grid = new ArrayList<>();
        rows.by(row -> row.dataset / GRAPHS_PER_PANEL).forEach((page, some) -> {
            List<String> names = datasets.stream()
                    .skip((long) page * GRAPHS_PER_PANEL)
                    .limit(GRAPHS_PER_PANEL)
                    .map(Dataset::name)
                    .toList();
            Axis graphs = Axis.categories("", names);
            grid.add(List.of(
                    panel("Frobenius error", graphs, Trial.ERROR, some, row -> row.trial.frobenius()),
                    panel("Angular error", graphs, "RMS, degrees", some, row -> row.trial.rmsDeg())));
            grid.add(List.of(
                    panel("Mahalanobis error", graphs, "error √Σ dᵀ H d", some, Row::mahalanobis),
                    panel("Time", graphs, "seconds", some, row -> row.trial.seconds())));
        });
        return new Figure(
                "Errors against the reference",
                "For each graph's largest component, after the best global alignment. The scales are logarithmic.",
                grid);
    }

    private static Panel panel(String title, Axis graphs, String unit, Sample<Row> rows, ToDoubleFunction<Row> value) {
        List<Series> bars = new ArrayList<>();
        rows.by(row -> row.trial.method())
                .forEach((method, group) -> bars.add(new Series(
                        method.label(),
                        Trial.colourOf(method),
                        Mark.BARS,
                        group.scatter(row -> row.dataset % GRAPHS_PER_PANEL, value))));
        return new Panel(title, graphs, Axis.logarithmic(unit), bars);
    }
}
