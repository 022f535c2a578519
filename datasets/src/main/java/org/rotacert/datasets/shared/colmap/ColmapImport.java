package org.rotacert.datasets.shared.colmap;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.rotacert.averaging.Rotation;
import org.rotacert.datasets.BadInputException;
import org.rotacert.datasets.internal.camera.CameraModel;
import org.rotacert.datasets.internal.camera.SizedCamera;
import org.rotacert.datasets.internal.text.RotationFields;
import org.rotacert.datasets.shared.model.SparseModel;
import org.rotacert.datasets.shared.model.SparseModel.Image;
import org.rotacert.datasets.shared.model.SparseModel.Point;
import org.rotacert.datasets.shared.model.SparseModel.Sighting;
import org.rotacert.datasets.shared.model.SparseModel.Vector;
import org.rotacert.datasets.shared.text.Quoted;

/**
 * Reads a COLMAP model. Images and points come in the order of their ids, since COLMAP writes them in any. Its files of
 * rigs and frames are not needed: each image carries its own pose too.
 */
public final class ColmapImport {
    private static final List<String> STEMS = List.of("cameras", "images", "points3D");

    private interface RecordReader {
        void read(ModelInput in) throws IOException;
    }

    /** An image with its keypoints, as x and y in turn, and the id of the point that each shows. */
    private static final class Listed {
        final Image image;
        final double[] pixels;
        final long[] pointIds;

        Listed(Image image, int keypoints) {
            this.image = image;
            pixels = new double[2 * keypoints];
            pointIds = new long[keypoints];
        }
    }

    private final Path folder;
    private final boolean binary;
    private final Map<Long, SizedCamera> cameras = new HashMap<>();
    private final SortedMap<Long, Listed> images = new TreeMap<>();
    private final Set<String> names = new HashSet<>();
    private final Map<Long, Integer> indexOfImage = new HashMap<>();
    private final SortedMap<Long, Point> points = new TreeMap<>();

    private ColmapImport(Path folder) {
        this.folder = folder;
        binary = holdsAll(folder, ".bin") || (!holdsAll(folder, ".txt") && holdsAny(folder, ".bin"));
    }

    /** Whether a folder holds any file of a model. */
    public static boolean isModel(Path folder) {
        return holdsAny(folder, ".txt") || holdsAny(folder, ".bin");
    }

    /** Reads the binary form if it is complete, as COLMAP does, and else the text. */
    public static SparseModel read(Path folder) throws BadInputException {
        var model = new ColmapImport(folder);
        model.readFile("cameras", model::readCamera);
        model.readFile("images", model::readImage);
        model.images.keySet().forEach(id -> model.indexOfImage.put(id, model.indexOfImage.size()));
        model.readFile("points3D", model::readPoint);
        model.requireAllPoints();
        List<Image> images =
                model.images.values().stream().map(listed -> listed.image).toList();
        return LostCrops.restore(new SparseModel(images, List.copyOf(model.points.values())));
    }

    private static boolean holdsAll(Path folder, String extension) {
        return STEMS.stream().allMatch(stem -> Files.exists(folder.resolve(stem + extension)));
    }

    private static boolean holdsAny(Path folder, String extension) {
        return STEMS.stream().anyMatch(stem -> Files.exists(folder.resolve(stem + extension)));
    }

    private Path file(String stem) {
        return folder.resolve(stem + (binary ? ".bin" : ".txt"));
    }

    private void readFile(String stem, RecordReader reader) throws BadInputException {
        Path path = file(stem);
        try (ModelInput in = binary ? new ModelInput.Binary(path) : new ModelInput.Text(path)) {
            try {
                while (in.nextRecord()) {
                    reader.read(in);
                }
            } catch (IllegalArgumentException unsound) {
                throw in.error(
                        String.valueOf(unsound.getMessage()),
                        stem.equals("cameras") ? CameraModel.REMEDY : ModelInput.REMEDY);
            }
        } catch (IOException failure) {
            throw BadInputException.unreadable(path, failure);
        }
    }

