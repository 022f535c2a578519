package org.rotacert.pipeline.internal.calibration;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rotacert.pipeline.CameraSharing;
import org.rotacert.pipeline.PipelineConfig;
import org.rotacert.reconstruction.RigSensor;

/** Says in the hints which photos share a lens. Equal priors may share one, and equal ids must. */
public final class SharedLenses {
    /** Fewer photos in a subfolder are no evidence of a camera of their own, and could hardly calibrate one. */
    private static final int MIN_IN_FOLDER = 3;

    private SharedLenses() {}

    /**
     * The hints, by name, under the settings' choice. A rig's sensors are cameras too. With a lens for each photo the hints are
     * still those of {@code AUTO}, since the lens trials need several photos; {@link Calibration#apart} parts them afterwards.
     *
     * @param filmed the names of the videos' frames, whose folders stand for clips and not for cameras
     */
    public static Map<String, CameraHint> assign(
            Map<String, CameraHint> photos, Set<String> filmed, PipelineConfig config) {
        Map<String, String> cameras = new HashMap<>();
        if (config.cameras() == CameraSharing.ONE || config.cameras() == CameraSharing.PER_FOLDER) {
            photos.keySet()
                    .forEach(name -> cameras.put(name, config.cameras() == CameraSharing.ONE ? "" : folder(name)));
        } else {
            List<RigSensor> sensors = config.rigs().stream()
                    .flatMap(rig -> rig.sensors().stream())
                    .toList();
            IntStream.range(0, sensors.size())
                    .forEach(index ->
                            sensors.get(index).photos().values().forEach(name -> cameras.put(name, "sensor " + index)));
        }
        Map<String, CameraHint> shared = byFolder(photos, filmed);
        Map<List<Object>, CameraHint> firsts = new HashMap<>();
        photos.forEach((name, hint) -> {
            String camera = cameras.get(name);
            if (camera != null) {
                // Intrinsics that were given for one photo are not imposed on another.
                List<Object> key = List.of(
                        camera,
                        hint.width(),
                        hint.height(),
                        hint.prior().logFocalSigma() == 0 ? hint.prior().intrinsics() : "");
                // A database's ids are not negative.
                shared.put(
                        name,
                        firsts.computeIfAbsent(
                                key,
                                absent -> new CameraHint(
                                        hint.prior().withDevice(camera),
                                        hint.knowledge(),
                                        hint.isModelOpen(),
                                        OptionalLong.of(~firsts.size()))));
            }
        });
        return shared;
    }

    /** A database's camera stays whole, and counts as lying in the folder of its first photo. */
    private static Map<String, CameraHint> byFolder(Map<String, CameraHint> photos, Set<String> filmed) {
        Map<String, Long> counts = photos.keySet().stream()
                .filter(name -> !filmed.contains(name))
                .collect(Collectors.groupingBy(SharedLenses::folder, Collectors.counting()));
        Map<Long, String> folderOfId = new HashMap<>();
        Map<String, CameraHint> parted = new LinkedHashMap<>(photos);
        parted.replaceAll((name, hint) -> {
            String folder = hint.sharedId().isPresent()
                    ? folderOfId.computeIfAbsent(hint.sharedId().getAsLong(), id -> folder(name))
                    : folder(name);
            return counts.getOrDefault(folder, 0L) < MIN_IN_FOLDER
                    ? hint
                    : hint.onDevice(hint.prior().device() + folder);
        });
        return parted;
    }

    private static String folder(String name) {
        return name.substring(0, name.lastIndexOf('/') + 1);
    }
}
