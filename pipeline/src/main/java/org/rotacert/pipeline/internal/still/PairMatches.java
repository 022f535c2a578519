package org.rotacert.pipeline.internal.still;

import georegression.struct.point.Point2D_F64;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import org.rotacert.pipeline.shared.work.ReadablePhoto;
import org.rotacert.twoview.Correspondences;
import org.rotacert.twoview.ImagePoint;

/**
 * The raw matches between two photos.
 *
 * @param keypoint from a match and a side, 0 for the first photo and 1 for the second, to its keypoint's index there
 */
public record PairMatches(
        int first,
        int second,
        ReadablePhoto firstView,
        ReadablePhoto secondView,
        Correspondences points,
        IntBinaryOperator keypoint) {
    /** Only then can a match stay in its place. */
    boolean shareAFrame() {
        return firstView.width() == secondView.width() && firstView.height() == secondView.height();
    }

    /** Where a match lies, from the photo's middle and in its longer sides. */
    Point2D_F64 place(int match, int side) {
        ImagePoint pixel = side == 0 ? points.first(match) : points.second(match);
        ReadablePhoto view = side == 0 ? firstView : secondView;
        double scale = 1.0 / Math.max(view.width(), view.height());
        return new Point2D_F64(scale * (pixel.x() - view.width() / 2.0), scale * (pixel.y() - view.height() / 2.0));
    }

    /** At most so many of some positions, evenly spaced. */
    static int[] spread(int[] positions, int limit) {
        int[] some = new int[Math.min(positions.length, limit)];
        Arrays.setAll(some, k -> positions[(int) ((long) k * positions.length / some.length)]);
        return some;
    }
}
