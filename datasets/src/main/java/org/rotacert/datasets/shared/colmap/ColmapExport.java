package org.rotacert.datasets.shared.colmap;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rotacert.averaging.Rotation;
import org.rotacert.datasets.internal.camera.CameraModel;
import org.rotacert.datasets.internal.camera.SizedCamera;
import org.rotacert.datasets.shared.model.SparseModel;
import org.rotacert.datasets.shared.model.SparseModel.Image;
import org.rotacert.datasets.shared.model.SparseModel.Point;
import org.rotacert.datasets.shared.model.SparseModel.Sighting;
import org.rotacert.datasets.shared.model.SparseModel.Vector;
import org.rotacert.datasets.shared.model.WholeSphere;
import org.rotacert.reconstruction.Mounting;
import org.rotacert.reconstruction.Rig;

/** Writes a COLMAP model. Skew is dropped, since COLMAP has none, and a cropped 360° photo is written as its {@link WholeSphere}. */
public final class ColmapExport {
    private static final Pattern BLANK = Pattern.compile("\\s");

    private interface Form {
        ModelOutput open(String stem) throws IOException;
    }

    private final SparseModel model;
    private final ModelIds ids;
    private final RigExport frames;

    /** The database's images that have a pose only from their rig. */
    private final Map<ColmapDatabase.Image, Mounting> carried = new LinkedHashMap<>();

    private final boolean keepsKeypoints;
    private final List<ImagePoints> imagePoints = new ArrayList<>();

    private ColmapExport(SparseModel model, @Nullable ColmapDatabase database, List<Rig> rigs) throws IOException {
        this.model = model;
        List<WholeSphere> spheres =
                model.images().stream().map(WholeSphere::new).toList();
        ids = new ModelIds(
                spheres.stream().map(WholeSphere::image).toList(),
                database == null ? List.of() : database.images(),
                rigs);
        frames = new RigExport(
                database != null
                        ? database.rigs()
                        : rigs.isEmpty() ? StoredRigs.NONE : RigExport.layout(rigs, model.images(), ids),
                model.images(),
                ids);
        if (database != null) {
            Set<Long> mounted = frames.cameras();
            database.images().stream()
                    .map(ColmapDatabase.Image::camera)
                    .filter(camera -> mounted.contains(camera.id()))
                    .forEach(ids::keep);
            Map<Long, Mounting> poses = frames.carried();
            database.images()
                    .forEach(image -> Optional.ofNullable(poses.get((long) image.id()))
                            .ifPresent(pose -> carried.put(image, pose)));
        }
        keepsKeypoints = database != null;
        for (int image = 0; image < model.images().size(); image++) {
            ColmapDatabase.Image stored = ids.entry(image).stored();
            imagePoints.add(
                    database == null || stored == null || model.points().isEmpty()
                            ? new ImagePoints()
                            : ImagePoints.of(database.keypoints(stored)));
        }
        int pointId = 0;
        for (Point point : model.points()) {
            pointId++;
            for (Sighting sighting : point.sightings()) {
                if (keepsKeypoints) {
                    imagePoints.get(sighting.image()).assign(sighting, pointId);
                } else {
                    WholeSphere sphere = spheres.get(sighting.image());
                    imagePoints.get(sighting.image()).add(sphere.x(sighting.x()), sphere.y(sighting.y()), pointId);
                }
            }
        }
    }

    /**
     * Writes a text model to a new folder. COLMAP's text reader cuts a name at its first blank, so if a name has one, the
     * model is also written in binary, which COLMAP reads instead.
     *
     * @param database the one that the model was made from, whose ids, camera models and keypoints it then keeps
     * @return the names of the photos whose intrinsics needed another camera than the database's
     */
    public static List<String> write(Path folder, SparseModel model, @Nullable ColmapDatabase database)
            throws IOException {
        return write(folder, model, database, List.of(), () -> {});
    }

    /**
     * The same with {@code rigs} and {@code frames}. A database's own take the place of those that are given.
     *
     * @param ifNotRigid is run if the images do not keep to their rigs, in which case only a database's are written
     */
    public static List<String> write(
            Path folder, SparseModel model, @Nullable ColmapDatabase database, List<Rig> rigs, Runnable ifNotRigid)
            throws IOException {
        var export = new ColmapExport(model, database, rigs);
        if (export.frames.hasRig() && !export.frames.isRigid()) {
            ifNotRigid.run();
        }
        Files.createDirectories(folder);
        export.writeAll(stem -> new ModelOutput.Text(folder.resolve(stem + ".txt")));
        if (model.images().stream()
                .anyMatch(image -> BLANK.matcher(image.name()).find())) {
            export.writeAll(stem -> new ModelOutput.Binary(folder.resolve(stem + ".bin")));
        }
        return export.ids.withAnotherCamera();
    }

