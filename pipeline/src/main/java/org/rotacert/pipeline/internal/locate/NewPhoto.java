package org.rotacert.pipeline.internal.locate;

import georegression.struct.point.Vector3D_F64;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.rotacert.averaging.Rotation;
import org.rotacert.pipeline.internal.calibration.CameraHint;
import org.rotacert.pipeline.internal.stages.PixelTransfer;
import org.rotacert.pipeline.model.StoredModel.Image;
import org.rotacert.pipeline.shared.work.ReadablePhoto;
import org.rotacert.pipeline.shared.work.Workspace;
import org.rotacert.reconstruction.CameraPrior;
import org.rotacert.reconstruction.Position;
import org.rotacert.reconstruction.shared.scene.Scene;
import org.rotacert.reconstruction.shared.scene.Vectors3;
import org.rotacert.reconstruction.shared.steps.Localization;
import org.rotacert.twoview.ImagePoint;
import org.rotacert.twoview.Intrinsics;
import org.rotacert.twoview.PoseConfig;
import org.rotacert.twoview.RelativePose;
import org.rotacert.twoview.shared.Lens;

/** A photo that is to be posed in a model, and the work on it. That runs on one thread. */
record NewPhoto(ReadablePhoto view, CameraHint hint, ModelIndex index, PoseConfig config) {
    /** A point fits within this share of the photo's longer side. False ones agree so well only by rare chance. */
    private static final double MAX_ERROR = 0.002;

    /** One of the model's images, whose features are at hand. */
    record Known(int image, ReadablePhoto view, CameraHint hint) {}

    /** A known photo that overlaps this one. */
    record Overlap(Known known, PixelTransfer transfer) {}

    /**
     * A pose that the model's points bear out.
     *
     * @param prior what its lens was taken to be
     * @param fitting by point, the observations that fit
     * @param overlaps where those came from
     */
    record Posed(Image image, CameraPrior prior, SortedMap<Integer, ImagePoint> fitting, List<Overlap> overlaps) {}

    /** The known photos that overlap this one, with the best first. A lens that has been found makes the test sharper. */
    List<Overlap> overlaps(Workspace workspace, List<Known> candidates, @Nullable Intrinsics found) {
        List<Overlap> overlaps = new ArrayList<>();
        for (Known known : candidates) {
            Intrinsics own = found != null ? found : lenses(known).get(0).intrinsics();
            PixelTransfer.between(workspace, known.view(), imageOf(known).intrinsics(), view, own, config)
                    .ifPresent(transfer -> overlaps.add(new Overlap(known, transfer)));
        }
        overlaps.sort(Comparator.comparingInt(
                overlap -> -overlap.transfer().link().inliers().cardinality()));
        return overlaps;
    }

    /** Carries the points of some overlapping photos into this one, and resects it from the first one's relative pose. */
    Optional<Posed> resect(List<Overlap> overlaps) {
        SortedMap<Integer, ImagePoint> seen = new TreeMap<>();
        overlaps.forEach(overlap -> carry(overlap, seen));
        if (seen.size() < fewestPoints()) {
            return Optional.empty();
        }
        var scenes = new LocalScene(index, view.name(), seen);
        Overlap best = overlaps.get(0);
        List<Scene> starts = new ArrayList<>();
        for (CameraPrior lens : lenses(best.known())) {
            for (RelativePose pose : best.transfer().link().poses()) {
                starts.add(scenes.alone(lens, beside(imageOf(best.known()), pose, lens.intrinsics(), seen)));
            }
        }
        Scene fitted = Localization.resect(starts).scene();
        Image image = scenes.imageOf(fitted.frames().get(0), fitted.lens(0).intrinsics());
        SortedMap<Integer, ImagePoint> fitting = fitting(image, seen);
        return fitting.size() >= Math.max(fewestPoints(), seen.size() / 2)
                ? Optional.of(new Posed(image, fitted.sensorOf(0).prior(), fitting, overlaps))
                : Optional.empty();
    }