    private void readCamera(ModelInput in) throws IOException {
        long id = in.whole(Integer.BYTES);
        CameraModel model = in.model();
        long width = in.whole(Long.BYTES), height = in.whole(Long.BYTES);
        putNew(cameras, id, SizedCamera.of(model, width, height, in.reals(model.parameterCount())), in);
    }

    private void readImage(ModelInput in) throws IOException {
        long id = in.whole(Integer.BYTES);
        double[] pose = in.reals(7);
        long cameraId = in.whole(Integer.BYTES);
        SizedCamera camera = cameras.get(cameraId);
        if (camera == null) {
            throw in.error("the model has no camera " + cameraId, ModelInput.REMEDY);
        }
        Rotation cameraFromWorld = RotationFields.quaternion(pose[0], pose[1], pose[2], pose[3]);
        double[] turned = cameraFromWorld.inverse().apply(pose[4], pose[5], pose[6]);
        var centre = new Vector(0 - turned[0], 0 - turned[1], 0 - turned[2]);
        var image = new Image(in.name(), camera.size(), camera.intrinsics(), cameraFromWorld, centre);
        if (!names.add(image.name())) {
            throw in.error("two images are named " + Quoted.of(image.name()), "give each its own name");
        }
        var listed = new Listed(image, in.length(3));
        for (int keypoint = 0; keypoint < listed.pointIds.length; keypoint++) {
            System.arraycopy(in.reals(2), 0, listed.pixels, 2 * keypoint, 2);
            listed.pointIds[keypoint] = in.whole(Long.BYTES);
        }
        putNew(images, id, listed, in);
    }

    private void readPoint(ModelInput in) throws IOException {
        long id = in.whole(Long.BYTES);
        double[] at = in.reals(3);
        int rgb = 0;
        for (int channel = 0; channel < 3; channel++) {
            long value = in.whole(Byte.BYTES);
            if (value > 0xFF) {
                throw in.error("a colour cannot be " + value, "write it from 0 to 255");
            }
            rgb = rgb << 8 | (int) value;
        }
        double errorPx = in.reals(1)[0];
        List<Sighting> sightings = new ArrayList<>();
        for (int left = in.length(2); left > 0; left--) {
            sightings.add(readSighting(in, id));
        }
        sightings.sort(Comparator.comparingInt(Sighting::image));
        putNew(points, id, new Point(new Vector(at[0], at[1], at[2]), rgb, errorPx, List.copyOf(sightings)), in);
    }

    private Sighting readSighting(ModelInput in, long pointId) throws IOException {
        long imageId = in.whole(Integer.BYTES), keypoint = in.whole(Integer.BYTES);
        Listed image = images.get(imageId);
        if (image == null || keypoint >= image.pointIds.length || image.pointIds[(int) keypoint] != pointId) {
            throw in.error(
                    "the model has no image " + imageId + " whose keypoint " + keypoint + " shows the point " + pointId,
                    ModelInput.REMEDY);
        }
        return new Sighting(
                indexOfImage.getOrDefault(imageId, 0),
                (int) keypoint,
                image.pixels[2 * (int) keypoint] - CameraModel.PIXEL_SHIFT,
                image.pixels[2 * (int) keypoint + 1] - CameraModel.PIXEL_SHIFT);
    }

    /** A text file that is cut short at the end of a line shows in no other way. */
    private void requireAllPoints() throws BadInputException {
        for (Listed image : images.values()) {
            for (long id : image.pointIds) {
                if (id != -1 && !points.containsKey(id)) {
                    throw new BadInputException(
                            file("points3D"),
                            "it lacks the point " + id + ", which " + Quoted.of(image.image.name()) + " shows",
                            ModelInput.REMEDY);
                }
            }
        }
    }

    private static <V> void putNew(Map<Long, V> byId, long id, V value, ModelInput in) throws BadInputException {
        if (byId.put(id, value) != null) {
            throw in.error("the id " + id + " is used twice", ModelInput.REMEDY);
        }
    }
}
