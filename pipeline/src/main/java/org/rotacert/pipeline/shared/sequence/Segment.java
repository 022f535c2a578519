package org.rotacert.pipeline.shared.sequence;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntBinaryOperator;
import org.rotacert.features.shared.PatchWarp;
import org.rotacert.features.shared.TrackedPatch;
import org.rotacert.features.shared.tracking.CornerTracks.Track;
import org.rotacert.twoview.ImagePoint;

/** The tracks that lead from one keyframe, at step 0, through every frame to the next keyframe. Immutable. */
public final class Segment implements Serializable {
    private static final long serialVersionUID = 1;

    /** A track holds its covariance and its colour, and then x and y at each step. */
    private static final int COLOUR = 3, POSITIONS = 4;

    private final int first, steps;
    private final float[][] tracks;

    private Segment(int first, int steps, float[][] tracks) {
        this.first = first;
        this.steps = steps;
        this.tracks = tracks;
    }

    /**
     * Copies tracks into the frames' own pixels.
     *
     * @param frameFromTracked from the pixels in which they were followed
     * @param rgbAt the first frame's colours
     */
    static Segment of(int first, int steps, List<Track> tracks, PatchWarp frameFromTracked, IntBinaryOperator rgbAt) {
        float[][] rows = new float[tracks.size()][POSITIONS + 2 * (steps + 1)];
        for (int index = 0; index < rows.length; index++) {
            float[] row = rows[index];
            TrackedPatch end = tracks.get(index).now().mapped(frameFromTracked);
            row[0] = (float) end.varianceX();
            row[1] = (float) end.covarianceXy();
            row[2] = (float) end.varianceY();
            int at = row.length;
            for (Track track = tracks.get(index); track != null; track = track.before()) {
                PatchWarp place = frameFromTracked.after(track.now().warp());
                row[--at] = (float) place.y();
                row[--at] = (float) place.x();
            }
            row[COLOUR] = rgbAt.applyAsInt((int) row[POSITIONS], (int) row[POSITIONS + 1]) & 0xFFFFFF;
        }
        return new Segment(first, steps, rows);
    }

    /** The same for frames that are numbered from so many earlier. */
    Segment shiftedBy(int frames) {
        return new Segment(first + frames, steps, tracks);
    }

    /** The first keyframe's index among all frames. */
    public int first() {
        return first;
    }

    public int last() {
        return first + steps;
    }

    public int steps() {
        return steps;
    }

    public int trackCount() {
        return tracks.length;
    }

    /** Every step is given the covariance of the last, relative to the first frame. */
    public ImagePoint pixel(int track, int step) {
        float[] row = tracks[track];
        return new ImagePoint(row[POSITIONS + 2 * step], row[POSITIONS + 2 * step + 1], row[0], row[1], row[2]);
    }

    public int rgb(int track) {
        return (int) tracks[track][COLOUR];
    }

    static byte[] encode(List<Segment> segments) {
        ByteBuffer bytes = ByteBuffer.allocate(segments.stream()
                .mapToInt(segment -> 4 * (3 + segment.tracks.length * (POSITIONS + 2 * (segment.steps + 1))))
                .sum());
        for (Segment segment : segments) {
            bytes.putInt(segment.first).putInt(segment.steps).putInt(segment.tracks.length);
            for (float[] row : segment.tracks) {
                bytes.asFloatBuffer().put(row);
                bytes.position(bytes.position() + Float.BYTES * row.length);
            }
        }
        return bytes.array();
    }

    static List<Segment> decode(ByteBuffer bytes) {
        List<Segment> segments = new ArrayList<>();
        while (bytes.hasRemaining()) {
            int first = bytes.getInt(), steps = bytes.getInt();
            float[][] rows = new float[bytes.getInt()][POSITIONS + 2 * (steps + 1)];
            for (float[] row : rows) {
                bytes.asFloatBuffer().get(row);
                bytes.position(bytes.position() + Float.BYTES * row.length);
            }
            segments.add(new Segment(first, steps, rows));
        }
        return segments;
    }
}
