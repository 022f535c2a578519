package org.rotacert.pipeline.internal.stages;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rotacert.pipeline.internal.stages.PairStages.Neighbourhood;
import org.rotacert.pipeline.internal.still.StillPixels;
import org.rotacert.pipeline.shared.work.ReadablePhoto;
import org.rotacert.pipeline.shared.work.Step;
import org.rotacert.pipeline.shared.work.StepRunner;
import org.rotacert.twoview.Intrinsics;
import org.rotacert.twoview.PoseConfig;
import org.rotacert.twoview.shared.depth.DepthVotes;

/** Applies {@link PairStages} to many pairs at once. Results come back sorted by pair. Immutable. */
public final class PairRunner {
    /** A photo with more edges than this divides the matches of so many among them. They all rest on the same tracks. */
    private static final int FULL_EDGES = 32;

    private final StepRunner steps;
    private final PairStages stages;

    public PairRunner(StepRunner steps, List<ReadablePhoto> views, List<Intrinsics> cameras, PoseConfig config) {
        this(steps, new PairStages(views, cameras, config, StillPixels.NONE));
    }

    private PairRunner(StepRunner steps, PairStages stages) {
        this.steps = steps;
        this.stages = stages;
    }

    /** A runner for the same photos at a closer look. */
    public PairRunner withViews(List<ReadablePhoto> views) {
        return new PairRunner(steps, new PairStages(views, cameras(), stages.config(), stillPixels()));
    }

    public PairRunner withCameras(List<Intrinsics> cameras) {
        return new PairRunner(steps, new PairStages(views(), cameras, stages.config(), stillPixels()));
    }

    /** A runner whose RANSAC accepts errors larger by a factor. */
    public PairRunner loosenedBy(double factor) {
        PoseConfig loose =
                stages.config().withMaxErrorSigmas(factor * stages.config().maxErrorSigmas());
        return new PairRunner(steps, new PairStages(views(), cameras(), loose, stillPixels()));
    }

    /** A runner that leaves out the matches of what these pairs show to be fixed in the frame. */
    public PairRunner withoutStillPixels(List<PhotoPair> pairs) {
        StillPixels still = steps.timed(Step.VERIFICATION, () -> StillStage.find(steps, stages, pairs));
        return new PairRunner(steps, new PairStages(views(), cameras(), stages.config(), still));
    }

    public StillPixels stillPixels() {
        return stages.still();
    }

    public List<ReadablePhoto> views() {
        return stages.views();
    }

    public List<Intrinsics> cameras() {
        return stages.cameras();
    }

    /** Matches the pairs, and returns the number of matches of those that have enough to be of use. */
    public SortedMap<PhotoPair, Integer> match(List<PhotoPair> pairs) {
        List<Integer> counts = steps.map(Step.MATCHING, pairs, stages::countMatches);
        SortedMap<PhotoPair, Integer> promising = new TreeMap<>();
        IntStream.range(0, pairs.size())
                .filter(i -> counts.get(i) >= fewestInliers())
                .forEach(i -> promising.put(pairs.get(i), counts.get(i)));
        return promising;
    }

    /** The pairs that RANSAC finds a pose for. */
    public List<Link> verify(List<PhotoPair> pairs) {
        return steps.map(Step.VERIFICATION, pairs, stages::verify).stream()
                .flatMap(List::stream)
                .sorted(Comparator.comparing(Link::pair))
                .toList();
    }

    /** The links, with those of some weak pairs turned right side out where they fail the {@link ReliefCheck}. */
    public List<Link> withReliefsChecked(List<Link> links, Set<PhotoPair> weak) {
        List<List<Link>> tasks = links.stream()
                .filter(link -> weak.contains(link.pair()))
                .map(link -> Stream.concat(
                                Stream.of(link),
                                links.stream()
                                        .filter(other ->
                                                (other.pair().holds(link.pair().first())
                                                                || other.pair()
                                                                        .holds(link.pair()
                                                                                .second()))
                                                        && other.poses().size() == 1
                                                        && other.poses().get(0).hasBaseline()
                                                        && other.inliers().cardinality()
                                                                > link.inliers().cardinality()))
                        .toList())
                .toList();
        return Link.updated(links, steps.mapQuietly(tasks, stages::settleRelief));
    }

    /** The further poses that RANSAC finds among the matches that some links leave out. */
    public List<Link> verifyLeftovers(List<Link> links) {
        return steps.mapQuietly(links, stages::verifyLeftovers).stream()
                .flatMap(List::stream)
                .toList();
    }

    /** A few of each link's inliers, as {@link RawMatches} reads them. */
    List<byte[]> samples(List<Link> links) {
        return steps.mapQuietly(links, stages::sample);
    }

    /** Where each link's inliers lie. */
    public List<Coverage> coverage(List<Link> links) {
        return steps.mapQuietly(links, stages::coverage);
    }

