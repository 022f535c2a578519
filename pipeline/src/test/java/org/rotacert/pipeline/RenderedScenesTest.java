package org.rotacert.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.Status;
import org.rotacert.datasets.shared.render.Scenes;
import org.rotacert.datasets.shared.render.Shot;
import org.rotacert.datasets.shared.render.VariedScenes;
import org.rotacert.datasets.shared.render.VirtualScene;
import org.rotacert.features.FeatureConfig;
import org.rotacert.twoview.Distortion;
import org.rotacert.twoview.Intrinsics;

/** The kinds of scene and motion that break a plain five-point pipeline, with and without intrinsics. */
class RenderedScenesTest {
    private static final int WIDTH = 640, HEIGHT = 480;

    @Test
    void tripodPanoramaIsWithinTwoHundredthsOfADegree() {
        assertAccurateEitherWay(Rendered.of(Scenes.tripod(1).withWidth(WIDTH)), 0.02);
    }

    @Test
    void flatWallIsWithinATenthOfADegree() {
        assertAccurateEitherWay(Rendered.of(Scenes.flatWall(2).withWidth(WIDTH)), 0.1);
    }

    @Test
    void forwardMotionIsPosed() {
        assertAccurateEitherWay(Rendered.of(Scenes.forward(3).withWidth(WIDTH)), 0.05);
    }

    @Test
    void portraitAndLandscapeShotsShareOneCamera() {
        PhotoResult result =
                assertAccurateEitherWay(Rendered.of(Scenes.mixedOrientations(4).withWidth(WIDTH)), 0.05);
        assertThat(result.cameras().values().stream()
                        .map(camera -> camera.intrinsics().fx())
                        .distinct())
                .hasSize(1);
    }

    @Test
    void strongBarrelDistortionIsFound() {
        Intrinsics barrel = Intrinsics.centred(470, WIDTH, HEIGHT).withDistortion(Distortion.Brown.radial(-0.28, 0.08));
        PhotoResult result =
                assertAccurateEitherWay(Rendered.of(Scenes.orbit(5).withCamera(barrel, WIDTH, HEIGHT)), 0.05);
        Intrinsics found = result.cameras().values().iterator().next().intrinsics();
        assertThat(((Distortion.Brown) found.distortion()).k1()).isCloseTo(-0.28, within(0.01));
    }

    /** The pinhole's trial ends without barrel distortion here, and only its errors show that it is wrong. */
    @Test
    void fullFrameFisheyeIsFoundWithoutBeingNamed() {
        VirtualScene scene = VariedScenes.number(2039);
        List<Shot> shots = new ArrayList<>(scene.shots());
        Collections.shuffle(shots, new Random(2026));
        Rendered photos = Rendered.of(scene, shots);

        assertAccurate(photos, Rotacert.run(photos.uncalibrated()), 0.1);
    }

    @Test
    void fisheyeLensIsPosedWhenItsModelIsGiven() {
        Intrinsics fisheye =
                Intrinsics.centred(300, WIDTH, HEIGHT).withDistortion(new Distortion.Fisheye(0.02, -0.01, 0, 0));
        VirtualScene scene = Scenes.orbit(6).withCamera(fisheye, WIDTH, HEIGHT);
        Rendered photos = Rendered.of(scene, scene.shots().subList(3, 8));
        assertAccurate(photos, run(photos.calibrated()), 0.05);
    }

    @Test
    void twoLensesBehindPhotosOfOneSizeAreToldApart() {
        VirtualScene scene = Scenes.orbit(7).withWidth(WIDTH);
        List<Shot> zoomed = scene.withCamera(Intrinsics.centred(800, WIDTH, HEIGHT), WIDTH, HEIGHT)
                .shots();
        Rendered photos = Rendered.of(
                scene,
                IntStream.range(0, 9)
                        .mapToObj(i -> (i % 2 == 0 ? scene.shots() : zoomed).get(i))
                        .toList());
        PhotoResult result = run(photos.uncalibrated());
        assertAccurate(photos, result, 0.1);
        assertFocalLengthsFound(photos, result);
    }

