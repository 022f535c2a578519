package org.rotacert.datasets;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rotacert.averaging.Rotation;
import org.rotacert.datasets.internal.camera.CameraModel;
import org.rotacert.datasets.internal.text.JsonFile;
import org.rotacert.datasets.shared.ImageSize;
import org.rotacert.datasets.shared.text.Names;
import org.rotacert.datasets.shared.text.Quoted;
import org.rotacert.reconstruction.Mounting;
import org.rotacert.reconstruction.Rig;
import org.rotacert.reconstruction.RigSensor;
import org.rotacert.twoview.Intrinsics;

/**
 * COLMAP's rig configuration: a JSON list of rigs, each with its {@code cameras}. A camera has an {@code image_prefix}. It may be
 * the {@code ref_sensor}, or have a {@code cam_from_rig_rotation} and a {@code cam_from_rig_translation}; and it may have a
 * {@code camera_model_name} with {@code camera_params}.
 *
 * @param intrinsics by photo name, for the cameras that the file calibrates
 */
public record RigFile(List<Rig> rigs, Map<String, Intrinsics> intrinsics) {
    private static final String PREFIX = "image_prefix",
            REFERENCE = "ref_sensor",
            ROTATION = "cam_from_rig_rotation",
            TRANSLATION = "cam_from_rig_translation",
            MODEL = "camera_model_name",
            PARAMETERS = "camera_params";

    private static final Set<String> KEYS = Set.of(PREFIX, REFERENCE, ROTATION, TRANSLATION, MODEL, PARAMETERS);

    private static final String REMEDY =
            "write it as [{\"cameras\": [{\"image_prefix\": \"left/\", \"ref_sensor\": true}, {\"image_prefix\": \"right/\"}]}]";

    public RigFile {
        rigs = List.copyOf(rigs);
        intrinsics = Map.copyOf(intrinsics);
    }

    /**
     * Reads the rigs of some photos, which are given by name.
     *
     * @throws BadInputException if the file is malformed, if a prefix fits no photo, or if a rig has no moment with two photos
     */
    public static RigFile read(Path file, Map<String, ImageSize> photos) throws BadInputException {
        List<Rig> rigs = new ArrayList<>();
        Map<String, Intrinsics> intrinsics = new HashMap<>();
        try {
            for (Object rig : list(JsonFile.read(file), "the file")) {
                rigs.add(rig(list(object(rig, "a rig").get("cameras"), "a rig's cameras"), photos, intrinsics));
            }
            Rig.requireDisjoint(rigs);
        } catch (IllegalArgumentException unsound) {
            throw new BadInputException(file, String.valueOf(unsound.getMessage()), REMEDY);
        }
        if (rigs.stream()
                .anyMatch(rig ->
                        rig.sensors().size() > 1 && rig.moments().stream().allMatch(moment -> moment.size() < 2))) {
            throw new BadInputException(
                    file,
                    "no two cameras of a rig have a moment in common",
                    "give the photos of one moment the same name after their prefixes");
        }
        return new RigFile(rigs, intrinsics);
    }

    /** Some intrinsics, and this file's for the photos that they leave out. */
    public Map<String, Intrinsics> beneath(Map<String, Intrinsics> others) {
        Map<String, Intrinsics> all = new HashMap<>(intrinsics);
        all.putAll(others);
        return all;
    }

    private static Rig rig(List<?> cameras, Map<String, ImageSize> photos, Map<String, Intrinsics> intrinsics) {
        List<RigSensor> sensors = new ArrayList<>();
        int references = 0;
        for (Object entry : cameras) {
            Map<?, ?> camera = object(entry, "a camera");
            RigSensor sensor = sensor(camera, photos.keySet());
            boolean isReference = String.valueOf(camera.get(REFERENCE)).matches("true|1(\\.0)?");
            references += isReference ? 1 : 0;
            sensors.add(isReference ? 0 : sensors.size(), sensor);
            if (hasBoth(camera, MODEL, PARAMETERS)) {
                String name = String.valueOf(camera.get(MODEL));
                Intrinsics lens = CameraModel.named(name)
                        .orElseThrow(() ->
                                new IllegalArgumentException("the camera model " + Quoted.of(name) + " is unknown"))
                        .toIntrinsics(numbers(camera, PARAMETERS));
                sensor.photos().values().forEach(photo -> intrinsics.put(photo, lens));
            }
        }
        if (references != 1) {
            throw new IllegalArgumentException("a rig needs one " + REFERENCE + ", but has " + references);
        }
        return new Rig(sensors);
    }

    private static RigSensor sensor(Map<?, ?> camera, Set<String> names) {
        if (!(camera.get(PREFIX) instanceof String prefix)) {
            throw new IllegalArgumentException("a camera has no " + PREFIX);
        }
        // A misspelt pose would otherwise pass for an unknown one.
        camera.keySet().stream()
                .map(String::valueOf)
                .filter(key -> key.startsWith("cam") && key.contains("rig") && !KEYS.contains(key))
                .findFirst()
                .ifPresent(key -> {
                    throw new IllegalArgumentException(
                            "the key " + Quoted.of(key) + " is neither " + ROTATION + " nor " + TRANSLATION);
                });
        RigSensor sensor = RigSensor.withPrefix(prefix, names);
        if (sensor.photos().isEmpty()) {
            throw new IllegalArgumentException("the prefix " + Quoted.of(prefix)
                    + " fits no photo, whose names are like " + Names.someQuoted(names, 1));
        }
        if (!hasBoth(camera, ROTATION, TRANSLATION)) {
            return sensor;
        }
        double[] q = numbers(camera, ROTATION), t = numbers(camera, TRANSLATION);
        if (q.length != 4 || t.length != 3) {
            throw new IllegalArgumentException(
                    "the pose of " + Quoted.of(prefix) + " needs a quaternion W X Y Z and a translation X Y Z");
        }
        return sensor.mountedAt(Mounting.of(new Rotation(q[0], q[1], q[2], q[3]), t[0], t[1], t[2]));
    }

    private static boolean hasBoth(Map<?, ?> camera, String one, String other) {
        if (camera.containsKey(one) != camera.containsKey(other)) {
            throw new IllegalArgumentException("a camera has only one of " + one + " and " + other);
        }
        return camera.containsKey(one);
    }

    /** COLMAP also takes numbers in quotes. */
    private static double[] numbers(Map<?, ?> camera, String key) {
        try {
            return list(camera.get(key), key).stream()
                    .mapToDouble(value -> Double.parseDouble(String.valueOf(value)))
                    .toArray();
        } catch (NumberFormatException notNumber) {
            throw new IllegalArgumentException(key + " must hold numbers", notNumber);
        }
    }

    private static List<?> list(@Nullable Object value, String subject) {
        if (value instanceof List<?> list && !list.isEmpty()) {
            return list;
        }
        throw new IllegalArgumentException(subject + " must be a list that is not empty");
    }

    private static Map<?, ?> object(Object value, String subject) {
        if (value instanceof Map<?, ?> map) {
            return map;
        }
        throw new IllegalArgumentException(subject + " must be an object");
    }
}