    /** Writes a model of cameras without distortion both in binary and as text, all as {@code PINHOLE}, to new folders. */
    public static void writePinholes(SparseModel model, Path binaryFolder, Path textFolder) throws IOException {
        var export = new ColmapExport(model, null, List.of());
        export.ids.describeAs(CameraModel.PINHOLE);
        Files.createDirectories(binaryFolder);
        Files.createDirectories(textFolder);
        export.writeAll(stem -> new ModelOutput.Binary(binaryFolder.resolve(stem + ".bin")));
        export.writeAll(stem -> new ModelOutput.Text(textFolder.resolve(stem + ".txt")));
    }

    private void writeAll(Form form) throws IOException {
        try (ModelOutput cameras = form.open("cameras");
                ModelOutput images = form.open("images");
                ModelOutput points = form.open("points3D")) {
            writeCameras(cameras);
            writeImages(images);
            writePoints(points);
        }
        // COLMAP refuses a model that lacks the rigs of its database.
        if (keepsKeypoints ? frames.isComplete() : frames.isRigid()) {
            try (ModelOutput rigs = form.open("rigs");
                    ModelOutput moments = form.open("frames")) {
                frames.writeRigs(rigs);
                frames.writeFrames(moments);
            }
        }
    }

    private void writeCameras(ModelOutput out) throws IOException {
        out.start(ids.cameras().size(), SizedCamera.LAYOUT);
        for (ModelIds.Camera camera : ids.cameras()) {
            out.whole(camera.id(), Integer.BYTES);
            out.model(camera.model());
            out.whole(camera.values().size().width(), Long.BYTES);
            out.whole(camera.values().size().height(), Long.BYTES);
            for (double parameter : camera.model().parametersOf(camera.values().intrinsics())) {
                out.reals(parameter);
            }
            out.endRecord();
        }
    }

    private void writeImages(ModelOutput out) throws IOException {
        out.start(
                model.images().size() + carried.size(),
                "IMAGE_ID QW QX QY QZ TX TY TZ CAMERA_ID NAME, then a line of X Y POINT3D_ID...\n"
                        + (model.points().isEmpty()
                                ? "Only the rotations were estimated; every translation is zero."
                                : "These poses were refined by bundle adjustment, and carry no proof."));
        for (int index = 0; index < model.images().size(); index++) {
            Image image = model.images().get(index);
            Rotation q = image.cameraFromWorld();
            double[] turned = q.apply(
                    image.centre().x(), image.centre().y(), image.centre().z());
            out.whole(ids.entry(index).id(), Integer.BYTES);
            out.reals(q.w(), q.x(), q.y(), q.z(), 0 - turned[0], 0 - turned[1], 0 - turned[2]);
            out.whole(ids.entry(index).camera().id(), Integer.BYTES);
            out.name(image.name());
            ImagePoints seen = imagePoints.get(index);
            out.length(seen.size());
            for (int k = 0; k < seen.size(); k++) {
                out.pixel(seen.x(k), seen.y(k));
                out.whole(seen.pointId(k), Long.BYTES);
            }
            out.endRecord();
        }
        for (Map.Entry<ColmapDatabase.Image, Mounting> image : carried.entrySet()) {
            out.whole(image.getKey().id(), Integer.BYTES);
            RigExport.write(image.getValue(), out);
            out.whole(image.getKey().camera().id(), Integer.BYTES);
            out.name(image.getKey().name());
            out.length(0);
            out.endRecord();
        }
    }

    private void writePoints(ModelOutput out) throws IOException {
        out.start(model.points().size(), "POINT3D_ID X Y Z R G B ERROR, then IMAGE_ID POINT2D_IDX...");
        int[] listed = new int[model.images().size()];
        int pointId = 0;
        for (Point point : model.points()) {
            Vector at = point.position();
            out.whole(++pointId, Long.BYTES);
            out.reals(at.x(), at.y(), at.z());
            for (int shift = 16; shift >= 0; shift -= 8) {
                out.whole((point.rgb() >> shift) & 0xFF, Byte.BYTES);
            }
            out.reals(point.errorPx());
            out.length(point.sightings().size());
            for (Sighting sighting : point.sightings()) {
                out.whole(ids.entry(sighting.image()).id(), Integer.BYTES);
                out.whole(keepsKeypoints ? sighting.keypoint() : listed[sighting.image()]++, Integer.BYTES);
            }
            out.endRecord();
        }
    }
}
