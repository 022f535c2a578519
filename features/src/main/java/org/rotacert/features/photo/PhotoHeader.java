package org.rotacert.features.photo;

import java.util.Optional;

/**
 * What a photo says of itself without being decoded.
 *
 * @param width of the stored pixel grid
 * @param height of the stored pixel grid
 * @param orientation how a viewer turns the pixels: the EXIF value from 1 to 8, and 1 where it is missing or invalid
 * @param cameraKey equal for photos of one camera, lens and zoom setting; empty where EXIF tells none of these. The size
 *     is not part of it
 * @param focalPrior the focal length that EXIF implies, if it is plausible
 * @param decodingBytes about the most heap that decoding takes, the result included
 * @param lens what else the metadata say of the lens
 * @param readings where the camera was and which way it faced
 */
public record PhotoHeader(
        int width,
        int height,
        int orientation,
        String cameraKey,
        Optional<FocalPrior> focalPrior,
        long decodingBytes,
        LensMetadata lens,
        Readings readings) {
    /** A header with no readings but its orientation. */
    public PhotoHeader(
            int width,
            int height,
            int orientation,
            String cameraKey,
            Optional<FocalPrior> focalPrior,
            long decodingBytes,
            LensMetadata lens) {
        this(
                width,
                height,
                orientation,
                cameraKey,
                focalPrior,
                decodingBytes,
                lens,
                orientation >= 1 && orientation <= 8 ? Readings.NONE.withOrientation(orientation) : Readings.NONE);
    }

    /** A header that says no more of the lens. */
    public PhotoHeader(
            int width,
            int height,
            int orientation,
            String cameraKey,
            Optional<FocalPrior> focalPrior,
            long decodingBytes) {
        this(width, height, orientation, cameraKey, focalPrior, decodingBytes, LensMetadata.NONE);
    }
}
