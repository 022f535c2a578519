package org.rotacert.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rotacert.pipeline.Rendered.QUICK;

import boofcv.concurrency.BoofConcurrency;
import boofcv.struct.image.GrayU8;
import boofcv.struct.image.InterleavedU8;
import boofcv.struct.image.Planar;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rotacert.datasets.RotationErrors;
import org.rotacert.datasets.shared.render.Scenes;
import org.rotacert.datasets.shared.render.Shot;
import org.rotacert.datasets.shared.render.VirtualScene;
import org.rotacert.features.FeatureExtractor;
import org.rotacert.features.FeatureMatcher;
import org.rotacert.features.Features;
import org.rotacert.features.Keypoint;
import org.rotacert.features.Matches;
import org.rotacert.pipeline.PairChoice.Names;
import org.rotacert.reconstruction.ScenePoint;

/** Whole runs from each source of keypoints and matches, and from each kind of image in memory. */
class FeatureSourceTest {
    private static final VirtualScene SCENE = Scenes.orbit(5).withWidth(400);
    private static final Rendered PHOTOS = Rendered.of(SCENE, SCENE.shots().subList(3, 7));
    private static final List<String> NAMES =
            PHOTOS.shots().stream().map(Shot::name).toList();
    private static final List<Features> FEATURES = PHOTOS.images().stream()
            .map(new FeatureExtractor(QUICK.features())::extract)
            .toList();
    private static final PhotoResult BUILTIN = run(PHOTOS.calibrated(), QUICK);
    private static final PipelineConfig BOOFCV = QUICK.withSource(new FeatureSource.BoofCvSift());

    @TempDir
    Path cache;

    @Test
    void theBuiltinMatchesGiveTheSameResultWhenTheCallerHandsThemIn() {
        PhotoResult given = run(PHOTOS.calibrated(), QUICK.withSource(given(/* backwards= */ false, 1)));
        // A run wraps the angles of its own keypoints, which rounds them otherwise.
        assertThat(RotationErrors.of(given.rotations(), BUILTIN.rotations()).rmsDeg())
                .isLessThan(1e-4);
        assertThat(colours(given)).isEqualTo(colours(BUILTIN));
    }

    @Test
    void aPairMayBeGivenInEitherOrder() {
        assertThat(run(PHOTOS.calibrated(), QUICK.withSource(given(/* backwards= */ true, 1)))
                        .rotations())
                .isEqualTo(run(PHOTOS.calibrated(), QUICK.withSource(given(/* backwards= */ false, 1)))
                        .rotations());
    }

    @Test
    void otherGivenMatchesAreNotAnsweredFromTheCache() {
        PipelineConfig cached = QUICK.withCacheFolder(cache);
        FeatureSource fewer = given(/* backwards= */ false, 2);
        PhotoResult before = run(PHOTOS.calibrated(), cached.withSource(given(/* backwards= */ false, 1)));
        assertThat(run(PHOTOS.calibrated(), cached.withSource(fewer)).rotations())
                .isEqualTo(run(PHOTOS.calibrated(), QUICK.withSource(fewer)).rotations())
                .isNotEqualTo(before.rotations());
    }

    @Test
    void photosWithAndWithoutPixelsGoTogether() {
        List<PhotoInput> photos = IntStream.range(0, NAMES.size())
                .mapToObj(i -> i < 2 ? PHOTOS.calibrated().get(i) : blank(i))
                .toList();
        PhotoResult result = run(photos, QUICK.withSource(given(/* backwards= */ false, 1)));
        assertThat(result.rotations()).hasSize(4);
        assertThat(PHOTOS.rmsDeg(result.rotations())).isLessThan(0.3);
    }

    @Test
    void slipsInGivenInputAreNamed() {
        List<PhotoInput> blanks = List.of(blank(0), blank(1));
        assertThatThrownBy(() -> run(blanks, QUICK))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(NAMES.get(0) + " has no pixels");
        Matches one = new Matches(new int[] {7}, new int[] {0});
        Names pair = new Names(NAMES.get(0), NAMES.get(1));
        assertThatThrownBy(() -> run(blanks, QUICK.withSource(FeatureSource.of(Map.of(), Map.of(pair, one)))))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessage("a match refers to keypoint 7 of " + NAMES.get(0) + ", which has 0");
        assertThatThrownBy(() ->
                        FeatureSource.of(Map.of(), Map.of(pair, one, new Names(NAMES.get(1), NAMES.get(0)), one)))
                .hasMessageContaining("one order only");
    }

