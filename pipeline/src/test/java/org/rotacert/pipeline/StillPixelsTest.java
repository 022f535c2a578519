package org.rotacert.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rotacert.datasets.shared.render.Scenes;
import org.rotacert.datasets.shared.render.Shot;
import org.rotacert.datasets.shared.render.StillLayer;
import org.rotacert.datasets.shared.render.VirtualScene;

/** What is fixed in the frame is left out, and a scene that merely stands still is not. */
class StillPixelsTest {
    private static final int WIDTH = 480;
    private static final String NOTE = "it was left out";

    @Test
    void dashboardIsLeftOutEvenWhereTheCameraPausesAndWithoutIntrinsics() {
        VirtualScene scene = taking(Scenes.orbit(1), 0, 1, 2, 2, 3, 4, 5, 7).withStill(StillLayer.STRIP, 0);
        Rendered photos = Rendered.of(scene);

        assertThat(posed(photos, photos.calibrated(), 0.1).warnings()).anyMatch(note -> note.contains(NOTE));
        assertThat(posed(photos, photos.uncalibrated(), 0.2).warnings()).anyMatch(note -> note.contains(NOTE));
    }

    @Test
    void captionDoesNotJoinATripodsPhotosThatShareNothingElse() {
        assertThat(warningsOn(taking(Scenes.tripod(2), 0, 1, 2, 3, 4, 5).withStill(StillLayer.CAPTION, 0), 0.1))
                .anyMatch(note -> note.contains(NOTE));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 2, 25})
    void turntableYieldsTheObjectsTurnHoweverTheBackdropStrays(double shiftPx) {
        assertThat(warningsOn(Scenes.turntable(3, 7, 10, shiftPx).withWidth(WIDTH), 0.3))
                .anyMatch(note -> note.contains(NOTE));
    }

    @Test
    void duplicatesOnATripodAreKept() {
        assertThat(warningsOn(taking(Scenes.tripod(4), 0, 0, 1, 1, 2), 0.05)).noneMatch(note -> note.contains(NOTE));
    }

    @Test
    void farPointsAheadOfACarAreKept() {
        assertThat(warningsOn(Scenes.drive(6, 6).withWidth(WIDTH), 0.05)).noneMatch(note -> note.contains(NOTE));
    }

    /** Photos from the poses of some of a scene's shots. */
    private static VirtualScene taking(VirtualScene scene, int... poses) {
        return scene.withShots(IntStream.range(0, poses.length)
                        .mapToObj(k -> {
                            Shot shot = scene.shots().get(poses[k]);
                            return new Shot(
                                    k + ".jpg", shot.cameraFromWorld(), shot.centre(), shot.intrinsics(), shot.size());
                        })
                        .toList())
                .withWidth(WIDTH);
    }

    private static List<String> warningsOn(VirtualScene scene, double maxRmsDeg) {
        Rendered photos = Rendered.of(scene);
        return posed(photos, photos.calibrated(), maxRmsDeg).warnings();
    }

    private static PhotoResult posed(Rendered photos, List<PhotoInput> inputs, double maxRmsDeg) {
        PhotoResult result = Rotacert.run(inputs, Rendered.QUICK, Progress.NONE);
        assertThat(result.rotations()).hasSameSizeAs(photos.shots());
        assertThat(photos.rmsDeg(result.rotations())).isLessThan(maxRmsDeg);
        return result;
    }
}
