package org.rotacert.twoview;

/** A measured position in pixels, with the covariance of its error in square pixels. */
public record ImagePoint(double x, double y, double varianceX, double covarianceXy, double varianceY) {
    public ImagePoint {
        if (!Double.isFinite(x + y)) {
            throw notFinite(x, y);
        }
        double determinant = varianceX * varianceY - covarianceXy * covarianceXy;
        if (!(varianceX > 0 && determinant > 0 && Double.isFinite(determinant))) {
            throw new IllegalArgumentException("an image point's covariance must be finite and positive definite");
        }
    }

    /** A point whose error has the same standard deviation in every direction. */
    public static ImagePoint of(double x, double y, double sigmaPx) {
        return new ImagePoint(x, y, sigmaPx * sigmaPx, 0, sigmaPx * sigmaPx);
    }

    /** Apart from the constructor, which stays short enough to be inlined. */
    private static IllegalArgumentException notFinite(double x, double y) {
        return new IllegalArgumentException("an image point must be finite, not (" + x + ", " + y + ")");
    }
}
