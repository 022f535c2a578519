package org.rotacert.pipeline.internal.checks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rotacert.averaging.Edge;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.Symmetric3;
import org.rotacert.averaging.ViewGraph;
import org.rotacert.pipeline.internal.stages.Coverage;
import org.rotacert.pipeline.internal.stages.Link;
import org.rotacert.pipeline.internal.stages.MatchGraph;
import org.rotacert.pipeline.internal.stages.PhotoGroup;
import org.rotacert.pipeline.internal.stages.PhotoPair;

/** Twelve photos once round a yard, judged by their rotations. */
class RankingTest {
    private static final int PHOTOS = 12, LAST = PHOTOS - 1, CELLS = 64;

    private final List<Edge> edges = new ArrayList<>();
    private final Map<PhotoPair, Coverage> coverages = new HashMap<>();
    private final Random random = new Random(1);

    @Test
    void consistentLinksAreGivenOneSceneAndNoRival() {
        addPathUpTo(LAST);
        List<PhotoGroup> built = new ArrayList<>();

        Ranking ranking = Ranking.of(
                graph(),
                group -> {
                    built.add(group);
                    return Optional.empty();
                },
                links -> {
                    throw new AssertionError("only a dispute needs coverages");
                });

        assertThat(built).hasSize(1);
        assertThat(ranking.rival()).isEmpty();
    }

    @Test
    void twoWeakPairsInOrderDoNotOutvoteStrongOnes() {
        addPathUpTo(LAST - 1);
        IntStream.range(0, 3).forEach(photo -> add(photo, LAST, 0, 100, CELLS));
        add(LAST - 2, LAST, 110, 40, CELLS / 2);
        add(LAST - 1, LAST, 110, 40, CELLS / 2);

        Ranking ranking = ranking();

        assertThat(ranking.best().refuted())
                .containsExactlyInAnyOrder(new PhotoPair(LAST - 2, LAST), new PhotoPair(LAST - 1, LAST));
        assertThat(ranking.isClear()).isFalse();
        assertThat(ranking.moved()).containsExactly(LAST);
    }

    @Test
    void lookAlikesThatTearThePathLoseHoweverManyTheyAre() {
        addPathUpTo(LAST);
        for (int photo = 0; photo < PHOTOS / 2; photo++) {
            for (int twin = Math.max(PHOTOS / 2, photo + 5); twin <= Math.min(LAST, photo + 7); twin++) {
                add(photo, twin, 180, 500, CELLS);
            }
        }

        Ranking ranking = ranking();

        assertThat(ranking.best().group().links())
                .allMatch(link -> link.pair().second() - link.pair().first() <= 2);
        assertThat(ranking.outvoted()).hasSize(16);
        assertThat(ranking.isClear()).isTrue();
    }

    @Test
    void aPairThatMissesNarrowlyKeepsItsMatchesAndAGrossOneDoesNot() {
        addPathUpTo(LAST);
        add(2, 5, 2, 50, CELLS);
        add(6, 9, 8, 50, CELLS);

        assertThat(ranking().best().group().links())
                .extracting(Link::pair)
                .contains(new PhotoPair(2, 5))
                .doesNotContain(new PhotoPair(6, 9));
    }

    private void addPathUpTo(int last) {
        for (int second = 1; second <= last; second++) {
            for (int first = Math.max(0, second - 2); first < second; first++) {
                add(first, second, 0, 100, CELLS);
            }
        }
    }

    private void add(int first, int second, double errorDeg, int inliers, int cells) {
        Rotation noise =
                Rotation.exp(1e-4 * random.nextGaussian(), 1e-4 * random.nextGaussian(), 1e-4 * random.nextGaussian());
        Rotation turn = Rotation.exp(0, 2 * Math.PI * (second - first) / PHOTOS + Math.toRadians(errorDeg), 0);
        edges.add(Edge.of(first, second, noise.times(turn), Symmetric3.scaledIdentity(1e6))
                .withInliers(inliers));
        coverages.put(new PhotoPair(first, second), new Coverage(firstBits(cells), firstBits(cells)));
    }

    private MatchGraph graph() {
        ViewGraph.Builder graph = ViewGraph.builder();
        IntStream.range(0, PHOTOS).forEach(photo -> graph.addCamera(photo, "photo " + photo));
        edges.forEach(graph::addEdge);
        return new MatchGraph(
                graph.build(),
                edges.stream()
                        .map(edge -> new Link(
                                new PhotoPair(edge.first(), edge.second()), List.of(), firstBits(edge.inliers())))
                        .toList(),
                List.of());
    }

    private Ranking ranking() {
        return Ranking.of(
                graph(),
                group -> Optional.empty(),
                links -> links.stream()
                        .map(link -> Objects.requireNonNull(coverages.get(link.pair())))
                        .toList());
    }

    private static BitSet firstBits(int count) {
        BitSet bits = new BitSet();
        bits.set(0, count);
        return bits;
    }
}
