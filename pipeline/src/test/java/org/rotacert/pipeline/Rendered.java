package org.rotacert.pipeline;

import boofcv.struct.image.GrayU8;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rotacert.averaging.Rotation;
import org.rotacert.datasets.RotationErrors;
import org.rotacert.datasets.shared.render.Shot;
import org.rotacert.datasets.shared.render.VirtualScene;
import org.rotacert.features.FeatureConfig;
import org.rotacert.features.photo.PhotoReader;

/** Rendered photos in memory, after a trip through JPEG, with the truth about them. */
public record Rendered(List<Shot> shots, List<GrayU8> images) {
    /** The defaults, with features found at the size of the photos and not twice that, to save time. */
    public static final PipelineConfig QUICK =
            PipelineConfig.defaults().withFeatures(new FeatureConfig(1500, 640 * 480));

    public static Rendered of(VirtualScene scene) {
        return of(scene, scene.shots());
    }

    public static Rendered of(VirtualScene scene, List<Shot> shots) {
        return new Rendered(
                shots, shots.parallelStream().map(shot -> decoded(scene, shot)).toList());
    }

    public Map<String, GrayU8> byName() {
        Map<String, GrayU8> byName = new LinkedHashMap<>();
        IntStream.range(0, shots.size()).forEach(i -> byName.put(shots.get(i).name(), images.get(i)));
        return byName;
    }

    public List<PhotoInput> uncalibrated() {
        return IntStream.range(0, shots.size())
                .mapToObj(i -> PhotoInput.of(shots.get(i).name(), images.get(i)))
                .toList();
    }

    public List<PhotoInput> calibrated() {
        List<PhotoInput> photos = uncalibrated();
        return IntStream.range(0, shots.size())
                .mapToObj(i -> photos.get(i).withIntrinsics(shots.get(i).intrinsics()))
                .toList();
    }

    public double rmsDeg(Map<String, Rotation> estimate) {
        return RotationErrors.of(estimate, shots.stream().collect(Collectors.toMap(Shot::name, Shot::cameraFromWorld)))
                .rmsDeg();
    }

    private static GrayU8 decoded(VirtualScene scene, Shot shot) {
        try {
            return PhotoReader.decode(scene.jpeg(shot));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
