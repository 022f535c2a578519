package org.rotacert.features.shared.detection;

import boofcv.struct.image.GrayU8;
import org.rotacert.features.FeatureExtractor;
import org.rotacert.features.Matches;

/** A detector with its descriptor and its matcher. Any number of threads may use it at once. */
public interface Detector {
    /** The features within a region, with keypoints in the image's own pixels. */
    Detections detect(GrayU8 image, FeatureExtractor.Region region);

    Matches match(Detections first, Detections second);

    /** Words that differ whenever the results may, for the keys of a cache. */
    String settings();

    /** About the most heap that one call takes. */
    long workingBytes();
}
