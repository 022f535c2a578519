package org.rotacert.pipeline.shared.model;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rotacert.datasets.shared.ImageSize;
import org.rotacert.datasets.shared.model.SparseModel;
import org.rotacert.datasets.shared.model.SparseModel.Image;
import org.rotacert.datasets.shared.model.SparseModel.Point;
import org.rotacert.datasets.shared.model.SparseModel.Sighting;
import org.rotacert.datasets.shared.model.SparseModel.Vector;
import org.rotacert.pipeline.PhotoCamera;
import org.rotacert.pipeline.PhotoResult;
import org.rotacert.reconstruction.AdjustedView;
import org.rotacert.reconstruction.Observation;
import org.rotacert.reconstruction.Position;
import org.rotacert.reconstruction.Reconstruction;
import org.rotacert.reconstruction.ScenePoint;

/** Some of a reconstruction's photos, with the points and tracks that two or more of them show. */
public final class ExportedViews {
    private static final int LEFT_OUT = -1;

    private final Reconstruction scene;
    private final List<Image> images = new ArrayList<>();
    private final int[] imageOfView;

    /** Takes the photos that pass a test and have a file. */
    public ExportedViews(
            Reconstruction scene, Predicate<AdjustedView> wanted, Function<String, @Nullable String> fileNames) {
        this.scene = scene;
        List<AdjustedView> views = scene.views();
        imageOfView = new int[views.size()];
        for (int index = 0; index < views.size(); index++) {
            AdjustedView view = views.get(index);
            String fileName = wanted.test(view) ? fileNames.apply(view.name()) : null;
            imageOfView[index] = fileName == null ? LEFT_OUT : images.size();
            if (fileName != null) {
                var size = new ImageSize(view.width(), view.height());
                images.add(new Image(fileName, size, view.intrinsics(), view.cameraFromWorld(), vector(view.centre())));
            }
        }
    }

    /** The model of a run: that of its reconstruction if this has positions, and else the certified rotations alone. */
    public static SparseModel of(PhotoResult result, Function<String, @Nullable String> fileNames) {
        Reconstruction scene = result.reconstruction().orElse(null);
        if (scene != null && scene.kind() == Reconstruction.Kind.POSITIONS) {
            return of(scene, fileNames);
        }
        List<Image> images = new ArrayList<>();
        result.rotations().forEach((name, rotation) -> {
            PhotoCamera camera = Objects.requireNonNull(result.cameras().get(name));
            String fileName = fileNames.apply(name);
            if (fileName != null) {
                var size = new ImageSize(camera.width(), camera.height());
                images.add(new Image(fileName, size, camera.intrinsics(), rotation, Vector.ZERO));
            }
        });
        return new SparseModel(images, List.of());
    }

    /** The placed photos and their points; without positions, the photos whose rotations were adjusted. */
    public static SparseModel of(Reconstruction scene, Function<String, @Nullable String> fileNames) {
        boolean placed = scene.kind() == Reconstruction.Kind.POSITIONS;
        var exported = new ExportedViews(
                scene, view -> placed ? view.isPlaced() : view.support() != AdjustedView.Support.NONE, fileNames);
        return new SparseModel(exported.images(), placed ? exported.points() : List.of());
    }

    public static Vector vector(Position position) {
        return new Vector(position.x(), position.y(), position.z());
    }

    public List<Image> images() {
        return images;
    }

    /** Each is made when it is asked for, since all at once would take several times the reconstruction's memory. */
    public List<Point> points() {
        List<ScenePoint> all = scene.points();
        IntFunction<Point> point = index -> {
            ScenePoint whole = all.get(index);
            return new Point(vector(whole.position()), whole.rgb(), whole.errorPx(), sightings(whole.observations()));
        };
        int[] kept = IntStream.range(0, all.size())
                .filter(index -> point.apply(index).sightings().size() > 1)
                .toArray();
        return new AbstractList<>() {
            @Override
            public Point get(int index) {
                return point.apply(kept[index]);
            }

            @Override
            public int size() {
                return kept.length;
            }
        };
    }

    /** The inliers, also those that have no position. */
    public List<List<Sighting>> tracks() {
        return IntStream.range(0, scene.inliers().size())
                .mapToObj(track -> sightings(scene.inliers().track(track)))
                .filter(track -> track.size() > 1)
                .toList();
    }

    private List<Sighting> sightings(List<Observation> observations) {
        List<Sighting> sightings = new ArrayList<>(observations.size());
        for (Observation seen : observations) {
            if (imageOfView[seen.view()] != LEFT_OUT) {
                sightings.add(new Sighting(
                        imageOfView[seen.view()],
                        seen.keypoint(),
                        seen.pixel().x(),
                        seen.pixel().y()));
            }
        }
        return sightings;
    }
}
