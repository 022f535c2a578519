package org.rotacert.marginalize.shared;

import static org.rotacert.twoview.shared.bundle.PairReprojection.INTRINSICS;

import georegression.struct.point.Vector3D_F64;
import java.io.Serializable;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.rotacert.marginalize.internal.PairMarginal;
import org.rotacert.marginalize.internal.SchurComplement;
import org.rotacert.twoview.Intrinsics;
import org.rotacert.twoview.TwoViewGeometry;
import org.rotacert.twoview.shared.Motion;

/**
 * A pair's rotation and Hessian for real photos, where errors do not average out. By pixel noise alone a pair with a
 * thousand aligned matches is right to 0.001°, and would outvote every other. Two things keep it from being so: the
 * matches' errors are correlated, and no calibration is exact.
 *
 * <p>The first scales the pair's likelihood down. For the second the intrinsics become unknowns with a tight prior, and
 * are eliminated like the translation, which softens H in just the directions that they would corrupt.
 *
 * <p>A narrow view can hardly tell a turn from a sideways move. Where a reconstruction knows the direction of the baseline,
 * that is a prior on the translation, which stiffens H in the direction that is weakest.
 */
public record TolerantRotation(DMatrixRMaj secondFromFirst, DMatrixRMaj hessian) implements Serializable {
    /** Between the errors of any two matches of a pair. However many there are, they count as at most its inverse. */
    private static final double CORRELATION = 1.0 / 30;

    /**
     * How far each of {@link org.rotacert.twoview.shared.bundle.PairReprojection#INTRINSICS} may be off, as the share of its distance
     * from the middle by which that moves the photo's corner.
     */
    private static final double[] CORNER_SHIFTS = {1e-3, 1.5e-3, 6e-4, 7.5e-4, 7.5e-4};

    /** Intrinsics that serve a single photo rest on less evidence than those that many share. */
    private static final double UNSHARED = 3;

    /**
     * No pair is taken to be better than this about any axis. Real ones are not, and a stiffer edge would leave the
     * certificate's gap to rounding.
     */
    private static final double FLOOR_RAD = Math.toRadians(0.004);

    /** How far a reconstruction's direction of the baseline is taken to be off. A pair that knows it better keeps its own. */
    private static final double BASELINE_RAD = Math.toRadians(0.1);

    /** The χ² of two degrees of freedom that chance exceeds once in 400 times. */
    private static final double CONTRADICTION = 12;

    /** Keeps the priors finite for a principal point near the pixel (0, 0). */
    private static final double MIN_CORNER_RADIUS = 0.01;

    private static final int TRANSLATION = 2,
            ROTATION = 3,
            POSE = TRANSLATION + ROTATION,
            VARIABLES = POSE + 2 * INTRINSICS;

    /**
     * For a geometry at its optimum, as from {@link org.rotacert.twoview.BundleAdjustment}.
     *
     * @param baseline the direction of the translation as a reconstruction has it, if there is one
     */
    public static TolerantRotation of(TwoViewGeometry geometry, @Nullable Vector3D_F64 baseline) {
        boolean shared = geometry.firstCamera().equals(geometry.secondCamera());
        DMatrixRMaj toPair = fromPriorUnits(geometry, shared);
        DMatrixRMaj pairForm = PairMarginal.ofPoseAndIntrinsics(geometry).form();
        DMatrixRMaj form = CommonOps_DDRM.multTransA(toPair, CommonOps_DDRM.mult(pairForm, toPair, null), null);
        CommonOps_DDRM.divide(form, overstatement(geometry.inliers().size()));
        int nuisances = form.numRows - ROTATION - 1;
        for (int k = TRANSLATION; k < nuisances; k++) {
            form.add(k, k, 1);
        }
        DMatrixRMaj marginal = SchurComplement.withoutFirst(
                nuisances, baseline == null ? form : withBaselinePrior(form, Motion.of(geometry.pose()), baseline));
        DMatrixRMaj hessian = CommonOps_DDRM.extract(marginal, 0, ROTATION, 0, ROTATION),
                step = new DMatrixRMaj(ROTATION, 1);
        if (!CommonOps_DDRM.solveSPD(
                hessian.copy(), CommonOps_DDRM.extract(marginal, 0, ROTATION, ROTATION, ROTATION + 1), step)) {
            step.zero();
        }
        DMatrixRMaj turn = Motion.exp(-step.data[0], -step.data[1], -step.data[2]);
        return new TolerantRotation(CommonOps_DDRM.mult(turn, geometry.pose().rotation(), null), floored(hessian));
    }

