package org.rotacert.datasets.shared.colmap;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rotacert.datasets.shared.model.SparseModel;
import org.rotacert.datasets.shared.model.SparseModel.Image;
import org.rotacert.datasets.shared.model.SparseModel.Point;
import org.rotacert.datasets.shared.model.SparseModel.Sighting;
import org.rotacert.datasets.shared.model.SparseModel.Vector;
import org.rotacert.datasets.shared.model.WholeSphere;
import org.rotacert.twoview.Intrinsics;
import org.rotacert.twoview.shared.Lens;

/**
 * Release 0.2 wrote a cropped 360° photo with its own size and pixels, but with the camera of the whole sphere. Where the
 * crop lay is found again as the median offset from the points' projections to their pixels.
 */
final class LostCrops {
    private LostCrops() {}

    /** The model with those photos' principal points put right. Without points they stay as they are. */
    static SparseModel restore(SparseModel model) {
        List<Image> images = new ArrayList<>(model.images());
        List<Boolean> cropped = images.stream()
                .map(WholeSphere::new)
                .map(WholeSphere::isCropped)
                .toList();
        Map<Integer, List<double[]>> offsets = new HashMap<>();
        for (Point point : model.points()) {
            for (Sighting seen : point.sightings()) {
                if (cropped.get(seen.image())) {
                    offsets.computeIfAbsent(seen.image(), image -> new ArrayList<>())
                            .add(offsetPx(images.get(seen.image()), point.position(), seen));
                }
            }
        }
        offsets.forEach((index, all) -> images.set(index, shifted(images.get(index), median(all, 0), median(all, 1))));
        return new SparseModel(images, model.points());
    }

    private static double[] offsetPx(Image image, Vector at, Sighting seen) {
        Vector from = image.centre();
        double[] ray = image.cameraFromWorld().apply(at.x() - from.x(), at.y() - from.y(), at.z() - from.z());
        double[] pixel = new double[2];
        Lens lens = Lens.of(image.intrinsics());
        lens.project(ray[0], ray[1], ray[2], pixel, null, null);
        return new double[] {lens.wrapped(seen.x() - pixel[0]), seen.y() - pixel[1]};
    }

    private static double median(List<double[]> offsets, int axis) {
        return offsets.stream().mapToDouble(offset -> offset[axis]).sorted().toArray()[offsets.size() / 2];
    }

    private static Image shifted(Image image, double byX, double byY) {
        Intrinsics whole = image.intrinsics();
        var crop = new Intrinsics(whole.fx(), whole.fy(), 0, whole.cx() + byX, whole.cy() + byY, whole.distortion());
        return new Image(image.name(), image.size(), crop, image.cameraFromWorld(), image.centre());
    }
}
