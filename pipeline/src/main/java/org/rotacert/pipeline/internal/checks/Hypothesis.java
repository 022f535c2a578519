package org.rotacert.pipeline.internal.checks;

import java.util.BitSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rotacert.averaging.Edge;
import org.rotacert.averaging.RobustWeights;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.ViewGraph;
import org.rotacert.averaging.shared.local.LocalAveraging;
import org.rotacert.pipeline.internal.stages.Link;
import org.rotacert.pipeline.internal.stages.MatchGraph;
import org.rotacert.pipeline.internal.stages.PhotoGroup;
import org.rotacert.pipeline.internal.stages.PhotoPair;
import org.rotacert.pipeline.internal.stages.RoughScene;
import org.rotacert.reconstruction.shared.scene.Vectors3;

/**
 * One rigid scene that a group's pairs may show: rotations and rough positions from some of the links, and all links that
 * agree with those. Links are known by their indices in the group's {@link MatchGraph}.
 */
public final class Hypothesis {
    /** Noise and wrong intrinsics leave a link within this angle; one that joins two different places misses by more. */
    static final double GROSS_RAD = Math.toRadians(12);

    /** A link that misses by less has good matches, even if its rotation is too poor to keep a weight. */
    private static final double NEAR_RAD = GROSS_RAD / 4;

    /** A step along a path is a jump if it is longer than so many usual ones. */
    private static final int JUMP = 3;

    private final MatchGraph pairs;
    private final LocalAveraging solved;
    private final PhotoGroup group;
    private final Optional<RoughScene> scene;
    private final BitSet explained;

    /**
     * @param trusted the links to build on, which must connect the photos
     * @param positioning gives a group its scene, or none if rotations alone are wanted
     */
    Hypothesis(MatchGraph pairs, BitSet trusted, Function<PhotoGroup, Optional<RoughScene>> positioning) {
        this.pairs = pairs;
        double[] weights = IntStream.range(0, pairs.links().size())
                .mapToDouble(link -> trusted.get(link) ? 1 : 0)
                .toArray();
        solved = LocalAveraging.solve(RobustWeights.reweight(pairs.graph().withWeights(weights)));
        BitSet near = agreeing(pairs.graph(), solved.rotations(), NEAR_RAD);
        group = PhotoGroup.of(
                solved.components().get(0),
                pairs.linksAt(trusted.stream()
                        .filter(link -> near.get(link) || solved.graph().weight(link) > 0)));
        scene = positioning.apply(group);
        explained = agreeing(pairs.graph(), solved.rotations(), GROSS_RAD);
        scene.ifPresent(rough -> IntStream.range(0, weights.length)
                .filter(link -> rough.transferErrorRad(pairs.links().get(link).pair()) > GROSS_RAD)
                .forEach(explained::clear));
    }

    /** The photos with their rotations, and the links that the scene was built on. */
    public PhotoGroup group() {
        return group;
    }

    public Optional<RoughScene> scene() {
        return scene;
    }

    /** The pairs that contradict this hypothesis, and had no say in it. */
    public Set<PhotoPair> refuted() {
        return IntStream.range(0, pairs.links().size())
                .filter(link -> !explained.get(link) && solved.graph().weight(link) == 0)
                .mapToObj(link -> pairs.links().get(link).pair())
                .collect(Collectors.toSet());
    }

    /** Whether a link's pose has about the rotation that this hypothesis gives its pair. */
    boolean turnsAs(Link link) {
        Rotation first = group.rotations().get(group.viewOf(link.pair().first())),
                second = group.rotations().get(group.viewOf(link.pair().second()));
        return link.rotation().times(first).angleRadTo(second) < GROSS_RAD;
    }

    /** The links that agree with both the rotations and the positions. */
    BitSet explained() {
        return (BitSet) explained.clone();
    }

    /** Those that it explains and another does not. */
    BitSet beyond(Hypothesis other) {
        BitSet own = explained();
        own.andNot(other.explained);
        return own;
    }

    /**
     * How often the path of the camera tears: two photos follow each other and share matches, yet stand far apart against
     * their link's word. It is 0 if the photos are in no order, so that a step leads about as far as several do.
     */
    int tears() {
        double usual = medianDistance(1), jump = medianDistance(JUMP);
        return jump < 2 * usual
                ? 0
                : (int) IntStream.range(0, pairs.links().size())
                        .filter(link -> !explained.get(link))
                        .mapToObj(link -> pairs.links().get(link).pair())
                        .filter(pair -> pair.isStep()
                                && distance(group.viewOf(pair.first()), group.viewOf(pair.second())) > jump)
                        .count();
    }

    private double medianDistance(int stride) {
        double[] distances = IntStream.range(stride, group.photos().size())
                .mapToDouble(view -> distance(view - stride, view))
                .sorted()
                .toArray();
        return distances.length == 0 ? Double.POSITIVE_INFINITY : distances[distances.length / 2];
    }

    /** The turn plus the parallax, in radians, since the scene's unit is its typical depth. */
    private double distance(int view, int other) {
        return group.rotations().get(view).angleRadTo(group.rotations().get(other))
                + scene.map(rough -> rough.fit().scene().frames())
                        .map(frames -> Vectors3.length(Vectors3.from(
                                frames.get(view).centre(), frames.get(other).centre())))
                        .orElse(0.0);
    }

    /** The edges that some rotations, by camera id, miss by less than an angle. */
    static BitSet agreeing(ViewGraph graph, Map<Integer, Rotation> rotations, double angleRad) {
        BitSet agreeing = new BitSet();
        for (int index = 0; index < graph.edges().size(); index++) {
            Edge edge = graph.edges().get(index);
            agreeing.set(
                    index,
                    edge.residual(
                                            Objects.requireNonNull(rotations.get(edge.first())),
                                            Objects.requireNonNull(rotations.get(edge.second())))
                                    .angleRad()
                            < angleRad);
        }
        return agreeing;
    }
}
