package org.rotacert.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import boofcv.struct.image.GrayU8;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rotacert.datasets.shared.render.Scenes;
import org.rotacert.datasets.shared.render.VirtualScene;
import org.rotacert.reconstruction.Reconstruction;
import org.rotacert.twoview.Distortion;
import org.rotacert.twoview.Intrinsics;

/** On footage that misleads, a result is right within its error bars, or doubted for the true cause. */
class TrustTest {
    private static final int WIDTH = 480;

    @Test
    void twinFacadesAreToldApartByTheOrderOfThePhotosAndElseDoubted() {
        Rendered photos = Rendered.of(Scenes.twinFacades(1, 24).withWidth(WIDTH));
        List<PhotoInput> shuffled = new ArrayList<>(photos.calibrated());
        Collections.shuffle(shuffled, new Random(1));

        PhotoResult unordered = run(shuffled, Rendered.QUICK);

        assertRight(photos, run(photos.calibrated(), Rendered.QUICK), 0.3);
        assertDoubted(unordered, Doubt.REPEATED_STRUCTURE);
        assertThat(unordered.doubts().get(0).cameras()).isNotEmpty().hasSizeLessThan(shuffled.size());
    }

    @Test
    void aSecondLookHoldsPhotosThatAreTooFarApartForTheFirst() {
        VirtualScene ring = Scenes.ring(1, 9).withWidth(WIDTH);
        Rendered photos = Rendered.of(ring, ring.shots().subList(0, 4));

        assertRight(photos, run(photos.calibrated(), Rendered.QUICK), 0.3);
    }

    @Test
    void aLargeMovingBoxIsNamed() {
        assertDoubted(
                run(Rendered.of(Scenes.movingBox(2, 6).withWidth(WIDTH)).calibrated(), Rendered.QUICK),
                Doubt.MOVING_OBJECT);
    }

    @Test
    void anUnannouncedFisheyeIsFoundAndAPinholeInItsPlaceIsDoubted() {
        Rendered photos = Rendered.of(Scenes.room(3, 6).withFisheye(640, 190));

        PhotoResult found = run(photos.uncalibrated(), Rendered.QUICK);

        assertRight(photos, found, 0.1);
        assertThat(found.cameras().values())
                .allMatch(camera -> camera.intrinsics().distortion() instanceof Distortion.Fisheye);
        assertThat(run(photos.uncalibrated(), Rendered.QUICK.withLens(LensChoice.PERSPECTIVE))
                        .doubts())
                .extracting(Doubt::kind)
                .contains(Doubt.LENS_MODEL);
    }

    @Test
    void untaggedSphericalPhotosAreFound() {
        Rendered photos = Rendered.of(Scenes.room(4, 4).withEquirectangular(1280));

        assertRight(photos, run(photos.uncalibrated(), Rendered.QUICK), 0.1);
    }

    @Test
    void aTelephotoIsRight() {
        Rendered photos = Rendered.of(Scenes.telephoto(5, 15, WIDTH));

        assertRight(photos, run(photos.uncalibrated(), Rendered.QUICK), 0.5);
    }

    @Test
    void aTripodStaysOneSpotThoughItsIntrinsicsLeaveOutTheDistortion() {
        Intrinsics given = Intrinsics.centred(500, WIDTH, 360);
        Rendered photos = Rendered.of(
                Scenes.tripod(6).withCamera(given.withDistortion(Distortion.Brown.radial(-0.04, 0)), WIDTH, 360));

        PhotoResult result = run(
                photos.uncalibrated().stream()
                        .map(photo -> photo.withIntrinsics(given))
                        .toList(),
                Rendered.QUICK);

        assertThat(result.reconstruction().orElseThrow().kind()).isEqualTo(Reconstruction.Kind.ONE_SPOT);
        assertRight(photos, result, 1);
    }

    @Test
    void unrelatedPhotosThatShareOnlyAStripAreDoubted() {
        List<PhotoInput> photos = IntStream.range(0, 3)
                .mapToObj(seed -> Scenes.room(10 + seed, 3).withWidth(WIDTH))
                .map(scene ->
                        Rendered.of(scene, scene.shots().subList(0, 1)).images().get(0))
                .collect(Collectors.collectingAndThen(Collectors.toList(), TrustTest::withFirstOnesStrip));

        assertDoubted(run(photos, Rendered.QUICK), Doubt.STILL_PIXELS);
    }

    @Test
    void rotationsOnlySkipsTheReconstructionAndStillCalibrates() {
        Rendered photos = Rendered.of(Scenes.room(7, 6).withWidth(WIDTH));

        PhotoResult result = run(photos.uncalibrated(), Rendered.QUICK.withRotationsOnly(true));

        assertThat(result.reconstruction()).isEmpty();
        assertThat(photos.rmsDeg(result.rotations())).isLessThan(0.2);
    }

    private static List<PhotoInput> withFirstOnesStrip(List<GrayU8> images) {
        int stripPixels = images.get(0).data.length / 6;
        images.forEach(image -> System.arraycopy(images.get(0).data, 0, image.data, 0, stripPixels));
        return IntStream.range(0, images.size())
                .mapToObj(k -> PhotoInput.of("photo " + k, images.get(k)))
                .toList();
    }

    private static void assertRight(Rendered photos, PhotoResult result, double maxRmsDeg) {
        double predicted = Math.sqrt(result.sigmaDeg().values().stream()
                .mapToDouble(sigma -> sigma * sigma)
                .average()
                .orElseThrow());
        assertThat(result.doubts()).isEmpty();
        assertThat(result.rotations()).hasSameSizeAs(photos.shots());
        assertThat(photos.rmsDeg(result.rotations())).isLessThan(maxRmsDeg).isLessThan(3 * predicted);
    }

    private static void assertDoubted(PhotoResult result, String kind) {
        assertThat(result.trust()).isEqualTo(Trust.DOUBTFUL);
        assertThat(result.doubts().get(0).kind()).isEqualTo(kind);
    }

    private static PhotoResult run(List<PhotoInput> photos, PipelineConfig config) {
        return Rotacert.run(photos, config, Progress.NONE);
    }
}
