package org.rotacert.averaging.internal.sdp;

import java.util.Arrays;
import org.rotacert.averaging.internal.linalg.SymmetricEigen3;
import org.rotacert.averaging.internal.problem.Factor;
import org.rotacert.averaging.shared.Mat3;
import org.rotacert.averaging.shared.Vectors;

/** The product of Stiefel manifolds: factors whose blocks have orthonormal rows, Y_i Y_iᵀ = I, which is the constraint X_ii = I. */
final class Stiefel {
    private Stiefel() {}

    /** Makes a direction tangent at Y, in place: ξ_i ← ξ_i − sym(ξ_i Y_iᵀ) Y_i. */
    static double[] project(Factor y, double[] direction) {
        double[] block = new double[9];
        for (int at = 0; at < direction.length; at += 3 * y.width()) {
            Arrays.fill(block, 0);
            Mat3.addOuterProduct(direction, at, y.entries(), at, block, 0, y.width());
            Mat3.symmetrise(block, 0);
            Vectors.scale(-1, block);
            Mat3.addProduct(block, 0, y.entries(), at, direction, at, y.width());
        }
        return direction;
    }

    /** The point of the manifold nearest to Y + length · direction. */
    static Factor retract(Factor y, double length, double[] direction) {
        double[] moved = y.entries().clone();
        Vectors.addScaled(length, direction, moved);
        return nearest(new Factor(moved, y.width()));
    }

    /** Each block's polar factor (A Aᵀ)^(−½) A. */
    static Factor nearest(Factor a) {
        double[] out = new double[a.entries().length], block = new double[9];
        SymmetricEigen3 eigen = new SymmetricEigen3();
        for (int at = 0; at < out.length; at += 3 * a.width()) {
            Arrays.fill(block, 0);
            Mat3.addOuterProduct(a.entries(), at, a.entries(), at, block, 0, a.width());
            eigen.decompose(block, 0);
            eigen.compose(
                    1 / Math.sqrt(eigen.value(0)),
                    1 / Math.sqrt(eigen.value(1)),
                    1 / Math.sqrt(eigen.value(2)),
                    block,
                    0);
            Mat3.addProduct(block, 0, a.entries(), at, out, at, a.width());
        }
        return new Factor(out, a.width());
    }
}
