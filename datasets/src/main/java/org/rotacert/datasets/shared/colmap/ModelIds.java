package org.rotacert.datasets.shared.colmap;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rotacert.datasets.internal.camera.CameraModel;
import org.rotacert.datasets.internal.camera.SizedCamera;
import org.rotacert.datasets.shared.model.SparseModel.Image;
import org.rotacert.reconstruction.Rig;
import org.rotacert.reconstruction.RigSensor;

/**
 * The ids and camera models under which photos are exported. COLMAP takes a model beside a database only if these are
 * the database's. Without one, photos count from 1, and those with equal intrinsics and size share a camera.
 */
final class ModelIds {
    /** One line of {@code cameras.txt}. */
    record Camera(long id, CameraModel model, SizedCamera values) {}

    /**
     * One photo.
     *
     * @param stored its row in the database, if there is one
     */
    record Entry(int id, Camera camera, ColmapDatabase.@Nullable Image stored) {}

    /** Photos share a camera only if they come from one owner: a database's camera, or a rig's sensor. */
    private record Key(long owner, SizedCamera values) {}

    private final List<Entry> entries = new ArrayList<>();
    private final Map<Key, Camera> cameraOfKey = new HashMap<>();
    private final SortedMap<Long, Camera> cameras = new TreeMap<>();
    private long lastCameraId;

    /** Takes the database's images, which are all of the model's and maybe more, or none. */
    ModelIds(List<Image> images, List<ColmapDatabase.Image> database, List<Rig> rigs) {
        Map<String, Long> sensors = new HashMap<>();
        List<RigSensor> all =
                rigs.stream().flatMap(rig -> rig.sensors().stream()).toList();
        IntStream.range(0, all.size())
                .forEach(sensor -> all.get(sensor).photos().values().forEach(name -> sensors.put(name, sensor + 1L)));
        Map<String, ColmapDatabase.Image> byName =
                database.stream().collect(Collectors.toMap(ColmapDatabase.Image::name, image -> image));
        lastCameraId =
                database.stream().mapToLong(image -> image.camera().id()).max().orElse(0);
        for (Image image : images) {
            var values = new SizedCamera(image.intrinsics(), image.size());
            if (database.isEmpty()) {
                entries.add(new Entry(
                        entries.size() + 1,
                        camera(new Key(sensors.getOrDefault(image.name(), 0L), values), null),
                        null));
            } else {
                ColmapDatabase.Image stored = Objects.requireNonNull(byName.get(image.name()), image.name());
                entries.add(
                        new Entry(stored.id(), camera(new Key(stored.camera().id(), values), stored.camera()), stored));
            }
        }
    }

    Entry entry(int image) {
        return entries.get(image);
    }

    /** Lists a database's camera as it is stored, unless a photo has brought it. */
    void keep(ColmapDatabase.Camera stored) {
        cameras.putIfAbsent(
                stored.id(),
                new Camera(stored.id(), modelOf(stored), new SizedCamera(stored.intrinsics(), stored.size())));
    }

    /** Lists every camera under one model, for readers that know no other. */
    void describeAs(CameraModel model) {
        if (!cameras.values().stream()
                .allMatch(camera -> model.holds(camera.values().intrinsics()))) {
            throw new IllegalArgumentException("not every camera is a " + model);
        }
        cameras.replaceAll((id, camera) -> new Camera(id, model, camera.values()));
    }

    /** By rising id. */
    List<Camera> cameras() {
        return List.copyOf(cameras.values());
    }

    /** The photos whose intrinsics the database's camera cannot hold. */
    List<String> withAnotherCamera() {
        List<String> names = new ArrayList<>();
        for (Entry entry : entries) {
            ColmapDatabase.Image stored = entry.stored();
            if (stored != null
                    && (stored.camera().id() != entry.camera().id()
                            || modelOf(stored.camera()) != entry.camera().model())) {
                names.add(stored.name());
            }
        }
        return names;
    }

    private Camera camera(Key key, ColmapDatabase.@Nullable Camera stored) {
        SizedCamera values = key.values();
        return cameraOfKey.computeIfAbsent(key, absent -> {
            long id = stored == null || cameras.containsKey(stored.id()) ? ++lastCameraId : stored.id();
            CameraModel model = stored != null && modelOf(stored).holds(values.intrinsics())
                    ? modelOf(stored)
                    : CameraModel.simplestFor(values.intrinsics());
            var camera = new Camera(id, model, values);
            cameras.put(id, camera);
            return camera;
        });
    }

    private static CameraModel modelOf(ColmapDatabase.Camera stored) {
        return CameraModel.valueOf(stored.model().name());
    }
}
