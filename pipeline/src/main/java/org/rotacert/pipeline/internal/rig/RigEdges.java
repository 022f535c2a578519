package org.rotacert.pipeline.internal.rig;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.rotacert.averaging.Edge;
import org.rotacert.averaging.RobustWeights;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.Symmetric3;
import org.rotacert.averaging.ViewGraph;
import org.rotacert.reconstruction.shared.scene.Rigging;

/**
 * A rig in a view graph: a stiff edge from the first photo of each moment to each of the others, in place of the pairs within the
 * moment. With those rotations E, an edge between two photos is one between their moments, with the measurement E_bᵀ R̃ E_a and the
 * Hessian E_bᵀ H E_b. Stiff edges say the same, and need no other file format and no other proof.
 */
public final class RigEdges {
    /**
     * How many times stiffer a rig's edge is than all other edges of a photo together, and so how many times less it gives way. Much
     * more would leave the certificate's gap to rounding.
     */
    private static final double STIFFNESS = 10;

    private RigEdges() {}

    /** The edges between different moments, and then the rig's. Its frames are the edges' cameras. */
    public static List<Edge> added(List<Edge> measured, Rigging rigging) {
        Map<Integer, Integer> leaders = new HashMap<>(), inliers = new HashMap<>();
        rigging.followers()
                .forEach(follower ->
                        leaders.put(follower.own().frame(), follower.leader().frame()));
        List<Edge> edges = new ArrayList<>(measured);
        edges.removeIf(edge -> leaders.getOrDefault(edge.first(), edge.first())
                .equals(leaders.getOrDefault(edge.second(), edge.second())));
        Map<Integer, Double> loads = new HashMap<>();
        for (Edge edge : measured) {
            for (int photo : List.of(edge.first(), edge.second())) {
                loads.merge(photo, edge.hessian().trace() / 3, Double::sum);
                inliers.merge(photo, edge.inliers(), Integer::sum);
            }
        }
        for (List<Rigging.Seat> seats : rigging.moments()) {
            double load = seats.stream()
                    .mapToDouble(seat -> loads.getOrDefault(seat.frame(), 0.0))
                    .max()
                    .orElse(0);
            int backing = seats.stream()
                    .mapToInt(seat -> inliers.getOrDefault(seat.frame(), 0))
                    .sum();
            for (Rigging.Seat own : seats.subList(1, load > 0 ? seats.size() : 1)) {
                Rotation turn =
                        rigging.poseOf(new Rigging.Follower(seats.get(0), own)).sensorFromRig();
                edges.add(new Edge(
                        seats.get(0).frame(),
                        own.frame(),
                        turn,
                        Symmetric3.scaledIdentity(STIFFNESS * load),
                        1,
                        backing));
            }
        }
        return edges;
    }

    /**
     * Robust weights for a graph with such edges. They are found on the graph of the moments, so that the rig's own edges are never
     * rejected, and each camera's pairs check those of the others.
     *
     * @param moments the names of each one's photos, the leader first
     */
    public static ViewGraph reweight(ViewGraph graph, List<List<String>> moments) {
        Map<String, String> leaders = new HashMap<>();
        moments.forEach(photos -> photos.forEach(photo -> leaders.put(photo, photos.get(0))));
        Predicate<Edge> isRig = edge -> graph.camera(edge.first())
                .name()
                .equals(leaders.get(graph.camera(edge.second()).name()));
        Map<Integer, Edge> fromLeader = new HashMap<>();
        graph.edges().stream().filter(isRig).forEach(edge -> fromLeader.put(edge.second(), edge));
        if (fromLeader.isEmpty()) {
            return RobustWeights.reweight(graph);
        }
        ViewGraph.Builder ofMoments = ViewGraph.builder();
        graph.cameras().forEach(camera -> ofMoments.addCamera(camera.id(), camera.name()));
        int[] between = IntStream.range(0, graph.edges().size())
                .filter(edge -> !isRig.test(graph.edges().get(edge)))
                .toArray();
        Arrays.stream(between)
                .mapToObj(graph.edges()::get)
                .forEach(edge -> ofMoments.addEdge(
                        endingAtLeader(endingAtLeader(edge, fromLeader).reversed(), fromLeader)
                                .reversed()));
        ViewGraph weighted = RobustWeights.reweight(ofMoments.build());
        double[] weights = graph.edges().stream().mapToDouble(Edge::weight).toArray();
        IntStream.range(0, between.length).forEach(edge -> weights[between[edge]] = weighted.weight(edge));
        return graph.withWeights(weights);
    }

    private static Edge endingAtLeader(Edge edge, Map<Integer, Edge> fromLeader) {
        Edge rig = fromLeader.get(edge.second());
        if (rig == null) {
            return edge;
        }
        Rotation back = rig.secondFromFirst().inverse();
        return new Edge(
                edge.first(),
                rig.first(),
                back.times(edge.secondFromFirst()),
                edge.hessian().rotatedBy(back),
                edge.weight(),
                edge.inliers());
    }
}
