package org.rotacert.reconstruction.shared.scene;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.rotacert.reconstruction.Tracks;
import org.rotacert.twoview.ImagePoint;

/** {@link Tracks} in the flat arrays that the hot loops read. The arrays are not changed once they are filled. */
public final class TrackTable implements Serializable {
    private static final long serialVersionUID = 1;

    /** A pixel is stored as x, y and the inverse [[a, 0], [b, c]] of its covariance's Cholesky factor. */
    public static final int X = 0, Y = 1, A = 2, B = 3, C = 4, PIXEL = 5;

    public static final TrackTable EMPTY = new TrackTable(new int[1], 0);

    /** Where each track's observations begin. */
    public final int[] start;

    /** By observation. */
    public final int[] frames, keypoints;

    public final float[] pixels;

    private TrackTable(int[] start, int count) {
        this(start, new int[count], new int[count], new float[PIXEL * count]);
    }

    private TrackTable(int[] start, int[] frames, int[] keypoints, float[] pixels) {
        this.start = start;
        this.frames = frames;
        this.keypoints = keypoints;
        this.pixels = pixels;
    }

    /** Keeps the arrays. */
    public static TrackTable of(
            int[] start, int[] frames, int[] keypoints, IntFunction<ImagePoint> pixelOfObservation) {
        TrackTable table = new TrackTable(start, frames, keypoints, new float[PIXEL * frames.length]);
        for (int observation = 0; observation < frames.length; observation++) {
            table.store(pixelOfObservation.apply(observation), observation);
        }
        return table;
    }

    public static TrackTable of(Tracks tracks) {
        int count = tracks.observationCount();
        return of(
                IntStream.rangeClosed(0, tracks.size())
                        .map(track -> track < tracks.size() ? tracks.start(track) : count)
                        .toArray(),
                IntStream.range(0, count).map(tracks::view).toArray(),
                IntStream.range(0, count).map(tracks::keypoint).toArray(),
                tracks::pixel);
    }

    public Tracks toTracks() {
        return Tracks.of(start, frames, keypoints, this::pixel);
    }

    /** Fills in a pixel, while the table is being made. */
    public void store(ImagePoint pixel, int observation) {
        int at = PIXEL * observation;
        double slope = pixel.covarianceXy() / pixel.varianceX();
        double c = 1 / Math.sqrt(pixel.varianceY() - slope * pixel.covarianceXy());
        pixels[at + X] = (float) pixel.x();
        pixels[at + Y] = (float) pixel.y();
        pixels[at + A] = (float) (1 / Math.sqrt(pixel.varianceX()));
        pixels[at + B] = (float) (-slope * c);
        pixels[at + C] = (float) c;
    }

    public ImagePoint pixel(int observation) {
        int at = PIXEL * observation;
        double a = pixels[at + A], c = pixels[at + C], slope = -pixels[at + B] / c, varianceX = 1 / (a * a);
        return new ImagePoint(
                pixels[at + X], pixels[at + Y], varianceX, slope * varianceX, 1 / (c * c) + slope * slope * varianceX);
    }

    public int size() {
        return start.length - 1;
    }

    public int observationCount() {
        return frames.length;
    }

    public int length(int track) {
        return start[track + 1] - start[track];
    }

    /** The numbers of a track's observations. */
    public int[] observations(int track) {
        int[] numbers = new int[length(track)];
        for (int k = 0; k < numbers.length; k++) {
            numbers[k] = start[track] + k;
        }
        return numbers;
    }

    /** In which cell an observation lies, row by row, if its frame is divided into so many along each side. */
    public int cell(int observation, Capture frame, int grid) {
        int column = (int) (grid * pixels[PIXEL * observation + X] / frame.width());
        int row = (int) (grid * pixels[PIXEL * observation + Y] / frame.height());
        return grid * Math.max(0, Math.min(grid - 1, row)) + Math.max(0, Math.min(grid - 1, column));
    }

    /** How many observations each of so many frames has. */
    public int[] countByFrame(int frameCount) {
        int[] counts = new int[frameCount];
        for (int frame : frames) {
            counts[frame]++;
        }
        return counts;
    }

    /** New tracks, each of the listed observations. */
    public TrackTable regrouped(List<int[]> groups) {
        int[] newStart = new int[groups.size() + 1];
        for (int track = 0; track < groups.size(); track++) {
            newStart[track + 1] = newStart[track] + groups.get(track).length;
        }
        TrackTable copy = new TrackTable(newStart, newStart[groups.size()]);
        int next = 0;
        for (int[] group : groups) {
            for (int observation : group) {
                copy.frames[next] = frames[observation];
                copy.keypoints[next] = keypoints[observation];
                System.arraycopy(pixels, PIXEL * observation, copy.pixels, PIXEL * next++, PIXEL);
            }
        }
        return copy;
    }

    /** The same tracks with other pixels, which are kept. */
    public TrackTable withPixels(float[] others) {
        return new TrackTable(start, frames, keypoints, others);
    }

    /** These tracks, and then some more. */
    public TrackTable plus(TrackTable more) {
        int count = observationCount(), added = more.observationCount();
        int[] starts = IntStream.concat(
                        Arrays.stream(start), Arrays.stream(more.start).skip(1).map(first -> count + first))
                .toArray();
        TrackTable all = new TrackTable(
                starts,
                Arrays.copyOf(frames, count + added),
                Arrays.copyOf(keypoints, count + added),
                Arrays.copyOf(pixels, PIXEL * (count + added)));
        System.arraycopy(more.frames, 0, all.frames, count, added);
        System.arraycopy(more.keypoints, 0, all.keypoints, count, added);
        System.arraycopy(more.pixels, 0, all.pixels, PIXEL * count, PIXEL * added);
        return all;
    }
}
