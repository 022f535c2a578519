package org.rotacert.pipeline.internal.pinhole;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import org.rotacert.averaging.Rotation;
import org.rotacert.pipeline.shared.attitude.Attitudes;
import org.rotacert.twoview.Intrinsics;

/** Chooses the pinhole views that stand for a photo. They are turned as a viewer turns the photo, but never mirrored. */
public final class PinholeViews {

    /** Angles from a view's axis to its edge. A pinhole stretches its edge by 1 / cos², which is threefold at 55°. */
    private static final double MAX_HALF_RAD = Math.toRadians(70), FISHEYE_HALF_RAD = Math.toRadians(55);

    private static final double SIDE_HALF_RAD = Math.toRadians(30), MIN_HALF_RAD = Math.toRadians(10);

    /** As a share of the photo's side. Beyond it, a crop about the principal point would lose too much. */
    private static final double MAX_OFF_CENTRE = 0.1;

    private static final int BORDER_SAMPLES = 32;
    private static final List<String> SIDES = List.of("right", "down", "left", "up");

    private final PhotoField field;
    private final Rotation cameraFromShown;

    /** For a photo with this EXIF orientation. */
    public PinholeViews(PhotoField field, int orientation) {
        this.field = field;
        cameraFromShown = Attitudes.shownFromStored(orientation).inverse();
    }

    /** The view of the photo's own axis, size and vertical focal length. Its edges may reach beyond the photo. */
    public PinholeView plate() {
        Intrinsics lens = field.lens().intrinsics();
        return Math.abs(cameraFromShown.apply(1, 0, 0)[0]) > 0.5
                ? new PinholeView(field, "", cameraFromShown, field.width(), field.height(), lens.fy())
                : new PinholeView(field, "", cameraFromShown, field.height(), field.width(), lens.fx());
    }

    /** Views that the photo fills to their corners: one for an ordinary lens, up to five for a fisheye, six all round. */
    public List<PinholeView> filled() {
        double[] axis = axis();
        double yaw = StrictMath.atan2(axis[0], axis[2]), dip = StrictMath.asin(axis[1]);
        List<PinholeView> views = new ArrayList<>();
        switch (field.lens().model()) {
            case PERSPECTIVE -> views.add(largest("", looking(yaw, dip), MAX_HALF_RAD));
            case FISHEYE -> {
                Rotation ahead = looking(yaw, dip);
                for (int side = 0; side < SIDES.size(); side++) {
                    addSide(views, ahead, side);
                }
                views.add(0, largest(views.isEmpty() ? "" : "front", ahead, FISHEYE_HALF_RAD));
            }
            case EQUIRECTANGULAR -> {
                List<String> round = List.of("front", "right", "back", "left");
                for (int face = 0; face < round.size(); face++) {
                    addUnlessNarrow(views, round.get(face), looking(yaw + face * Math.PI / 2, dip));
                }
                addUnlessNarrow(views, "up", looking(yaw, -Math.PI / 2));
                addUnlessNarrow(views, "down", looking(yaw, Math.PI / 2));
                if (views.isEmpty()) {
                    views.add(largest("", looking(yaw, dip), Math.PI / 4));
                }
            }
        }
        return views;
    }

    /** The optical axis, or the ray of the middle pixel in a photo that was cropped to one side. */
    private double[] axis() {
        Intrinsics lens = field.lens().intrinsics();
        double middleX = (field.width() - 1) / 2.0, middleY = (field.height() - 1) / 2.0;
        boolean central = Math.abs(lens.cx() - middleX) <= MAX_OFF_CENTRE * field.width()
                && Math.abs(lens.cy() - middleY) <= MAX_OFF_CENTRE * field.height();
        double[] ray = new double[3];
        return central || !field.lens().unproject(middleX, middleY, ray, null)
                ? new double[] {0, 0, 1}
                : cameraFromShown.inverse().apply(ray[0], ray[1], ray[2]);
    }

    private Rotation looking(double yawRad, double dipRad) {
        return cameraFromShown.times(Rotation.exp(0, yawRad, 0)).times(Rotation.exp(-dipRad, 0, 0));
    }

    /** Where a fisheye sees further to one side than its front view, a view that ends at its rim. */
    private void addSide(List<PinholeView> views, Rotation ahead, int side) {
        double x = StrictMath.cos(side * Math.PI / 2), y = StrictMath.sin(side * Math.PI / 2);
        double rimRad = lastTrue(
                Math.PI,
                angle -> shows(ahead, x * StrictMath.sin(angle), y * StrictMath.sin(angle), StrictMath.cos(angle)));
        if (rimRad > FISHEYE_HALF_RAD + MIN_HALF_RAD / 2) {
            double turnRad = rimRad - SIDE_HALF_RAD;
            addUnlessNarrow(views, SIDES.get(side), ahead.times(Rotation.exp(-y * turnRad, x * turnRad, 0)));
        }
    }

    private void addUnlessNarrow(List<PinholeView> views, String label, Rotation cameraFromView) {
        PinholeView view = largest(label, cameraFromView, Math.PI / 4);
        if (Math.min(view.width(), view.height()) > 2 * view.focalPx() * StrictMath.tan(MIN_HALF_RAD)) {
            views.add(view);
        }
    }

    /** The rectangle that reaches as far as the photo along both axes, shrunk until its whole border lies inside. */
    private PinholeView largest(String label, Rotation cameraFromView, double maxHalfRad) {
        double limit = StrictMath.tan(maxHalfRad);
        double across = lastTrue(limit, x -> fits(cameraFromView, x, 0));
        double down = lastTrue(limit, y -> fits(cameraFromView, 0, y));
        double pixels = 2 * field.focalPx() * lastTrue(1, share -> fits(cameraFromView, share * across, share * down));
        return new PinholeView(
                field,
                label,
                cameraFromView,
                Math.max(1, (int) (pixels * across)),
                Math.max(1, (int) (pixels * down)),
                field.focalPx());
    }

    private boolean fits(Rotation cameraFromView, double halfX, double halfY) {
        for (int sample = 0; sample <= BORDER_SAMPLES; sample++) {
            double along = 2.0 * sample / BORDER_SAMPLES - 1;
            for (int sign = -1; sign <= 1; sign += 2) {
                if (!shows(cameraFromView, along * halfX, sign * halfY, 1)
                        || !shows(cameraFromView, sign * halfX, along * halfY, 1)) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean shows(Rotation cameraFromView, double x, double y, double z) {
        double[] ray = cameraFromView.apply(x, y, z);
        return field.shows(ray[0], ray[1], ray[2], new double[2]);
    }

    /** By bisection, from 0 up to a limit. */
    private static double lastTrue(double limit, DoublePredicate test) {
        double low = 0, high = limit;
        while (high - low > 1e-9) {
            double middle = (low + high) / 2;
            if (test.test(middle)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
