package org.rotacert.experiments.shared;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.rotacert.averaging.Edge;
import org.rotacert.averaging.Method;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.Symmetric3;
import org.rotacert.averaging.ViewGraph;
import org.rotacert.averaging.shared.synthetic.GraphRecipe;
import org.rotacert.averaging.shared.synthetic.SyntheticGraph;
import org.rotacert.experiments.internal.plot.Axis;
import org.rotacert.experiments.internal.plot.Figure;
import org.rotacert.experiments.internal.plot.Panel;
import org.rotacert.experiments.internal.plot.Series;
import org.rotacert.experiments.internal.plot.Series.Mark;
import org.rotacert.experiments.shared.Sweep.Instance;

/**
 * The supplement's triangle. Two edges have the covariance ε I. The third has the variance σ about one axis, which an
 * isotropic cost spreads over all cameras and an anisotropic one ignores.
 */
public final class ThreeCameras {
    public static final Sweep QUICK = new Sweep(List.of(3), List.of(1.0), 200);

    /** The paper does not say how many draws it took. */
    public static final Sweep PAPER = new Sweep(List.of(3), List.of(1.0), 1000);

    private static final double EPSILON = 0.001;
    private static final List<Double> SIGMAS = List.of(0.01, 0.05, 0.1, 0.15, 0.2, 0.25, 0.3);
    private static final List<Method> METHODS = List.of(Method.O3_ISO, Method.CSO3);

    private record Row(CameraAxis axis, double sigma, int instance, Trial trial) {}

    private ThreeCameras() {}

    public static ExperimentResult run(Sweep sweep, Runner runner) {
        var rows = new Sample<>(runner.run(sweep.draw(runner.seed()), ThreeCameras::solve));
        return new ExperimentResult(table(rows), summary(rows), figure(rows, sweep));
    }

    /** One draw serves every axis and σ, so that the curves differ by these alone. */
    private static List<Row> solve(Instance instance) {
        List<Row> rows = new ArrayList<>();
        for (CameraAxis axis : CameraAxis.values()) {
            for (double sigma : SIGMAS) {
                SyntheticGraph graph = triangle(axis.diagonal(1 / sigma, 1 / EPSILON), new Random(instance.seed()));
                for (Method method : METHODS) {
                    rows.add(new Row(axis, sigma, instance.index(), Trial.of(graph, method, instance.seed())));
                }
            }
        }
        return rows;
    }

    private static SyntheticGraph triangle(Symmetric3 uncertain, Random random) {
        List<Rotation> truth = Stream.generate(() -> GraphRecipe.randomRotation(random))
                .limit(3)
                .toList();
        Symmetric3 certain = Symmetric3.scaledIdentity(1 / EPSILON);
        ViewGraph graph = ViewGraph.builder()
                .addCamera(0)
                .addCamera(1)
                .addCamera(2)
                .addEdge(measure(0, 1, truth, certain, random))
                .addEdge(measure(1, 2, truth, certain, random))
                .addEdge(measure(0, 2, truth, uncertain, random))
                .build();
        return new SyntheticGraph(graph, truth, Set.of());
    }

    private static Edge measure(int first, int second, List<Rotation> truth, Symmetric3 diagonal, Random random) {
        Rotation noise = Rotation.exp(
                random.nextGaussian() / Math.sqrt(diagonal.xx()),
                random.nextGaussian() / Math.sqrt(diagonal.yy()),
                random.nextGaussian() / Math.sqrt(diagonal.zz()));
        return Edge.of(
                first,
                second,
                noise.times(truth.get(second)).times(truth.get(first).inverse()),
                diagonal);
    }

    private static Table table(Sample<Row> rows) {
        var table = new Table("axis", "variance", "instance", "method", "status", "frobenius");
        rows.items()
                .forEach(row -> table.add(
                        row.axis.label,
                        row.sigma,
                        row.instance,
                        row.trial.method().label(),
                        row.trial.status().label(),
                        row.trial.frobenius()));
        return table;
    }

    private static Table summary(Sample<Row> rows) {
        var table = new Table("variance", "mean error, o3-iso", "mean error, cso3");
        rows.by(Row::sigma)
                .forEach((sigma, alike) ->
                        table.add(sigma, meanError(alike, Method.O3_ISO), meanError(alike, Method.CSO3)));
        return table;
    }

    private static Figure figure(Sample<Row> rows, Sweep sweep) {
        List<Panel> panels = new ArrayList<>();
        rows.by(Row::axis)
                .forEach((axis, alike) -> panels.add(new Panel(
                        "Uncertain about " + axis.label,
                        Axis.linear("variance σ of the uncertain edge, rad²"),
                        Axis.linear(Trial.ERROR),
                        METHODS.stream()
                                .map(method -> new Series(
                                        method.label(),
                                        Trial.colourOf(method),
                                        Mark.LINE,
                                        alike.curve(Row::sigma, group -> meanError(group, method))))
                                .toList())));
        return new Figure(
                "Three cameras, with one edge uncertain about one axis",
                "Means over " + sweep.instances() + " draws. Every other variance is 0.001 rad².",
                List.of(panels));
    }

    private static double meanError(Sample<Row> rows, Method method) {
        return rows.where(row -> row.trial.method() == method).mean(row -> row.trial.frobenius());
    }
}
