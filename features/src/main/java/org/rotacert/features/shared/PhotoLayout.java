package org.rotacert.features.shared;

/** How a photo is laid out in the image that features are found and aligned in. */
public interface PhotoLayout {
    /** A patch of the photo in the image's pixels. */
    PatchWarp fromPhoto(PatchWarp patch);

    /** A patch of the image in the photo's pixels. */
    TrackedPatch toPhoto(TrackedPatch patch);

    /** How many of the photo's pixels across span the angle of one pixel down, in one of its rows. */
    double stretchAt(double photoY);

    /** Whether a point of the image is the one that stands for its place in the photo, and not a copy in a margin. */
    boolean owns(double x, double y);

    /** The photo with each square of so many pixels a side made one. */
    record Binned(int binning) implements PhotoLayout {
        @Override
        public PatchWarp fromPhoto(PatchWarp patch) {
            double scale = 1.0 / binning, shift = (scale - 1) / 2;
            return new PatchWarp(shift, shift, scale, 0, 0, scale).after(patch);
        }

        @Override
        public TrackedPatch toPhoto(TrackedPatch patch) {
            double shift = (binning - 1) / 2.0;
            return patch.mapped(new PatchWarp(shift, shift, binning, 0, 0, binning));
        }

        @Override
        public double stretchAt(double photoY) {
            return 1;
        }

        @Override
        public boolean owns(double x, double y) {
            return true;
        }
    }
}
