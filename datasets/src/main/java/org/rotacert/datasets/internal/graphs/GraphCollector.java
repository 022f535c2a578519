package org.rotacert.datasets.internal.graphs;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.rotacert.averaging.Edge;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.Symmetric3;
import org.rotacert.averaging.ViewGraph;
import org.rotacert.datasets.BadInputException;
import org.rotacert.datasets.internal.Limits;
import org.rotacert.datasets.internal.text.Row;

/** Builds a graph from rows that come in any order, within the limits, and blames each refusal on its row. */
final class GraphCollector {
    private final Path path;
    private final ViewGraph.Builder graph = ViewGraph.builder();

    /** Edges from the first one that came before its cameras; later ones wait too, so that the order is kept. */
    private final List<Edge> waiting = new ArrayList<>();

    /** For each camera that only edges have mentioned so far, the first line that did. */
    private final NavigableMap<Integer, Long> undeclared = new TreeMap<>();

    private int cameraCount;
    private int edgeCount;

    GraphCollector(Path path) {
        this.path = path;
    }

    void addCamera(Row row, int id, String name) throws BadInputException {
        if (undeclared.remove(id) == null) {
            countCamera(row);
        }
        try {
            graph.addCamera(id, name);
        } catch (IllegalArgumentException refusal) {
            throw row.error(refusal);
        }
    }

    /** Adds an edge of weight 1 with an unknown number of inliers. */
    void addEdge(Row row, int first, int second, Rotation secondFromFirst, Symmetric3 hessian)
            throws BadInputException {
        try {
            addEdge(row, Edge.of(first, second, secondFromFirst, hessian));
        } catch (IllegalArgumentException refusal) {
            throw row.error(refusal);
        }
    }

    void addEdge(Row row, Edge edge) throws BadInputException {
        if (++edgeCount > Limits.MAX_EDGES) {
            throw row.error(Limits.exceeded(Limits.MAX_EDGES, "edges"), Limits.REMEDY);
        }
        mention(row, edge.first());
        mention(row, edge.second());
        if (waiting.isEmpty() && undeclared.isEmpty()) {
            graph.addEdge(edge);
        } else {
            waiting.add(edge);
        }
    }

    /** Refuses an edge to a camera that no row has declared. */
    void requireDeclaredCameras() throws BadInputException {
        if (!undeclared.isEmpty()) {
            var first = undeclared.firstEntry();
            throw new BadInputException(
                    path, first.getValue(), "no line declares camera " + first.getKey(), "add one, or correct the id");
        }
    }

    /** The graph, in which an undeclared camera is named after its id. */
    ViewGraph build() {
        undeclared.keySet().forEach(graph::addCamera);
        waiting.forEach(graph::addEdge);
        return graph.build();
    }

    private void mention(Row row, int id) throws BadInputException {
        if (!graph.hasCamera(id) && undeclared.putIfAbsent(id, row.line()) == null) {
            countCamera(row);
        }
    }

    private void countCamera(Row row) throws BadInputException {
        if (++cameraCount > Limits.MAX_CAMERAS) {
            throw row.error(Limits.exceeded(Limits.MAX_CAMERAS, "cameras"), Limits.REMEDY);
        }
    }
}
