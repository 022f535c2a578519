package org.rotacert.averaging.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.junit.jupiter.api.Test;
import org.rotacert.averaging.shared.Mat3;
import org.rotacert.averaging.shared.SignedSvd3;
import org.rotacert.averaging.shared.Vectors;

class SmallDecompositionsTest {
    private static final double TOLERANCE = 2e-14;

    @Test
    void signedSvdAgreesWithEjmlAndHasRotationsAsFactors() {
        for (double[] a : matrices()) {
            SignedSvd3 svd = new SignedSvd3().decompose(a, 0);
            double[] rebuilt = new double[9], rotation = new double[9];
            svd.compose(svd.value(0), svd.value(1), svd.value(2), rebuilt, 0);
            svd.compose(1, 1, 1, rotation, 0);

            assertThat(new double[] {svd.value(0), svd.value(1), Math.abs(svd.value(2))})
                    .containsExactly(
                            SingularOps_DDRM.singularValues(DMatrixRMaj.wrap(3, 3, a.clone())), within(TOLERANCE));
            assertThat(rebuilt).containsExactly(a, within(TOLERANCE));
            assertThat(Mat3.determinant(rotation, 0)).isCloseTo(1, within(TOLERANCE));
            assertThat(Vectors.dot(rotation, rotation)).isCloseTo(3, within(TOLERANCE));
        }
    }

    @Test
    void symmetricEigenAgreesWithEjml() {
        for (double[] a : matrices()) {
            Mat3.symmetrise(a, 0);
            SymmetricEigen3 eigen = new SymmetricEigen3().decompose(a, 0);
            Eigenpairs expected = Eigenpairs.of(DMatrixRMaj.wrap(3, 3, a));
            double[] rebuilt = new double[9];
            eigen.compose(expected.value(2), expected.value(1), expected.value(0), rebuilt, 0);

            assertThat(eigen.value(2)).isCloseTo(expected.value(0), within(TOLERANCE));
            assertThat(rebuilt).containsExactly(a, within(TOLERANCE));
        }
    }

    /** Random ones, nearly singular ones, and small integers for their ties and low ranks. */
    private static List<double[]> matrices() {
        Random random = new Random(1);
        List<double[]> matrices = new ArrayList<>(List.of(new double[9], CommonOps_DDRM.diag(-1, -1, -1).data));
        for (int trial = 0; trial < 500; trial++) {
            double[] thin = Vectors.gaussian(9, random);
            Vectors.scale(Math.pow(10, -20 * random.nextDouble()), thin);
            Mat3.addOuterProduct(Vectors.gaussian(3, random), 0, Vectors.gaussian(3, random), 0, thin, 0, 1);
            matrices.add(thin);
            matrices.add(Vectors.gaussian(9, random));
            matrices.add(random.ints(9, -1, 2).asDoubleStream().toArray());
        }
        return matrices;
    }
}
