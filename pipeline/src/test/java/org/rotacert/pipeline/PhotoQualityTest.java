package org.rotacert.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import boofcv.alg.filter.blur.BlurImageOps;
import boofcv.alg.filter.convolve.ConvolveImageMean;
import boofcv.alg.misc.ImageMiscOps;
import boofcv.struct.image.GrayU8;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.rotacert.datasets.shared.render.Scenes;
import org.rotacert.datasets.shared.render.VirtualScene;
import org.rotacert.pipeline.PhotoQuality.Flaw;
import org.rotacert.pipeline.shared.work.Sharpness;
import org.rotacert.reconstruction.Reconstruction;

class PhotoQualityTest {
    private static final VirtualScene ORBIT = Scenes.orbit(0).withWidth(400);
    private static final Rendered SHARP = Rendered.of(ORBIT, ORBIT.shots().subList(0, 7));

    @Test
    void defocusedAndShakenPhotosAreWeakAndNoOthers() {
        List<GrayU8> images = new ArrayList<>(SHARP.images());
        images.set(2, BlurImageOps.gaussian(images.get(2), null, 2.5, -1, null));
        images.set(5, shaken(images.get(5)));

        Map<String, PhotoQuality.Weakness> weak = run(images).weakPhotos();

        assertThat(weak).containsOnlyKeys(name(2), name(5));
        assertThat(weak.values()).extracting(PhotoQuality.Weakness::flaw).containsOnly(Flaw.BLURRED);
    }

    @Test
    void sharpPhotosAreNotWeakAndTheirFiguresAddUpToTheModels() {
        PhotoResult result = run(SHARP.images());
        Reconstruction model = result.reconstruction().orElseThrow();
        Collection<PhotoQuality> photos = result.quality().values();

        assertThat(result.weakPhotos()).isEmpty();
        assertThat(photos)
                .hasSize(7)
                .allSatisfy(photo -> assertThat(photo.coverage()).isBetween(0.4, 1.0));
        int observations = photos.stream().mapToInt(PhotoQuality::observations).sum();
        assertThat(observations).isEqualTo(model.inliers().observationCount());
        double errorSumPx = photos.stream()
                .mapToDouble(
                        photo -> photo.observations() * photo.reprojectionPx().orElseThrow())
                .sum();
        assertThat(errorSumPx / observations).isCloseTo(model.meanErrorPx(), within(0.02 * model.meanErrorPx()));
    }

    @Test
    void photoThatIsMostlyPlainIsWeakButNotBlurred() {
        List<GrayU8> images = new ArrayList<>(SHARP.images());
        images.set(3, onPlainBackground(images.get(3)));

        Map<String, PhotoQuality.Weakness> weak = run(images).weakPhotos();

        assertThat(weak).containsOnlyKeys(name(3));
        assertThat(weak.get(name(3)).flaw()).isIn(Flaw.FEW_OBSERVATIONS, Flaw.POOR_COVERAGE);
    }

    @Test
    void darknessAndAPlainBackgroundLeaveTheSharpnessAlone() {
        GrayU8 photo = SHARP.images().get(0);
        GrayU8 dark = Rendered.of(ORBIT.withLight(0.08, 1), ORBIT.shots().subList(0, 1))
                .images()
                .get(0);
        double sharpness = Sharpness.of(photo);

        assertThat(Sharpness.of(dark) / sharpness).isBetween(0.8, 1.25);
        assertThat(Sharpness.of(onPlainBackground(photo)) / sharpness).isBetween(0.8, 1.6);
        assertThat(Sharpness.of(new GrayU8(64, 48))).isNaN();
        assertThat(Sharpness.of(new GrayU8(3, 2))).isNaN();
    }

    private static PhotoResult run(List<GrayU8> images) {
        return Rotacert.run(new Rendered(SHARP.shots(), images).calibrated(), Rendered.QUICK, Progress.NONE);
    }

    private static String name(int photo) {
        return SHARP.shots().get(photo).name();
    }

    /** Smeared over eleven pixels, along the rows alone. */
    private static GrayU8 shaken(GrayU8 photo) {
        GrayU8 shaken = photo.createSameShape();
        ConvolveImageMean.horizontal(photo, shaken, 5, 11);
        return shaken;
    }

    /** Keeps a ninth of the photo. */
    private static GrayU8 onPlainBackground(GrayU8 photo) {
        GrayU8 plain = photo.createSameShape();
        ImageMiscOps.fill(plain, 128);
        int width = photo.width / 3, height = photo.height / 3;
        ImageMiscOps.copy(width, height, width, height, width, height, photo, plain);
        return plain;
    }
}
