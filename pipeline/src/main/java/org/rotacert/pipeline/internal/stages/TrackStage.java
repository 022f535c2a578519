package org.rotacert.pipeline.internal.stages;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.rotacert.features.Keypoint;
import org.rotacert.pipeline.shared.work.ReadablePhoto;
import org.rotacert.pipeline.shared.work.Step;
import org.rotacert.pipeline.shared.work.StepRunner;
import org.rotacert.reconstruction.TrackBuilder;
import org.rotacert.reconstruction.Tracks;
import org.rotacert.twoview.ImagePoint;

/**
 * Joins a group's inliers into tracks, the pairs with most inliers first. The matches that do the joining make a tree
 * within each track, along which its observations can be aligned.
 */
@SuppressWarnings("serial") // Only this program reads its serialised tasks.
public final class TrackStage {

    private final StepRunner steps;
    private final List<ReadablePhoto> views;
    private final int[] keypointCounts;

    /** Takes the number of keypoints of each photo. */
    public TrackStage(StepRunner steps, List<ReadablePhoto> views, List<Integer> keypointCounts) {
        this.steps = steps;
        this.views = views;
        this.keypointCounts =
                keypointCounts.stream().mapToInt(Integer::intValue).toArray();
    }

    /** The tracks at their keypoints. */
    public Tracks joined(PhotoGroup group) {
        return join(group, new ArrayList<>());
    }

    /** The tracks with each observation moved to where it shows the same spot as the others. */
    public Tracks aligned(PhotoGroup group) {
        List<Link> joins = new ArrayList<>();
        Tracks tracks = join(group, joins);
        List<ReadablePhoto> all = views;
        List<Link> ordered = PhotoOrder.sparingDecodes(views, joins);
        List<AlignedMatches> matches = steps.map(
                Step.ALIGNMENT,
                ordered,
                (workspace, link) -> AlignmentStage.of(
                        workspace,
                        all.get(link.pair().first()),
                        all.get(link.pair().second()),
                        link.inliers()));
        TrackAlignment alignment = new TrackAlignment(tracks, counts(group));
        // The order of the work depends on the heap, and the result must not.
        IntStream.range(0, ordered.size())
                .boxed()
                .sorted(Comparator.comparing(k -> ordered.get(k).pair()))
                .forEach(k -> {
                    PhotoPair pair = ordered.get(k).pair();
                    alignment.add(group.viewOf(pair.first()), group.viewOf(pair.second()), matches.get(k));
                });
        return alignment.tracks();
    }

    /** Also lists the links, each with only those inliers that joined two tracks. */
    private Tracks join(PhotoGroup group, List<Link> joins) {
        int[] counts = counts(group);
        TrackBuilder builder = new TrackBuilder(counts);
        KeypointTable keypoints =
                new KeypointTable(group.photos().stream().map(views::get).toList(), counts);
        List<Link> links = group.links().stream()
                .sorted(Comparator.comparingInt(link -> -link.inliers().cardinality()))
                .toList();
        List<ReadablePhoto> all = views;
        steps.mapInBatches(
                Step.JOINING,
                Batches.of(links, link -> link.inliers().cardinality()),
                link -> link,
                (workspace, link) -> MatchStage.of(
                                workspace,
                                all.get(link.pair().first()),
                                all.get(link.pair().second()))
                        .toBytes(link.inliers()),
                (link, inliers) -> {
                    Link joining = add(group, link, new RawMatches(ByteBuffer.wrap(inliers)), builder, keypoints);
                    if (!joining.inliers().isEmpty()) {
                        joins.add(joining);
                    }
                });
        return builder.build(keypoints);
    }

    /** The raw matches are the link's inliers alone. */
    private static Link add(
            PhotoGroup group, Link link, RawMatches raw, TrackBuilder builder, KeypointTable keypoints) {
        int first = group.viewOf(link.pair().first()),
                second = group.viewOf(link.pair().second());
        BitSet joining = new BitSet();
        for (int match = 0, position = -1; match < raw.size(); match++) {
            position = link.inliers().nextSetBit(position + 1);
            if (builder.add(first, raw.feature(match, 0), second, raw.feature(match, 1))) {
                joining.set(position);
                keypoints.put(first, raw.feature(match, 0), raw.keypoint(match, 0));
                keypoints.put(second, raw.feature(match, 1), raw.keypoint(match, 1));
            }
        }
        return new Link(link.pair(), link.poses(), joining);
    }

    private int[] counts(PhotoGroup group) {
        return group.photos().stream().mapToInt(photo -> keypointCounts[photo]).toArray();
    }

    /** The keypoints that have been met, by view. */
    private static final class KeypointTable implements TrackBuilder.Keypoints {
        private final List<ReadablePhoto> views;
        private final float[][] values;

        KeypointTable(List<ReadablePhoto> views, int[] counts) {
            this.views = views;
            values = Arrays.stream(counts)
                    .mapToObj(count -> new float[3 * count])
                    .toArray(float[][]::new);
        }

        void put(int view, int index, Keypoint keypoint) {
            values[view][3 * index] = (float) keypoint.x();
            values[view][3 * index + 1] = (float) keypoint.y();
            values[view][3 * index + 2] = (float) keypoint.scalePx();
        }

        @Override
        public ImagePoint at(int view, int index) {
            float[] own = values[view];
            return RawMatches.point(
                    new Keypoint(own[3 * index], own[3 * index + 1], own[3 * index + 2], 0), views.get(view));
        }
    }
}
