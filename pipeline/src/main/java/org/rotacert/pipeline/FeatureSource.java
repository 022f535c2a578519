package org.rotacert.pipeline;

import boofcv.abst.feature.associate.AssociateDescription;
import boofcv.abst.feature.detdesc.DetectDescribePoint;
import boofcv.struct.feature.TupleDesc;
import boofcv.struct.image.ImageGray;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.rotacert.features.Keypoint;
import org.rotacert.features.Matches;

/** Where a run's keypoints and matches come from. All that follows them is the same for every source. */
public sealed interface FeatureSource {
    /** rotacert's own SIFT and matcher. */
    record Builtin() implements FeatureSource, Serializable {}

    /** BoofCV's SIFT and its associator on a forest of k-d trees. */
    record BoofCvSift() implements FeatureSource, Serializable {}

    /**
     * A BoofCV detector and an associator of the caller's choice. The detector sees each photo at {@link
     * org.rotacert.features.FeatureConfig#workingPixels}, and decides itself how many features it keeps.
     *
     * @param name stands for the settings of both in the cache, so it must change when they do
     * @param detectors makes a new detector at each call, from any thread
     * @param associators likewise
     */
    record BoofCv<T extends ImageGray<T>, D extends TupleDesc<D>>(
            String name,
            Supplier<? extends DetectDescribePoint<T, D>> detectors,
            Supplier<? extends AssociateDescription<D>> associators)
            implements FeatureSource {}

    /**
     * Keypoints and matches that the caller has found. A run asks for them whenever it needs them, from any thread, and must
     * get the same answer each time. They take the place of the {@link PairChoice} and of the photos' masks.
     */
    non-sealed interface Given extends FeatureSource {
        /** The pairs that have matches. */
        List<PairChoice.Names> pairs();

        /**
         * A photo's keypoints, in its stored pixels with (0, 0) at the centre of the top-left one. A keypoint's error is
         * taken to grow with its scale.
         */
        List<Keypoint> keypoints(String photo) throws IOException;

        /**
         * The matches of two photos, of which some may be wrong. There are none for a pair that is not listed.
         *
         * @param first the one that comes earlier in the run's list of photos
         */
        Matches matches(String first, String second) throws IOException;

        /** The number of those matches. A source that knows it without reading them spares a dense collection much time. */
        default int matchCount(String first, String second) throws IOException {
            return matches(first, second).size();
        }
    }

    /**
     * Keypoints and matches in memory. A photo that is not named has no keypoints.
     *
     * @param matches by pair, with indices into the keypoints of the pair's first and second photo
     * @throws IllegalArgumentException if a pair is given in both orders, or joins a photo with itself
     */
    static Given of(Map<String, List<Keypoint>> keypoints, Map<PairChoice.Names, Matches> matches) {
        return new MatchesInMemory(keypoints, matches);
    }
}
