package org.rotacert.pipeline.shared.work;

import boofcv.alg.filter.misc.impl.ImplAverageDownSampleN;
import boofcv.struct.image.GrayU8;
import java.util.Optional;
import java.util.function.BiFunction;
import org.rotacert.features.Keypoint;
import org.rotacert.features.shared.PatchTracker;
import org.rotacert.features.shared.PatchWarp;
import org.rotacert.features.shared.PhotoLayout;
import org.rotacert.features.shared.SphereChart;
import org.rotacert.features.shared.TrackedPatch;

/**
 * A photo's pixels as they are kept for features and patch alignment: whole up to 13 megapixels, and beyond that binned
 * by a whole factor. Few lenses resolve more, and a patch would cover too little of the scene. A 360° photo is redrawn
 * without its seam and its poles.
 */
public record WorkingImage(GrayU8 pixels, PhotoLayout chart) {
    private static final double MAX_PIXELS = 13e6;

    static WorkingImage of(GrayU8 photo, Outline outline) {
        int binning = binningOf(photo.width, photo.height);
        if (outline.allRound()) {
            SphereChart chart = new SphereChart(photo.width, photo.height, binning);
            return new WorkingImage(chart.draw(binned(photo, binning)), chart);
        }
        return new WorkingImage(binned(photo, binning), new PhotoLayout.Binned(binning));
    }

    /** The means of an image's squares of so many pixels a side. */
    public static GrayU8 binned(GrayU8 photo, int binning) {
        if (binning == 1) {
            return photo;
        }
        GrayU8 binned = new GrayU8((photo.width + binning - 1) / binning, (photo.height + binning - 1) / binning);
        // BoofCV's front for this picks a threaded version by its process-wide switch.
        ImplAverageDownSampleN.down(photo, binning, binned);
        return binned;
    }

    /** About the heap that a photo's working image takes. */
    public static long bytesOf(ReadablePhoto view) {
        int binning = binningOf(view.width(), view.height());
        return (long) view.width() * view.height() / binning / binning;
    }

    private static int binningOf(int width, int height) {
        return (int) Math.max(1, Math.ceil(Math.sqrt((double) width * height / MAX_PIXELS)));
    }

    /**
     * {@link PatchTracker#follow} from this photo into another, with all coordinates in the photos' own pixels. The function
     * takes a patch and a guess, keeps its buffers between calls, and so serves one thread.
     */
    public BiFunction<PatchWarp, PatchWarp, Optional<TrackedPatch>> followerInto(WorkingImage other) {
        PatchTracker tracker = new PatchTracker(pixels, other.pixels);
        return (patch, guess) -> tracker.follow(chart.fromPhoto(patch), other.chart.fromPhoto(guess))
                .map(other.chart::toPhoto);
    }

    /** A keypoint of this image in the photo's pixels. Its scale and angle leave out a 360° photo's stretch. */
    public Keypoint toPhoto(Keypoint keypoint) {
        PatchWarp found =
                chart.toPhoto(new TrackedPatch(similarity(keypoint), 0, 0, 0)).warp();
        double stretch = chart.stretchAt(found.y());
        return new Keypoint(
                found.x(),
                found.y(),
                found.scale() / Math.sqrt(stretch),
                StrictMath.atan2(found.yu(), found.xu() / stretch));
    }

    /** The patch in the photo of a keypoint from {@link #toPhoto}. */
    public PatchWarp patchOf(Keypoint keypoint) {
        return new PatchWarp(keypoint.x(), keypoint.y(), chart.stretchAt(keypoint.y()), 0, 0, 1)
                .after(similarity(keypoint).at(0, 0));
    }

    private static PatchWarp similarity(Keypoint keypoint) {
        return PatchWarp.similarity(keypoint.x(), keypoint.y(), keypoint.scalePx(), keypoint.angleRad());
    }
}
