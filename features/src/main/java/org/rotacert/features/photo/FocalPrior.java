package org.rotacert.features.photo;

import java.util.Optional;

/**
 * A focal length worked out from EXIF: a start for self-calibration, and no substitute for it.
 *
 * @param focalPx in the photo's stored pixels
 */
public record FocalPrior(double focalPx, Source source) {
    /** Which EXIF fields gave the value. */
    public enum Source {
        /** The 35 mm equivalent focal length. */
        EQUIVALENT_35MM,
        /** The real focal length with the sensor's pixel density. */
        FOCAL_PLANE
    }

    private static final double FULL_FRAME_DIAGONAL_MM = Math.hypot(36, 24);

    /** Plausible focal lengths, over the image diagonal: the 35 mm equivalents from 7 mm to 3000 mm. */
    private static final double WIDEST = 7 / FULL_FRAME_DIAGONAL_MM, LONGEST = 3000 / FULL_FRAME_DIAGONAL_MM;

    private static final double SMALLEST_SENSOR_MM = 2.5, LARGEST_SENSOR_MM = 70;

    /** Pixels above this pitch are found only on sensors above this width. */
    private static final double LARGE_PIXEL_MM = 0.0036, LARGE_SENSOR_MM = 15;

    static Optional<FocalPrior> of(Exif exif, int width, int height) {
        // Sides are compared as long and short, since turning a photo need not update its EXIF.
        double longSide = Math.max(width, height), shortSide = Math.min(width, height);
        double recordedWidth = exif.number(Exif.PIXEL_X_DIMENSION),
                recordedHeight = exif.number(Exif.PIXEL_Y_DIMENSION);
        boolean recorded = recordedWidth > 0 && recordedHeight > 0;
        double recordedLong = recorded ? Math.max(recordedWidth, recordedHeight) : longSide;
        double recordedShort = recorded ? Math.min(recordedWidth, recordedHeight) : shortSide;
        // The two ratios differ after a crop to another shape, which as a rule keeps one side whole.
        double resize = Math.max(longSide / recordedLong, shortSide / recordedShort);
        double diagonalPx = resize * Math.hypot(recordedLong, recordedShort);

        double equivalentPx = exif.number(Exif.FOCAL_LENGTH_35MM) / FULL_FRAME_DIAGONAL_MM * diagonalPx;
        if (isPlausible(equivalentPx / diagonalPx)) {
            return Optional.of(new FocalPrior(equivalentPx, Source.EQUIVALENT_35MM));
        }
        double pitchMm = pixelPitchMm(exif);
        double focalPlanePx = resize * exif.number(Exif.FOCAL_LENGTH) / pitchMm;
        if (isPlausible(focalPlanePx / diagonalPx) && isRealSensor(recordedLong * pitchMm, pitchMm)) {
            return Optional.of(new FocalPrior(focalPlanePx, Source.FOCAL_PLANE));
        }
        return Optional.empty();
    }

    private static boolean isPlausible(double focalOverDiagonal) {
        return focalOverDiagonal >= WIDEST && focalOverDiagonal <= LONGEST;
    }

    /** An editor that shrinks a photo and its recorded size, but keeps the pixel density, leaves a sensor nobody makes. */
    private static boolean isRealSensor(double widthMm, double pitchMm) {
        return widthMm >= (pitchMm > LARGE_PIXEL_MM ? LARGE_SENSOR_MM : SMALLEST_SENSOR_MM)
                && widthMm <= LARGEST_SENSOR_MM;
    }

    private static double pixelPitchMm(Exif exif) {
        double unitMm = switch ((int) exif.number(Exif.FOCAL_PLANE_UNIT)) {
            case 0, 2 -> 25.4; // inches, also where the tag is missing
            case 3 -> 10;
            case 4 -> 1;
            case 5 -> 0.001;
            default -> Double.NaN;
        };
        return unitMm / exif.number(Exif.FOCAL_PLANE_X_RESOLUTION);
    }
}
