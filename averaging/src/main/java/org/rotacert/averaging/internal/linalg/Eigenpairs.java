package org.rotacert.averaging.internal.linalg;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.rotacert.averaging.shared.Cancellation;
import org.rotacert.averaging.shared.Vectors;

/** Eigenvalues of a symmetric matrix in ascending order, each with a unit eigenvector. */
public final class Eigenpairs {
    private final double[] values;
    private final List<double[]> vectors;

    private Eigenpairs(double[] values, List<double[]> vectors) {
        this.values = values;
        this.vectors = vectors;
    }

    /** All pairs of a dense matrix. */
    public static Eigenpairs of(DMatrixRMaj symmetric) {
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(symmetric.numRows, true, true);
        if (!eigen.decompose(symmetric.copy())) {
            throw new ArithmeticException("the eigenvalues of a symmetric matrix did not converge");
        }
        List<Integer> ascending = IntStream.range(0, symmetric.numRows)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> eigen.getEigenvalue(k).real))
                .toList();
        return new Eigenpairs(
                ascending.stream().mapToDouble(k -> eigen.getEigenvalue(k).real).toArray(),
                ascending.stream().map(k -> eigen.getEigenVector(k).data).toList());
    }

    /**
     * Estimates the lowest pairs of a large matrix, as many as there are start vectors, by Knyazev's LOBPCG. The values
     * are upper bounds and prove nothing.
     *
     * @param preconditioner positive definite, and near the inverse of the matrix once that is shifted to be so too
     * @param tolerance the iteration stops when the values fall by less than this share of their size in one step
     */
    public static Eigenpairs lowest(
            UnaryOperator<double[]> matrix,
            UnaryOperator<double[]> preconditioner,
            List<double[]> start,
            double tolerance,
            int maxIterations) {
        Eigenpairs current = rayleighRitz(matrix, start, start.size());
        List<double[]> previous = List.of();
        for (int iteration = 0; iteration < maxIterations; iteration++) {
            Cancellation.check();
            List<double[]> span = new ArrayList<>(current.vectors);
            for (int k = 0; k < current.count(); k++) {
                double[] residual = matrix.apply(current.vector(k));
                Vectors.addScaled(-current.value(k), current.vector(k), residual);
                span.add(preconditioner.apply(residual));
            }
            span.addAll(previous);
            Eigenpairs next = rayleighRitz(matrix, span, current.count());
            if (!next.isBelow(current, tolerance)) {
                return next;
            }
            previous = current.vectors;
            current = next;
        }
        return current;
    }

    /** The lowest pairs of a matrix within the span of some vectors. */
    public static Eigenpairs rayleighRitz(UnaryOperator<double[]> matrix, List<double[]> span, int count) {
        List<double[]> basis = new ArrayList<>();
        span.forEach(vector -> Vectors.extendBasis(basis, vector.clone()));
        DMatrixRMaj projected = new DMatrixRMaj(basis.size(), basis.size());
        for (int column = 0; column < basis.size(); column++) {
            double[] image = matrix.apply(basis.get(column));
            for (int row = 0; row <= column; row++) {
                projected.set(row, column, Vectors.dot(basis.get(row), image));
                projected.set(column, row, projected.get(row, column));
            }
        }
        Eigenpairs small = of(projected);
        double[] values = new double[Math.min(count, basis.size())];
        List<double[]> vectors = new ArrayList<>();
        for (int k = 0; k < values.length; k++) {
            values[k] = small.value(k);
            vectors.add(new double[basis.get(0).length]);
            for (int b = 0; b < basis.size(); b++) {
                Vectors.addScaled(small.vector(k)[b], basis.get(b), vectors.get(k));
            }
        }
        return new Eigenpairs(values, vectors);
    }

    public int count() {
        return values.length;
    }

    public double value(int k) {
        return values[k];
    }

    /** Eigenvector k, not a copy. */
    public double[] vector(int k) {
        return vectors.get(k);
    }

    /** All eigenvectors, not copies. */
    public List<double[]> vectors() {
        return vectors;
    }

    private boolean isBelow(Eigenpairs other, double tolerance) {
        double fall = 0, size = 0;
        for (int k = 0; k < values.length; k++) {
            fall += other.values[k] - values[k];
            size += Math.abs(values[k]);
        }
        return fall > tolerance * size;
    }
}
