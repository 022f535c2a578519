package org.rotacert.marginalize.internal;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;

/** A sparse positive definite system that is summed term by term. */
final class NormalEquations {
    private final DMatrixSparseTriplet upperTriangle;
    private final double[] descent;

    NormalEquations(int size) {
        upperTriangle = new DMatrixSparseTriplet(size, size, size);
        descent = new double[size];
    }

    void addGradient(int row, double value) {
        descent[row] -= value;
    }

    /** Entries below the diagonal are implied, and ignored. */
    void addCurvature(int row, int column, double value) {
        if (row <= column) {
            upperTriangle.addItem(row, column, value);
        }
    }

    /** Two columns: the minimiser, and the solution for another right side. Empty if the matrix is not definite. */
    Optional<DMatrixRMaj> solveAlong(double[] otherSide) {
        DMatrixSparseCSC matrix = DConvertMatrixStruct.convert(upperTriangle, (DMatrixSparseCSC) null);
        CommonOps_DSCC.duplicatesAdd(matrix, null);
        LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> solver = LinearSolverFactory_DSCC.cholesky(FillReducing.NONE);
        if (!solver.setA(matrix)) {
            return Optional.empty();
        }
        DMatrixRMaj sides = new DMatrixRMaj(descent.length, 2), solution = sides.createLike();
        for (int row = 0; row < descent.length; row++) {
            sides.set(row, 0, descent[row]);
            sides.set(row, 1, otherSide[row]);
        }
        solver.solve(sides, solution);
        return Optional.of(solution);
    }
}
