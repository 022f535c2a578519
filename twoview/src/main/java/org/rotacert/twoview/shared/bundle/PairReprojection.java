package org.rotacert.twoview.shared.bundle;

import org.jspecify.annotations.Nullable;
import org.rotacert.twoview.ImagePoint;
import org.rotacert.twoview.shared.Lens;
import org.rotacert.twoview.shared.Motion;

/**
 * One point's four residuals, two for each image, and their derivatives. Residuals are whitened: a match's error has
 * unit covariance. An instance is filled anew for each point.
 */
public final class PairReprojection {
    public static final int ROWS = 4;

    /** How many numbers {@link #pack} writes. */
    static final int PACKED = 5;

    /** How many of a {@link Lens}'s parameters a pair accounts for: log f, k1, k2 and the principal point. */
    public static final int INTRINSICS = Lens.CENTRE_Y + 1;

    public final double[] residual = new double[ROWS];
    public final double[][] byPoint = new double[ROWS][3];
    public final double[][] byPose = new double[ROWS][Motion.PARAMETERS];

    /** By the intrinsics of the camera that the row belongs to. */
    public final double[][] byIntrinsics = new double[ROWS][INTRINSICS];

    /** By the point's position in that camera's frame. */
    final double[][] byPosition = new double[ROWS][3];

    private final double[] pixel = new double[2], pixelByPosition = new double[2 * 3];
    private final double @Nullable [] pixelByParameters;

    public PairReprojection() {
        this(new double[2 * Lens.PARAMETERS]);
    }

    private PairReprojection(double @Nullable [] pixelByParameters) {
        this.pixelByParameters = pixelByParameters;
    }

    /** One that leaves {@link #byIntrinsics} at zero. */
    static PairReprojection withoutIntrinsics() {
        return new PairReprojection(null);
    }

    /** A pixel, and then the inverse of its covariance's Cholesky factor, [[a, 0], [b, c]]. */
    static void pack(ImagePoint seen, double[] packed, int at) {
        double slope = seen.covarianceXy() / seen.varianceX(),
                c = 1 / Math.sqrt(seen.varianceY() - slope * seen.covarianceXy());
        packed[at] = seen.x();
        packed[at + 1] = seen.y();
        packed[at + 2] = 1 / Math.sqrt(seen.varianceX());
        packed[at + 3] = -slope * c;
        packed[at + 4] = c;
    }

    /**
     * Fills two rows of {@link #residual} and, if asked, of {@link #byPosition} and {@link #byIntrinsics}. A point may
     * leave the lens's view on its way to the optimum, and the model's formula then goes on.
     */
    void project(int row, Lens lens, double[] seen, int at, double x, double y, double z, boolean derivatives) {
        lens.project(x, y, z, pixel, derivatives ? pixelByPosition : null, derivatives ? pixelByParameters : null);
        double a = seen[at + 2], b = seen[at + 3], c = seen[at + 4];
        double du = lens.wrapped(pixel[0] - seen[at]), dv = pixel[1] - seen[at + 1];
        residual[row] = a * du;
        residual[row + 1] = b * du + c * dv;
        if (derivatives) {
            for (int k = 0; k < 3; k++) {
                byPosition[row][k] = a * pixelByPosition[k];
                byPosition[row + 1][k] = b * pixelByPosition[k] + c * pixelByPosition[3 + k];
            }
        }
        if (derivatives && pixelByParameters != null) {
            for (int k = 0; k < INTRINSICS; k++) {
                byIntrinsics[row][k] = a * pixelByParameters[k];
                byIntrinsics[row + 1][k] = b * pixelByParameters[k] + c * pixelByParameters[Lens.PARAMETERS + k];
            }
        }
    }
}
