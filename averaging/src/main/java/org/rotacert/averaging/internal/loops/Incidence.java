package org.rotacert.averaging.internal.loops;

import java.util.stream.IntStream;
import org.rotacert.averaging.ViewGraph;

/** The edges at each camera, by index. Rejected edges join nothing, and neither does gravity. */
final class Incidence {
    private final ViewGraph graph;
    private final int[][] edgesByCamera;

    Incidence(ViewGraph graph) {
        this.graph = graph;
        int[] joining =
                IntStream.range(0, graph.edges().size()).filter(this::joins).toArray();
        int[] degrees = new int[graph.cameras().size()];
        for (int edge : joining) {
            degrees[graph.firstIndex(edge)]++;
            degrees[graph.secondIndex(edge)]++;
        }
        edgesByCamera = IntStream.of(degrees).mapToObj(int[]::new).toArray(int[][]::new);
        for (int edge : joining) {
            edgesByCamera[graph.firstIndex(edge)][--degrees[graph.firstIndex(edge)]] = edge;
            edgesByCamera[graph.secondIndex(edge)][--degrees[graph.secondIndex(edge)]] = edge;
        }
    }

    boolean joins(int edge) {
        return graph.weight(edge) > 0
                && !graph.cameras().get(graph.firstIndex(edge)).isWorld();
    }

    int[] edgesAt(int camera) {
        return edgesByCamera[camera];
    }

    int otherEnd(int edge, int camera) {
        return graph.firstIndex(edge) + graph.secondIndex(edge) - camera;
    }
}
