package org.rotacert.reconstruction;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.rotacert.twoview.ImagePoint;

/**
 * Observations grouped by the point that they show. A track has at least two, in ascending order of their photos, and
 * meets no photo twice. Observations are numbered through all tracks, and take 28 bytes each. Immutable.
 */
public final class Tracks implements Serializable {
    private static final long serialVersionUID = 1;

    /** A pixel is stored as x, y and the inverse [[a, 0], [b, c]] of its covariance's Cholesky factor. */
    private static final int X = 0, Y = 1, A = 2, B = 3, C = 4, PIXEL = 5;

    private final int[] start;
    private final int[] views;
    private final float[] pixels;
    private final int[] keypoints;

    private Tracks(int[] start, int[] views, int[] keypoints, float[] pixels) {
        this.start = start;
        this.views = views;
        this.keypoints = keypoints;
        this.pixels = pixels;
    }

    /**
     * Copies tracks from any source, such as a feature tracker.
     *
     * @throws IllegalArgumentException if one has fewer than two observations, or their photos do not ascend
     */
    public static Tracks of(List<List<Observation>> tracks) {
        int[] start = new int[tracks.size() + 1];
        for (int track = 0; track < tracks.size(); track++) {
            start[track + 1] = start[track] + tracks.get(track).size();
        }
        List<Observation> all = tracks.stream().flatMap(List::stream).toList();
        return of(
                start,
                all.stream().mapToInt(Observation::view).toArray(),
                all.stream().mapToInt(Observation::keypoint).toArray(),
                observation -> all.get(observation).pixel());
    }

    /**
     * Copies tracks that lie in flat arrays, as those of a large collection do.
     *
     * @param start the number of each track's first observation, and last the number of all observations
     * @param views by observation, the index of its photo
     * @param keypoints by observation, its index among that photo's keypoints
     * @throws IllegalArgumentException if the arrays do not agree, a track has fewer than two observations, or their photos do not ascend
     */
    public static Tracks of(int[] start, int[] views, int[] keypoints, IntFunction<ImagePoint> pixelOfObservation) {
        if (start.length == 0
                || start[0] != 0
                || start[start.length - 1] != views.length
                || keypoints.length != views.length) {
            throw new IllegalArgumentException("the starts must run from 0 to the number of views and of keypoints");
        }
        for (int track = 0; track + 1 < start.length; track++) {
            boolean ascends = start[track + 1] - start[track] >= 2;
            for (int at = start[track] + 1; ascends && at < start[track + 1]; at++) {
                ascends = 0 <= views[at - 1] && views[at - 1] < views[at];
            }
            if (!ascends) {
                throw new IllegalArgumentException("track " + track + " needs two or more views, in ascending order");
            }
        }
        float[] pixels = new float[PIXEL * views.length];
        for (int observation = 0; observation < views.length; observation++) {
            store(pixelOfObservation.apply(observation), pixels, PIXEL * observation);
        }
        return new Tracks(start.clone(), views.clone(), keypoints.clone(), pixels);
    }

    private static void store(ImagePoint pixel, float[] pixels, int at) {
        double slope = pixel.covarianceXy() / pixel.varianceX();
        double c = 1 / Math.sqrt(pixel.varianceY() - slope * pixel.covarianceXy());
        pixels[at + X] = (float) pixel.x();
        pixels[at + Y] = (float) pixel.y();
        pixels[at + A] = (float) (1 / Math.sqrt(pixel.varianceX()));
        pixels[at + B] = (float) (-slope * c);
        pixels[at + C] = (float) c;
    }

    /** The number of tracks. */
    public int size() {
        return start.length - 1;
    }

    public int observationCount() {
        return views.length;
    }

    /** The number of a track's first observation. */
    public int start(int track) {
        return start[Objects.checkIndex(track, size())];
    }

    /** One more than the number of a track's last observation. */
    public int end(int track) {
        return start[Objects.checkIndex(track, size()) + 1];
    }

    /** The index of an observation's photo. */
    public int view(int observation) {
        return views[observation];
    }

    /** The index of an observation among its photo's keypoints. */
    public int keypoint(int observation) {
        return keypoints[observation];
    }

    public ImagePoint pixel(int observation) {
        int at = PIXEL * observation;
        double a = pixels[at + A], c = pixels[at + C], slope = -pixels[at + B] / c, varianceX = 1 / (a * a);
        return new ImagePoint(
                pixels[at + X], pixels[at + Y], varianceX, slope * varianceX, 1 / (c * c) + slope * slope * varianceX);
    }

    /** One track's observations. */
    public List<Observation> track(int track) {
        return IntStream.range(start(track), end(track))
                .mapToObj(at -> new Observation(views[at], keypoints[at], pixel(at)))
                .toList();
    }

    /** The same tracks with other pixels, as after refining them. Each track is asked once for all of its pixels. */
    public Tracks withPixels(IntFunction<List<ImagePoint>> pixelsOfTrack) {
        float[] others = new float[pixels.length];
        for (int track = 0; track < size(); track++) {
            List<ImagePoint> own = pixelsOfTrack.apply(track);
            for (int k = 0; k < length(track); k++) {
                store(own.get(k), others, PIXEL * (start[track] + k));
            }
        }
        return new Tracks(start, views, keypoints, others);
    }

    private int length(int track) {
        return start[track + 1] - start[track];
    }
}
