package org.rotacert.averaging.internal.solver;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.Symmetric3;
import org.rotacert.averaging.internal.linalg.BlockCholesky;
import org.rotacert.averaging.internal.linalg.BlockMatrix;
import org.rotacert.averaging.internal.linalg.BlockPattern;
import org.rotacert.averaging.internal.linalg.Eigenpairs;
import org.rotacert.averaging.internal.linalg.SymmetricEigen3;
import org.rotacert.averaging.internal.problem.Factor;
import org.rotacert.averaging.internal.problem.Problem;
import org.rotacert.averaging.shared.Cancellation;
import org.rotacert.averaging.shared.Mat3;
import org.rotacert.averaging.shared.Vectors;

/**
 * The spectral method of Arie-Nachimson et al. (2012), made anisotropic as in the paper's appendix C.
 *
 * <p>N has each edge's C at (j, i) and Cᵀ at (i, j). The block diagonal D sums M at j and R̃ᵀ M R̃ at i. Without noise
 * D⁻¹ N R = R, so R is read from the three lowest right singular vectors of A = D⁻¹ N − I. Gravity only turns the result.
 */
final class Spectral {
    private static final int MAX_ITERATIONS = 500;

    /** Aᵀ A is formed for up to this many paths of two edges, between up to so many ordered pairs of cameras. */
    private static final double MAX_PATHS = 5e7;

    private static final double MAX_PAIRS = 4e6;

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

    /** Nearly (Aᵀ A)⁻¹. A graph whose Aᵀ A is too full for that mixes well, and does without. */
    private UnaryOperator<double[]> preconditioner() {
        BlockPattern pattern = n.pattern();
        double paths = IntStream.range(0, pattern.nodeCount())
                .filter(camera -> camera != problem.world())
                .mapToDouble(camera -> Math.pow(pattern.degree(camera), 2))
                .sum();
        if (paths > MAX_PATHS || Math.min(paths, Math.pow(pattern.nodeCount(), 2)) > MAX_PAIRS) {
            return UnaryOperator.identity();
        }
        BlockMatrix normal = normalMatrix();
        double shift = 1e-13 * Arrays.stream(normal.absoluteRowSums()).max().orElseThrow();
        return normal.pattern()
                .elimination()
                .flatMap(plan -> BlockCholesky.of(normal.shifted(shift)))
                .<UnaryOperator<double[]>>map(factor -> factor::solve)
                .orElse(UnaryOperator.identity());
    }

    /** Aᵀ A itself: each row of A adds the products of all pairs of its blocks. */
    private BlockMatrix normalMatrix() {
        long count = problem.cameraCount();
        double[] diagonal = new double[inverseD.length], product = new double[9];
        Map<Long, double[]> below = new LinkedHashMap<>();
        for (int camera = 0; camera < count; camera++) {
            Cancellation.check();
            NavigableMap<Integer, double[]> row = rowOfA(camera);
            row.forEach((i, left) -> {
                Mat3.multiplyTransposeA(left, 0, left, 0, product, 0);
                Mat3.addScaled(1, product, 0, diagonal, 9 * i);
                row.tailMap(i, false).forEach((j, right) -> {
                    Mat3.multiplyTransposeA(right, 0, left, 0, product, 0);
                    Mat3.addScaled(1, product, 0, below.computeIfAbsent(i * count + j, key -> new double[9]), 0);
                });
            });
        }
        int[] first =
                below.keySet().stream().mapToInt(key -> (int) (key / count)).toArray();
        int[] second =
                below.keySet().stream().mapToInt(key -> (int) (key % count)).toArray();
        double[] blocks =
                below.values().stream().flatMapToDouble(Arrays::stream).toArray();
        return new BlockMatrix(new BlockPattern(problem.cameraCount(), first, second), diagonal, blocks);
    }

    /** A camera's blocks of A, by column. */
    private NavigableMap<Integer, double[]> rowOfA(int camera) {
        BlockPattern pattern = n.pattern();
        NavigableMap<Integer, double[]> row = new TreeMap<>();
        row.put(camera, Symmetric3.scaledIdentity(-1).toMatrix().data);
        double[] block = new double[9];
        for (int k = 0; k < pattern.degree(camera); k++) {
            int edge = pattern.edgeAt(camera, k);
            if (problem.startsAtWorld(edge)) {
                continue;
            }
            if (problem.second(edge) == camera) {
                Mat3.multiply(inverseD, 9 * camera, problem.c(), 9 * edge, block, 0);
            } else {
                Mat3.multiplyTransposeB(inverseD, 9 * camera, problem.c(), 9 * edge, block, 0);
            }
            Mat3.addScaled(1, block, 0, row.computeIfAbsent(pattern.across(edge, camera), key -> new double[9]), 0);
        }
        return row;
    }
}
