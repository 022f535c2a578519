package org.rotacert.pipeline;

/** Which photos share a lens. Photos of different sizes never do. */
public enum CameraSharing {
    /** Those whose EXIF data and subfolder are equal, until the tracks show that their lenses differ. */
    AUTO,
    /** All. */
    ONE,
    /** Those of one subfolder. */
    PER_FOLDER,
    /** None. */
    PER_PHOTO
}
