package org.rotacert.twoview.shared.bundle;

import georegression.struct.point.Vector3D_F64;
import org.rotacert.twoview.TwoViewGeometry;
import org.rotacert.twoview.internal.ArrowHessian;
import org.rotacert.twoview.internal.LeastSquaresState;
import org.rotacert.twoview.internal.Parallax;
import org.rotacert.twoview.internal.Ray;
import org.rotacert.twoview.internal.RayPair;
import org.rotacert.twoview.shared.Lens;
import org.rotacert.twoview.shared.Motion;

/**
 * The state of two-view bundle adjustment, in the gauge of the paper's section 5.2: the first camera is fixed, the
 * baseline has unit length and the points are homogeneous with unit norm. A point (p, w) is seen along p from the first
 * camera and along R p + w t from the second; without a baseline, w has no effect.
 */
public final class Bundle implements LeastSquaresState<Bundle> {
    private static final int TANGENT_ENTRIES = 12, PACKED = PairReprojection.PACKED;
    private final Lens firstLens, secondLens;

    /** Each point's two pixels, packed. */
    private final double[] seen;

    private final Motion motion;
    private final HomogeneousPoint[] points;
    private final double[] basis = new double[TANGENT_ENTRIES];

    private Bundle(Lens firstLens, Lens secondLens, double[] seen, Motion motion, HomogeneousPoint[] points) {
        this.firstLens = firstLens;
        this.secondLens = secondLens;
        this.seen = seen;
        this.motion = motion;
        this.points = points;
    }

    /** Starts at a geometry's pose, with each point on its first ray at the depth that best fits the second. */
    public static Bundle triangulate(TwoViewGeometry geometry) {
        Motion motion = Motion.of(geometry.pose());
        RayPair[] rays = RayPair.of(geometry.inliers(), geometry.firstCamera(), geometry.secondCamera());
        HomogeneousPoint[] points = new HomogeneousPoint[rays.length];
        double[] seen = new double[2 * PACKED * rays.length];
        for (int i = 0; i < rays.length; i++) {
            points[i] = triangulate(rays[i], motion);
            PairReprojection.pack(geometry.inliers().first(rays[i].index()), seen, 2 * PACKED * i);
            PairReprojection.pack(geometry.inliers().second(rays[i].index()), seen, 2 * PACKED * i + PACKED);
        }
        return new Bundle(Lens.of(geometry.firstCamera()), Lens.of(geometry.secondCamera()), seen, motion, points);
    }

    /** Near the epipole noise may put a point behind the second camera, and it then starts at infinity. */
    private static HomogeneousPoint triangulate(RayPair pair, Motion motion) {
        Parallax parallax = Parallax.of(pair, motion);
        Ray ray = pair.first();
        return HomogeneousPoint.normalized(
                ray.x(), ray.y(), ray.z(), parallax.distanceRatio() > 0 ? parallax.inverseDistance() : 0);
    }

    public Motion motion() {
        return motion;
    }

    public int pointCount() {
        return points.length;
    }

    @Override
    public int parameterCount() {
        return Motion.PARAMETERS + 3 * points.length;
    }

    @Override
    public int residualCount() {
        return PairReprojection.ROWS * points.length;
    }

    @Override
    public void residuals(double[] residuals) {
        PairReprojection rows = PairReprojection.withoutIntrinsics();
        for (int point = 0; point < points.length; point++) {
            project(point, rows, false);
            System.arraycopy(rows.residual, 0, residuals, PairReprojection.ROWS * point, PairReprojection.ROWS);
        }
    }

    @Override
    public void linearize(ArrowHessian hessian, double[] gradient) {
        PairReprojection rows = PairReprojection.withoutIntrinsics();
        for (int point = 0; point < points.length; point++) {
            linearize(point, rows);
            for (int row = 0; row < PairReprojection.ROWS; row++) {
                hessian.addPointRow(point, rows.byPoint[row], rows.residual[row], gradient);
            }
            // Only the second camera's residuals depend on the pose.
            for (int row = 2; row < PairReprojection.ROWS; row++) {
                hessian.addPoseRow(rows.byPose[row], rows.residual[row], gradient);
                hessian.addCoupling(point, rows.byPoint[row], rows.byPose[row]);
            }
        }
    }

    @Override
    public Bundle stepped(double[] step) {
        HomogeneousPoint[] moved = new HomogeneousPoint[points.length];
        for (int point = 0; point < points.length; point++) {
            moved[point] = points[point].stepped(step, Motion.PARAMETERS + 3 * point, basis);
        }
        return new Bundle(firstLens, secondLens, seen, motion.stepped(step), moved);
    }

    /** Fills in one point's residuals and all their derivatives. */
    public void linearize(int point, PairReprojection rows) {
        project(point, rows, true);
        points[point].tangents(basis);
        for (int row = 0; row < 2; row++) {
            double[] g = rows.byPosition[row];
            alongTangents(g[0], g[1], g[2], 0, rows.byPoint[row]);
            chainSecondCamera(points[point], rows.byPosition[row + 2], rows.byPoint[row + 2], rows.byPose[row + 2]);
        }
    }

    private void project(int point, PairReprojection rows, boolean derivatives) {
        HomogeneousPoint p = points[point];
        Vector3D_F64 t = motion.t;
        double x = rotated(p, 0) + p.w() * t.x, y = rotated(p, 1) + p.w() * t.y, z = rotated(p, 2) + p.w() * t.z;
        rows.project(0, firstLens, seen, 2 * PACKED * point, p.x(), p.y(), p.z(), derivatives);
        rows.project(2, secondLens, seen, 2 * PACKED * point + PACKED, x, y, z, derivatives);
    }

    /** From a residual's derivative g by R p + w t to those by the point and the pose. */
    private void chainSecondCamera(HomogeneousPoint p, double[] g, double[] byPoint, double[] byPose) {
        double[] r = motion.r;
        alongTangents(
                g[0] * r[0] + g[1] * r[3] + g[2] * r[6],
                g[0] * r[1] + g[1] * r[4] + g[2] * r[7],
                g[0] * r[2] + g[1] * r[5] + g[2] * r[8],
                dot(g, motion.t),
                byPoint);
        // g · (δ × R p) = δ · (R p × g)
        double x = rotated(p, 0), y = rotated(p, 1), z = rotated(p, 2);
        byPose[0] = y * g[2] - z * g[1];
        byPose[1] = z * g[0] - x * g[2];
        byPose[2] = x * g[1] - y * g[0];
        byPose[3] = p.w() * dot(g, motion.tangent1);
        byPose[4] = p.w() * dot(g, motion.tangent2);
    }

    private void alongTangents(double byX, double byY, double byZ, double byW, double[] byPoint) {
        for (int k = 0; k < 3; k++) {
            byPoint[k] = byX * basis[4 * k] + byY * basis[4 * k + 1] + byZ * basis[4 * k + 2] + byW * basis[4 * k + 3];
        }
    }

    private double rotated(HomogeneousPoint p, int row) {
        return motion.r[3 * row] * p.x() + motion.r[3 * row + 1] * p.y() + motion.r[3 * row + 2] * p.z();
    }

    private static double dot(double[] g, Vector3D_F64 v) {
        return g[0] * v.x + g[1] * v.y + g[2] * v.z;
    }
}
