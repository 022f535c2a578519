package org.rotacert.averaging;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds the rotations that fit a view graph. So far it chains them along a spanning tree, and proves nothing. */
public final class RotationAveraging {
    private RotationAveraging() {}

    /** Solves the graph with the default settings. */
    public static AveragingResult solve(ViewGraph graph) {
        return solve(graph, AveragingConfig.defaults());
    }

    /** Solves every connected component of the graph, with its weights as given. */
    public static AveragingResult solve(ViewGraph graph, AveragingConfig config) {
        List<Edge> left = new ArrayList<>(graph.edges());
        left.removeIf(edge -> edge.weight() == 0 || graph.camera(edge.first()).isWorld());
        List<Component> components = new ArrayList<>();
        while (!left.isEmpty()) {
            Map<Camera, Rotation> posed = new LinkedHashMap<>();
            posed.put(graph.camera(left.get(0).first()), Rotation.IDENTITY);
            boolean grew = true;
            while (grew) {
                grew = left.removeIf(edge -> chain(graph, edge, posed) || chain(graph, edge.reversed(), posed));
            }
            components.add(new Component(posed));
        }
        components.sort(Comparator.comparingInt(Component::size).reversed());
        return new AveragingResult(
                graph, config, components, DualPoint.builder(graph).build(), 3);
    }

    private static boolean chain(ViewGraph graph, Edge edge, Map<Camera, Rotation> posed) {
        Rotation first = posed.get(graph.camera(edge.first()));
        if (first != null) {
            posed.putIfAbsent(
                    graph.camera(edge.second()), edge.secondFromFirst().times(first));
        }
        return first != null;
    }
}
