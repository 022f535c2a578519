package org.rotacert.pipeline.model;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rotacert.averaging.Rotation;
import org.rotacert.datasets.BadInputException;
import org.rotacert.datasets.shared.ImageSize;
import org.rotacert.datasets.shared.colmap.ColmapExport;
import org.rotacert.datasets.shared.colmap.ColmapImport;
import org.rotacert.datasets.shared.colmap.ModelFolder;
import org.rotacert.datasets.shared.model.SparseModel;
import org.rotacert.datasets.shared.model.SparseModel.Sighting;
import org.rotacert.datasets.shared.model.SparseModel.Vector;
import org.rotacert.pipeline.PhotoResult;
import org.rotacert.pipeline.WorldChoice;
import org.rotacert.pipeline.shared.model.ExportedViews;
import org.rotacert.reconstruction.Observation;
import org.rotacert.reconstruction.Position;
import org.rotacert.reconstruction.Reconstruction;
import org.rotacert.reconstruction.ScenePoint;
import org.rotacert.twoview.ImagePoint;
import org.rotacert.twoview.Intrinsics;

/**
 * Posed photos and their points, as a COLMAP model holds them. Pixels and intrinsics are in rotacert's convention, with (0,
 * 0) at the centre of the top-left pixel. Immutable.
 *
 * @param points empty if only rotations are known. An observation's {@code view} is an index into {@code images}. The
 *     format holds no covariances, so every pixel has a standard deviation of 1
 */
public record StoredModel(List<Image> images, List<ScenePoint> points) {
    /**
     * A posed photo.
     *
     * @param name one line that is not blank, usually the file's path below the folder of photos
     * @param centre the origin if only rotations are known
     */
    public record Image(
            String name, int width, int height, Intrinsics intrinsics, Rotation cameraFromWorld, Position centre) {}

    public StoredModel {
        images = List.copyOf(images);
        points = List.copyOf(points);
        Set<String> names = new HashSet<>();
        for (Image image : images) {
            if (!names.add(image.name())) {
                throw new IllegalArgumentException("two images are named " + image.name());
            }
        }
        for (ScenePoint point : points) {
            for (Observation seen : point.observations()) {
                if (seen.view() >= images.size()) {
                    throw new IllegalArgumentException("a point is seen in view " + seen.view() + ", which is missing");
                }
            }
        }
    }

    /** The model that the command writes: the reconstruction if it has positions, and else the certified rotations. */
    public static StoredModel of(PhotoResult result) {
        return from(ExportedViews.of(result, name -> name));
    }

    /** The placed photos and their points; without positions, the photos whose rotations were adjusted. */
    public static StoredModel of(Reconstruction reconstruction) {
        return from(ExportedViews.of(reconstruction, name -> name));
    }

    /**
     * Reads the model of a result folder, or a COLMAP model's own folder, in text or in binary. Images and points are in
     * the order of their ids.
     *
     * @throws BadInputException if there is no model, if it is damaged, or if it has a lens that rotacert lacks
     */
    public static StoredModel read(Path folder) throws BadInputException {
        return from(ColmapImport.read(ModelFolder.in(folder)));
    }

    /** This model's frame and scale, for a run on some of the same photos. */
    public WorldChoice frame() {
        Map<String, WorldChoice.Pose> poses = new LinkedHashMap<>();
        images.forEach(image -> poses.put(image.name(), new WorldChoice.Pose(image.cameraFromWorld(), image.centre())));
        return WorldChoice.ofResult(poses);
    }

    /**
     * Writes a COLMAP model to a folder, which is created if need be. Skew is dropped, pixels are rounded to floats, and
     * keypoints are numbered anew. A cropped 360° photo is described as the whole sphere, since COLMAP knows no other.
     *
     * @throws FileAlreadyExistsException if the folder already holds a model, which then stays as it is
     */
    public void write(Path folder) throws IOException {
        if (ColmapImport.isModel(folder)) {
            throw new FileAlreadyExistsException(folder.toString(), null, "it already holds a COLMAP model");
        }
        var model = new SparseModel(
                images.stream().map(StoredModel::toFile).toList(),
                points.stream().map(StoredModel::toFile).toList());
        ColmapExport.write(folder, model, null);
    }

    private static StoredModel from(SparseModel model) {
        return new StoredModel(
                model.images().stream().map(StoredModel::fromFile).toList(),
                model.points().stream().map(StoredModel::fromFile).toList());
    }

    private static Image fromFile(SparseModel.Image image) {
        ImageSize size = image.size();
        return new Image(
                image.name(),
                size.width(),
                size.height(),
                image.intrinsics(),
                image.cameraFromWorld(),
                position(image.centre()));
    }

    private static ScenePoint fromFile(SparseModel.Point point) {
        List<Observation> observations = point.sightings().stream()
                .map(seen -> new Observation(seen.image(), seen.keypoint(), ImagePoint.of(seen.x(), seen.y(), 1)))
                .toList();
        return new ScenePoint(position(point.position()), point.rgb(), point.errorPx(), observations);
    }

    private static SparseModel.Image toFile(Image image) {
        return new SparseModel.Image(
                image.name(),
                new ImageSize(image.width(), image.height()),
                image.intrinsics(),
                image.cameraFromWorld(),
                ExportedViews.vector(image.centre()));
    }

    private static SparseModel.Point toFile(ScenePoint point) {
        List<Sighting> sightings = point.observations().stream()
                .map(seen -> new Sighting(
                        seen.view(),
                        seen.keypoint(),
                        seen.pixel().x(),
                        seen.pixel().y()))
                .toList();
        return new SparseModel.Point(ExportedViews.vector(point.position()), point.rgb(), point.errorPx(), sightings);
    }

    private static Position position(Vector vector) {
        return new Position(vector.x(), vector.y(), vector.z());
    }
}
