package org.rotacert.features;

/**
 * Where a feature lies in its image.
 *
 * @param scalePx the standard deviation of the Gaussian at which it was detected
 * @param angleRad its dominant gradient's direction, from the x axis toward the y axis
 */
public record Keypoint(double x, double y, double scalePx, double angleRad) {
    public Keypoint {
        if (!Double.isFinite(x + y + scalePx + angleRad) || scalePx <= 0) {
            throw new IllegalArgumentException("a keypoint needs finite coordinates and a positive scale");
        }
    }
}
