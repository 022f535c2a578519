package org.rotacert.pipeline.internal.world;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.rotacert.averaging.Camera;
import org.rotacert.averaging.Component;
import org.rotacert.averaging.Edge;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.Symmetric3;
import org.rotacert.averaging.ViewGraph;
import org.rotacert.reconstruction.shared.world.DownReading;
import org.rotacert.reconstruction.shared.world.FrameFit;
import org.rotacert.reconstruction.shared.world.KindFit;
import org.rotacert.reconstruction.shared.world.Vector3;

/** The edges from {@code <world>} that put a graph's optimum into the world's frame. */
final class WorldEdges {
    /** A frame's error is held within these, since the weight of its edge matters only to the solver's conditioning. */
    private static final double LEAST_SIGMA_RAD = Math.toRadians(0.01), MOST_SIGMA_RAD = Math.toRadians(1);

    private WorldEdges() {}

    /** The graph with an edge for each direction of gravity that is believed, trusted no more than it states. */
    static ViewGraph withGravity(ViewGraph graph, List<FrameFit> fits) {
        Map<String, Integer> ids = graph.cameras().stream().collect(Collectors.toMap(Camera::name, Camera::id));
        ViewGraph.Builder upright = graph.toBuilder();
        for (KindFit kind : fits.stream().flatMap(fit -> fit.kinds().stream()).toList()) {
            for (KindFit.Verdict verdict : kind.verdicts()) {
                if (verdict.reading() instanceof DownReading reading && !verdict.isWrong()) {
                    Vector3 g = reading.downInCamera();
                    double sigmaRad = Math.max(1, kind.scatter()) * reading.sigma();
                    upright.addGravity(Objects.requireNonNull(ids.get(reading.name())), g.x(), g.y(), g.z(), sigmaRad);
                }
            }
        }
        return upright.build();
    }

    /**
     * A component's optimum, which is to be turned.
     *
     * @param turn multiplied from the right
     * @param sigmaRad the error of the frame that it leads to
     */
    record Tie(Component optimum, Rotation turn, double sigmaRad) {}

    /**
     * The graph whose optimum is a known one, turned. A component's edges from the world all turn alike, which changes no
     * residual. One further edge holds what gravity leaves open. The optimum meets it exactly, so it pulls on no other.
     */
    static ViewGraph tied(ViewGraph graph, List<Tie> ties) {
        int world = graph.world()
                .map(Camera::id)
                .orElseGet(() ->
                        graph.cameras().stream().mapToInt(Camera::id).max().orElseThrow() + 1);
        ViewGraph.Builder tied = ViewGraph.builder();
        graph.cameras().forEach(camera -> tied.addCamera(camera.id(), camera.name()));
        if (!tied.hasCamera(world)) {
            tied.addCamera(world, Camera.WORLD);
        }
        Map<Integer, Double> stiffness = new HashMap<>();
        Map<Integer, List<Edge>> gravity = new HashMap<>();
        for (Edge edge : graph.edges()) {
            if (edge.first() == world) {
                gravity.computeIfAbsent(edge.second(), camera -> new ArrayList<>())
                        .add(edge);
            } else {
                tied.addEdge(edge);
                stiffness.merge(edge.first(), edge.weight() * edge.hessian().trace(), Double::sum);
                stiffness.merge(edge.second(), edge.weight() * edge.hessian().trace(), Double::sum);
            }
        }
        for (Tie tie : ties) {
            tie.optimum
                    .rotations()
                    .forEach((camera, rotation) -> gravity.getOrDefault(camera.id(), List.of())
                            .forEach(edge -> tied.addEdge(Edge.of(
                                    world,
                                    camera.id(),
                                    headedLike(edge, rotation).times(tie.turn),
                                    edge.hessian()))));
            Map.Entry<Camera, Rotation> anchor = Collections.max(
                    tie.optimum.rotations().entrySet(),
                    Comparator.comparingDouble(
                            camera -> stiffness.getOrDefault(camera.getKey().id(), 0.0)));
            double sigmaRad = Math.max(LEAST_SIGMA_RAD, Math.min(MOST_SIGMA_RAD, tie.sigmaRad));
            Symmetric3 hessian = Symmetric3.scaledIdentity(1 / (sigmaRad * sigmaRad));
            tied.addEdge(Edge.of(world, anchor.getKey().id(), anchor.getValue().times(tie.turn), hessian));
        }
        return tied.build();
    }

    /** Gravity leaves an edge's heading open. With its camera's own, the residual is the tilt alone. */
    private static Rotation headedLike(Edge gravity, Rotation cameraFromWorld) {
        Rotation miss = gravity.secondFromFirst().inverse().times(cameraFromWorld);
        return gravity.secondFromFirst().times(Rotation.exp(0, 2 * StrictMath.atan2(miss.y(), miss.w()), 0));
    }
}
