package org.rotacert.pipeline.internal.flow;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rotacert.averaging.Camera;
import org.rotacert.averaging.ViewGraph;
import org.rotacert.averaging.shared.connectivity.Bridges;
import org.rotacert.datasets.shared.text.Names;
import org.rotacert.pipeline.TrackedFrame;
import org.rotacert.pipeline.internal.stages.Link;

/** Warnings on where a solved graph of photos may be wrong, however well it is certified. */
public final class WeakSpots {
    private static final double MANY_REJECTED = 0.25;

    private WeakSpots() {}

    /** The names of the photos that a single weak pair joins to the rest of their group. */
    public static List<String> hanging(ViewGraph graph, List<TrackedFrame> tracked) {
        Set<String> resected = tracked.stream().map(TrackedFrame::name).collect(Collectors.toSet());
        return Bridges.of(graph).stream()
                .filter(bridge -> graph.edges().get(bridge.edge()).inliers() < Link.WEAK_INLIERS)
                .flatMap(bridge -> bridge.hanging().stream())
                .map(Camera::name)
                .filter(name -> !resected.contains(name))
                .distinct()
                .toList();
    }

    public static List<String> of(ViewGraph graph, List<String> hanging) {
        List<String> warnings = new ArrayList<>();
        if (!hanging.isEmpty()) {
            warnings.add(Names.some(hanging) + (hanging.size() == 1 ? " hangs" : " hang")
                    + " on one weak pair, which no other" + " photo checks; add photos in between, or distrust "
                    + (hanging.size() == 1 ? "its rotation." : "their rotations."));
        }
        if (graph.rejectedEdgeCount() > MANY_REJECTED * graph.edges().size()) {
            warnings.add(graph.rejectedEdgeCount() + " of " + graph.edges().size()
                    + " pairs were rejected for disagreeing with the rest, most of all those of "
                    + Names.some(mostRejected(graph))
                    + "; check the intrinsics, and if the scene repeats itself, match only photos taken near"
                    + " each other (sequential pairs, or a list).");
        }
        return warnings;
    }

    /** The photos with rejected pairs, those with most first. */
    private static List<String> mostRejected(ViewGraph graph) {
        int[] rejected = new int[graph.cameras().size()];
        IntStream.range(0, graph.edges().size())
                .filter(edge -> graph.weight(edge) == 0)
                .forEach(edge -> {
                    rejected[graph.firstIndex(edge)]++;
                    rejected[graph.secondIndex(edge)]++;
                });
        return IntStream.range(0, rejected.length)
                .filter(camera -> rejected[camera] > 0)
                .boxed()
                .sorted(Comparator.comparingInt(camera -> -rejected[camera]))
                .map(camera -> graph.cameras().get(camera).name())
                .toList();
    }
}
