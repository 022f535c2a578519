package org.rotacert.pipeline.internal.checks;

import java.util.BitSet;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.rotacert.averaging.ViewGraph;
import org.rotacert.averaging.shared.DisjointSets;
import org.rotacert.averaging.shared.local.LocalAveraging;
import org.rotacert.pipeline.internal.stages.MatchGraph;

/**
 * The seed of a hypothesis: just enough links to connect a group's photos.
 *
 * @param links by index; never changed
 */
record SeedLinks(MatchGraph pairs, BitSet links) {
    /** Kruskal's algorithm, which takes some links first and otherwise those with most inliers. */
    static SeedLinks preferring(MatchGraph pairs, IntPredicate preferred) {
        ViewGraph graph = pairs.graph();
        DisjointSets joined = new DisjointSets(graph.cameras().size());
        BitSet links = new BitSet();
        IntStream.range(0, graph.edges().size())
                .boxed()
                .sorted(Comparator.<Integer, Boolean>comparing(link -> !preferred.test(link))
                        .thenComparingInt(
                                link -> -pairs.links().get(link).inliers().cardinality()))
                .forEachOrdered(link -> links.set(link, joined.join(graph.firstIndex(link), graph.secondIndex(link))));
        return new SeedLinks(pairs, links);
    }

    /** All links whose rotations agree with the tree's. */
    BitSet agreeing() {
        double[] weights = IntStream.range(0, pairs.links().size())
                .mapToDouble(link -> links.get(link) ? 1 : 0)
                .toArray();
        return Hypothesis.agreeing(
                pairs.graph(),
                LocalAveraging.solve(pairs.graph().withWeights(weights)).rotations(),
                Hypothesis.GROSS_RAD);
    }
}
