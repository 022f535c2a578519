package org.rotacert.averaging;

import java.util.List;
import java.util.stream.IntStream;
import org.rotacert.averaging.internal.certificate.Judge;
import org.rotacert.averaging.internal.problem.Gravity;

/**
 * Rotations that fit exactly are certified by their residual angles, and a gravity edge's arbitrary heading counts in its
 * angle. Where nothing else stands in the way, those edges take the heading of the result.
 */
final class GravityHeadings {
    private GravityHeadings() {}

    /** The result for its graph with those headings, or the result itself if some edge does not fit exactly. */
    static AveragingResult fitted(AveragingResult result) {
        ViewGraph graph = result.graph();
        List<Edge> edges = graph.edges();
        boolean exact = IntStream.range(0, edges.size())
                .allMatch(edge ->
                        graph.weight(edge) == 0 || result.residualAngleRad(edge).orElse(0) <= Judge.EXACT_FIT_RAD);
        if (!exact) {
            return result;
        }
        ViewGraph.Builder fitted = ViewGraph.builder();
        graph.cameras().forEach(camera -> fitted.addCamera(camera.id(), camera.name()));
        edges.forEach(edge -> fitted.addEdge(withHeadingOf(result, edge)));
        return new AveragingResult(
                fitted.build(), result.config(), result.components(), result.dualPoint(), result.rank());
    }

    private static Edge withHeadingOf(AveragingResult result, Edge edge) {
        Rotation measured = edge.secondFromFirst(), found = result.rotations().get(edge.second());
        boolean gravity =
                result.graph().camera(edge.first()).isWorld() && Gravity.isBlindToHeading(measured, edge.hessian());
        if (!gravity || found == null) {
            return edge;
        }
        Rotation turned = measured.times(Gravity.missedHeading(measured, found));
        return new Edge(edge.first(), edge.second(), turned, edge.hessian(), edge.weight(), edge.inliers());
    }
}
