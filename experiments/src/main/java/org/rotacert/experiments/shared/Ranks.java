package org.rotacert.experiments.shared;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.rotacert.averaging.Method;
import org.rotacert.averaging.shared.synthetic.SyntheticGraph;
import org.rotacert.experiments.internal.plot.Axis;
import org.rotacert.experiments.internal.plot.Figure;
import org.rotacert.experiments.internal.plot.Panel;
import org.rotacert.experiments.internal.plot.Series;
import org.rotacert.experiments.internal.plot.Series.Mark;
import org.rotacert.experiments.shared.Sweep.Instance;

/** The paper's Figure 2: under heavy anisotropic noise, the rank of the SDP's solution with and without the hull. */
public final class Ranks {
    private static final List<Double> DENSITIES = List.of(0.2, 0.4, 0.7, 1.0);

    public static final Sweep QUICK = new Sweep(List.of(15), DENSITIES, 20);

    /** The paper gives the number of graphs, but neither their cameras nor their density. */
    public static final Sweep PAPER = new Sweep(List.of(15), DENSITIES, 1000);

    private static final double MIN_VARIANCE = 0.1, MAX_VARIANCE = 1;
    private static final List<Method> METHODS = List.of(Method.O3_ANISO, Method.CSO3);

    private record Row(Instance instance, int edges, Trial trial) {
        Setting setting() {
            return new Setting(instance.cameras(), instance.density());
        }
    }

    private record Setting(int cameras, double density) {}

    private Ranks() {}

    public static ExperimentResult run(Sweep sweep, Runner runner) {
        var rows = new Sample<>(runner.run(sweep.draw(runner.seed()), Ranks::solve));
        return new ExperimentResult(table(rows), summary(rows), figure(rows, sweep));
    }

    private static List<Row> solve(Instance instance) {
        SyntheticGraph graph =
                instance.recipe().withVariances(MIN_VARIANCE, MAX_VARIANCE).generate(instance.seed());
        return METHODS.stream()
                .map(method ->
                        new Row(instance, graph.graph().edges().size(), Trial.of(graph, method, instance.seed())))
                .toList();
    }

    private static Table table(Sample<Row> rows) {
        var table = new Table("cameras", "density", "instance", "edges", "method", "rank", "status", "frobenius");
        for (Row row : rows.items()) {
            Instance at = row.instance;
            Trial trial = row.trial;
            table.add(
                    at.cameras(),
                    at.density(),
                    at.index(),
                    row.edges,
                    trial.method().label(),
                    trial.rank(),
                    trial.status().label(),
                    trial.frobenius());
        }
        return table;
    }

    private static Table summary(Sample<Row> rows) {
        var table = new Table("cameras", "density", "method", "rank 3, %", "certified, %", "median rank");
        rows.by(Row::setting)
                .forEach((setting, alike) -> alike.by(row -> row.trial.method())
                        .forEach((method, group) -> table.add(
                                setting.cameras,
                                setting.density,
                                method.label(),
                                group.percent(row -> row.trial.rank() == 3),
                                group.percent(row -> row.trial.isCertified()),
                                group.median(row -> row.trial.rank()))));
        return table;
    }

    private static Figure figure(Sample<Row> rows, Sweep sweep) {
        int highest =
                rows.items().stream().mapToInt(row -> row.trial.rank()).max().orElseThrow();
        Axis ranks = Axis.categories(
                "rank of X",
                IntStream.rangeClosed(3, highest).mapToObj(Integer::toString).toList());
        List<Panel> panels = new ArrayList<>();
        rows.by(Row::setting)
                .forEach((setting, alike) -> panels.add(new Panel(
                        setting.cameras + " cameras, density " + Table.shown(setting.density),
                        ranks,
                        Axis.linear("graphs, %"),
                        METHODS.stream().map(method -> histogram(method, alike)).toList())));
        return new Figure(
                "Rank of the relaxation's solution",
                "Random graphs, " + sweep.instances()
                        + " in each panel, with covariance eigenvalues from 0.1 to 1 rad²."
                        + " A relaxation can be tight only at rank 3.",
                Figure.inRows(panels, 3));
    }

    private static Series histogram(Method method, Sample<Row> alike) {
        Sample<Row> own = alike.where(row -> row.trial.method() == method);
        return new Series(
                method.label(),
                Trial.colourOf(method),
                Mark.BARS,
                own.curve(
                        row -> row.trial.rank() - 3,
                        bin -> 100.0 * bin.items().size() / own.items().size()));
    }
}
