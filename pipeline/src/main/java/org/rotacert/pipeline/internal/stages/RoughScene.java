package org.rotacert.pipeline.internal.stages;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.rotacert.features.Keypoint;
import org.rotacert.reconstruction.shared.adjust.Fit;
import org.rotacert.reconstruction.shared.scene.Frame;
import org.rotacert.reconstruction.shared.scene.Scene;
import org.rotacert.reconstruction.shared.scene.TrackTable;
import org.rotacert.reconstruction.shared.scene.Vectors3;
import org.rotacert.reconstruction.shared.steps.Triangulation;
import org.rotacert.twoview.shared.Lens;

/**
 * A group's first reconstruction, and how well it predicts each link's matches.
 *
 * <p>A link's transfer error is the median angle between where the scene puts the point of one keypoint of a match, and
 * where the other photo sees it. Unlike the epipolar error, it also shows a camera that is shifted along the baseline.
 */
public final class RoughScene {
    /** Enough of a link's inliers for a median. */
    static final int SAMPLE = 16;

    private final Fit fit;
    private final Map<PhotoPair, Double> transferErrorsRad = new HashMap<>();

    /** Takes all of the group's tracks, and links that need not be the group's own. */
    public RoughScene(Fit fit, TrackTable tracks, PhotoGroup group, List<Link> links, PairRunner runner) {
        this.fit = fit;
        Scene scene = Triangulation.ofAll(fit.scene(), tracks);
        int[][] trackOfKeypoint = index(tracks, group.photos().size());
        List<byte[]> samples = runner.samples(links);
        for (int link = 0; link < links.size(); link++) {
            PhotoPair pair = links.get(link).pair();
            int[] frames = {group.viewOf(pair.first()), group.viewOf(pair.second())};
            transferErrorsRad.put(
                    pair,
                    medianError(scene, trackOfKeypoint, frames, new RawMatches(ByteBuffer.wrap(samples.get(link)))));
        }
    }

    public Fit fit() {
        return fit;
    }

    /** It is 0 for a link none of whose sampled keypoints has a point. */
    public double transferErrorRad(PhotoPair pair) {
        return transferErrorsRad.getOrDefault(pair, 0.0);
    }

    private static double medianError(Scene scene, int[][] trackOfKeypoint, int[] frames, RawMatches matches) {
        DoubleStream.Builder errors = DoubleStream.builder();
        double[] ray = new double[3];
        for (int side = 0; side < 2; side++) {
            Frame frame = scene.frames().get(frames[side]);
            Lens lens = scene.lens(frames[side]);
            int[] tracks = trackOfKeypoint[frames[1 - side]];
            for (int match = 0; match < matches.size(); match++) {
                int partner = matches.feature(match, 1 - side);
                Keypoint seen = matches.keypoint(match, side);
                if (partner < tracks.length && tracks[partner] >= 0 && lens.unproject(seen.x(), seen.y(), ray, null)) {
                    double[] toPoint = scene.points().rayFrom(frame.centre(), tracks[partner]);
                    double[] expected = frame.cameraFromWorld().apply(toPoint[0], toPoint[1], toPoint[2]);
                    double cosine = (ray[0] * expected[0] + ray[1] * expected[1] + ray[2] * expected[2])
                            / Vectors3.length(ray)
                            / Vectors3.length(expected);
                    errors.add(StrictMath.acos(Math.max(-1, Math.min(1, cosine))));
                }
            }
        }
        double[] sorted = errors.build().sorted().toArray();
        return sorted.length == 0 ? 0 : sorted[sorted.length / 2];
    }

    /** By frame and keypoint, the track, or else -1. */
    private static int[][] index(TrackTable tracks, int frames) {
        int[] counts = new int[frames];
        for (int at = 0; at < tracks.observationCount(); at++) {
            counts[tracks.frames[at]] = Math.max(counts[tracks.frames[at]], tracks.keypoints[at] + 1);
        }
        int[][] index = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
        Arrays.stream(index).forEach(row -> Arrays.fill(row, -1));
        for (int track = 0; track < tracks.size(); track++) {
            for (int at = tracks.start[track]; at < tracks.start[track + 1]; at++) {
                index[tracks.frames[at]][tracks.keypoints[at]] = track;
            }
        }
        return index;
    }
}