    /** The form with a prior on its first two variables, unless the pair's own matches contradict that. */
    private static DMatrixRMaj withBaselinePrior(DMatrixRMaj form, Motion own, Vector3D_F64 baseline) {
        DMatrixRMaj both = form.copy();
        int one = form.numRows - 1;
        double weight = 1 / (BASELINE_RAD * BASELINE_RAD);
        double[] offsets = {own.tangent1.dot(baseline), own.tangent2.dot(baseline)};
        for (int k = 0; k < TRANSLATION; k++) {
            both.add(k, k, weight);
            both.add(k, one, -weight * offsets[k]);
            both.add(one, k, -weight * offsets[k]);
            both.add(one, one, weight * offsets[k] * offsets[k]);
        }
        double misfit =
                SchurComplement.withoutFirst(one, both).data[0] - SchurComplement.withoutFirst(one, form).data[0];
        return own.t.dot(baseline) > 0 && misfit < CONTRADICTION ? both : form;
    }

    /** The Hessian of a rotation that so many observations give, with the allowance for their correlation, and the floor. */
    public static DMatrixRMaj softened(DMatrixRMaj hessian, int observations) {
        DMatrixRMaj scaled = hessian.copy();
        CommonOps_DDRM.divide(scaled, overstatement(observations));
        return floored(scaled);
    }

    private static double overstatement(int observations) {
        return 1 + CORRELATION * (observations - 1);
    }

    /** (H⁻¹ + σ² I)⁻¹, as (I + σ² H)⁻¹ H, which needs no inverse of H. */
    private static DMatrixRMaj floored(DMatrixRMaj hessian) {
        DMatrixRMaj divisor = CommonOps_DDRM.identity(ROTATION), result = hessian.createLike();
        CommonOps_DDRM.addEquals(divisor, FLOOR_RAD * FLOOR_RAD, hessian);
        CommonOps_DDRM.solve(divisor, hessian, result);
        return result;
    }

    /** From (the translation, the intrinsics in standard deviations of their prior, δ, 1) to the variables of {@link PairMarginal}. */
    private static DMatrixRMaj fromPriorUnits(TwoViewGeometry geometry, boolean shared) {
        int intrinsics = shared ? INTRINSICS : 2 * INTRINSICS;
        DMatrixRMaj map = new DMatrixRMaj(VARIABLES + 1, intrinsics + POSE + 1);
        double[] first = sigmas(geometry.firstCamera()), second = sigmas(geometry.secondCamera());
        double looseness = shared ? 1 : UNSHARED;
        for (int k = 0; k < INTRINSICS; k++) {
            map.set(POSE + k, TRANSLATION + k, looseness * first[k]);
            map.set(POSE + INTRINSICS + k, TRANSLATION + intrinsics - INTRINSICS + k, looseness * second[k]);
        }
        for (int k = 0; k < POSE; k++) {
            map.set(k, k < TRANSLATION ? k : intrinsics + k, 1);
        }
        map.set(VARIABLES, intrinsics + POSE, 1);
        return map;
    }

    private static double[] sigmas(Intrinsics camera) {
        double r = Math.max(MIN_CORNER_RADIUS, StrictMath.hypot(camera.cx() / camera.fx(), camera.cy() / camera.fy()));
        double[] shift = CORNER_SHIFTS;
        return new double[] {shift[0], shift[1] / (r * r), shift[2] / (r * r * r * r), shift[3] * r, shift[4] * r};
    }
}
