package org.rotacert.averaging;

import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.rotacert.averaging.internal.loops.LoopVote;

/**
 * The choice, by a graph's loops, between the two rotations that a flat scene allows for a pair of photos. Immutable.
 *
 * <p>Every edge may be ambiguous, and a few may be gross outliers, so choose before applying {@link RobustWeights}. The
 * Hessians must be in rad⁻² to within a factor of a hundred or so, since they say how well a loop should close.
 */
public final class CandidateChoice {
    private final ViewGraph graph;
    private final LoopVote.Outcome outcome;

    private CandidateChoice(ViewGraph graph, LoopVote.Outcome outcome) {
        this.graph = graph;
        this.outcome = outcome;
    }

    /**
     * Chooses a candidate for every ambiguous edge. The same input always gives the same choice.
     *
     * @param graph holds each pair's own favourite
     * @param alternatives the other candidate of each ambiguous edge, by that edge's index
     * @throws IllegalArgumentException if an alternative does not join the cameras of its edge
     * @throws java.util.concurrent.CancellationException if the thread is interrupted
     */
    public static CandidateChoice of(ViewGraph graph, Map<Integer, Edge> alternatives) {
        NavigableMap<Integer, Edge> aligned = new TreeMap<>();
        alternatives.forEach((index, alternative) -> aligned.put(index, alignedWithEdge(graph, index, alternative)));
        LoopVote.Outcome outcome = LoopVote.hold(graph, aligned);

        ViewGraph.Builder chosen = ViewGraph.builder();
        graph.cameras().forEach(camera -> chosen.addCamera(camera.id(), camera.name()));
        aligned.keySet().retainAll(outcome.switched());
        for (int index = 0; index < graph.edges().size(); index++) {
            chosen.addEdge(aligned.getOrDefault(index, graph.edges().get(index)));
        }
        return new CandidateChoice(chosen.build(), outcome);
    }

    /** The graph with the chosen candidates. Every camera and edge keeps its index. */
    public ViewGraph graph() {
        return graph;
    }

    /** The indices of the edges that took their alternative, ascending. */
    public Set<Integer> switched() {
        return Collections.unmodifiableSet(outcome.switched());
    }

    /**
     * The indices of the ambiguous edges for which the evidence was not clear, ascending. Those in no loop keep their
     * first candidate; the others take the likelier one.
     */
    public Set<Integer> undecided() {
        return Collections.unmodifiableSet(outcome.undecided());
    }

    private static Edge alignedWithEdge(ViewGraph graph, int index, Edge alternative) {
        if (index < 0 || index >= graph.edges().size()) {
            throw new IllegalArgumentException("there is no edge " + index + " among the graph's "
                    + graph.edges().size());
        }
        Edge edge = graph.edges().get(index);
        Edge aligned = alternative.first() == edge.first() ? alternative : alternative.reversed();
        if (aligned.first() != edge.first() || aligned.second() != edge.second()) {
            throw new IllegalArgumentException("the alternative for edge " + index + " must join cameras "
                    + edge.first() + " and " + edge.second());
        }
        return aligned;
    }
}
