package org.rotacert.experiments.shared;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.rotacert.experiments.internal.plot.Axis;
import org.rotacert.experiments.internal.plot.Figure;
import org.rotacert.experiments.internal.plot.Panel;
import org.rotacert.experiments.internal.plot.Series;
import org.rotacert.experiments.internal.plot.Series.Mark;
import org.rotacert.marginalize.RotationHessian;
import org.rotacert.marginalize.shared.CostProfile;
import org.rotacert.twoview.TwoViewGeometry;

/** The paper's Figure 1: a pair's true cost over turns of its second camera, beside the quadratic model ½ δᵀ H δ. */
public final class CostCurves {
    private static final double STEP_DEG = 0.25;

    /** To each side, which makes ±5°. */
    private static final int STEPS = 20;

    private static final Axis TURN = Axis.linear("turn of the second camera, degrees");

    private record Row(CameraAxis axis, double angleDeg, double trueCost, double modelCost) {}

    private CostCurves() {}

    /** Takes an adjusted geometry, and a title for its figure. */
    public static ExperimentResult run(TwoViewGeometry geometry, String title, Runner runner) {
        CostProfile profile = new CostProfile(geometry);
        DMatrixRMaj hessian = RotationHessian.of(geometry);
        var rows = new Sample<>(runner.run(List.of(CameraAxis.values()), axis -> sample(axis, profile, hessian)));
        return new ExperimentResult(table(rows), summary(rows), figure(rows, title, geometry));
    }

    private static List<Row> sample(CameraAxis axis, CostProfile profile, DMatrixRMaj hessian) {
        double[] rise = profile.along(axis.index, Math.toRadians(STEP_DEG), STEPS);
        return IntStream.rangeClosed(-STEPS, STEPS)
                .mapToObj(k -> {
                    double angleRad = Math.toRadians(k * STEP_DEG);
                    double model = hessian.get(axis.index, axis.index) * angleRad * angleRad / 2;
                    return new Row(axis, k * STEP_DEG, rise[STEPS + k], model);
                })
                .toList();
    }

    private static Table table(Sample<Row> rows) {
        var table = new Table("axis", "angleDeg", "trueCost", "modelCost");
        rows.items().forEach(row -> table.add(row.axis.label, row.angleDeg, row.trueCost, row.modelCost));
        return table;
    }

    private static Table summary(Sample<Row> rows) {
        var table = new Table("true cost over model", "−5°", "−1°", "+1°", "+5°");
        rows.by(Row::axis)
                .forEach((axis, curve) -> table.add(
                        "about " + axis.label, ratio(curve, -5), ratio(curve, -1), ratio(curve, 1), ratio(curve, 5)));
        return table;
    }

    private static double ratio(Sample<Row> curve, double angleDeg) {
        return curve.where(row -> row.angleDeg == angleDeg).mean(row -> row.trueCost / row.modelCost);
    }

    /** The axes differ so much that the first panel, which compares them, may show the weakest as a flat line. */
    private static Figure figure(Sample<Row> rows, String title, TwoViewGeometry geometry) {
        List<Panel> panels = new ArrayList<>();
        rows.by(Row::axis)
                .forEach((axis, curve) -> panels.add(new Panel(
                        "About " + axis.label,
                        TURN,
                        Axis.linear("cost about " + axis.label),
                        List.of(
                                new Series(
                                        axis.label + ", true",
                                        axis.colour,
                                        Mark.BAND,
                                        curve.scatter(Row::angleDeg, Row::trueCost)),
                                new Series(
                                        axis.label + ", model",
                                        axis.colour,
                                        Mark.DASHES,
                                        curve.scatter(Row::angleDeg, Row::modelCost))))));
        List<Series> all =
                panels.stream().flatMap(panel -> panel.series().stream()).toList();
        panels.add(0, new Panel("All axes", TURN, Axis.linear("cost"), all));
        return new Figure(
                title,
                "The rise of the reprojection cost of " + geometry.inliers().size() + " inliers, with "
                        + (geometry.pose().hasBaseline() ? "translation and points" : "the points' directions")
                        + " optimised anew at each turn, and its model ½ δᵀ H δ. Both are in units of the noise's variance."
                        + " In the camera, x is right, y down and z forward.",
                Figure.inRows(panels, 2));
    }
}
