package org.rotacert.cli.internal.report;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.rotacert.averaging.Edge;
import org.rotacert.averaging.Symmetric3;
import org.rotacert.averaging.ViewGraph;
import org.rotacert.reconstruction.Position;

/** All edges of a graph, sorted into three kinds and counted for each camera. Cameras and edges go by index. */
public final class EdgeCensus {
    /** An axis with less than this share of a Hessian's trace is free. */
    private static final double FREE = 1e-3;

    /** Edges between cameras, of positive weight. */
    final BitSet used = new BitSet();

    /** Edges between cameras, of weight 0. */
    final BitSet rejected = new BitSet();

    /** Edges from the world, of any weight. */
    final BitSet gravity = new BitSet();

    final int[] usedAt;
    final int[] rejectedAt;

    /** By camera, the direction down in the world frame that an edge of gravity gives. */
    final Map<Integer, Position> downAt = new HashMap<>();

    public EdgeCensus(ViewGraph graph) {
        usedAt = new int[graph.cameras().size()];
        rejectedAt = new int[usedAt.length];
        int world = graph.world().map(camera -> graph.indexOf(camera.id())).orElse(-1);
        int edgeCount = graph.edges().size();
        for (int edge = 0; edge < edgeCount; edge++) {
            int first = graph.firstIndex(edge), second = graph.secondIndex(edge);
            boolean counts = graph.weight(edge) > 0;
            if (first == world) {
                gravity.set(edge);
                if (counts) {
                    down(graph.edges().get(edge)).ifPresent(down -> downAt.put(second, down));
                }
            } else {
                (counts ? used : rejected).set(edge);
                int[] tally = counts ? usedAt : rejectedAt;
                tally[first]++;
                tally[second]++;
            }
        }
    }

    /** The three counts, for the terminal. */
    public String phrase() {
        int count = used.cardinality();
        return count + (count == 1 ? " edge (" : " edges (")
                + (rejected.isEmpty() ? "none" : rejected.cardinality() + " more") + " rejected"
                + (gravity.isEmpty() ? "" : "; " + gravity.cardinality() + " more from the world") + ")";
    }

    /** An edge of gravity leaves the turn about the vertical free: about y in an upright frame, and about z on the earth. */
    private static Optional<Position> down(Edge fromWorld) {
        Symmetric3 inWorld =
                fromWorld.hessian().rotatedBy(fromWorld.secondFromFirst().inverse());
        return Stream.of(new Position(0, 1, 0), new Position(0, 0, -1))
                .filter(axis -> inWorld.quadraticForm(axis.x(), axis.y(), axis.z()) < FREE * inWorld.trace())
                .findFirst();
    }
}
