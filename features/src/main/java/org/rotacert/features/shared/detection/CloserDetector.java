package org.rotacert.features.shared.detection;

import boofcv.alg.interpolate.InterpolatePixelS;
import boofcv.factory.interpolate.FactoryInterpolation;
import boofcv.struct.border.BorderType;
import boofcv.struct.image.GrayF32;
import boofcv.struct.image.GrayU8;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import org.rotacert.features.FeatureConfig;
import org.rotacert.features.FeatureExtractor;
import org.rotacert.features.FeatureMatcher;
import org.rotacert.features.Features;
import org.rotacert.features.Keypoint;
import org.rotacert.features.Matches;
import org.rotacert.features.shared.DetectionWindow;
import org.rotacert.features.shared.PatchWarp;

/**
 * A closer look at a photo than {@link BuiltinDetector} takes, at about ten times the cost. It adds finer and fainter features,
 * and those of the photo as it would appear from a slant (ASIFT; Morel and Yu, SIAM J. Imaging Sciences 2009).
 *
 * <p>The usual features come first and keep their numbers, so their matches with other photos stay valid.
 */
public final class CloserDetector implements Detector {
    /** Of the usual least contrast. */
    private static final double FAINT = 0.3;

    /** The foreshortening of a surface that is turned by 48°, and the number of directions in which it is simulated. */
    private static final double TILT = 1.5;

    private static final int DIRECTIONS = 4;

    /** The usual features are the first layer. The finer ones follow, and then a layer for each direction. */
    private static final int FRONTAL = 1, FIRST_TILTED = 2;

    private final BuiltinDetector usual;
    private final FeatureConfig finer;

    public CloserDetector(FeatureConfig config) {
        usual = new BuiltinDetector(config);
        finer = new FeatureConfig(doubled(config.maxFeatures()), doubled(config.workingPixels()));
    }

    @Override
    public Detections detect(GrayU8 image, FeatureExtractor.Region region) {
        List<Features> layers =
                new ArrayList<>(List.of(usual.detect(image, region).features()));
        DetectionWindow window = DetectionWindow.of(image, region::contains, finer.workingPixels());
        GrayF32 working = new GrayF32(1, 1);
        window.draw(image, working);
        FeatureExtractor extractor = new FeatureExtractor(finer, FAINT);
        layers.add(extract(extractor, working, window, region, PatchWarp.IDENTITY));
        for (int direction = 0; direction < DIRECTIONS; direction++) {
            PatchWarp turn = PatchWarp.similarity(0, 0, 1, Math.PI * direction / DIRECTIONS);
            PatchWarp stretch = new PatchWarp(0, 0, Math.sqrt(TILT), 0, 0, 1 / Math.sqrt(TILT));
            layers.add(extract(
                    extractor, working, window, region, turn.after(stretch).afterInverseOf(turn)));
        }
        return FeatureLayers.merged(layers).toDetections();
    }

    /** The usual matches, and those of the further layers. */
    @Override
    public Matches match(Detections first, Detections second) {
        Matches usualOnes = FeatureLayers.of(first).match(0, FeatureLayers.of(second), 0, FeatureMatcher::matchQuickly);
        return extend(usualOnes, first, second, FeatureMatcher::matchQuickly);
    }

    /** Some matches, and after them those that a matcher finds between the further layers and that their neighbours bear out. */
    public Matches extend(
            Matches known, Detections first, Detections second, BiFunction<Features, Features, Matches> matcher) {
        FeatureLayers one = FeatureLayers.of(first), other = FeatureLayers.of(second);
        List<Matches> further = new ArrayList<>(List.of(one.match(FRONTAL, other, FRONTAL, matcher)));
        for (int direction = 0; direction < DIRECTIONS; direction++) {
            int tilted = FIRST_TILTED + direction, across = FIRST_TILTED + (direction + DIRECTIONS / 2) % DIRECTIONS;
            Collections.addAll(
                    further,
                    one.match(FRONTAL, other, tilted, matcher),
                    one.match(tilted, other, FRONTAL, matcher),
                    one.match(tilted, other, across, matcher));
        }
        return LocalConsistency.filter(
                known, further, first.features().keypoints(), second.features().keypoints());
    }

    @Override
    public String settings() {
        return "closer " + usual.settings();
    }

    @Override
    public long workingBytes() {
        return usual.workingBytes() + new BuiltinDetector(finer).workingBytes();
    }

    /** The features of the working image under a stretch that keeps areas, with keypoints in the pixels of the whole image. */
    private static Features extract(
            FeatureExtractor extractor,
            GrayF32 working,
            DetectionWindow window,
            FeatureExtractor.Region region,
            PatchWarp stretch) {
        PatchWarp back = PatchWarp.IDENTITY.afterInverseOf(stretch);
        GrayU8 slanted = new GrayU8(
                (int) Math.ceil(Math.abs(back.xu()) * working.width + Math.abs(back.xv()) * working.height),
                (int) Math.ceil(Math.abs(back.yu()) * working.width + Math.abs(back.yv()) * working.height));
        PatchWarp map = stretch.at(working.width / 2.0, working.height / 2.0)
                .after(PatchWarp.IDENTITY.at(-slanted.width / 2.0, -slanted.height / 2.0));
        InterpolatePixelS<GrayF32> source = FactoryInterpolation.bilinearPixelS(working, BorderType.EXTENDED);
        for (int v = 0; v < slanted.height; v++) {
            for (int u = 0; u < slanted.width; u++) {
                slanted.unsafe_set(u, v, Math.round(source.get((float) map.x(u, v), (float) map.y(u, v))));
            }
        }
        Features found = extractor.extract(slanted, (u, v) -> {
            double x = map.x(u, v), y = map.y(u, v);
            return x >= 0
                    && y >= 0
                    && working.isInBounds((int) x + 1, (int) y + 1)
                    && region.contains(window.x(x), window.y(y));
        });
        return new Features(
                found.keypoints().stream()
                        .map(keypoint -> new Keypoint(
                                window.x(map.x(keypoint.x(), keypoint.y())),
                                window.y(map.y(keypoint.x(), keypoint.y())),
                                keypoint.scalePx() / window.zoom(),
                                keypoint.angleRad()))
                        .toList(),
                found.descriptors());
    }

    private static int doubled(int count) {
        return (int) Math.min(Integer.MAX_VALUE, 2L * count);
    }
}
