package org.rotacert.averaging.internal.conic;

import org.ejml.data.DMatrixSparseCSC;

/**
 * SCS's standard form: minimise cᵀ x such that b − A x lies in a cone. The arrays are shared, not copied.
 *
 * @param a with each column's rows ascending, and no spare capacity
 * @param equalities how many of the first rows must be zero
 * @param orders of the semidefinite matrices that the other rows hold, each as its lower triangle, column by column, with
 *     the entries off the diagonal times √2
 */
@SuppressWarnings("ArrayRecordComponent") // It only carries arrays to native code, and is never compared.
record ConeProgram(DMatrixSparseCSC a, double[] b, double[] c, int equalities, int[] orders) {}
