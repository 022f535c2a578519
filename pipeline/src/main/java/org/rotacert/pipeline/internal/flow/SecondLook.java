package org.rotacert.pipeline.internal.flow;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rotacert.averaging.shared.DisjointSets;
import org.rotacert.pipeline.internal.stages.Link;
import org.rotacert.pipeline.internal.stages.PhotoGroup;
import org.rotacert.pipeline.internal.stages.PhotoPair;
import org.rotacert.pipeline.shared.work.ReadablePhoto;
import org.rotacert.pipeline.shared.work.Viewpoint;
import org.rotacert.reconstruction.shared.scene.Frame;
import org.rotacert.reconstruction.shared.scene.Scene;

/**
 * Chooses the pairs that are matched again with more effort. Photos that enough inliers tie together, in triangles, make a cluster, and
 * the graph is weak wherever two clusters meet or fail to. An easy scene is one cluster, and gets no second look.
 */
final class SecondLook {
    /** Besides its neighbours in the list, a cluster tries so many of the pairs with most matches that lead out of it. */
    private static final int PAIRS_PER_CLUSTER = 2;

    /** Bounds the cost in a collection with many stray photos. The largest clusters come first. */
    private static final int MAX_PHOTOS = 40;

    private final int photos;
    private final List<Link> links;
    private final List<BitSet> partners;
    private final DisjointSets clusters;

    /** Takes the pairs that a video's corners tie together, however few their matches. */
    SecondLook(int photos, List<Link> links, List<PhotoPair> tracked) {
        this.photos = photos;
        // A backdrop ties all photos together, and may hide the few matches of what turns before it.
        this.links = links.stream().filter(link -> !link.isMotionless()).toList();
        partners = Stream.generate(BitSet::new).limit(photos).toList();
        for (Link link : this.links) {
            partners.get(link.pair().first()).set(link.pair().second());
            partners.get(link.pair().second()).set(link.pair().first());
        }
        clusters = new DisjointSets(photos);
        List<PhotoPair> strong = tracked;
        do {
            strong.forEach(pair -> clusters.join(pair.first(), pair.second()));
            strong = strongTies();
        } while (!strong.isEmpty());
    }

    /**
     * The pairs across the weak places, and those that tie each of them to a third photo on either side.
     *
     * @param allowed the pairs that may be matched
     * @param matchCounts of those that have enough matches to be of use
     */
    SortedSet<PhotoPair> pairs(Set<PhotoPair> allowed, SortedMap<PhotoPair, Integer> matchCounts) {
        Map<PhotoPair, Integer> promise = new TreeMap<>(matchCounts);
        links.forEach(link -> promise.merge(link.pair(), link.inliers().cardinality(), Integer::sum));
        List<PhotoPair> across = promise.keySet().stream()
                .filter(this::isAcross)
                .sorted(Comparator.comparing(promise::get).reversed())
                .toList();

        SortedSet<PhotoPair> chosen = new TreeSet<>();
        Set<Integer> looked = new HashSet<>();
        for (List<Integer> cluster : smallerClusters()) {
            if (looked.size() >= MAX_PHOTOS) {
                break;
            }
            int root = clusters.find(cluster.get(0));
            Stream<PhotoPair> inOrder = cluster.stream()
                    .flatMap(photo ->
                            Stream.of(1, photos - 1).map(step -> PhotoPair.of(photo, (photo + step) % photos)))
                    .filter(this::isAcross);
            Stream<PhotoPair> likely = across.stream()
                    .filter(pair -> clusters.find(pair.first()) == root || clusters.find(pair.second()) == root)
                    .limit(PAIRS_PER_CLUSTER);
            Stream.concat(inOrder, likely)
                    .filter(allowed::contains)
                    .flatMap(this::withThirdPhotos)
                    .filter(allowed::contains)
                    .forEach(pair -> {
                        chosen.add(pair);
                        Collections.addAll(looked, pair.first(), pair.second());
                    });
        }
        return chosen;
    }

    /** The photos, each with the partners that it has among some pairs. */
    static List<ReadablePhoto> marking(List<ReadablePhoto> views, SortedSet<PhotoPair> pairs) {
        return IntStream.range(0, views.size())
                .mapToObj(photo -> views.get(photo)
                        .withCloser(pairs.stream()
                                .filter(pair -> pair.holds(photo))
                                .map(pair -> views.get(pair.other(photo)).name())
                                .toList()))
                .toList();
    }

    /** The photos, with the viewpoints that a scene gives those of them that are looked at more closely. */
    static List<ReadablePhoto> guided(List<ReadablePhoto> views, PhotoGroup group, Scene scene) {
        List<ReadablePhoto> guided = new ArrayList<>(views);
        for (int frame = 0; frame < group.photos().size(); frame++) {
            ReadablePhoto view = views.get(group.photos().get(frame));
            Frame pose = scene.frames().get(frame);
            if (!view.closerWith().isEmpty()) {
                guided.set(
                        group.photos().get(frame),
                        view.seenFrom(
                                new Viewpoint(scene.lens(frame).intrinsics(), pose.cameraFromWorld(), pose.centre())));
            }
        }
        return guided;
    }

    /** The pairs of clusters that the links between them hold together firmly. */
    private List<PhotoPair> strongTies() {
        SortedMap<PhotoPair, Integer> inliers = new TreeMap<>();
        links.stream()
                .filter(link -> isAcross(link.pair()) && carriesScale(link))
                .forEach(link -> inliers.merge(
                        PhotoPair.of(
                                clusters.find(link.pair().first()),
                                clusters.find(link.pair().second())),
                        link.inliers().cardinality(),
                        Integer::sum));
        inliers.values().removeIf(count -> count < Link.WEAK_INLIERS);
        return List.copyOf(inliers.keySet());
    }

    /** Whether a third photo is linked to both of a link's, or none is needed. */
    private boolean carriesScale(Link link) {
        return photos < 3
                || !link.poses().get(0).hasBaseline()
                || partners.get(link.pair().first())
                        .intersects(partners.get(link.pair().second()));
    }

    private boolean isAcross(PhotoPair pair) {
        return clusters.find(pair.first()) != clusters.find(pair.second());
    }

    /** All but the largest, by falling size. */
    private List<List<Integer>> smallerClusters() {
        return IntStream.range(0, photos)
                .boxed()
                .collect(Collectors.groupingBy(clusters::find, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .sorted(Comparator.comparingInt(cluster -> -cluster.size()))
                .skip(1)
                .toList();
    }

    /** Only points that three photos see carry the scale across a pair, and tell a turn from a move in a narrow view. */
    private Stream<PhotoPair> withThirdPhotos(PhotoPair pair) {
        List<PhotoPair> pairs = new ArrayList<>(List.of(pair));
        for (int photo : List.of(pair.first(), pair.second())) {
            links.stream()
                    .filter(link -> !link.pair().equals(pair) && link.pair().holds(photo))
                    .max(Comparator.comparingInt(link -> link.inliers().cardinality()))
                    .map(link -> link.pair().other(photo))
                    .ifPresent(third -> Collections.addAll(
                            pairs, PhotoPair.of(third, photo), PhotoPair.of(third, pair.other(photo))));
        }
        return pairs.stream();
    }
}
