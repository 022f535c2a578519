package org.rotacert.pipeline.shared.work;

/** The kinds of work that a run reports, and keeps the time of. */
public enum Step {
    TRACKING,
    FEATURES,
    RETRIEVAL,
    MATCHING,
    CALIBRATION,
    VERIFICATION,
    JOINING,
    ALIGNMENT,
    RECONSTRUCTION,
    REFINEMENT
}
