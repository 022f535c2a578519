package org.rotacert.features;

import boofcv.struct.image.GrayF32;
import boofcv.struct.image.GrayU8;
import java.util.ArrayList;
import java.util.List;
import org.rotacert.features.shared.DetectionWindow;

/**
 * Finds and describes the SIFT features of an image (Lowe, IJCV 2004), on the calling thread.
 *
 * <p>The result depends on the image and the configuration alone. An extractor keeps its buffers between images, about
 * 36 bytes for each working pixel, so give each thread its own.
 */
public final class FeatureExtractor {

    /** As a share of the image's range of grey. Low, for plain scenes: in others the budget sets the threshold. */
    private static final float MIN_CONTRAST = 0.8f / 255;

    /** In grey levels: what rounding to them makes of a smooth slope. */
    private static final float ROUNDING_CONTRAST = 0.12f;

    private final FeatureConfig config;
    private final float minContrast;
    private final GrayF32 working = new GrayF32(1, 1);
    private final ScaleSpace scaleSpace = new ScaleSpace();

    /** A part of an image, in its pixels. */
    public interface Region {
        boolean contains(double x, double y);
    }

    public FeatureExtractor(FeatureConfig config) {
        this(config, 1);
    }

    /** An extractor that takes features down to a share of the usual least contrast. */
    public FeatureExtractor(FeatureConfig config, double contrastShare) {
        this.config = config;
        minContrast = (float) (contrastShare * MIN_CONTRAST);
    }

    /** The image's features, with keypoints in its own pixels. */
    public Features extract(GrayU8 image) {
        return extract(image, (x, y) -> true);
    }

    /** The features within a region, on which the whole budget of features and pixels is spent. */
    public Features extract(GrayU8 image, Region region) {
        if (image.width == 0 || image.height == 0) {
            return new Features(List.of(), new byte[0]);
        }
        DetectionWindow window = DetectionWindow.of(image, region::contains, config.workingPixels());
        window.draw(image, working);
        scaleSpace.fill(working);
        List<Blob> blobs =
                BlobDetector.detect(scaleSpace, Math.max(ROUNDING_CONTRAST, minContrast * window.greyRange()));
        blobs.removeIf(blob -> !region.contains(window.x(blob.x()), window.y(blob.y())));
        return describe(KeypointSelection.best(blobs, working.width, working.height, config.maxFeatures()), window);
    }

    private Features describe(List<Blob> blobs, DetectionWindow window) {
        List<Keypoint> keypoints = new ArrayList<>(blobs.size());
        byte[] descriptors = new byte[blobs.size() * Features.DESCRIPTOR_LENGTH];
        for (Blob blob : blobs) {
            GrayF32 level = scaleSpace.level(blob.octave(), blob.level());
            double step = 1 << blob.octave();
            double x = blob.x() / step, y = blob.y() / step, scale = blob.scale() / step;
            double angle = DominantOrientation.at(level, x, y, scale);
            SiftDescriptor.describe(
                    level,
                    new Keypoint(x, y, scale, angle),
                    descriptors,
                    keypoints.size() * Features.DESCRIPTOR_LENGTH);
            keypoints.add(new Keypoint(
                    window.x(blob.x()), window.y(blob.y()), (float) (blob.scale() / window.zoom()), (float) angle));
        }
        return new Features(keypoints, descriptors);
    }
}
