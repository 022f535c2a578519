package org.rotacert.twoview.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.ddogleg.optimization.math.HessianSchurComplement_DDRM;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.rotacert.twoview.shared.Motion;

class ArrowHessianTest {
    private static final int POSE = Motion.PARAMETERS, POINTS = 9, SIZE = POSE + 3 * POINTS;

    private final Random random = new Random(1);
    private final ArrowHessian arrow = new ArrowHessian();
    private final double[] gradient = new double[SIZE];
    private final SimpleMatrix jacobian = new SimpleMatrix(4 * POINTS, SIZE);
    private final SimpleMatrix residuals = SimpleMatrix.random_DDRM(4 * POINTS, 1, -1, 1, random);

    ArrowHessianTest() {
        arrow.init(SIZE);
        for (int row = 0; row < 4 * POINTS; row++) {
            double[] byPose = random.doubles(POSE, -1, 1).toArray(),
                    byPoint = random.doubles(3, -1, 1).toArray();
            arrow.addPoseRow(byPose, residuals.get(row), gradient);
            arrow.addPointRow(row / 4, byPoint, residuals.get(row), gradient);
            arrow.addCoupling(row / 4, byPoint, byPose);
            jacobian.setRow(row, 0, byPose);
            jacobian.setRow(row, POSE + 3 * (row / 4), byPoint);
        }
    }

    @Test
    void solveGivesTheDenseLeastSquaresSolution() {
        DMatrixRMaj solution = new DMatrixRMaj(SIZE, 1);

        assertThat(arrow.solve(new DMatrixRMaj(gradient), solution)).isTrue();
        assertThat(solution.data).containsExactly(jacobian.solve(residuals).getDDRM().data, within(1e-9));
    }

    @Test
    void gradientAndSolveEqualThoseOfDDoglegsSchurSolver() {
        DMatrixRMaj byPoints = jacobian.cols(POSE, SIZE).getDDRM(),
                byPose = jacobian.cols(0, POSE).getDDRM();
        HessianSchurComplement_DDRM oracle = new HessianSchurComplement_DDRM();
        DMatrixRMaj slope = new DMatrixRMaj(SIZE, 1), expected = slope.createLike(), solution = slope.createLike();
        oracle.init(SIZE);
        oracle.computeHessian(byPoints, byPose);
        oracle.computeGradient(byPoints, byPose, residuals.getDDRM(), slope);
        assertThat(gradient).containsExactly(poseFirst(slope), within(1e-12));
        assertThat(oracle.initializeSolver() && oracle.solve(slope, expected)).isTrue();

        assertThat(arrow.solve(new DMatrixRMaj(gradient), solution)).isTrue();

        assertThat(solution.data).containsExactly(poseFirst(expected), within(1e-9));
    }

    private static double[] poseFirst(DMatrixRMaj poseLast) {
        return IntStream.range(0, SIZE)
                .mapToDouble(k -> poseLast.get((k + SIZE - POSE) % SIZE))
                .toArray();
    }

    @Test
    void dampedSolveEqualsTheDenseOne() {
        SimpleMatrix dense = jacobian.transpose().mult(jacobian);
        DMatrixRMaj diagonal = new DMatrixRMaj(SIZE, 1), solution = diagonal.createLike();
        arrow.extractDiagonals(diagonal);
        assertThat(diagonal.data).containsExactly(dense.diag().getDDRM().data, within(1e-12));
        double[] damping = random.doubles(SIZE).toArray();
        CommonOps_DDRM.addEquals(diagonal, new DMatrixRMaj(damping));

        arrow.setDiagonals(diagonal);

        SimpleMatrix expected = dense.plus(SimpleMatrix.diag(damping)).solve(new SimpleMatrix(gradient));
        assertThat(arrow.solve(new DMatrixRMaj(gradient), solution)).isTrue();
        assertThat(solution.data).containsExactly(expected.getDDRM().data, within(1e-10));
    }

    @Test
    void clearedMatrixIsZeroAndRefusesToSolve() {
        arrow.clear();

        assertThat(arrow.innerVectorHessian(new DMatrixRMaj(gradient))).isZero();
        assertThat(arrow.solve(new DMatrixRMaj(gradient), new DMatrixRMaj(SIZE, 1)))
                .isFalse();
    }
}
