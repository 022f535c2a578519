package org.rotacert.experiments.shared;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rotacert.averaging.AveragingConfig;
import org.rotacert.averaging.Method;
import org.rotacert.averaging.Solver;
import org.rotacert.averaging.shared.synthetic.SyntheticGraph;
import org.rotacert.experiments.internal.plot.Axis;
import org.rotacert.experiments.internal.plot.Figure;
import org.rotacert.experiments.internal.plot.Panel;
import org.rotacert.experiments.internal.plot.Series;
import org.rotacert.experiments.internal.plot.Series.Mark;
import org.rotacert.experiments.shared.Sweep.Instance;

/** The paper's Figure 3: error and time of the four SDP methods, over the number of cameras and the density. */
public final class SyntheticStudy {
    public static final Sweep QUICK = new Sweep(List.of(2, 5, 10, 20, 50, 100), List.of(0.1, 0.4, 1.0), 3);

    public static final Sweep PAPER = new Sweep(
            List.of(2, 5, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100),
            IntStream.rangeClosed(1, 10).mapToObj(tenths -> tenths / 10.0).toList(),
            100);

    /** The most cameras that SCS is given at the quick size. Beyond them one solve can take it many seconds. */
    public static final int QUICK_SCS_CAMERAS = 10;

    private static final List<Method> METHODS = List.of(Method.O3_ISO, Method.CSO3_ISO, Method.O3_ANISO, Method.CSO3);
    private static final Axis CAMERAS = Axis.logarithmic("cameras");

    private record Row(Instance instance, int edges, Trial trial) {
        boolean isBy(Solver solver) {
            return trial.config().solver() == solver;
        }
    }

    private SyntheticStudy() {}

    /** Solves each graph with the built-in solver, and those of at most {@code scsCameras} cameras with SCS too. */
    public static ExperimentResult run(Sweep sweep, int scsCameras, Runner runner) {
        Trial.warmUp();
        var rows = new Sample<>(runner.alone().run(sweep.draw(runner.seed()), instance -> solve(instance, scsCameras)));
        return new ExperimentResult(table(rows), summary(rows), figure(rows, sweep));
    }

    private static List<Row> solve(Instance instance, int scsCameras) {
        SyntheticGraph graph = instance.recipe().generate(instance.seed());
        AveragingConfig seeded = AveragingConfig.defaults().withSeed(instance.seed());
        return Stream.of(Solver.BUILTIN, Solver.SCS)
                .filter(solver -> solver == Solver.BUILTIN || instance.cameras() <= scsCameras)
                .flatMap(solver -> METHODS.stream().map(seeded.withSolver(solver)::withMethod))
                .map(config -> new Row(instance, graph.graph().edges().size(), Trial.of(graph, config)))
                .toList();
    }

    private static Table table(Sample<Row> rows) {
        var table = new Table(
                "cameras",
                "density",
                "instance",
                "edges",
                "method",
                "solver",
                "rank",
                "status",
                "frobenius",
                "rmsDeg",
                "seconds");
        for (Row row : rows.items()) {
            Instance at = row.instance;
            Trial trial = row.trial;
            table.add(
                    at.cameras(),
                    at.density(),
                    at.index(),
                    row.edges,
                    trial.method().label(),
                    trial.config().solver().label(),
                    trial.rank(),
                    trial.status().label(),
                    trial.frobenius(),
                    trial.rmsDeg(),
                    trial.seconds());
        }
        return table;
    }

    /** The two times are over the same graphs, so that they can be compared. */
    private static Table summary(Sample<Row> rows) {
        int scsCameras = rows.where(row -> row.isBy(Solver.SCS)).items().stream()
                .mapToInt(row -> row.instance.cameras())
                .max()
                .orElse(0);
        String upTo = scsCameras > 0 ? " (n ≤ " + scsCameras + ")" : "";
        var table = new Table("method", "certified, %", "median error", "mean seconds" + upTo, "with SCS");
        rows.by(row -> row.trial.method()).forEach((method, group) -> {
            Sample<Row> builtin = group.where(row -> row.isBy(Solver.BUILTIN));
            table.add(
                    method.label(),
                    builtin.percent(row -> row.trial.isCertified()),
                    builtin.median(row -> row.trial.frobenius()),
                    builtin.where(row -> scsCameras == 0 || row.instance.cameras() <= scsCameras)
                            .mean(row -> row.trial.seconds()),
                    scsCameras == 0
                            ? "not run"
                            : group.where(row -> row.isBy(Solver.SCS)).mean(row -> row.trial.seconds()));
        });
        return table;
    }

    private static Figure figure(Sample<Row> rows, Sweep sweep) {
        List<Panel> errors = new ArrayList<>(), times = new ArrayList<>();
        rows.by(row -> row.instance.density()).forEach((density, alike) -> {
            String title = "density " + Table.shown(density);
            List<Series> error = series(alike.where(row -> row.isBy(Solver.BUILTIN)), row -> row.trial.frobenius());
            errors.add(new Panel("Error at " + title, CAMERAS, Axis.logarithmic(Trial.ERROR), error));
            List<Series> time = series(alike, row -> row.trial.seconds());
            times.add(new Panel("Time at " + title, CAMERAS, Axis.logarithmic("seconds"), time));
        });
        return new Figure(
                "Error and time on synthetic graphs",
                "Dots are single graphs, " + sweep.instances() + " for each size and density, and lines their medians."
                        + " Covariance eigenvalues are from 0.01 to 0.1 rad². Where both isotropic relaxations are"
                        + " tight, their errors are the same.",
                Stream.concat(Figure.inRows(errors, 5).stream(), Figure.inRows(times, 5).stream())
                        .toList());
    }

    private static List<Series> series(Sample<Row> rows, ToDoubleFunction<Row> value) {
        ToDoubleFunction<Row> cameras = row -> row.instance.cameras();
        List<Series> dots = new ArrayList<>(), medians = new ArrayList<>();
        rows.by(row -> row.trial.config().withSeed(0)).forEach((config, group) -> {
            Method method = config.method();
            boolean scs = config.solver() == Solver.SCS;
            Mark line = method == Method.O3_ISO ? Mark.BAND : Mark.LINE;
            dots.add(new Series("", Trial.colourOf(method), Mark.DOTS, group.scatter(cameras, value)));
            medians.add(new Series(
                    method.label() + (scs ? " by SCS" : ""),
                    Trial.colourOf(method),
                    scs ? Mark.DASHES : line,
                    group.curve(cameras, alike -> alike.median(value))));
        });
        return Stream.concat(dots.stream(), medians.stream()).toList();
    }
}