    /** The observations that lie near their points. */
    SortedMap<Integer, ImagePoint> fitting(Image image, SortedMap<Integer, ImagePoint> seen) {
        SortedMap<Integer, ImagePoint> fitting = new TreeMap<>(seen);
        fitting.entrySet()
                .removeIf(point -> !(errorPx(image, point.getKey(), point.getValue())
                        <= MAX_ERROR * Math.max(image.width(), image.height())
                                + config.maxErrorSigmas() * index.sigmaPx));
        return fitting;
    }

    double errorPx(Image image, int point, ImagePoint pixel) {
        Lens lens = Lens.of(image.intrinsics());
        double[] at = new double[2];
        return ModelIndex.project(image, lens, index.position(point), at)
                ? StrictMath.hypot(lens.wrapped(at[0] - pixel.x()), at[1] - pixel.y())
                : Double.POSITIVE_INFINITY;
    }

    /** A point is two constraints where a match is one. */
    private int fewestPoints() {
        return config.minInliers() / 2;
    }

    private Image imageOf(Known known) {
        return index.model.images().get(known.image());
    }

    /**
     * What the lens may be, with the plainest first. As in a run, a photo of the same size and metadata as a known one comes from
     * the same camera, unless its points show otherwise.
     */
    private List<CameraPrior> lenses(Known known) {
        if (hint.knowledge() == CameraHint.Knowledge.ALL) {
            return List.of(hint.prior());
        }
        if (hint.prior().equals(known.hint().prior())) {
            Intrinsics same = imageOf(known).intrinsics();
            return List.of(
                    CameraPrior.known(hint.width(), hint.height(), same),
                    hint.prior().withIntrinsics(same));
        }
        if (hint.isModelOpen() && view.outline().allRound()) {
            return List.of(hint.restrictedTo(Lens.Model.EQUIRECTANGULAR).prior());
        }
        boolean isRound = hint.isModelOpen() && view.outline().circle() != null;
        return List.of((isRound ? hint.restrictedTo(Lens.Model.FISHEYE) : hint).prior());
    }

    private void carry(Overlap overlap, Map<Integer, ImagePoint> seen) {
        List<ModelIndex.Seen> open = index.seenIn(overlap.known().image()).stream()
                .filter(known -> !seen.containsKey(known.point()))
                .toList();
        List<Optional<ImagePoint>> found = overlap.transfer()
                .carry(open.stream().map(ModelIndex.Seen::pixel).toList());
        for (int k = 0; k < open.size(); k++) {
            int point = open.get(k).point();
            found.get(k).ifPresent(pixel -> seen.put(point, pixel));
        }
    }

    /** A relative pose lacks the baseline's length s. Each point X with the ray u gives one, from u × (R X + s t) = 0. */
    private Image beside(Image known, RelativePose pose, Intrinsics intrinsics, Map<Integer, ImagePoint> seen) {
        Rotation cameraFromWorld = Rotation.of(pose.rotation()).times(known.cameraFromWorld());
        Vector3D_F64 t = pose.translation();
        Lens lens = Lens.of(intrinsics);
        List<Double> lengths = new ArrayList<>();
        seen.forEach((point, pixel) -> {
            double[] ray = new double[3], offset = Vectors3.from(known.centre(), index.position(point));
            if (pose.hasBaseline() && lens.unproject(pixel.x(), pixel.y(), ray, null)) {
                double[] turned = cameraFromWorld.apply(offset[0], offset[1], offset[2]);
                Vector3D_F64 u = new Vector3D_F64(ray[0], ray[1], ray[2]), across = u.crossWith(t);
                lengths.add(
                        -across.dot(u.crossWith(new Vector3D_F64(turned[0], turned[1], turned[2]))) / across.normSq());
            }
        });
        lengths.removeIf(length -> !Double.isFinite(length));
        Collections.sort(lengths);
        double s = lengths.isEmpty() ? 0 : lengths.get(lengths.size() / 2);
        double[] move = cameraFromWorld.inverse().apply(-s * t.x, -s * t.y, -s * t.z);
        Position from = known.centre();
        var centre = new Position(from.x() + move[0], from.y() + move[1], from.z() + move[2]);
        return new Image(view.name(), view.width(), view.height(), intrinsics, cameraFromWorld, centre);
    }
}
