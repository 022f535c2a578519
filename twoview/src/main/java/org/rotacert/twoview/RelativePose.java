package org.rotacert.twoview;

import georegression.struct.point.Vector3D_F64;
import georegression.struct.se.Se3_F64;
import java.io.Serializable;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;

/**
 * The motion x₂ = R x₁ + t from the first camera's frame to the second's. Photos do not show scale, so t is a unit
 * vector, or zero for two views from one spot. Immutable.
 */
public final class RelativePose implements Serializable {
    private static final long serialVersionUID = 1;
    private static final double ORTHOGONALITY_TOLERANCE = 1e-4;

    private final DMatrixRMaj rotation;
    private final Vector3D_F64 translation;

    private RelativePose(DMatrixRMaj rotation, Vector3D_F64 translation) {
        this.rotation = rotation;
        this.translation = translation;
    }

    /** Copies a motion, with its translation scaled to unit length unless that is zero. */
    public static RelativePose of(Se3_F64 secondFromFirst) {
        DMatrixRMaj rotation = secondFromFirst.R.copy();
        if (!MatrixFeatures_DDRM.isIdentity(
                        CommonOps_DDRM.multTransA(rotation, rotation, null), ORTHOGONALITY_TOLERANCE)
                || !(Math.abs(CommonOps_DDRM.det(rotation) - 1) <= ORTHOGONALITY_TOLERANCE)) {
            throw new IllegalArgumentException("the pose's R is not a rotation matrix");
        }
        Vector3D_F64 translation = secondFromFirst.T.copy();
        double length = translation.norm();
        if (!Double.isFinite(length)) {
            throw new IllegalArgumentException("the pose's translation must be finite");
        }
        // A unit vector keeps its bits, so that a pose that is stored and read back is the same pose.
        if (length > 0 && Math.abs(length - 1) > 1e-14) {
            translation.divideIP(length);
        }
        return new RelativePose(rotation, translation);
    }

    /** A copy of R. */
    public DMatrixRMaj rotation() {
        return rotation.copy();
    }

    /** A copy of t. */
    public Vector3D_F64 translation() {
        return translation.copy();
    }

    /** False for two views from one spot, as from a tripod. */
    public boolean hasBaseline() {
        return translation.normSq() > 0;
    }

    /** A copy as BoofCV's type. */
    public Se3_F64 secondFromFirst() {
        return new Se3_F64(rotation, translation);
    }

    @Override
    public String toString() {
        return secondFromFirst().toString();
    }
}
