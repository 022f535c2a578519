package org.rotacert.pipeline.internal.points;

import java.util.Arrays;
import java.util.List;
import org.rotacert.datasets.shared.ImageSize;
import org.rotacert.datasets.shared.model.SparseModel.Point;
import org.rotacert.datasets.shared.model.SparseModel.Sighting;

/**
 * How near and how far the trusted points lie, in each part of each view. A false match on an epipolar line has no
 * reprojection error, so only its depth can betray it.
 */
final class DepthRanges {
    private static final int CELLS = 48;
    private static final double SLACK = 1.03;

    private final List<PosedView> views;
    private final float[] nearest, farthest;

    DepthRanges(List<PosedView> views) {
        this.views = views;
        farthest = new float[views.size() * CELLS * CELLS];
        nearest = new float[farthest.length];
        Arrays.fill(nearest, Float.POSITIVE_INFINITY);
    }

    /** A point vouches for its own cell and the eight around it. */
    void trust(Point point) {
        for (Sighting seen : point.sightings()) {
            float distance = (float) distance(point, seen);
            for (int around = 0; around < 9; around++) {
                int cell = cell(seen, around % 3 - 1, around / 3 - 1);
                nearest[cell] = Math.min(nearest[cell], distance);
                farthest[cell] = Math.max(farthest[cell], distance);
            }
        }
    }

    boolean hold(Point point) {
        return point.sightings().stream().allMatch(seen -> {
            double distance = distance(point, seen);
            int cell = cell(seen, 0, 0);
            return distance * SLACK >= nearest[cell] && distance <= SLACK * farthest[cell];
        });
    }

    private double distance(Point point, Sighting seen) {
        return views.get(seen.image()).towards(point.position()).norm();
    }

    private int cell(Sighting seen, int right, int down) {
        ImageSize size = views.get(seen.image()).image.size();
        int column = Math.max(0, Math.min(CELLS - 1, (int) (seen.x() * CELLS / size.width()) + right));
        int row = Math.max(0, Math.min(CELLS - 1, (int) (seen.y() * CELLS / size.height()) + down));
        return (seen.image() * CELLS + row) * CELLS + column;
    }
}
