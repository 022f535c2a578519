package org.rotacert.averaging.internal.solver;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.Symmetric3;
import org.rotacert.averaging.internal.linalg.BlockCholesky;
import org.rotacert.averaging.internal.linalg.BlockMatrix;
import org.rotacert.averaging.internal.linalg.Eigenpairs;
import org.rotacert.averaging.internal.linalg.Mat3;
import org.rotacert.averaging.internal.linalg.SymmetricEigen3;
import org.rotacert.averaging.internal.linalg.Vectors;
import org.rotacert.averaging.internal.problem.Factor;
import org.rotacert.averaging.internal.problem.Problem;

/**
 * The anisotropic spectral method of the paper's supplement.
 *
 * <p>N has each edge's C at (j, i) and Cᵀ at (i, j). The block diagonal D sums M at j and R̃ᵀ M R̃ at i. Without noise
 * D⁻¹ N R = R, so R is read from the three lowest right singular vectors of A = D⁻¹ N − I. Gravity only turns the result.
 */
final class Spectral {
    private static final int MAX_ITERATIONS = 500;

    private final Problem problem;
    private final BlockMatrix n;
    private final double[] inverseD;

    private Spectral(Problem problem) {
        this.problem = problem;
        n = new BlockMatrix(problem.pattern());
        inverseD = new double[9 * problem.cameraCount()];
        for (int edge = 0; edge < problem.edgeCount(); edge++) {
            if (!problem.startsAtWorld(edge)) {
                Symmetric3 m = problem.m(edge),
                        atFirst = m.rotatedBy(problem.measured(edge).inverse());
                System.arraycopy(problem.c(), 9 * edge, n.offDiagonal(), 9 * edge, 9);
                Mat3.addScaled(1, m.toMatrix().data, 0, inverseD, 9 * problem.second(edge));
                Mat3.addScaled(1, atFirst.toMatrix().data, 0, inverseD, 9 * problem.first(edge));
            }
        }
        SymmetricEigen3 eigen = new SymmetricEigen3();
        for (int at = 0; at < inverseD.length; at += 9) {
            eigen.decompose(inverseD, at);
            eigen.compose(pseudoInverse(eigen, 0), pseudoInverse(eigen, 1), pseudoInverse(eigen, 2), inverseD, at);
        }
    }

    static Rotation[] solve(Problem problem) {
        Spectral spectral = new Spectral(problem);
        Eigenpairs lowest = Eigenpairs.lowest(
                spectral::timesNormalMatrix,
                spectral.preconditioner(),
                Factor.of(Start.of(problem)).columns(),
                1e-12,
                MAX_ITERATIONS);
        return WorldFrame.fitWorld(problem, Rounding.nearestRotations(Factor.ofColumns(lowest.vectors())));
    }

    private static double pseudoInverse(SymmetricEigen3 eigen, int k) {
        return Math.abs(eigen.value(k)) > Math.max(1e-14 * eigen.value(0), Double.MIN_NORMAL) ? 1 / eigen.value(k) : 0;
    }

    /** Aᵀ A x. */
    private double[] timesNormalMatrix(double[] x) {
        double[] image = timesInverseD(n.times(x));
        Vectors.addScaled(-1, x, image);
        double[] out = n.times(timesInverseD(image));
        Vectors.addScaled(-1, image, out);
        return out;
    }

    private double[] timesInverseD(double[] x) {
        double[] out = new double[x.length];
        for (int at = 0; at < x.length; at += 3) {
            Mat3.addProduct(inverseD, 3 * at, x, at, out, at, 1);
        }
        return out;
    }

    /** (Aᵀ A)⁻¹ as it would be for isotropic edges. Graphs that cannot be factorised mix well and do without. */
    private UnaryOperator<double[]> preconditioner() {
        double[] strengths = problem.strengths();
        Optional<BlockCholesky> laplacian = problem.pattern()
                .elimination()
                .flatMap(plan -> BlockCholesky.of(Start.laplacian(problem).shifted(1e-6, strengths)));
        if (laplacian.isEmpty()) {
            return UnaryOperator.identity();
        }
        return x -> {
            double[] half = laplacian.get().solve(x);
            for (int row = 0; row < half.length; row++) {
                half[row] *= strengths[row / 3] * strengths[row / 3];
            }
            return laplacian.get().solve(half);
        };
    }
}
