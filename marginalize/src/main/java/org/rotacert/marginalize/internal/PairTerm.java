package org.rotacert.marginalize.internal;

import java.io.Serializable;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;
import org.rotacert.twoview.TwoViewGeometry;
import org.rotacert.twoview.internal.Reprojection;

/**
 * One pair's part in self-calibration: its cost as a quadratic in its rotation and in both cameras' intrinsics.
 *
 * @param first the first photo's index
 * @param second the second photo's index
 * @param secondFromFirst the rotation about which the quadratic is taken
 * @param form as {@link PairMarginal#form}, shifted so that its minimum is zero
 */
public record PairTerm(int first, int second, DMatrixRMaj secondFromFirst, DMatrixRMaj form) implements Serializable {
    static final int VARIABLES = 3 + 2 * Reprojection.INTRINSICS;

    public static PairTerm of(int first, int second, TwoViewGeometry geometry) {
        DMatrixRMaj form = PairMarginal.ofRotationAndIntrinsics(geometry).form();
        form.add(
                VARIABLES,
                VARIABLES,
                -SchurComplement.withoutFirst(VARIABLES, form).get(0, 0));
        return new PairTerm(first, second, geometry.pose().rotation(), form);
    }

    /** The Hessian of the rotation alone, for fixed intrinsics. */
    public DMatrixRMaj rotationHessian() {
        return CommonOps_DDRM.extract(form, 0, 3, 0, 3);
    }

    /** Twice the cost at (x, 1). */
    double chiSquare(DMatrixRMaj point) {
        return Math.max(0, VectorVectorMult_DDRM.innerProdA(point, form, point));
    }
}
