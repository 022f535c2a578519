package org.rotacert.twoview.shared;

import boofcv.abst.geo.bundle.BundleAdjustmentCamera;
import boofcv.alg.geo.bundle.cameras.BundlePinholeBrown;
import boofcv.struct.calib.CameraPinholeBrown;
import org.jspecify.annotations.Nullable;
import org.rotacert.twoview.Distortion;
import org.rotacert.twoview.Intrinsics;

/** A pinhole with Brown and Conrady's radial and tangential distortion, which act on the ideal point (x / z, y / z). */
final class PerspectiveLens extends Lens {
    /** The tangent of an angle that only rounding tells from 90°; its eighth power is still finite. */
    private static final double HORIZON = 1e8;

    private static final int MAX_NEWTON_STEPS = 20;
    private static final double SQUARED_TOLERANCE = 1e-20;

    private final Distortion.Brown terms;
    private final RadialPolynomial radial;
    private final double p1, p2;
    private final boolean isIdeal;

    PerspectiveLens(Intrinsics camera, Distortion.Brown terms) {
        super(camera);
        this.terms = terms;
        radial = new RadialPolynomial(terms.k1(), terms.k2(), terms.k3(), 0, HORIZON);
        p1 = terms.p1();
        p2 = terms.p2();
        isIdeal = terms.k1() == 0 && terms.k2() == 0 && terms.k3() == 0;
    }

    @Override
    boolean toPlane(
            double px, double py, double pz, double[] plane, double @Nullable [] byPoint, double @Nullable [] byTerms) {
        double inverse = 1 / pz, x = px * inverse, y = py * inverse, r2 = x * x + y * y;
        double factor = radial.factor(r2);
        plane[0] = distorted(x, y, factor, p2, p1);
        plane[1] = distorted(y, x, factor, p1, p2);
        if (byPoint != null) {
            double slope = radial.factorSlope(r2);
            byPoint[0] = inverse * ownSlope(x, y, factor, slope, p2, p1);
            byPoint[1] = inverse * crossSlope(x, y, slope);
            byPoint[2] = -x * byPoint[0] - y * byPoint[1];
            byPoint[3] = byPoint[1];
            byPoint[4] = inverse * ownSlope(y, x, factor, slope, p1, p2);
            byPoint[5] = -x * byPoint[3] - y * byPoint[4];
        }
        if (byTerms != null) {
            differentiateTerms(x, y, r2, byTerms);
        }
        return pz > 0 && r2 < radial.maxRadius * radial.maxRadius;
    }

    /** The radial part is undone first, and Newton's method in the plane goes on from there. */
    @Override
    boolean fromPlane(double a, double b, double[] unitRay, double @Nullable [] byPlane) {
        double radius = isIdeal ? 0 : Math.sqrt(a * a + b * b),
                shrink = radius > 0 ? radial.inverse(radius) / radius : 1;
        double x = shrink * a, y = shrink * b;
        for (int step = 0; step < MAX_NEWTON_STEPS; step++) {
            double r2 = x * x + y * y, factor = radial.factor(r2), slope = radial.factorSlope(r2);
            double xx = ownSlope(x, y, factor, slope, p2, p1), yy = ownSlope(y, x, factor, slope, p1, p2);
            double xy = crossSlope(x, y, slope), inverse = 1 / (xx * yy - xy * xy);
            if (!(inverse > 0 && r2 < radial.maxRadius * radial.maxRadius)) {
                return false;
            }
            double da = a - distorted(x, y, factor, p2, p1), db = b - distorted(y, x, factor, p1, p2);
            x += inverse * (yy * da - xy * db);
            y += inverse * (xx * db - xy * da);
            if (da * da + db * db < SQUARED_TOLERANCE * (1 + r2)) {
                unitRay[2] = 1 / Math.sqrt(x * x + y * y + 1);
                unitRay[0] = x * unitRay[2];
                unitRay[1] = y * unitRay[2];
                if (byPlane != null) {
                    differentiateRay(unitRay, inverse * yy, -inverse * xy, byPlane, 0);
                    differentiateRay(unitRay, -inverse * xy, inverse * xx, byPlane, 1);
                }
                return true;
            }
        }
        return false;
    }

    /** One distorted coordinate; the model is the same in the other, with x, y and p2, p1 swapped. */
    private static double distorted(double own, double other, double factor, double ownP, double otherP) {
        return factor * own + 2 * otherP * own * other + ownP * (3 * own * own + other * other);
    }

    private static double ownSlope(double own, double other, double factor, double slope, double ownP, double otherP) {
        return factor + 2 * slope * own * own + 2 * otherP * other + 6 * ownP * own;
    }

    private double crossSlope(double x, double y, double slope) {
        return 2 * (slope * x * y + p1 * x + p2 * y);
    }

    private static void differentiateTerms(double x, double y, double r2, double[] byTerms) {
        byTerms[K1] = x * r2;
        byTerms[K2] = x * r2 * r2;
        byTerms[P1] = 2 * x * y;
        byTerms[P2] = r2 + 2 * x * x;
        byTerms[PARAMETERS + K1] = y * r2;
        byTerms[PARAMETERS + K2] = y * r2 * r2;
        byTerms[PARAMETERS + P1] = r2 + 2 * y * y;
        byTerms[PARAMETERS + P2] = 2 * x * y;
    }

    /** The unit ray n moves by n_z (I − n nᵀ) (dx, dy, 0) when its ideal point moves by (dx, dy). */
    private static void differentiateRay(double[] n, double dx, double dy, double[] byPlane, int column) {
        double along = n[0] * dx + n[1] * dy;
        byPlane[column] = n[2] * (dx - along * n[0]);
        byPlane[2 + column] = n[2] * (dy - along * n[1]);
        byPlane[4 + column] = -n[2] * along * n[2];
    }

    @Override
    Distortion steppedDistortion(double[] step) {
        return new Distortion.Brown(
                terms.k1() + step[K1], terms.k2() + step[K2], terms.k3(), p1 + step[P1], p2 + step[P2]);
    }

    @Override
    public Model model() {
        return Model.PERSPECTIVE;
    }

    @Override
    public double[] coefficients() {
        return new double[] {terms.k1(), terms.k2(), terms.k3(), p1, p2};
    }

    @Override
    public boolean has(int parameter) {
        return true;
    }

    @Override
    public double term(int parameter) {
        return switch (parameter) {
            case K1 -> terms.k1();
            case K2 -> terms.k2();
            case P1 -> p1;
            case P2 -> p2;
            default -> 0;
        };
    }

    @Override
    public BundleAdjustmentCamera toBundleCamera() {
        return new BundlePinholeBrown()
                .setTo(new CameraPinholeBrown(fx, fy, skew, cx, cy, 0, 0)
                        .fsetRadial(terms.k1(), terms.k2(), terms.k3())
                        .fsetTangential(p1, p2));
    }
}
