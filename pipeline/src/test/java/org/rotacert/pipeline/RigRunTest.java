package org.rotacert.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.rotacert.pipeline.SyntheticRig.LENS;
import static org.rotacert.pipeline.SyntheticRig.mounting;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.Status;
import org.rotacert.reconstruction.AdjustedRig;
import org.rotacert.reconstruction.AdjustedView;
import org.rotacert.reconstruction.Mounting;
import org.rotacert.reconstruction.Position;
import org.rotacert.reconstruction.Rig;
import org.rotacert.reconstruction.RigSensor;
import org.rotacert.twoview.Distortion;
import org.rotacert.twoview.Intrinsics;

class RigRunTest {
    private static final PipelineConfig DEFAULTS = PipelineConfig.defaults();
    private static final Mounting STEREO = mounting(3, 0.3), BACK = mounting(180, 0.4);

    @Test
    void givenMountingJoinsCamerasThatNeverOverlapAndGivesMetres() {
        SyntheticRig scene =
                new SyntheticRig().with("front/", Mounting.REFERENCE).with("back/", BACK);

        PhotoResult result = scene.run(given(scene, "front/", "back/", BACK), true);

        assertThat(result.averaging().verdict().status()).isEqualTo(Status.CERTIFIED);
        assertThat(result.rotations()).hasSameSizeAs(scene.poses);
        assertThat(scene.rmsDeg(result)).isLessThan(0.05);
        assertThat(result.doubts()).isEmpty();
        assertThat(result.rigs().get(0).inMetres()).isTrue();
        List<AdjustedView> views = result.reconstruction().orElseThrow().views();
        double walked = distance(views.get(0).centre(), views.get(7).centre());
        assertThat(walked)
                .isCloseTo(
                        distance(
                                scene.poses.get("front/0").centre(),
                                scene.poses.get("front/7").centre()),
                        withinPercentage(3));
    }

    @Test
    void unknownMountingOfCamerasThatNeverOverlapComesFromTheirMotions() {
        SyntheticRig scene = new SyntheticRig().with("a/", Mounting.REFERENCE).with("b/", BACK);

        PhotoResult result = scene.run(folders(scene), false);

        assertThat(result.rotations()).hasSameSizeAs(scene.poses);
        AdjustedRig.SensorPose back = result.rigs().get(0).sensors().get(1);
        assertThat(errorDeg(back, BACK)).isLessThan(0.3).isLessThan(3 * back.sigmaDeg());
        assertThat(result.rigs().get(0).inMetres()).isFalse();
    }

    @Test
    void momentsMayLackPhotosEvenTheReferences() {
        Mounting left = mounting(35, -0.2), right = mounting(-35, 0.2);
        SyntheticRig scene = new SyntheticRig()
                .with("a/", LENS, moment -> Optional.of(Mounting.REFERENCE).filter(kept -> moment % 3 != 0))
                .with("b/", LENS, moment -> Optional.of(left).filter(kept -> moment != 4))
                .with("c/", LENS, moment -> Optional.of(right).filter(kept -> moment != 3));

        PhotoResult result = scene.run(folders(scene), true);

        assertThat(result.rotations()).hasSameSizeAs(scene.poses);
        List<AdjustedRig.SensorPose> sensors = result.rigs().get(0).sensors();
        assertThat(errorDeg(sensors.get(1), left)).isLessThan(0.03);
        assertThat(errorDeg(sensors.get(2), right)).isLessThan(0.03);
        assertThat(distance(
                        sensors.get(1).mounting().centre(),
                        sensors.get(2).mounting().centre()))
                .isCloseTo(
                        2 * distance(Position.ORIGIN, sensors.get(1).mounting().centre()), withinPercentage(2));
        for (int moment : List.of(0, 1, 7)) {
            Rotation certified = result.rotations()
                    .get("c/" + moment)
                    .times(result.rotations().get("b/" + moment).inverse());
            assertThat(Math.toDegrees(certified.angleRadTo(sensors.get(2)
                            .mounting()
                            .relativeTo(sensors.get(1).mounting())
                            .sensorFromRig())))
                    .isLessThan(0.003);
        }
    }

