package org.rotacert.marginalize.internal;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.rotacert.twoview.TwoViewGeometry;
import org.rotacert.twoview.shared.Motion;
import org.rotacert.twoview.shared.bundle.Bundle;
import org.rotacert.twoview.shared.bundle.PairReprojection;

/**
 * A pair's negative log-likelihood as a quadratic in its rotation, and optionally its intrinsics, with the points and the
 * translation eliminated: the reduced objective of the paper's section 4.1, with Gauss-Newton's JᵀJ as its Hessian.
 *
 * @param form the symmetric matrix F for which the quadratic is ½ (x, 1)ᵀ F (x, 1); x begins with the rotation's δ
 * @param variance the residuals' variance, relative to that stated, by which the form has been divided
 */
public record PairMarginal(DMatrixRMaj form, double variance) {
    private static final double MIN_VARIANCE = 0.01;

    public static PairMarginal ofRotation(TwoViewGeometry geometry) {
        return of(Bundle.triangulate(geometry));
    }

    /**
     * With the points alone eliminated. The translation's two steps come before δ, and after it come the first camera's
     * intrinsics and the second's, as in {@link PairReprojection#INTRINSICS}.
     */
    public static PairMarginal ofPoseAndIntrinsics(TwoViewGeometry geometry) {
        return ofPose(Bundle.triangulate(geometry), true);
    }

    /** The form's quadratic part. */
    public DMatrixRMaj hessian() {
        return CommonOps_DDRM.extract(form, 0, form.numRows - 1, 0, form.numCols - 1);
    }

    public static PairMarginal of(Bundle bundle) {
        PairMarginal pose = ofPose(bundle, false);
        return new PairMarginal(SchurComplement.withoutFirst(PointElimination.TRANSLATION, pose.form), pose.variance);
    }

    private static PairMarginal ofPose(Bundle bundle, boolean withIntrinsics) {
        PointElimination points = new PointElimination(withIntrinsics);
        PairReprojection rows = new PairReprojection();
        for (int point = 0; point < bundle.pointCount(); point++) {
            bundle.linearize(point, rows);
            points.add(rows);
        }
        int freedom =
                points.rowCount() - (bundle.motion().hasBaseline() ? Motion.PARAMETERS : PointElimination.ROTATION);
        if (freedom < 1) {
            throw new IllegalArgumentException(
                    bundle.pointCount() + " inliers are too few to tell a pose's uncertainty");
        }
        DMatrixRMaj form = points.sum();
        DMatrixRMaj atOptimum = SchurComplement.withoutFirst(Motion.PARAMETERS, form);
        double variance = Math.max(MIN_VARIANCE, atOptimum.data[atOptimum.data.length - 1] / freedom);
        CommonOps_DDRM.divide(form, variance);
        return new PairMarginal(form, variance);
    }
}
