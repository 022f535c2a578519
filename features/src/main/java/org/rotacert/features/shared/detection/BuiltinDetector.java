package org.rotacert.features.shared.detection;

import boofcv.struct.image.GrayU8;
import java.nio.ByteBuffer;
import org.rotacert.features.FeatureConfig;
import org.rotacert.features.FeatureExtractor;
import org.rotacert.features.FeatureMatcher;
import org.rotacert.features.Matches;

/** rotacert's own SIFT and its quick matcher. */
public final class BuiltinDetector implements Detector {
    private static final long BYTES_PER_PIXEL = 40;

    private final FeatureConfig config;
    private final Spares<FeatureExtractor> extractors;

    public BuiltinDetector(FeatureConfig config) {
        this.config = config;
        extractors = new Spares<>(() -> new FeatureExtractor(config));
    }

    @Override
    public Detections detect(GrayU8 image, FeatureExtractor.Region region) {
        return new Detections(extractors.lend(extractor -> extractor.extract(image, region)), ByteBuffer.allocate(0));
    }

    @Override
    public Matches match(Detections first, Detections second) {
        return FeatureMatcher.matchQuickly(first.features(), second.features());
    }

    @Override
    public String settings() {
        return "builtin " + config;
    }

    @Override
    public long workingBytes() {
        return BYTES_PER_PIXEL * config.workingPixels();
    }
}