    /** The links without the inliers that fail the depth test. One with two poses has no sure depths, and keeps all. */
    public List<Link> testDepths(List<Link> links) {
        SortedMap<Integer, Neighbourhood> byPhoto = new TreeMap<>();
        for (Link link : links) {
            if (link.poses().size() == 1 && !link.inliers().isEmpty()) {
                for (int photo : List.of(link.pair().first(), link.pair().second())) {
                    byPhoto.computeIfAbsent(photo, unseen -> new Neighbourhood(photo, new ArrayList<>()))
                            .links()
                            .add(link);
                }
            }
        }
        List<Neighbourhood> photos = List.copyOf(byPhoto.values());
        List<List<DepthVotes>> votes = steps.map(Step.VERIFICATION, photos, stages::voteOnDepths);
        Map<PhotoPair, DepthVotes> total = new HashMap<>();
        for (int k = 0; k < photos.size(); k++) {
            List<Link> own = photos.get(k).links();
            for (int i = 0; i < own.size(); i++) {
                total.merge(own.get(i).pair(), votes.get(k).get(i), DepthVotes::plus);
            }
        }
        return links.stream()
                .map(link -> total.containsKey(link.pair())
                        ? link.keeping(Objects.requireNonNull(total.get(link.pair()))
                                .survivors(stages.config().minInliers()))
                        : link)
                .toList();
    }

    /**
     * The links that still have a pose after an adjustment to a few of their inliers. Keyframes that follow each other are
     * linked by their corners where their features have failed.
     */
    public MatchGraph measureRoughly(List<Link> links, List<Footage.Stretch> stretches) {
        SortedMap<PhotoPair, MeasuredPair> measured = new TreeMap<>();
        posed(steps.map(Step.VERIFICATION, links, stages::measureRoughly))
                .forEach(pair -> measured.put(pair.link().pair(), pair));
        posed(stretches.stream()
                        .filter(stretch -> !measured.containsKey(stretch.pair()))
                        .map(stretch -> stages.measureCorners(stretch.pair(), stretch.ends()))
                        .toList())
                .forEach(pair -> measured.put(pair.link().pair(), pair));
        return MatchGraph.of(views(), List.copyOf(measured.values()));
    }

    /**
     * A group's links with those of their raw matches that fit its scene, whose poses and lenses are better than RANSAC's were.
     * Pairs that were too weak for RANSAC gain a link. A link that the scene cannot explain stays as it was.
     *
     * @param variance of the scene's errors, over what the keypoints claim
     */
    public List<Link> rematch(ScenePoses poses, List<PhotoPair> matched, double variance) {
        PhotoGroup group = poses.group();
        SortedMap<PhotoPair, Link> links = new TreeMap<>();
        group.links().forEach(link -> links.put(link.pair(), link));
        List<Link> posed = Stream.concat(
                        links.keySet().stream(), matched.stream().filter(group::holds))
                .distinct()
                .map(pair -> Link.withoutMatches(pair, poses.of(pair)))
                .toList();
        double sigmas = stages.config().maxErrorSigmas() * Math.sqrt(Math.max(1, variance));
        PairStages task = stages;
        for (Link found :
                steps.map(Step.VERIFICATION, posed, (workspace, link) -> task.rematch(workspace, link, sigmas))) {
            Link before = links.get(found.pair());
            if (found.inliers().cardinality()
                    >= Math.max(
                            fewestInliers(),
                            before == null ? 0 : before.inliers().cardinality() / 2)) {
                links.put(found.pair(), found);
            }
        }
        return List.copyOf(links.values());
    }

    public int fewestInliers() {
        return stages.fewestInliers();
    }

    /** A group's links that still have a pose after an adjustment to the tracks that their photos share. */
    public List<MeasuredPair> measure(
            List<Link> links, PhotoGroup group, SharedTracks shared, Predicate<PhotoPair> isInModel) {
        int[] edges = new int[views().size()];
        for (Link link : links) {
            edges[link.pair().first()]++;
            edges[link.pair().second()]++;
        }
        ToIntFunction<Link> limit = link -> Math.max(
                2 * stages.config().minInliers(),
                PairStages.FINE_MATCHES
                        * FULL_EDGES
                        / Math.max(
                                FULL_EDGES,
                                Math.min(
                                        edges[link.pair().first()],
                                        edges[link.pair().second()])));
        List<MeasuredPair> measured = new ArrayList<>();
        steps.mapInBatches(
                Step.REFINEMENT,
                Batches.of(links, limit),
                link -> new PairStages.Tracked(
                        link,
                        shared.between(
                                group.viewOf(link.pair().first()),
                                group.viewOf(link.pair().second()),
                                limit.applyAsInt(link)),
                        isInModel.test(link.pair())),
                stages::measureTracked,
                (link, pair) -> measured.add(pair));
        return posed(measured);
    }

    private static List<MeasuredPair> posed(List<MeasuredPair> pairs) {
        return pairs.stream().filter(pair -> !pair.candidates().isEmpty()).toList();
    }
}
