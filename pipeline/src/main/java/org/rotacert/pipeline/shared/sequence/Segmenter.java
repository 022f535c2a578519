package org.rotacert.pipeline.shared.sequence;

import boofcv.struct.image.GrayU8;
import georegression.fitting.affine.MotionAffinePoint2D_F64;
import georegression.struct.point.Point2D_F64;
import georegression.struct.point.Point2D_I32;
import georegression.transform.affine.AffinePointOps_F64;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.rotacert.features.photo.Mask;
import org.rotacert.features.shared.PatchWarp;
import org.rotacert.features.shared.tracking.CornerTracks;
import org.rotacert.features.shared.tracking.CornerTracks.Track;
import org.rotacert.features.shared.tracking.FramePyramid;
import org.rotacert.pipeline.shared.work.WorkingImage;

/**
 * Cuts a stream of frames of one size into segments between keyframes. Where tracking breaks, as at a cut, the frames on
 * both sides are keyframes with no segment between them. It holds three frames at a time.
 */
final class Segmenter {
    /** Larger frames are binned. */
    private static final double MAX_TRACKED_PIXELS = 1e6;

    /** Tracking has broken if fewer corners are left, or less than this share: a logo outlasts a cut. */
    private static final int MIN_TRACKS = 40;

    private static final double MIN_SURVIVAL = 0.25;

    /** A keyframe is due when this share of the tracks is lost, at this parallax over the diagonal, or after so many frames. */
    private static final double DUE_LOSS = 0.35, DUE_PARALLAX = 0.015, DUE_FRAMES = 40;

    /** From this much before it is due, a frame that is sharper than the segment's mean is taken; this much after, any. */
    private static final double PATIENCE = 0.2;

    /** A track that stays within the first distance, while many others pass the second, is an overlay or a backdrop. */
    private static final double STILL_PX = 0.5, MOVING_PX = 3;

    /** A film's next frame keeps this share of the corners. Photos that keep fewer may have only a backdrop in common. */
    private static final double FILM_SURVIVAL = 0.7;

    private final double firstSurvival;
    private final List<Segment> segments = new ArrayList<>();
    private int count, binning;
    private double diagonalPx;
    private @Nullable Open open;

    /** The segment in the making. */
    private final class Open {
        final int first, corners;
        final IntBinaryOperator colours;
        CornerTracks tracks;
        TrackedPicture latest;
        int steps, afterOneStep;
        double sharpnessSum;

        Open(int first, TrackedPicture keyframe, CornerTracks start) {
            this.first = first;
            corners = start.size();
            colours = corners == 0 ? (x, y) -> 0 : keyframe.becomeKeyframe();
            tracks = start;
            latest = keyframe;
        }

        boolean holds(CornerTracks next) {
            return next.size() >= Math.max(MIN_TRACKS, (steps == 0 ? firstSurvival : MIN_SURVIVAL) * corners);
        }

        /** Moves on by a frame, and says whether that should be a keyframe. */
        boolean advance(TrackedPicture frame, CornerTracks next, double sharpness) {
            tracks = next;
            latest = frame;
            // Corners that are lost at once were noise.
            afterOneStep = steps++ == 0 ? next.size() : afterOneStep;
            sharpnessSum += sharpness;
            double due = Math.max(
                    Math.max((1 - (double) next.size() / afterOneStep) / DUE_LOSS, steps / DUE_FRAMES),
                    parallaxPx(next.tracks()) / diagonalPx / DUE_PARALLAX);
            return due >= 1 + PATIENCE || (due >= 1 - PATIENCE && sharpness * steps >= sharpnessSum);
        }

        /** Makes the latest frame a keyframe, and starts the next segment there. */
        Open close() {
            segments.add(Segment.of(first, steps, withoutStill(tracks.tracks()), frameFromTracked(), colours));
            return new Open(first + steps, latest, tracks.restarted(unmasked(latest)));
        }
    }

    /** Takes whether the frames are known to be a video's. */
    Segmenter(boolean isVideo) {
        firstSurvival = isVideo ? MIN_SURVIVAL : FILM_SURVIVAL;
    }

    void add(TrackedPicture frame) {
        GrayU8 luminance = frame.luminance();
        binning = (int) Math.ceil(Math.sqrt((double) luminance.width * luminance.height / MAX_TRACKED_PIXELS));
        diagonalPx = StrictMath.hypot(luminance.width, luminance.height) / binning;
        FramePyramid pyramid = new FramePyramid(WorkingImage.binned(luminance, binning));
        int index = count++;
        for (Open segment = open; segment != null; segment = segment.steps > 0 ? segment.close() : null) {
            CornerTracks next = segment.tracks.followedInto(pyramid);
            if (segment.holds(next)) {
                open = segment.advance(frame, next, pyramid.sharpness()) ? segment.close() : segment;
                return;
            }
        }
        open = new Open(index, frame, CornerTracks.startingAt(pyramid, unmasked(frame)));
    }

    /** How many of the frames so far lie between keyframes. */
    int carried() {
        int closed = segments.stream().mapToInt(segment -> segment.steps() - 1).sum();
        return closed + (open == null ? 0 : open.steps);
    }

    /** Ends the stream, whose last frame becomes a keyframe. */
    List<Segment> finish() {
        if (open != null && open.steps > 0) {
            open.close();
        }
        open = null;
        return List.copyOf(segments);
    }

    private PatchWarp frameFromTracked() {
        return new PatchWarp((binning - 1) / 2.0, (binning - 1) / 2.0, binning, 0, 0, binning);
    }

    private Predicate<Point2D_I32> unmasked(TrackedPicture frame) {
        Mask mask = frame.mask().orElse(null);
        return corner -> mask == null || mask.keeps(binning * corner.x, binning * corner.y);
    }

    /** The RMS motion that one affine map of the frame does not explain. */
    private static double parallaxPx(List<Track> tracks) {
        List<Point2D_F64> from =
                tracks.stream().map(track -> point(track.start())).toList();
        List<Point2D_F64> to =
                tracks.stream().map(track -> point(track.now().warp())).toList();
        MotionAffinePoint2D_F64 fit = new MotionAffinePoint2D_F64();
        if (!fit.process(from, to)) {
            return Double.POSITIVE_INFINITY;
        }
        double sum = 0;
        for (int i = 0; i < from.size(); i++) {
            sum += AffinePointOps_F64.transform(fit.getTransformSrcToDst(), from.get(i), null)
                    .distance2(to.get(i));
        }
        return Math.sqrt(sum / from.size());
    }

    private static List<Track> withoutStill(List<Track> tracks) {
        boolean moves =
                tracks.stream().filter(track -> travelPx(track) > MOVING_PX).count() >= MIN_TRACKS;
        return tracks.stream()
                .filter(track -> !moves || travelPx(track) > STILL_PX)
                .toList();
    }

    private static double travelPx(Track track) {
        return point(track.start()).distance(point(track.now().warp()));
    }

    private static Point2D_F64 point(PatchWarp warp) {
        return new Point2D_F64(warp.x(), warp.y());
    }
}
