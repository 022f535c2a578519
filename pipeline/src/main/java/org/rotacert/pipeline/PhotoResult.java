package org.rotacert.pipeline;

import boofcv.abst.geo.bundle.SceneStructureMetric;
import georegression.struct.point.Vector3D_F64;
import georegression.struct.se.Se3_F64;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.rotacert.averaging.AveragingResult;
import org.rotacert.averaging.Edge;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.ViewGraph;
import org.rotacert.reconstruction.AdjustedRig;
import org.rotacert.reconstruction.Reconstruction;

/** The outcome of a run. Immutable. */
public final class PhotoResult {
    private final PhotoGraph photos;
    private final AveragingResult averaging;
    private final Comparison comparison;
    private final List<String> hanging;
    private final WorldFit world;

    /** Takes the names of the photos that hang on one weak pair. */
    PhotoResult(PhotoGraph photos, AveragingResult averaging, List<String> hanging, WorldFit world) {
        this.world = world;
        this.hanging = hanging;
        this.photos = photos;
        this.averaging = averaging;
        comparison = new Comparison(averaging, photos);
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

    /**
     * Positions and points for the photos of {@link #rotations}, in the same world frame. Its poses are refined, and
     * carry no proof. Empty if it was skipped, or if no two photos overlap.
     */
    public Optional<Reconstruction> reconstruction() {
        return comparison.ofLargestGroup();
    }

    /** The reconstruction of each group that has one, largest first, each in the frame of that group's rotations. */
    public List<Reconstruction> reconstructions() {
        return comparison.groups().stream()
                .flatMap(group -> group.model().stream())
                .toList();
    }

    /** How the frame lies in the world, what has fixed it, and how well. */
    public WorldFit world() {
        return world;
    }

    /**
     * By name, for the photos of every group, the predicted RMS error of the certified rotation in degrees. Without a
     * reconstruction it rests on the pairs alone, and is optimistic.
     */
    public Map<String, Double> sigmaDeg() {
        return comparison.sigmaDeg();
    }

    /**
     * The RMS angle between {@link #rotations} and those of the {@link #reconstruction}; 0 without one. A small angle is no
     * independent confirmation, since the edges take their lenses, their inliers and a prior on the baseline from the reconstruction.
     */
    public double disagreementDeg() {
        return comparison.disagreementDeg();
    }

    /** The reasons to think that the rotations are worse than {@link #sigmaDeg} says, the most telling first. */
    public List<Doubt> doubts() {
        return Doubts.of(photos, comparison, hanging);
    }

    /** Whether there are {@link #doubts}. The certificate speaks of the graph; this speaks of the photos. */
    public Trust trust() {
        return doubts().isEmpty() ? Trust.OK : Trust.DOUBTFUL;
    }

    /** The weighted graph that was solved, every group's rotations, the verdict and its certificate. */
    public AveragingResult averaging() {
        return averaging;
    }

    /** Each sensor's pose on its rig, for the rigs that took photos of {@link #rotations}. */
    public List<AdjustedRig> rigs() {
        Set<String> posed = rotations().keySet();
        return photos.rigs().stream()
                .filter(rig -> rig.moments().stream().anyMatch(moment -> posed.contains(moment.get(0))))
                .toList();
    }

    /**
     * The edge of the solved graph that leads from one photo to another, with the Hessian and the weight that it had there. Empty if
     * the run has none between them. {@link PairEdge} says how it is made.
     */
    public Optional<Edge> edge(String first, String second) {
        ViewGraph graph = averaging.graph();
        return graph.edges().stream()
                .flatMap(edge -> Stream.of(edge, edge.reversed()))
                .filter(edge -> graph.camera(edge.first()).name().equals(first)
                        && graph.camera(edge.second()).name().equals(second))
                .findFirst();
    }

    /** By name, each readable photo's size and intrinsics. */
    public Map<String, PhotoCamera> cameras() {
        return photos.cameras();
    }

    /** By name, each readable photo's sharpness and its fit to the reconstruction. Of a film's frames only the keyframes are there. */
    public Map<String, PhotoQuality> quality() {
        return Grading.of(photos, reconstructions());
    }

    /** By name, the photos that are much worse than the others, and why. They are the ones to take again. */
    public Map<String, PhotoQuality.Weakness> weakPhotos() {
        Map<String, PhotoQuality.Weakness> weak = new LinkedHashMap<>();
        quality().forEach((name, photo) -> photo.weakness().ifPresent(weakness -> weak.put(name, weakness)));
        return Collections.unmodifiableMap(weak);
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
