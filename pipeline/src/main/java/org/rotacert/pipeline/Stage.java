package org.rotacert.pipeline;

import java.util.Locale;

/** The parts of a run, in their order. Some come round more than once. */
public enum Stage {
    /** Decoding the photos and finding their features. */
    FEATURES,
    /** Choosing which pairs to match, in a large collection. */
    RETRIEVAL,
    /** Matching the pairs' features. */
    MATCHING,
    /** Finding the intrinsics that were not given. */
    CALIBRATION,
    /** RANSAC and the depth test. */
    VERIFICATION,
    /** Patch alignment, bundle adjustment and the Schur complement. */
    REFINEMENT,
    /** Robust weights, the solve and its proof. */
    AVERAGING;

    /** The name in lower case. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
