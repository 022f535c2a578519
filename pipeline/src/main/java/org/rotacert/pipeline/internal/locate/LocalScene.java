package org.rotacert.pipeline.internal.locate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.rotacert.pipeline.model.StoredModel.Image;
import org.rotacert.reconstruction.CameraPrior;
import org.rotacert.reconstruction.Observation;
import org.rotacert.reconstruction.Position;
import org.rotacert.reconstruction.View;
import org.rotacert.reconstruction.shared.scene.Capture;
import org.rotacert.reconstruction.shared.scene.Frame;
import org.rotacert.reconstruction.shared.scene.Points;
import org.rotacert.reconstruction.shared.scene.Scene;
import org.rotacert.reconstruction.shared.scene.TrackTable;
import org.rotacert.reconstruction.shared.scene.Vectors3;
import org.rotacert.reconstruction.shared.steps.Localization;
import org.rotacert.twoview.ImagePoint;
import org.rotacert.twoview.Intrinsics;

/** The part of a model that a new photo sees, as the scene that {@link Localization} takes: its unit is the points' median depth. */
final class LocalScene {
    private final ModelIndex index;
    private final String name;
    private final SortedMap<Integer, ImagePoint> seen;

    /** In the model's unit. */
    final double unit;

    /** Takes the new photo's name, and its observations by point. */
    LocalScene(ModelIndex index, String name, SortedMap<Integer, ImagePoint> seen) {
        this.index = index;
        this.name = name;
        this.seen = seen;
        double[] depths = seen.keySet().stream()
                .mapToDouble(point -> Vectors3.length(Vectors3.from(anchor(point), index.position(point))))
                .sorted()
                .toArray();
        unit = depths[depths.length / 2];
    }

    /** The photo and the points. */
    Scene alone(CameraPrior lens, Image photo) {
        return scene(lens, photo, point -> List.of());
    }

    /** The same with the model's images that show those points. */
    Scene withOthers(CameraPrior lens, Image photo) {
        return scene(lens, photo, point -> index.model.points().get(point).observations());
    }

    /** The photo's frame in the model's terms. */
    Image imageOf(Frame frame, Intrinsics intrinsics) {
        Capture capture = frame.capture();
        return new Image(
                name,
                capture.width(),
                capture.height(),
                intrinsics,
                frame.cameraFromWorld(),
                times(unit, frame.centre()));
    }

    private Scene scene(CameraPrior lens, Image photo, IntFunction<List<Observation>> others) {
        Map<Integer, Integer> frameOfImage = new LinkedHashMap<>();
        List<Integer> frames = new ArrayList<>();
        List<ImagePoint> pixels = new ArrayList<>();
        int[] start = new int[seen.size() + 1];
        double[] values = new double[Points.SIZE * seen.size()];
        double variance = index.sigmaPx * index.sigmaPx;
        int track = 0;
        for (Map.Entry<Integer, ImagePoint> point : seen.entrySet()) {
            ImagePoint own = point.getValue();
            frames.add(0);
            pixels.add(new ImagePoint(
                    own.x(), own.y(), own.varianceX() + variance, own.covarianceXy(), own.varianceY() + variance));
            for (Observation other : others.apply(point.getKey())) {
                frames.add(frameOfImage.computeIfAbsent(other.view(), image -> frameOfImage.size() + 1));
                pixels.add(ImagePoint.of(other.pixel().x(), other.pixel().y(), index.sigmaPx));
            }
            store(point.getKey(), values, Points.SIZE * track);
            start[++track] = frames.size();
        }
        List<Image> images = new ArrayList<>(List.of(photo));
        frameOfImage.keySet().forEach(image -> images.add(index.model.images().get(image)));
        int[] frameOf = frames.stream().mapToInt(Integer::intValue).toArray();
        return posed(images, lens)
                .withPoints(new Points(TrackTable.of(start, frameOf, new int[frameOf.length], pixels::get), values));
    }

    /** The first image gets a device's name, and so a sensor of its own. */
    private Scene posed(List<Image> images, CameraPrior lens) {
        List<View> views = new ArrayList<>();
        for (Image image : images) {
            CameraPrior prior = views.isEmpty()
                    ? lens.withDevice(name)
                    : CameraPrior.known(image.width(), image.height(), image.intrinsics());
            views.add(new View(image.name(), views.size(), prior, image.intrinsics(), image.cameraFromWorld()));
        }
        Scene scene = Scene.of(views);
        return scene.withFrames(IntStream.range(0, images.size())
                .mapToObj(frame -> scene.frames()
                        .get(frame)
                        .withPose(
                                images.get(frame).cameraFromWorld(),
                                times(1 / unit, images.get(frame).centre())))
                .toList());
    }

    private void store(int point, double[] values, int at) {
        double[] ray = Vectors3.from(anchor(point), index.position(point)), anchor = Vectors3.of(anchor(point));
        double depth = Vectors3.length(ray);
        for (int axis = 0; axis < 3; axis++) {
            values[at + Points.DIRECTION + axis] = ray[axis] / depth;
            values[at + Points.ANCHOR + axis] = anchor[axis] / unit;
        }
        values[at + Points.INVERSE_DEPTH] = unit / depth;
    }

    private Position anchor(int point) {
        return index.model
                .images()
                .get(index.model.points().get(point).observations().get(0).view())
                .centre();
    }

    private static Position times(double factor, Position position) {
        return new Position(factor * position.x(), factor * position.y(), factor * position.z());
    }
}
