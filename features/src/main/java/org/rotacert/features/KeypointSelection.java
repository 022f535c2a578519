package org.rotacert.features;

import boofcv.alg.feature.detect.interest.SiftDetector.SiftPoint;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Chooses which detections to keep. Contrast alone would spend the whole budget on foliage against the sky, while a
 * rotation is best determined by points all over the frame. So a detection's contrast is discounted by the number of
 * stronger ones nearby.
 */
final class KeypointSelection {
    private static final int CELLS_PER_SIDE = 12;

    private KeypointSelection() {}

    /** At most {@code limit} of the detections, in their given order. */
    static List<SiftPoint> best(List<SiftPoint> detections, int width, int height, int limit) {
        if (detections.size() <= limit) {
            return detections;
        }
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, detections.size()).boxed().toList());
        order.sort(Comparator.comparingDouble(i -> -detections.get(i).intensity));
        int[] strongerInCell = new int[CELLS_PER_SIDE * CELLS_PER_SIDE];
        double fairShare = (double) limit / strongerInCell.length;
        double[] merit = new double[detections.size()];
        for (int i : order) {
            SiftPoint point = detections.get(i);
            int cell = cell(point.pixel.y, height) * CELLS_PER_SIDE + cell(point.pixel.x, width);
            merit[i] = point.intensity / (1 + strongerInCell[cell]++ / fairShare);
        }
        order.sort(Comparator.comparingDouble(i -> -merit[i]));
        return order.subList(0, limit).stream().sorted().map(detections::get).toList();
    }

    private static int cell(double coordinate, int size) {
        return Math.min(CELLS_PER_SIDE - 1, (int) (coordinate * CELLS_PER_SIDE / size));
    }
}
