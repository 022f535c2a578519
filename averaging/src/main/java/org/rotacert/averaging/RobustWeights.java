package org.rotacert.averaging;

import java.util.stream.IntStream;

/** Weights that take the influence from wrong edges. */
public final class RobustWeights {
    private static final double OUTLIER_RAD = Math.toRadians(5);

    private RobustWeights() {}

    /** The same graph with robust weights, 0 for rejected edges. */
    public static ViewGraph reweight(ViewGraph graph) {
        AveragingResult result = RotationAveraging.solve(graph);
        return graph.withWeights(IntStream.range(0, graph.edges().size())
                .mapToDouble(e -> result.residualAngleRad(e).orElse(0) > OUTLIER_RAD ? 0 : graph.weight(e))
                .toArray());
    }

    /** Whether a result's residuals show that its graph holds outliers and needs {@link #reweight}. */
    public static boolean plainlyHoldsOutliers(AveragingResult result) {
        return IntStream.range(0, result.graph().edges().size())
                .anyMatch(e -> result.graph().weight(e) > 0
                        && result.residualAngleRad(e).orElse(0) > 2 * OUTLIER_RAD);
    }
}
