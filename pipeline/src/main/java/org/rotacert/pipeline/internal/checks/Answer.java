package org.rotacert.pipeline.internal.checks;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.rotacert.averaging.Edge;
import org.rotacert.averaging.RobustWeights;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.ViewGraph;
import org.rotacert.averaging.shared.DisjointSets;
import org.rotacert.averaging.shared.local.LocalAveraging;

/** One set of rotations for a view graph, and the edges that it explains. */
final class Answer {
    /** Noise and wrong intrinsics leave an edge within this angle; one that joins two different places misses by more. */
    private static final double GROSS_RAD = Math.toRadians(12);

    private static final double NEAR_RAD = Math.toRadians(3);

    private final ViewGraph graph;
    private final LocalAveraging solved;
    private final BitSet explained;

    private Answer(ViewGraph graph, BitSet allowed) {
        this.graph = graph;
        double[] weights = IntStream.range(0, graph.edges().size())
                .mapToDouble(edge -> allowed.get(edge) ? 1 : 0)
                .toArray();
        solved = LocalAveraging.solve(RobustWeights.reweight(graph.withWeights(weights)));
        explained = agreeing(graph, solved.rotations());
    }

    /** The answer of robust averaging. */
    static Answer of(ViewGraph graph) {
        BitSet all = new BitSet();
        all.set(0, graph.edges().size());
        return new Answer(graph, all);
    }

    /**
     * The answer of the edges that agree with a spanning forest, which takes some edges first and then those with most
     * inliers. Empty unless it explains two or more edges that this answer does not.
     */
    Optional<Answer> rivalTrusting(IntPredicate preferred) {
        List<Edge> edges = graph.edges();
        if (IntStream.range(0, edges.size()).filter(preferred).allMatch(explained::get)) {
            return Optional.empty();
        }
        DisjointSets joined = new DisjointSets(graph.cameras().size());
        Map<Integer, List<Edge>> forest = new TreeMap<>();
        for (int index : IntStream.range(0, edges.size())
                .boxed()
                .sorted(Comparator.<Integer, Boolean>comparing(edge -> !preferred.test(edge))
                        .thenComparingInt(edge -> -edges.get(edge).inliers()))
                .toList()) {
            Edge edge = edges.get(index);
            if (joined.join(graph.firstIndex(index), graph.secondIndex(index))) {
                forest.computeIfAbsent(edge.first(), id -> new ArrayList<>()).add(edge);
                forest.computeIfAbsent(edge.second(), id -> new ArrayList<>()).add(edge.reversed());
            }
        }
        return Optional.of(new Answer(graph, agreeing(graph, chained(forest))))
                .filter(rival -> rival.beyond(this).size() > 1);
    }

    /** The answer of this one's edges less some, which it then does not claim to explain. */
    Answer without(IntPredicate suspect) {
        BitSet allowed = (BitSet) explained.clone();
        explained.stream().filter(suspect).forEach(allowed::clear);
        Answer fewer = new Answer(graph, allowed);
        fewer.explained.and(allowed);
        return fewer;
    }

    LocalAveraging solved() {
        return solved;
    }

    /** Whether an edge is accepted, or so nearly that its matches are worth more than its poor rotation. */
    boolean admits(int index) {
        Edge edge = graph.edges().get(index);
        return solved.graph().weight(index) > 0 || (explains(index) && missRad(edge, solved.rotations()) < NEAR_RAD);
    }

    boolean explains(int edge) {
        return explained.get(edge);
    }

    /** The edges that this answer explains and another does not. */
    List<Integer> beyond(Answer other) {
        return explained.stream().filter(edge -> !other.explains(edge)).boxed().toList();
    }

    private static Map<Integer, Rotation> chained(Map<Integer, List<Edge>> forest) {
        Map<Integer, Rotation> rotations = new HashMap<>();
        for (int root : forest.keySet()) {
            Queue<Integer> waiting = new ArrayDeque<>();
            if (rotations.putIfAbsent(root, Rotation.IDENTITY) == null) {
                waiting.add(root);
            }
            while (!waiting.isEmpty()) {
                for (Edge edge : forest.getOrDefault(waiting.remove(), List.of())) {
                    Rotation next = edge.secondFromFirst().times(Objects.requireNonNull(rotations.get(edge.first())));
                    if (rotations.putIfAbsent(edge.second(), next) == null) {
                        waiting.add(edge.second());
                    }
                }
            }
        }
        return rotations;
    }

    private static BitSet agreeing(ViewGraph graph, Map<Integer, Rotation> rotations) {
        BitSet agreeing = new BitSet();
        for (int index = 0; index < graph.edges().size(); index++) {
            agreeing.set(index, missRad(graph.edges().get(index), rotations) < GROSS_RAD);
        }
        return agreeing;
    }

    private static double missRad(Edge edge, Map<Integer, Rotation> rotations) {
        Rotation first = rotations.get(edge.first()), second = rotations.get(edge.second());
        return first == null || second == null
                ? Math.PI
                : edge.residual(first, second).angleRad();
    }
}