    @Test
    void looseMountIsDoubtedAndItsPhotosArePosedOneByOne() {
        SyntheticRig scene = new SyntheticRig()
                .with("a/", Mounting.REFERENCE)
                .with("b/", LENS, moment -> Optional.of(mounting(StrictMath.sin(2.0 * moment), 0.3)));

        PhotoResult result = scene.run(folders(scene), true);

        assertThat(result.doubts()).extracting(Doubt::kind).containsExactly(Doubt.RIG);
        assertThat(scene.rmsDeg(result)).isLessThan(0.03);
    }

    @Test
    void oneSlippedMomentLeavesTheRigAndTheOthersStay() {
        SyntheticRig scene = new SyntheticRig()
                .with("a/", Mounting.REFERENCE)
                .with("b/", LENS, moment -> Optional.of(moment == 5 ? mounting(6, 0.3) : STEREO));

        PhotoResult result = scene.run(given(scene, "a/", "b/", STEREO), true);

        assertThat(result.doubts())
                .singleElement()
                .extracting(Doubt::message)
                .asString()
                .contains("b/5");
        assertThat(result.rigs().get(0).moments()).hasSize(SyntheticRig.MOMENTS - 1);
        assertThat(scene.rmsDeg(result)).isLessThan(0.03);
    }

    @Test
    void wrongGivenMountingIsDoubted() {
        SyntheticRig scene = new SyntheticRig().with("a/", Mounting.REFERENCE).with("b/", STEREO);

        assertThat(scene.run(given(scene, "a/", "b/", STEREO.inverse()), true).doubts())
                .extracting(Doubt::kind)
                .contains(Doubt.RIG);
    }

    @Test
    void lensesThatDifferOnlyInTheirPrincipalPointsPartUnlessTheyAreSaidToBeOne() {
        var shifted = new Intrinsics(500, 500, 0, LENS.cx() + 15, LENS.cy() - 8, Distortion.NONE);
        SyntheticRig scene =
                new SyntheticRig().with("a", Mounting.REFERENCE).with("b", shifted, moment -> Optional.of(STEREO));

        PhotoResult parted = scene.run(DEFAULTS, false);

        assertThat(lenses(parted)).isEqualTo(2);
        assertThat(parted.cameras().get("b0").intrinsics().cx()).isCloseTo(shifted.cx(), within(2.0));
        assertThat(lenses(scene.run(DEFAULTS.withCameras(CameraSharing.ONE), false)))
                .isEqualTo(1);
    }

    @Test
    void equalLensesPartOnlyByTheirFoldersOrOnRequest() {
        SyntheticRig flat = new SyntheticRig().with("a", Mounting.REFERENCE).with("b", STEREO),
                nested = new SyntheticRig().with("a/", Mounting.REFERENCE).with("b/", STEREO);

        assertThat(lenses(flat.run(DEFAULTS, false))).isEqualTo(1);
        assertThat(lenses(nested.run(DEFAULTS, false))).isEqualTo(2);
        assertThat(lenses(flat.run(DEFAULTS.withCameras(CameraSharing.PER_PHOTO), false)))
                .isEqualTo(flat.poses.size());
    }

    private static PipelineConfig folders(SyntheticRig scene) {
        return DEFAULTS.withRigs(List.of(Rig.ofFolders(scene.names())));
    }

    private static PipelineConfig given(SyntheticRig scene, String reference, String other, Mounting mounting) {
        return DEFAULTS.withRigs(List.of(new Rig(List.of(
                RigSensor.withPrefix(reference, scene.names()),
                RigSensor.withPrefix(other, scene.names()).mountedAt(mounting)))));
    }

    private static long lenses(PhotoResult result) {
        return result.cameras().values().stream()
                .map(PhotoCamera::intrinsics)
                .distinct()
                .count();
    }

    private static double errorDeg(AdjustedRig.SensorPose found, Mounting truth) {
        return Math.toDegrees(found.mounting().sensorFromRig().angleRadTo(truth.sensorFromRig()));
    }

    private static double distance(Position one, Position other) {
        return one.toPoint().distance(other.toPoint());
    }
}
