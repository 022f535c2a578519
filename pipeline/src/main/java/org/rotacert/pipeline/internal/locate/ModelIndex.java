package org.rotacert.pipeline.internal.locate;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Function;
import org.rotacert.pipeline.model.StoredModel;
import org.rotacert.pipeline.model.StoredModel.Image;
import org.rotacert.reconstruction.Observation;
import org.rotacert.reconstruction.Position;
import org.rotacert.reconstruction.ScenePoint;
import org.rotacert.reconstruction.shared.scene.Vectors3;
import org.rotacert.twoview.ImagePoint;
import org.rotacert.twoview.shared.Lens;

/** A model's observations by image, and the choice of the images that are worth matching with a new photo. */
public final class ModelIndex {
    /** The angle between two rays to a point at which a view counts half, since the point's looks have changed. */
    private static final double HALF_WORTH_RAD = Math.toRadians(20);

    /** For a model that states no errors. */
    private static final double MIN_SIGMA_PX = 0.1;

    /** Where an image's file shows a point. */
    record Seen(int point, ImagePoint pixel) {}

    final StoredModel model;

    /** The error of an observation. A stored model has no covariances, so this is the median of its points' errors. */
    final double sigmaPx;

    private final List<List<Seen>> byImage = new ArrayList<>();

    /** Takes a model with points, and where the images' files show its observations. */
    public ModelIndex(StoredModel model, Function<Observation, ImagePoint> pixelInFile) {
        this.model = model;
        model.images().forEach(image -> byImage.add(new ArrayList<>()));
        for (int point = 0; point < model.points().size(); point++) {
            for (Observation seen : model.points().get(point).observations()) {
                byImage.get(seen.view()).add(new Seen(point, pixelInFile.apply(seen)));
            }
        }
        double[] errors = model.points().stream()
                .mapToDouble(ScenePoint::errorPx)
                .sorted()
                .toArray();
        sigmaPx = Math.max(MIN_SIGMA_PX, errors[errors.length / 2]);
    }

    List<Seen> seenIn(int image) {
        return byImage.get(image);
    }

    Position position(int point) {
        return model.points().get(point).position();
    }

    /** Some images, in an order whose every beginning covers the model well: the next is the one whose points are least shown so far. */
    List<Integer> coveringOrder(Collection<Integer> images) {
        int[] shown = new int[model.points().size()];
        double[] novelty = new double[byImage.size()];
        images.forEach(image -> novelty[image] = seenIn(image).size());
        var waiting = new PriorityQueue<>(
                Comparator.<Integer>comparingDouble(image -> -novelty[image]).thenComparingInt(image -> image));
        waiting.addAll(images);
        List<Integer> order = new ArrayList<>();
        while (!waiting.isEmpty()) {
            // Novelty only falls, so an image that is still the best after its own has been renewed is the best of all.
            int image = waiting.remove();
            double before = novelty[image];
            novelty[image] = seenIn(image).stream()
                    .mapToDouble(seen -> Math.scalb(1.0, -2 * shown[seen.point()]))
                    .sum();
            if (novelty[image] < before) {
                waiting.add(image);
            } else {
                order.add(image);
                seenIn(image).forEach(seen -> shown[seen.point()]++);
            }
        }
        return order;
    }

    /** The few of some images that show most of what a posed photo frames, from most nearly the same side. */
    List<Integer> neighbours(Image photo, Collection<Integer> images, int count) {
        Lens lens = Lens.of(photo.intrinsics());
        double[] worth = new double[byImage.size()], pixel = new double[2];
        for (ScenePoint point : model.points()) {
            double[] ray = Vectors3.from(photo.centre(), point.position());
            if (!project(photo, lens, point.position(), pixel)
                    || pixel[0] < 0
                    || pixel[0] > photo.width()
                    || pixel[1] < 0
                    || pixel[1] > photo.height()) {
                continue;
            }
            for (Observation seen : point.observations()) {
                double[] other = Vectors3.from(model.images().get(seen.view()).centre(), point.position());
                double cosine = (ray[0] * other[0] + ray[1] * other[1] + ray[2] * other[2])
                        / (Vectors3.length(ray) * Vectors3.length(other));
                worth[seen.view()] += 1 / (1 + 2 * (1 - cosine) / (HALF_WORTH_RAD * HALF_WORTH_RAD));
            }
        }
        return images.stream()
                .filter(image -> worth[image] > 0)
                .sorted(Comparator.<Integer>comparingDouble(image -> -worth[image])
                        .thenComparingInt(image -> image))
                .limit(count)
                .toList();
    }

    /** Whether a point lies before a photo's lens, and at which pixel. */
    static boolean project(Image photo, Lens lens, Position point, double[] pixel) {
        double[] ray = Vectors3.from(photo.centre(), point),
                own = photo.cameraFromWorld().apply(ray[0], ray[1], ray[2]);
        return lens.project(own[0], own[1], own[2], pixel, null, null);
    }
}
