package org.rotacert.pipeline;

import boofcv.abst.geo.bundle.SceneStructureMetric;
import georegression.struct.point.Vector3D_F64;
import georegression.struct.se.Se3_F64;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rotacert.averaging.AveragingResult;
import org.rotacert.averaging.Rotation;

/** The outcome of a run. Immutable. */
public final class PhotoResult {
    private final PhotoGraph photos;
    private final AveragingResult averaging;

    PhotoResult(PhotoGraph photos, AveragingResult averaging) {
        this.photos = photos;
        this.averaging = averaging;
    }

    /** By name, the world-to-camera rotations of the largest group of connected photos; empty if no two overlap. */
    public Map<String, Rotation> rotations() {
        Map<String, Rotation> byName = new LinkedHashMap<>();
        averaging.components().stream()
                .limit(1)
                .forEach(largest ->
                        largest.rotations().forEach((camera, rotation) -> byName.put(camera.name(), rotation)));
        return Collections.unmodifiableMap(byName);
    }

    /** The same as BoofCV's transforms, with zero translations. They are copies, for the caller to change. */
    public Map<String, Se3_F64> camerasFromWorld() {
        Map<String, Se3_F64> poses = new LinkedHashMap<>();
        rotations().forEach((name, rotation) -> poses.put(name, new Se3_F64(rotation.toMatrix(), new Vector3D_F64())));
        return poses;
    }

    /**
     * A new scene for BoofCV's bundle adjustment, with a view and a fixed camera for each of {@link #rotations} in turn. The
     * first view is fixed. The translations and the points are left for the caller to fill in.
     */
    public SceneStructureMetric toScene(int pointCount) {
        return BoofScene.of(camerasFromWorld(), cameras(), pointCount);
    }

    /** The weighted graph that was solved, every group's rotations, the verdict and its certificate. */
    public AveragingResult averaging() {
        return averaging;
    }

    /** By name, each readable photo's size and intrinsics. */
    public Map<String, PhotoCamera> cameras() {
        return photos.cameras();
    }

    /** By name, why a photo has no rotation in any group. */
    public Map<String, String> skipped() {
        return photos.skipped();
    }

    /** Sentences on what the user should look at. */
    public List<String> warnings() {
        return photos.warnings();
    }

    /** The wall time of each stage that ran. */
    public Map<Stage, Double> seconds() {
        return photos.seconds();
    }
}
