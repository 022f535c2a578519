package org.rotacert.averaging;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Variations on graphs, and errors of their solutions, for tests. */
final class Graphs {
    private Graphs() {}

    static ViewGraph withEdges(ViewGraph graph, List<Edge> edges) {
        ViewGraph.Builder builder = ViewGraph.builder();
        graph.cameras().forEach(camera -> builder.addCamera(camera.id(), camera.name()));
        edges.forEach(builder::addEdge);
        return builder.build();
    }

    static ViewGraph mapEdges(ViewGraph graph, UnaryOperator<Edge> change) {
        return withEdges(graph, graph.edges().stream().map(change).toList());
    }

    static Map<Integer, Rotation> byId(List<Rotation> rotations) {
        Map<Integer, Rotation> byId = new HashMap<>();
        rotations.forEach(rotation -> byId.put(byId.size(), rotation));
        return byId;
    }

    /** The RMS angle between a result and the truth for the ids 0 to n − 1, after the best common turn. */
    static double errorDeg(AveragingResult result, List<Rotation> truth) {
        DMatrixRMaj sum = new DMatrixRMaj(3, 3);
        for (int id = 0; id < truth.size(); id++) {
            CommonOps_DDRM.addEquals(
                    sum,
                    result.rotations().get(id).inverse().times(truth.get(id)).toMatrix());
        }
        Rotation turn = Rotation.nearestTo(sum);
        return Math.toDegrees(Math.sqrt(IntStream.range(0, truth.size())
                .mapToDouble(
                        id -> Math.pow(result.rotations().get(id).times(turn).angleRadTo(truth.get(id)), 2))
                .average()
                .orElseThrow()));
    }
}
