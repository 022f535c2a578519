package org.rotacert.experiments.shared;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.rotacert.averaging.Edge;
import org.rotacert.averaging.Method;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.Symmetric3;
import org.rotacert.averaging.ViewGraph;
import org.rotacert.averaging.shared.synthetic.SyntheticGraph;
import org.rotacert.experiments.internal.plot.Axis;
import org.rotacert.experiments.internal.plot.Figure;
import org.rotacert.experiments.internal.plot.Panel;
import org.rotacert.experiments.internal.plot.Series;
import org.rotacert.experiments.internal.plot.Series.Colour;
import org.rotacert.experiments.internal.plot.Series.Mark;
import org.rotacert.experiments.shared.Sweep.Instance;

/**
 * The supplement's costs −⟨R̃^α M R̃^(1−α), R⟩ for α = 0, ½ and 1. With M from the Hessian in the matching chart they are
 * one cost. With M from the Hessian in the additive chart they differ.
 */
public final class Parameterization {
    public static final Sweep QUICK = new Sweep(List.of(5, 10, 20), List.of(0.5), 40);

    /** The paper gives no size; this has as many graphs of each size as its synthetic study. */
    public static final Sweep PAPER = new Sweep(List.of(5, 10, 20, 50, 100), List.of(0.2, 0.5, 1.0), 100);

    private static final String MATCHING = "matching", ADDITIVE = "additive";

    private static final List<Variant> VARIANTS = Stream.of(MATCHING, ADDITIVE)
            .flatMap(hessian -> Stream.of(
                    new Variant(hessian, 0, Colour.BLUE),
                    new Variant(hessian, 0.5, Colour.GREEN),
                    new Variant(hessian, 1, Colour.ORANGE)))
            .toList();

    private record Variant(String hessian, double alpha, Colour colour) {
        Chart chart() {
            return hessian.equals(ADDITIVE) ? Chart.ADDITIVE : Chart.split(alpha);
        }
    }

    /** The baseline is the error of the paper's own cost, on the same graph. */
    private record Row(Instance instance, Variant variant, Trial trial, double baseline) {}

    private Parameterization() {}

    public static ExperimentResult run(Sweep sweep, Runner runner) {
        var rows = new Sample<>(runner.run(sweep.draw(runner.seed()), Parameterization::solve));
        return new ExperimentResult(table(rows), summary(rows), figure(rows, sweep));
    }

    /** With A = R̃^α the cost matrix A M R̃^(1−α) is (A M Aᵀ) R̃: that of an ordinary edge with the Hessian A H Aᵀ. */
    static Edge withCost(Edge edge, double alpha, Symmetric3 hessian) {
        Rotation measured = edge.secondFromFirst();
        return Edge.of(edge.first(), edge.second(), measured, hessian.rotatedBy(Chart.power(measured, alpha)));
    }

    private static List<Row> solve(Instance instance) {
        SyntheticGraph graph = instance.recipe().generate(instance.seed());
        double baseline = Trial.of(graph, Method.CSO3, instance.seed()).frobenius();
        return VARIANTS.stream()
                .map(variant -> new Row(
                        instance, variant, Trial.of(restated(graph, variant), Method.CSO3, instance.seed()), baseline))
                .toList();
    }

    private static SyntheticGraph restated(SyntheticGraph original, Variant variant) {
        ViewGraph.Builder graph = ViewGraph.builder();
        original.graph().cameras().forEach(camera -> graph.addCamera(camera.id()));
        for (Edge edge : original.graph().edges()) {
            graph.addEdge(withCost(edge, variant.alpha, variant.chart().hessianOf(edge)));
        }
        return new SyntheticGraph(graph.build(), original.truth(), original.outliers());
    }

    private static Table table(Sample<Row> rows) {
        var table = new Table("cameras", "density", "instance", "hessian", "alpha", "status", "frobenius");
        for (Row row : rows.items()) {
            Instance at = row.instance;
            table.add(
                    at.cameras(),
                    at.density(),
                    at.index(),
                    row.variant.hessian,
                    row.variant.alpha,
                    row.trial.status().label(),
                    row.trial.frobenius());
        }
        return table;
    }

    private static Table summary(Sample<Row> rows) {
        var table = new Table("Hessian", "α", "mean error", "over the paper's cost", "better in, %");
        rows.by(Row::variant)
                .forEach((variant, group) -> table.add(
                        variant.hessian,
                        variant.alpha,
                        group.mean(row -> row.trial.frobenius()),
                        group.mean(row -> row.trial.frobenius()) / group.mean(Row::baseline),
                        // The margin is for the solver's tolerance.
                        group.percent(row -> row.trial.frobenius() < (1 - 1e-4) * row.baseline)));
        return table;
    }

    private static Figure figure(Sample<Row> rows, Sweep sweep) {
        Axis sizes = Axis.categories(
                "cameras", sweep.cameras().stream().map(String::valueOf).toList());
        List<List<Panel>> grid = new ArrayList<>();
        rows.by(row -> row.instance.density())
                .forEach((density, alike) -> grid.add(Stream.of(MATCHING, ADDITIVE)
                        .map(hessian -> new Panel(
                                "Density " + Table.shown(density) + ", " + hessian + " Hessian",
                                sizes,
                                Axis.linear(Trial.ERROR),
                                bars(alike.where(row -> row.variant.hessian.equals(hessian)), sweep)))
                        .toList()));
        return new Figure(
                "Three parameterizations of the cost",
                "Mean errors of cso3 over " + sweep.instances() + " graphs, with the cost −⟨S^α M S^(1−α), R⟩, for the"
                        + " measurement S = exp([ω]×). M is from the Hessian for the matching R = S^α exp([δ]×) S^(1−α),"
                        + " or for the additive R = exp([ω + δ]×).",
                grid);
    }

    private static List<Series> bars(Sample<Row> rows, Sweep sweep) {
        List<Series> bars = new ArrayList<>();
        rows.by(Row::variant)
                .forEach((variant, group) -> bars.add(new Series(
                        "α = " + Table.shown(variant.alpha),
                        variant.colour,
                        Mark.BARS,
                        group.curve(
                                row -> sweep.cameras().indexOf(row.instance.cameras()),
                                alike -> alike.mean(row -> row.trial.frobenius())))));
        return bars;
    }
}
