package org.rotacert.averaging.internal.problem;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.rotacert.averaging.Camera;
import org.rotacert.averaging.Component;
import org.rotacert.averaging.Edge;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.ViewGraph;

/** A view graph with rotations for its components, in the graph's own ids and indices. */
public final class PosedGraph {
    private final ViewGraph graph;
    private final Map<Integer, Rotation> rotationById = new LinkedHashMap<>();
    private final Map<Integer, Integer> componentById = new HashMap<>();

    public PosedGraph(ViewGraph graph, List<Component> components) {
        this.graph = graph;
        for (int c = 0; c < components.size(); c++) {
            for (Map.Entry<Camera, Rotation> posed :
                    components.get(c).rotations().entrySet()) {
                rotationById.put(posed.getKey().id(), posed.getValue());
                componentById.put(posed.getKey().id(), c);
            }
        }
    }

    /** A connected problem's rotations by camera, in the graph's order and without the world. */
    public static Component component(Problem problem, List<Rotation> rotations) {
        Map<Camera, Rotation> posed = new LinkedHashMap<>();
        for (int camera : problem.camerasInGraphOrder()) {
            if (camera != problem.world()) {
                posed.put(problem.camera(camera), rotations.get(camera));
            }
        }
        return new Component(posed);
    }

    public ViewGraph graph() {
        return graph;
    }

    /** World-to-camera, by id. */
    public Map<Integer, Rotation> rotations() {
        return Collections.unmodifiableMap(rotationById);
    }

    /** The angle by which an edge is missed, or for gravity its direction; empty if its cameras share no world frame. */
    public OptionalDouble residualAngleRad(int edgeIndex) {
        Edge edge = graph.edges().get(edgeIndex);
        Rotation first = rotationById.get(edge.first());
        Rotation second = rotationById.get(edge.second());
        if (second != null && graph.camera(edge.first()).isWorld()) {
            return OptionalDouble.of(
                    Gravity.isBlindToHeading(edge.secondFromFirst(), edge.hessian())
                            ? Gravity.missedTiltRad(edge.secondFromFirst(), second)
                            : edge.secondFromFirst().angleRadTo(second));
        }
        if (first == null || second == null || !inOneComponent(edge)) {
            return OptionalDouble.empty();
        }
        return OptionalDouble.of(edge.residual(first, second).angleRad());
    }

    private boolean inOneComponent(Edge edge) {
        return componentById.getOrDefault(edge.first(), -1).equals(componentById.get(edge.second()));
    }
}
