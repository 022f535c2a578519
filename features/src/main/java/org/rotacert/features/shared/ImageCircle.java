package org.rotacert.features.shared;

import boofcv.struct.image.GrayU8;
import georegression.geometry.UtilCircle2D_F64;
import georegression.struct.point.Point2D_F64;
import georegression.struct.trig.Circle2D_F64;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The disc that a fisheye lens lights, where it leaves the corners of the frame black. In pixels. */
public record ImageCircle(double centreX, double centreY, double radiusPx) implements Serializable {
    private static final int RAYS = 180;
    private static final int BRIGHTEST_BLACK = 20;

    /** As shares of the frame's shorter side. */
    private static final double RIM_WIDTH = 0.006, MIN_RADIUS = 0.35, MAX_OFF_CENTRE = 0.1;

    /** Dark parts of the scene hide the rim here and there, so it is the circle that most of the light ends on. */
    public static Optional<ImageCircle> find(GrayU8 image) {
        List<Point2D_F64> ends = endsOfLight(image);
        int side = Math.min(image.width, image.height), third = ends.size() / 3;
        long mostOnRim = Math.max(RAYS / 6, 2 * third);
        Optional<ImageCircle> best = Optional.empty();
        Circle2D_F64 through = new Circle2D_F64();
        for (int i = 0; i < third; i++) {
            if (UtilCircle2D_F64.circle(ends.get(i), ends.get(i + third), ends.get(i + 2 * third), through)) {
                ImageCircle circle = new ImageCircle(through.center.x, through.center.y, through.radius);
                long onRim = ends.stream()
                        .filter(end -> Math.abs(circle.depthPx(end.x, end.y)) < RIM_WIDTH * side)
                        .count();
                if (onRim > mostOnRim) {
                    mostOnRim = onRim;
                    best = Optional.of(circle);
                }
            }
        }
        return best.filter(circle -> circle.radiusPx > MIN_RADIUS * side
                && circle.radiusPx - circle.depthPx(image.width / 2.0, image.height / 2.0) < MAX_OFF_CENTRE * side);
    }

    /** Whether each half of a picture holds a circle, as in a 360° camera's before it is stitched. */
    public static boolean liesTwiceIn(GrayU8 image) {
        int width = image.width > image.height ? image.width / 2 : image.width,
                height = image.width > image.height ? image.height : image.height / 2;
        return Math.min(width, height) > 1
                && find(image.subimage(0, 0, width, height)).isPresent()
                && find(image.subimage(image.width - width, image.height - height, image.width, image.height))
                        .isPresent();
    }

    /** How far inside the rim a point lies; negative beyond it. */
    public double depthPx(double x, double y) {
        return radiusPx - Math.sqrt((x - centreX) * (x - centreX) + (y - centreY) * (y - centreY));
    }

    /** On each ray from the middle that leaves the frame in the dark, the last lit point. */
    private static List<Point2D_F64> endsOfLight(GrayU8 image) {
        List<Point2D_F64> ends = new ArrayList<>();
        double middleX = (image.width - 1) / 2.0, middleY = (image.height - 1) / 2.0;
        for (int ray = 0; ray < RAYS; ray++) {
            double angle = 2 * Math.PI * (ray + 0.5) / RAYS, cos = StrictMath.cos(angle), sin = StrictMath.sin(angle);
            double border = Math.min(middleX / Math.abs(cos), middleY / Math.abs(sin)), reach = border;
            while (reach > 0
                    && image.get((int) Math.round(middleX + reach * cos), (int) Math.round(middleY + reach * sin))
                            <= BRIGHTEST_BLACK) {
                reach--;
            }
            if (reach > 0 && reach < border) {
                ends.add(new Point2D_F64(middleX + (reach + 0.5) * cos, middleY + (reach + 0.5) * sin));
            }
        }
        return ends;
    }
}
