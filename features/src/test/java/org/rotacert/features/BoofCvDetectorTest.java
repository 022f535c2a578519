package org.rotacert.features;

import static org.assertj.core.api.Assertions.assertThat;

import boofcv.abst.feature.associate.ScoreAssociateHamming_B;
import boofcv.factory.feature.associate.ConfigAssociateGreedy;
import boofcv.factory.feature.associate.FactoryAssociation;
import boofcv.factory.feature.describe.FactoryDescribePointRadiusAngle;
import boofcv.factory.feature.detdesc.FactoryDetectDescribe;
import boofcv.factory.feature.detect.interest.FactoryInterestPoint;
import boofcv.struct.image.GrayU8;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rotacert.features.shared.PatchWarp;
import org.rotacert.features.shared.detection.BoofCvDetector;
import org.rotacert.features.shared.detection.BoofCvSift;
import org.rotacert.features.shared.detection.Detections;
import org.rotacert.features.shared.detection.Detector;

class BoofCvDetectorTest {
    private static final int SIDE = 200, SHIFT_X = 11, SHIFT_Y = -6;
    private static final FeatureConfig CONFIG = FeatureConfig.defaults();
    private static final FeatureExtractor.Region ALL = (x, y) -> true;
    private static final GrayU8 IMAGE = new Texture(1).image(SIDE);
    private static final GrayU8 SHIFTED = new Texture(1).image(SIDE, PatchWarp.IDENTITY.at(SHIFT_X, SHIFT_Y), 1, 0);

    /** SIFT, and a detector of bytes with descriptors of 512 bits. */
    static Stream<Detector> detectors() {
        return Stream.of(
                BoofCvSift.of(CONFIG),
                new BoofCvDetector<>(
                        "brief",
                        CONFIG,
                        () -> FactoryDetectDescribe.fuseTogether(
                                FactoryInterestPoint.fastHessian(null, GrayU8.class),
                                null,
                                FactoryDescribePointRadiusAngle.brief(null, GrayU8.class)),
                        () -> FactoryAssociation.greedy(
                                new ConfigAssociateGreedy(true, 0.6, -1), new ScoreAssociateHamming_B())));
    }

    @ParameterizedTest
    @MethodSource("detectors")
    void matchesWithinARegionShowTheShiftInTheImagesOwnPixels(Detector detector) {
        FeatureExtractor.Region triangle = (x, y) -> x > 60 && y > 40 && x + y < 340;
        Detections first = detector.detect(IMAGE, triangle), second = detector.detect(SHIFTED, ALL);
        Matches matches = detector.match(first, second);
        long right = IntStream.range(0, matches.size())
                .filter(match -> {
                    Keypoint a = first.features().keypoints().get(matches.first(match));
                    Keypoint b = second.features().keypoints().get(matches.second(match));
                    return Math.hypot(b.x() - a.x() - SHIFT_X, b.y() - a.y() - SHIFT_Y) < 1;
                })
                .count();

        assertThat(first.features().keypoints()).allMatch(keypoint -> triangle.contains(keypoint.x(), keypoint.y()));
        assertThat(right).isGreaterThan(Math.max(30, 3L * matches.size() / 4));
    }

    @ParameterizedTest
    @MethodSource("detectors")
    void retrievalTellsTheSameSceneFromAnother(Detector detector) {
        List<Features> all = Stream.of(IMAGE, SHIFTED, new Texture(2).image(SIDE), new Texture(3).image(SIDE))
                .map(image -> detector.detect(image, ALL).features())
                .toList();
        Vocabulary vocabulary =
                Vocabulary.learn(all.stream().map(Features::descriptors).toList());
        Signature query = vocabulary.signatureOf(all.get(0));

        assertThat(query.similarity(vocabulary.signatureOf(all.get(1))))
                .isGreaterThan(3 * query.similarity(vocabulary.signatureOf(all.get(2))));
    }

    @ParameterizedTest
    @MethodSource("detectors")
    void blankAndTinyImagesMatchNothing(Detector detector) {
        Detections textured = detector.detect(IMAGE, ALL);
        for (GrayU8 blank : List.of(new GrayU8(SIDE, SIDE), new GrayU8(1, 1), new GrayU8(300, 5), new GrayU8(24, 24))) {
            Detections none = detector.detect(blank, ALL);

            assertThat(detector.match(none, textured).size()).isZero();
            assertThat(detector.match(textured, none).size()).isZero();
        }
    }
}