    @Test
    void motionWithoutTurningKeepsTheGuessedFocalLengthAndSaysSo() {
        VirtualScene scene = Scenes.forward(8).withWidth(WIDTH);
        Shot first = scene.shots().get(0);
        Rendered photos = Rendered.of(
                scene,
                scene.shots().stream()
                        .limit(6)
                        .map(shot -> new Shot(
                                shot.name(), first.cameraFromWorld(), shot.centre(), shot.intrinsics(), shot.size()))
                        .toList());
        PhotoResult result = run(photos.uncalibrated());
        assertAccurate(photos, result, 0.05);
        assertThat(result.cameras().values()).allSatisfy(camera -> {
            assertThat(camera.source()).isEqualTo(PhotoCamera.Source.GUESSED);
            assertThat(camera.intrinsics().fx()).isEqualTo(WIDTH);
        });
        assertThat(result.warnings()).singleElement().asString().contains("does not determine the focal length");
    }

    @Test
    void retrievalClosesAShuffledPathWithAFractionOfThePairs() {
        Rendered photos = Rendered.of(Scenes.closedPath(9, 48).withWidth(400));
        List<PhotoInput> shuffled = new ArrayList<>(photos.calibrated());
        Collections.shuffle(shuffled, new Random(9));
        int[] matchedPairs = {0};
        boolean[] isSecondLook = {false};
        PhotoResult result = Rotacert.run(
                shuffled,
                Rendered.QUICK.withFeatures(
                        Rendered.QUICK.features().withMaxFeatures(700).withWorkingPixels(400 * 300)),
                (stage, done, total) -> {
                    // The second look finds features anew, and then goes through the same pairs again.
                    isSecondLook[0] |= stage == Stage.FEATURES && matchedPairs[0] > 0;
                    matchedPairs[0] += stage == Stage.MATCHING && done == 0 && !isSecondLook[0] ? total : 0;
                });
        assertAccurate(photos, result, 0.2);
        assertThat(matchedPairs[0]).isLessThan(48 * 47 / 2 / 3);
    }

    @Test
    void videoOfAFlatWallIsNotTakenForThePlanesOtherMotion() {
        VirtualScene scene = Scenes.flatWall(3).withWidth(400);
        Rendered frames = Rendered.of(
                scene,
                IntStream.range(0, 36)
                        .mapToObj(
                                i -> between(scene.shots().get(0), scene.shots().get(1), i / 36.0))
                        .toList());
        PipelineConfig config = Rendered.QUICK.withFeatures(new FeatureConfig(700, 400 * 300));
        assertAccurate(frames, Rotacert.run(frames.calibrated(), config, Progress.NONE), 0.1);
    }

    private static Shot between(Shot from, Shot to, double share) {
        double[] turn =
                to.cameraFromWorld().times(from.cameraFromWorld().inverse()).log();
        Shot.Point a = from.centre(), b = to.centre();
        return new Shot(
                "frame " + share,
                Rotation.exp(share * turn[0], share * turn[1], share * turn[2]).times(from.cameraFromWorld()),
                new Shot.Point(
                        a.x() + share * (b.x() - a.x()),
                        a.y() + share * (b.y() - a.y()),
                        a.z() + share * (b.z() - a.z())),
                from.intrinsics(),
                from.size());
    }

    /** Returns the result without intrinsics. */
    private static PhotoResult assertAccurateEitherWay(Rendered photos, double maxRmsDeg) {
        assertAccurate(photos, run(photos.calibrated()), maxRmsDeg);
        PhotoResult selfCalibrated = run(photos.uncalibrated());
        assertAccurate(photos, selfCalibrated, maxRmsDeg);
        assertFocalLengthsFound(photos, selfCalibrated);
        return selfCalibrated;
    }

    private static void assertAccurate(Rendered photos, PhotoResult result, double maxRmsDeg) {
        assertThat(result.rotations()).hasSameSizeAs(photos.shots());
        assertThat(result.averaging().verdict().status()).isEqualTo(Status.CERTIFIED);
        assertThat(photos.rmsDeg(result.rotations())).isLessThan(maxRmsDeg);
    }

    private static void assertFocalLengthsFound(Rendered photos, PhotoResult result) {
        assertThat(photos.shots()).allSatisfy(shot -> {
            PhotoCamera camera = result.cameras().get(shot.name());
            assertThat(camera.source()).isEqualTo(PhotoCamera.Source.ESTIMATED);
            assertThat(camera.intrinsics().fx()).isCloseTo(shot.intrinsics().fx(), withinPercentage(1));
        });
    }

    private static PhotoResult run(List<PhotoInput> photos) {
        return Rotacert.run(photos, Rendered.QUICK, Progress.NONE);
    }
}
