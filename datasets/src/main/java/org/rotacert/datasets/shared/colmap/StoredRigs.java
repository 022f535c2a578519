package org.rotacert.datasets.shared.colmap;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.rotacert.averaging.Rotation;
import org.rotacert.datasets.BadInputException;
import org.rotacert.reconstruction.Mounting;
import org.rotacert.reconstruction.Rig;
import org.rotacert.reconstruction.RigSensor;

/**
 * Rigs and frames under COLMAP's ids, as a database of release 3.12 or later holds them. COLMAP gives each lone camera a rig, and
 * each lone image a frame. Sensors other than cameras are passed over.
 *
 * @param sensors rig by rig, the reference first
 * @param images frame by frame
 */
public record StoredRigs(List<Slot> sensors, List<FrameImage> images) {
    static final StoredRigs NONE = new StoredRigs(List.of(), List.of());

    private static final int MAX_ROWS = 2_000_000, POSE_BYTES = 7 * Double.BYTES;

    private static final String SENSORS = """
            SELECT rig_id, ref_sensor_id, NULL, 0 FROM rigs WHERE ref_sensor_type = 0 UNION ALL
            SELECT rig_id, sensor_id, sensor_from_rig, 1 FROM rig_sensors WHERE sensor_type = 0 ORDER BY 1, 4, 2""";

    private static final String IMAGES =
            "SELECT frame_id, rig_id, sensor_id, data_id FROM frames JOIN frame_data USING (frame_id) WHERE sensor_type = 0 ORDER BY 1, 3";

    /** A camera on a rig. */
    public record Slot(long rig, long camera, Optional<Mounting> mounting) {}

    /** An image in a frame. */
    public record FrameImage(long frame, long rig, long camera, long image) {}

    static StoredRigs read(SqliteFile file) throws BadInputException {
        List<String> tables = List.of("rigs", "rig_sensors", "frames", "frame_data");
        if (!file.query("SELECT name FROM sqlite_master WHERE type = 'table'", row -> row.getString(1))
                .containsAll(tables)) {
            return NONE;
        }
        for (String table : tables) {
            file.requireTable(table, MAX_ROWS);
        }
        var rigs = new StoredRigs(
                file.query(SENSORS, row -> slot(row, file)),
                file.query(
                        IMAGES, row -> new FrameImage(row.getLong(1), row.getLong(2), row.getLong(3), row.getLong(4))));
        if (rigs.images.stream().map(FrameImage::image).distinct().count() < rigs.images.size()
                || rigs.sensors.stream()
                                .map(slot -> List.of(slot.rig, slot.camera))
                                .distinct()
                                .count()
                        < rigs.sensors.size()) {
            throw file.error(
                    "an image is in two frames, or a camera is on a rig twice", "run COLMAP's rig_configurator again");
        }
        return rigs;
    }

    /** The rigs of two or more cameras. A sensor is named after its camera's id. */
    public List<Rig> toRigs(List<ColmapDatabase.Image> all) {
        Map<Long, String> names =
                all.stream().collect(Collectors.toMap(image -> (long) image.id(), ColmapDatabase.Image::name));
        Map<List<Long>, Map<String, String>> photos = new HashMap<>();
        images.stream()
                .filter(image -> names.containsKey(image.image))
                .forEach(image -> photos.computeIfAbsent(List.of(image.rig, image.camera), absent -> new HashMap<>())
                        .put(Long.toString(image.frame), Objects.requireNonNull(names.get(image.image))));
        return byRig().stream()
                .filter(slots -> slots.size() > 1)
                .map(slots -> {
                    // Where the reference is no camera, the others' poses mean something only if the first camera has
                    // one too.
                    boolean hasFrame = slots.get(0).mounting.isPresent();
                    return new Rig(slots.stream()
                            .map(slot -> new RigSensor(
                                    "camera " + slot.camera,
                                    photos.getOrDefault(List.of(slot.rig, slot.camera), Map.of()),
                                    slot.mounting.filter(known -> hasFrame)))
                            .toList());
                })
                .toList();
    }

    Collection<List<Slot>> byRig() {
        return sensors.stream()
                .collect(Collectors.groupingBy(Slot::rig, TreeMap::new, Collectors.toList()))
                .values();
    }

    Collection<List<FrameImage>> byFrame() {
        return images.stream()
                .collect(Collectors.groupingBy(FrameImage::frame, TreeMap::new, Collectors.toList()))
                .values();
    }

    /** A pose is stored as the quaternion w, x, y, z and the translation. */
    private static Slot slot(ResultSet row, SqliteFile file) throws SQLException, BadInputException {
        long rig = row.getLong(1), camera = row.getLong(2);
        byte[] bytes = row.getBytes(3);
        if (bytes == null || bytes.length == 0) {
            return new Slot(rig, camera, row.getInt(4) == 0 ? Optional.of(Mounting.REFERENCE) : Optional.empty());
        }
        DoubleBuffer pose = ByteBuffer.wrap(Arrays.copyOf(bytes.length == POSE_BYTES ? bytes : new byte[0], POSE_BYTES))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asDoubleBuffer();
        try {
            return new Slot(
                    rig,
                    camera,
                    Optional.of(Mounting.of(
                            new Rotation(pose.get(), pose.get(), pose.get(), pose.get()),
                            pose.get(),
                            pose.get(),
                            pose.get())));
        } catch (IllegalArgumentException unsound) {
            throw file.error(
                    "the pose of camera " + camera + " on rig " + rig + " is damaged",
                    "run COLMAP's rig_configurator again");
        }
    }
}
