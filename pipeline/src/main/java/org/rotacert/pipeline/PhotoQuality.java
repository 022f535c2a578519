package org.rotacert.pipeline;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * How good one photo is, and how well the reconstruction holds it.
 *
 * @param sharpness one over the width of its strongest edges, in the pixels of a copy of at most 1024 a side: about 1 at best,
 *     and 1/8 at worst. Empty without pixels, and for a blank photo
 * @param observations how many of its keypoints fit the reconstruction; 0 without one
 * @param coverage the share of the cells of an 8×8 grid over the photo that hold one of those
 * @param reprojectionPx the mean distance between them and the projections of their points; empty if the photo has no position
 * @param weakness why it is much worse than the run's other photos, if it is
 */
public record PhotoQuality(
        OptionalDouble sharpness,
        int observations,
        double coverage,
        OptionalDouble reprojectionPx,
        Optional<Weakness> weakness) {
    /**
     * What is wrong with a photo.
     *
     * @param reason a clause with the figures, with no capital and no full stop
     */
    public record Weakness(Flaw flaw, String reason) {}

    /** The kinds of weakness. A photo is given the first that it has, since that tends to cause the later ones. */
    public enum Flaw {
        /** It is shaken or out of focus. */
        BLURRED,
        /** Few of its keypoints fit the reconstruction, or too few to give it a position. */
        FEW_OBSERVATIONS,
        /** Those that fit lie in a small part of it. */
        POOR_COVERAGE,
        /** They lie far from the projections of their points. */
        LARGE_ERROR;

        /** The name in lower case, with hyphens. */
        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }
}
