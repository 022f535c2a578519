package org.rotacert.pipeline.internal.stages;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rotacert.pipeline.shared.sequence.Clip;
import org.rotacert.pipeline.shared.sequence.Segment;
import org.rotacert.reconstruction.shared.scene.Capture;
import org.rotacert.reconstruction.shared.scene.Frame;
import org.rotacert.reconstruction.shared.scene.TrackTable;
import org.rotacert.twoview.Correspondences;
import org.rotacert.twoview.ImagePoint;

/**
 * The corners that were tracked between a run's keyframes, in the terms of the later stages: as matches between two photos,
 * and as tracks. A photo's corners are numbered after its keypoints, those that arrive before those that leave.
 */
public final class Footage {
    private final List<Stretch> stretches;
    private final List<Integer> keypointCounts;

    /**
     * A segment of a clip, between two of the run's photos.
     *
     * @param arriving the number of corners that an earlier segment brings to the first photo
     */
    public record Stretch(Clip clip, Segment segment, int firstPhoto, int lastPhoto, int arriving) {
        public PhotoPair pair() {
            return new PhotoPair(firstPhoto, lastPhoto);
        }

        public String name(int step) {
            return clip.frames().get(segment.first() + step);
        }

        private double time(int step) {
            return clip.timesSeconds().get(segment.first() + step);
        }

        Correspondences ends() {
            return Correspondences.of(
                    segment.trackCount(),
                    track -> segment.pixel(track, 0),
                    track -> segment.pixel(track, segment.steps()));
        }
    }

    private Footage(List<Stretch> stretches, List<Integer> keypointCounts) {
        this.stretches = stretches;
        this.keypointCounts = keypointCounts;
    }

    /** Segments that lack a keyframe among the photos are left out. */
    public static Footage of(List<Clip> clips, List<String> photos, List<Integer> keypointCounts) {
        Map<String, Integer> indices = new HashMap<>();
        photos.forEach(name -> indices.put(name, indices.size()));
        List<Stretch> stretches = new ArrayList<>();
        int[] arriving = new int[photos.size()];
        for (Clip clip : clips) {
            for (Segment segment : clip.segments()) {
                Integer first = indices.get(clip.frames().get(segment.first())),
                        last = indices.get(clip.frames().get(segment.last()));
                if (first != null && last != null) {
                    stretches.add(new Stretch(clip, segment, first, last, arriving[first]));
                    arriving[last] = segment.trackCount();
                }
            }
        }
        return new Footage(stretches, keypointCounts);
    }

    /** The part whose keyframes all lie in a group. */
    public Footage within(PhotoGroup group) {
        return new Footage(
                stretches.stream()
                        .filter(stretch -> group.holds(stretch.pair()))
                        .toList(),
                keypointCounts);
    }

    /** In the order in which their frames follow the group's photos in a scene. */
    public List<Stretch> stretches() {
        return stretches;
    }

    /** The captures of a group's frames, with the takes and times that they have here, and then those of the frames between. */
    public List<Capture> captures(PhotoGroup group, List<Frame> keyframes) {
        List<Capture> captures =
                new ArrayList<>(keyframes.stream().map(Frame::capture).toList());
        int take = Capture.NO_TAKE, end = -1;
        for (Stretch stretch : stretches) {
            int first = group.viewOf(stretch.firstPhoto), steps = stretch.segment.steps();
            take += first == end ? 0 : 1;
            end = group.viewOf(stretch.lastPhoto);
            Capture key = captures.get(first).inTake(take, stretch.time(0));
            captures.set(first, key);
            captures.set(end, captures.get(end).inTake(take, stretch.time(steps)));
            boolean oneSetting = key.setting() == captures.get(end).setting();
            for (int step = 1; step < steps; step++) {
                captures.add(new Capture(
                        stretch.name(step),
                        key.width(),
                        key.height(),
                        key.sensor(),
                        oneSetting ? key.setting() : captures.size(),
                        take,
                        stretch.time(step)));
            }
        }
        return captures;
    }

    /** The corners as a group's keyframes see them, between those that no matches link. Elsewhere they might follow a passer-by. */
    public TrackTable ends(PhotoGroup group) {
        Set<PhotoPair> matched = group.links().stream()
                .filter(link -> !link.inliers().isEmpty())
                .map(Link::pair)
                .collect(Collectors.toSet());
        return new Footage(
                        stretches.stream()
                                .filter(stretch -> !matched.contains(stretch.pair()))
                                .toList(),
                        keypointCounts)
                .tracks(group, /* withFramesBetween= */ false);
    }

    /** The corners as all frames see them, the two keyframes first. */
    public TrackTable corners(PhotoGroup group) {
        return tracks(group, /* withFramesBetween= */ true);
    }

    private TrackTable tracks(PhotoGroup group, boolean withFramesBetween) {
        IntStream.Builder starts = IntStream.builder().add(0),
                frames = IntStream.builder(),
                keypoints = IntStream.builder();
        List<ImagePoint> pixels = new ArrayList<>();
        int next = group.photos().size();
        for (Stretch stretch : stretches) {
            Segment segment = stretch.segment;
            for (int track = 0; track < segment.trackCount(); track++) {
                frames.add(group.viewOf(stretch.firstPhoto)).add(group.viewOf(stretch.lastPhoto));
                keypoints
                        .add(keypointCounts.get(stretch.firstPhoto) + stretch.arriving + track)
                        .add(keypointCounts.get(stretch.lastPhoto) + track);
                pixels.add(segment.pixel(track, 0));
                pixels.add(segment.pixel(track, segment.steps()));
                for (int step = 1; withFramesBetween && step < segment.steps(); step++) {
                    frames.add(next + step - 1);
                    keypoints.add(track);
                    pixels.add(segment.pixel(track, step));
                }
                starts.add(pixels.size());
            }
            next += segment.steps() - 1;
        }
        return TrackTable.of(
                starts.build().toArray(),
                frames.build().toArray(),
                keypoints.build().toArray(),
                pixels::get);
    }

    /** The colours of a group's keypoints, by frame, with those of the corners added. */
    public List<int[]> withCornerColours(PhotoGroup group, List<int[]> ofKeypoints) {
        List<int[]> colours = new ArrayList<>(ofKeypoints);
        for (Stretch stretch : stretches) {
            int[] own = IntStream.range(0, stretch.segment.trackCount())
                    .map(stretch.segment::rgb)
                    .toArray();
            for (int view : new int[] {group.viewOf(stretch.firstPhoto), group.viewOf(stretch.lastPhoto)}) {
                colours.set(
                        view,
                        IntStream.concat(Arrays.stream(colours.get(view)), Arrays.stream(own))
                                .toArray());
            }
            colours.addAll(Collections.nCopies(stretch.segment.steps() - 1, own));
        }
        return colours;
    }
}