    @Test
    void boofCvGivesOneResultWhateverTheThreadsItsSwitchAndTheCache() {
        boolean concurrent = BoofConcurrency.USE_CONCURRENT;
        try {
            BoofConcurrency.USE_CONCURRENT = false;
            PhotoResult serial = run(PHOTOS.calibrated(), BOOFCV.withThreads(1));
            BoofConcurrency.USE_CONCURRENT = true;
            run(PHOTOS.calibrated(), QUICK.withCacheFolder(cache));
            assertThat(run(PHOTOS.calibrated(), BOOFCV.withThreads(3).withCacheFolder(cache))
                            .rotations())
                    .hasSize(4)
                    .isEqualTo(serial.rotations())
                    .isNotEqualTo(BUILTIN.rotations());
            assertThat(PHOTOS.rmsDeg(serial.rotations())).isLessThan(0.15);
        } finally {
            BoofConcurrency.USE_CONCURRENT = concurrent;
        }
    }

    @Test
    void everyKindOfColourImageGivesTheSameColouredPoints() {
        List<PhotoResult> results = IntStream.range(0, 3)
                .mapToObj(kind -> run(
                        IntStream.range(0, NAMES.size())
                                .mapToObj(i -> orange(i, kind)
                                        .withIntrinsics(PHOTOS.shots().get(i).intrinsics()))
                                .toList(),
                        QUICK))
                .toList();
        assertThat(colours(results.get(0)))
                .hasSizeGreaterThan(100)
                .isEqualTo(colours(results.get(1)))
                .isEqualTo(colours(results.get(2)))
                .allMatch(rgb -> rgb >> 16 >= ((rgb >> 8) & 0xFF) && (rgb & 0xFF) == 0)
                .anyMatch(rgb -> rgb >> 16 > 100);
    }

    private static PhotoInput orange(int photo, int kind) {
        GrayU8 grey = PHOTOS.images().get(photo);
        var planar = new Planar<>(GrayU8.class, grey.width, grey.height, 3);
        var interleaved = new InterleavedU8(grey.width, grey.height, 3);
        var buffered = new BufferedImage(grey.width, grey.height, BufferedImage.TYPE_3BYTE_BGR);
        grey.forEachPixel((x, y, value) -> {
            planar.getBand(0).set(x, y, value);
            planar.getBand(1).set(x, y, value / 2);
            interleaved.set(x, y, value, value / 2, 0);
            buffered.setRGB(x, y, value << 16 | (value / 2) << 8);
        });
        String name = NAMES.get(photo);
        return List.of(PhotoInput.of(name, planar), PhotoInput.of(name, interleaved), PhotoInput.of(name, buffered))
                .get(kind);
    }

    private static List<Integer> colours(PhotoResult result) {
        return result.reconstruction().orElseThrow().points().stream()
                .map(ScenePoint::rgb)
                .toList();
    }

    private static PhotoInput blank(int photo) {
        return PhotoInput.withoutPixels(NAMES.get(photo), 400, 300)
                .withIntrinsics(PHOTOS.shots().get(photo).intrinsics());
    }

    /** One in so many of the built-in matches. */
    private static FeatureSource given(boolean backwards, int oneIn) {
        Map<String, List<Keypoint>> keypoints = new HashMap<>();
        Map<Names, Matches> matches = new HashMap<>();
        for (int later = 0; later < NAMES.size(); later++) {
            keypoints.put(NAMES.get(later), FEATURES.get(later).keypoints());
            for (int earlier = 0; earlier < later; earlier++) {
                Matches all = FeatureMatcher.matchQuickly(FEATURES.get(earlier), FEATURES.get(later));
                int[] a = IntStream.range(0, all.size() / oneIn)
                        .map(k -> all.first(k * oneIn))
                        .toArray();
                int[] b = IntStream.range(0, all.size() / oneIn)
                        .map(k -> all.second(k * oneIn))
                        .toArray();
                matches.put(
                        new Names(NAMES.get(backwards ? later : earlier), NAMES.get(backwards ? earlier : later)),
                        backwards ? new Matches(b, a) : new Matches(a, b));
            }
        }
        return FeatureSource.of(keypoints, matches);
    }

    private static PhotoResult run(List<PhotoInput> photos, PipelineConfig config) {
        return Rotacert.run(photos, config, Progress.NONE);
    }
}
