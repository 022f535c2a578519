package org.rotacert.pipeline;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.rotacert.averaging.AveragingConfig;
import org.rotacert.features.FeatureConfig;
import org.rotacert.reconstruction.Rig;
import org.rotacert.twoview.PoseConfig;

/**
 * The settings of a whole run. The result depends on neither the threads nor the cache.
 *
 * @param robust whether edges are reweighted, and wrong ones rejected, before the solve
 * @param threads the most threads to use; fewer are, if the heap is too small for so many
 * @param cacheFolder where features and matches are kept between runs. Without one they are held in memory, about 1 MB
 *     for each photo
 * @param rotationsOnly whether the result has no reconstruction, and goes without the checks that need one. A run still
 *     builds one if it needs it for the edges, as it does to estimate a lens
 * @param lens the model of the cameras whose intrinsics are not given
 * @param source where keypoints and matches come from
 * @param world the frame that the result is to be in
 * @param cameras which photos share a lens
 * @param rigs of the photos that were taken together. For a COLMAP database, they take the place of its own
 */
public record PipelineConfig(
        FeatureConfig features,
        PairChoice pairs,
        PoseConfig pose,
        boolean robust,
        AveragingConfig averaging,
        int threads,
        Optional<Path> cacheFolder,
        boolean rotationsOnly,
        LensChoice lens,
        FeatureSource source,
        WorldChoice world,
        CameraSharing cameras,
        List<Rig> rigs) {
    public PipelineConfig {
        Rig.requireDisjoint(rigs);
        rigs = List.copyOf(rigs);
        if (threads < 1) {
            throw new IllegalArgumentException("the number of threads must be positive, not " + threads);
        }
    }

    /** Settings with rotacert's own features. */
    public PipelineConfig(
            FeatureConfig features,
            PairChoice pairs,
            PoseConfig pose,
            boolean robust,
            AveragingConfig averaging,
            int threads,
            Optional<Path> cacheFolder,
            boolean rotationsOnly,
            LensChoice lens) {
        this(
                features,
                pairs,
                pose,
                robust,
                averaging,
                threads,
                cacheFolder,
                rotationsOnly,
                lens,
                new FeatureSource.Builtin(),
                WorldChoice.first(),
                CameraSharing.AUTO,
                List.of());
    }

    /** Settings with a reconstruction, and with the lens model found from the photos. */
    public PipelineConfig(
            FeatureConfig features,
            PairChoice pairs,
            PoseConfig pose,
            boolean robust,
            AveragingConfig averaging,
            int threads,
            Optional<Path> cacheFolder) {
        this(features, pairs, pose, robust, averaging, threads, cacheFolder, false, LensChoice.AUTO);
    }

    /** Each stage's defaults, with robust weights, a thread for each core and no cache. */
    public static PipelineConfig defaults() {
        return new PipelineConfig(
                FeatureConfig.defaults(),
                new PairChoice.Auto(),
                PoseConfig.defaults(),
                true,
                AveragingConfig.defaults(),
                Runtime.getRuntime().availableProcessors(),
                Optional.empty());
    }

    /** These settings with other feature settings. */
    public PipelineConfig withFeatures(FeatureConfig other) {
        return changed(copy -> copy.features = other);
    }

    /** These settings with another source of keypoints and matches. */
    public PipelineConfig withSource(FeatureSource other) {
        return changed(copy -> copy.source = other);
    }

    /** These settings with another choice of pairs. */
    public PipelineConfig withPairs(PairChoice other) {
        return changed(copy -> copy.pairs = other);
    }

    /** These settings with other settings for RANSAC. */
    public PipelineConfig withPose(PoseConfig other) {
        return changed(copy -> copy.pose = other);
    }

    /** These settings with robust weights on or off. */
    public PipelineConfig withRobust(boolean other) {
        return changed(copy -> copy.robust = other);
    }

    /** These settings with other settings for the solver. */
    public PipelineConfig withAveraging(AveragingConfig other) {
        return changed(copy -> copy.averaging = other);
    }

    /** These settings with another limit on threads. */
    public PipelineConfig withThreads(int count) {
        return changed(copy -> copy.threads = count);
    }

    /** These settings with a cache in a folder, which is created if need be. */
    public PipelineConfig withCacheFolder(Path folder) {
        return changed(copy -> copy.cacheFolder = Optional.of(folder));
    }

    /** These settings with the reconstruction skipped or not. */
    public PipelineConfig withRotationsOnly(boolean other) {
        return changed(copy -> copy.rotationsOnly = other);
    }

    /** These settings with another choice of lens model. */
    public PipelineConfig withLens(LensChoice other) {
        return changed(copy -> copy.lens = other);
    }

    /** These settings with another frame for the result. */
    public PipelineConfig withWorld(WorldChoice other) {
        return changed(copy -> copy.world = other);
    }

    /** These settings with another rule for which photos share a lens. */
    public PipelineConfig withCameras(CameraSharing other) {
        return changed(copy -> copy.cameras = other);
    }

    /** These settings with other rigs. */
    public PipelineConfig withRigs(List<Rig> others) {
        return changed(copy -> copy.rigs = others);
    }

    private PipelineConfig changed(Consumer<Copy> change) {
        Copy copy = new Copy(this);
        change.accept(copy);
        return new PipelineConfig(
                copy.features,
                copy.pairs,
                copy.pose,
                copy.robust,
                copy.averaging,
                copy.threads,
                copy.cacheFolder,
                copy.rotationsOnly,
                copy.lens,
                copy.source,
                copy.world,
                copy.cameras,
                copy.rigs);
    }

    /** Settings that can be changed one at a time. */
    private static final class Copy {
        FeatureConfig features;
        PairChoice pairs;
        PoseConfig pose;
        boolean robust;
        AveragingConfig averaging;
        int threads;
        Optional<Path> cacheFolder;
        boolean rotationsOnly;
        LensChoice lens;
        FeatureSource source;
        WorldChoice world;
        CameraSharing cameras;
        List<Rig> rigs;

        Copy(PipelineConfig of) {
            features = of.features;
            pairs = of.pairs;
            pose = of.pose;
            robust = of.robust;
            averaging = of.averaging;
            threads = of.threads;
            cacheFolder = of.cacheFolder;
            rotationsOnly = of.rotationsOnly;
            lens = of.lens;
            source = of.source;
            world = of.world;
            cameras = of.cameras;
            rigs = of.rigs;
        }
    }
}
