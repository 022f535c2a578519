package org.rotacert.pipeline.internal.stages;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.rotacert.pipeline.FeatureSource;
import org.rotacert.pipeline.PairEdge;
import org.rotacert.pipeline.internal.still.PairMatches;
import org.rotacert.pipeline.internal.still.StillPixels;
import org.rotacert.pipeline.shared.work.EvenSample;
import org.rotacert.pipeline.shared.work.ReadablePhoto;
import org.rotacert.pipeline.shared.work.Workspace;
import org.rotacert.twoview.Correspondences;
import org.rotacert.twoview.Intrinsics;
import org.rotacert.twoview.PoseConfig;
import org.rotacert.twoview.PoseEstimator;
import org.rotacert.twoview.TwoViewGeometry;
import org.rotacert.twoview.shared.agreement.Misfits;
import org.rotacert.twoview.shared.depth.DepthComparison;
import org.rotacert.twoview.shared.depth.DepthVotes;
import org.rotacert.twoview.shared.depth.Depths;

/** The geometry of single pairs, for given intrinsics. Each method is a task for the workers. */
record PairStages(List<ReadablePhoto> views, List<Intrinsics> cameras, PoseConfig config, StillPixels still)
        implements Serializable {
    /** So many matches give a rotation that is good enough to start a reconstruction. */
    private static final int ROUGH_MATCHES = 100;

    /** Beyond this many, a pair's error is no longer that of its matches' noise. */
    static final int FINE_MATCHES = 600;

    /** Of the photo's longer side: a match that misses a pose by less may be a poor match of the same motion. */
    private static final double NEAR = 0.005;

    /** A photo and its links. */
    record Neighbourhood(int photo, List<Link> links) implements Serializable {}

    /** A link, the matches that the tracks give its pair, and whether its pose is the model's. */
    record Tracked(Link link, Correspondences matches, boolean isInModel) implements Serializable {}

    int countMatches(Workspace workspace, PhotoPair pair) {
        if (still.isEmpty() && workspace.source() instanceof FeatureSource.Given given) {
            int count = new GivenStage(workspace, given).matchCount(views.get(pair.first()), views.get(pair.second()));
            // No later stage reads a smaller pair, so its indices are checked here.
            if (count >= fewestInliers()) {
                return count;
            }
        }
        return ofScene(raw(workspace, pair), pair).length;
    }

    /** All of a pair's matches, still ones included. */
    PairMatches matches(Workspace workspace, PhotoPair pair) {
        return matches(raw(workspace, pair), pair);
    }

    private PairMatches matches(RawMatches raw, PhotoPair pair) {
        Correspondences all = unaligned(raw, IntStream.range(0, raw.size()).toArray(), pair);
        return new PairMatches(
                pair.first(), pair.second(), views.get(pair.first()), views.get(pair.second()), all, raw::feature);
    }

    private int[] ofScene(RawMatches raw, PhotoPair pair) {
        return still.isEmpty() ? IntStream.range(0, raw.size()).toArray() : still.kept(matches(raw, pair));
    }

    /** RANSAC and the choice of model: one link, or none. */
    List<Link> verify(Workspace workspace, PhotoPair pair) {
        return verifyWithout(workspace, pair, new BitSet());
    }

    /** The same among the matches that lie far from a link's pose. */
    List<Link> verifyLeftovers(Workspace workspace, Link link) {
        PhotoPair pair = link.pair();
        RawMatches raw = raw(workspace, pair);
        ReadablePhoto second = views.get(pair.second());
        double[] errorsRad = EpipolarErrors.ofPose(
                unaligned(raw, IntStream.range(0, raw.size()).toArray(), pair),
                cameras.get(pair.first()),
                cameras.get(pair.second()),
                link.poses().get(0));
        double nearRad = NEAR
                * Math.max(second.width(), second.height())
                / cameras.get(pair.second()).fx();
        BitSet near = new BitSet();
        IntStream.range(0, errorsRad.length)
                .filter(match -> errorsRad[match] < nearRad)
                .forEach(near::set);
        return verifyWithout(workspace, pair, near);
    }

    /** The {@link ReliefCheck} of the first of some links against the others. */
    Link settleRelief(Workspace workspace, List<Link> links) {
        return new ReliefCheck(this, workspace).settle(links.get(0), links.subList(1, links.size()));
    }

    byte[] sample(Workspace workspace, Link link) {
        BitSet some = new BitSet();
        IntStream.of(EvenSample.of(link.inliers().stream().toArray(), RoughScene.SAMPLE))
                .forEach(some::set);
        return some.isEmpty() ? new byte[0] : raw(workspace, link.pair()).toBytes(some);
    }

    Coverage coverage(Workspace workspace, Link link) {
        PhotoPair pair = link.pair();
        return Coverage.of(
                raw(workspace, pair),
                link.inliers().stream().toArray(),
                views.get(pair.first()),
                views.get(pair.second()));
    }

    private List<Link> verifyWithout(Workspace workspace, PhotoPair pair, BitSet taken) {
        RawMatches raw = raw(workspace, pair);
        int[] positions = IntStream.of(ofScene(raw, pair))
                .filter(match -> !taken.get(match))
                .toArray();
        Correspondences matches = unaligned(raw, positions, pair);
        List<TwoViewGeometry> found =
                PoseEstimator.estimate(matches, cameras.get(pair.first()), cameras.get(pair.second()), config);
        if (found.isEmpty()) {
            return List.of();
        }
        BitSet inliers = new BitSet();
        IntStream.of(found.get(0).inlierIndices()).forEach(place -> inliers.set(positions[place]));
        return List.of(new Link(pair, found.stream().map(TwoViewGeometry::pose).toList(), inliers));
    }

    /** The depth test in one photo: the votes on each of its links. */
    List<DepthVotes> voteOnDepths(Workspace workspace, Neighbourhood around) {
        List<Depths> depths = new ArrayList<>();
        for (Link link : around.links()) {
            PhotoPair pair = link.pair();
            RawMatches raw = raw(workspace, pair);
            int[] inliers = link.inliers().stream().toArray();
            int side = pair.first() == around.photo() ? 0 : 1;
            TwoViewGeometry geometry = TwoViewGeometry.of(
                    unaligned(raw, inliers, pair),
                    cameras.get(pair.first()),
                    cameras.get(pair.second()),
                    link.poses().get(0));
            depths.add(Depths.of(geometry, side == 0, inlier -> raw.feature(inliers[inlier], side)));
        }
        return DepthComparison.vote(depths);
    }

    /** {@link #measure}, on a few of a link's own inliers. */
    MeasuredPair measureRoughly(Workspace workspace, Link link) {
        return measure(
                link,
                ownInliers(workspace, link, Math.max(ROUGH_MATCHES, 3 * config.minInliers())),
                /* isInModel= */ false);
    }

    /** {@link #measure}, on the tracks' matches. Where those give no pose, the link's own inliers serve. */
    MeasuredPair measureTracked(Workspace workspace, Tracked tracked) {
        Link link = tracked.link();
        MeasuredPair measured = measure(link, tracked.matches(), tracked.isInModel());
        return measured.candidates().isEmpty() && !link.inliers().isEmpty()
                ? measure(link, ownInliers(workspace, link, FINE_MATCHES), tracked.isInModel())
                : measured;
    }

    /** The whole chain, for two keyframes that only their corners join. */
    MeasuredPair measureCorners(PhotoPair pair, Correspondences corners) {
        List<PairEdge> edges =
                PairEdge.estimate(corners, cameras.get(pair.first()), cameras.get(pair.second()), config);
        return new MeasuredPair(
                new Link(pair, edges.stream().map(PairEdge::pose).toList(), new BitSet()), edges);
    }

    /** A link with a scene's pose, and as its inliers those of its pair's raw matches that lie within so many sigmas of that. */
    Link rematch(Workspace workspace, Link posed, double sigmas) {
        PhotoPair pair = posed.pair();
        RawMatches raw = raw(workspace, pair);
        int[] positions = ofScene(raw, pair);
        Correspondences matches = unaligned(raw, positions, pair);
        BitSet
                misfits =
                        Misfits.among(
                                matches,
                                TwoViewGeometry.of(
                                        matches,
                                        cameras.get(pair.first()),
                                        cameras.get(pair.second()),
                                        posed.poses().get(0)),
                                sigmas),
                inliers = new BitSet();
        IntStream.range(0, positions.length)
                .filter(place -> !misfits.get(place))
                .forEach(place -> inliers.set(positions[place]));
        // A few of many matches fit any pose by chance.
        return 4 * inliers.cardinality() < positions.length ? posed : new Link(pair, posed.poses(), inliers);
    }

    /** The edge from each of a link's poses that keeps enough inliers. */
    private MeasuredPair measure(Link link, Correspondences matches, boolean isInModel) {
        PoseConfig lenient = config.withMinInliers(fewestInliers());
        Intrinsics first = cameras.get(link.pair().first()),
                second = cameras.get(link.pair().second());
        return new MeasuredPair(
                link,
                link.poses().stream()
                        .flatMap(pose -> (isInModel
                                        ? PairEdge.refineInModel(matches, first, second, pose, lenient)
                                        : PairEdge.refine(matches, first, second, pose, lenient))
                                .stream())
                        .toList());
    }

    /** A pair whose pose is known already needs only half the inliers that RANSAC needs to tell it from chance. */
    int fewestInliers() {
        return Math.max(Math.min(config.minInliers(), 10), config.minInliers() / 2);
    }

    Correspondences ownInliers(Workspace workspace, Link link, int limit) {
        int[] some = EvenSample.of(link.inliers().stream().toArray(), limit);
        return unaligned(raw(workspace, link.pair()), some, link.pair());
    }

    private Correspondences unaligned(RawMatches raw, int[] positions, PhotoPair pair) {
        return raw.correspondences(positions, views.get(pair.first()), views.get(pair.second()));
    }

    private RawMatches raw(Workspace workspace, PhotoPair pair) {
        return MatchStage.of(workspace, views.get(pair.first()), views.get(pair.second()));
    }
}
