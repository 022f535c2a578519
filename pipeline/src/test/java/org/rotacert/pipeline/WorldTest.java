package org.rotacert.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.Status;
import org.rotacert.averaging.ViewGraph;
import org.rotacert.datasets.ControlPoints;
import org.rotacert.datasets.RotationErrors;
import org.rotacert.datasets.shared.render.Scenes;
import org.rotacert.datasets.shared.render.Shot;
import org.rotacert.features.photo.Readings;
import org.rotacert.pipeline.shared.attitude.Attitudes;
import org.rotacert.reconstruction.AdjustedView;
import org.rotacert.reconstruction.Position;
import org.rotacert.reconstruction.shared.world.Vector3;
import org.rotacert.twoview.Distortion;
import org.rotacert.twoview.Intrinsics;

/** Generated surveys, each with a fault that real ones have. */
class WorldTest {
    private static final Flight GRID = new Flight(3, 5, Distortion.NONE);

    /** No lens model here has a third radial term, so self-calibration leaves a bend. */
    private static final Distortion UNMODELLED = new Distortion.Brown(-0.05, 0.02, 0.1, 0, 0);

    private static Readings gps(int photo) {
        return GRID.gps(photo, Vector3.ZERO);
    }

    private static Stream<String> outvoted(PhotoResult result) {
        return result.world().wrong().stream().map(wrong -> wrong.kind() + " " + wrong.name());
    }

    private static Stream<String> unused(PhotoResult result) {
        return result.world().readings().stream().filter(kind -> !kind.isUsed()).map(WorldFit.SensorFit::kind);
    }

    private static List<ControlPoints.Target> targets() {
        return new ArrayList<>(List.of(
                GRID.target("a", 0, 10),
                GRID.target("b", 60, 10),
                GRID.target("c", 0, 45),
                GRID.target("d", 60, 45),
                GRID.target("e", 30, 30)));
    }

    @Test
    void gpsTakesTheBendOutOfALongFlight() {
        Flight strip = new Flight(1, 50, UNMODELLED);
        IntFunction<Readings> gps = photo -> strip.gps(photo, Vector3.ZERO);

        PhotoResult bent = strip.run(WorldChoice.first(), gps, photo -> photo.withFocal(700));
        PhotoResult straight = strip.run(WorldChoice.earth(), gps, photo -> photo.withFocal(700));

        assertThat(RotationErrors.of(bent.rotations(), strip.truth()).rmsDeg()).isGreaterThan(2);
        assertThat(strip.errorDeg(straight)).isLessThan(0.6);
        assertThat(strip.errorM(straight)).isLessThan(0.5);
    }

    @Test
    void controlPointsTakeTheBendOutToo() {
        Flight strip = new Flight(1, 40, UNMODELLED);
        var control = new ControlPoints(
                false,
                List.of(
                        strip.target("a", -15, 20),
                        strip.target("b", 15, 30),
                        strip.target("middle", 10, 280),
                        strip.target("c", -15, 520),
                        strip.target("d", 15, 530),
                        strip.target("CHK-1", 0, 150)));

        PhotoResult result = strip.run(
                WorldChoice.earth().withControl(control), photo -> Readings.NONE, photo -> photo.withFocal(700));

        assertThat(result.world().control())
                .allMatch(point -> point.isUsed() != point.name().startsWith("CHK-"));
        assertThat(Vector3.of(result.world().control().get(5).offset().orElseThrow())
                        .norm())
                .isLessThan(0.5);
        assertThat(strip.errorM(result)).isLessThan(0.5);
    }

    @Test
    void jumpingFixAndReversedYawsAreOutvotedAndNamed() {
        PhotoResult result = GRID.run(
                WorldChoice.earth(),
                photo -> GRID.gps(photo, new Vector3(photo == 4 ? 400 : 0, 0, 0))
                        .withGimbal(GRID.gimbal(photo, photo == 7 || photo == 8 ? 180 : 0)));

        assertThat(outvoted(result)).containsExactly("gps-position p4.jpg", "gimbal-yaw p7.jpg", "gimbal-yaw p8.jpg");
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("\"p4.jpg\" (400 m)"));
        assertThat(GRID.errorM(result)).isLessThan(0.5);
        assertThat(GRID.errorDeg(result)).isLessThan(0.5);
    }

    @Test
    void driftingHeightAndReversedCompassAreDoneWithout() {
        PhotoResult result = GRID.run(
                WorldChoice.earth(),
                photo -> GRID.gps(photo, new Vector3(0, 0, 7.0 * photo)).withGimbal(GRID.gimbal(photo, 180)));

        assertThat(unused(result)).containsExactly("gps-height", "gimbal-yaw");
        assertThat(GRID.errorDeg(result)).isLessThan(0.5);
    }

    @Test
    void driftingHeightDoesNotBendAStrip() {
        Flight strip = new Flight(1, 30, Distortion.NONE);

        PhotoResult result = strip.run(
                WorldChoice.earth(),
                photo -> strip.gps(photo, new Vector3(0, 0, 150 * StrictMath.exp(-photo / 6.0))),
                photo -> photo.withFocal(700));

        assertThat(unused(result)).containsExactly("gps-height");
        assertThat(RotationErrors.of(result.rotations(), strip.truth()).rmsDeg())
                .isLessThan(1.5);
        // Without heights, only guesses level a straight strip.
        assertThat(strip.errorDeg(result)).isLessThan(result.world().tiltSigmaDeg());
    }

    @Test
    void gravityIsCertifiedWithTheEdgesExceptWherePixelsWereTurned() {
        Vector3 down = new Vector3(0, 0, -1);

        PhotoResult result = GRID.run(WorldChoice.upright(), photo -> {
            Vector3 g =
                    down.turnedBy(GRID.rotations.get(photo)).turnedBy(Rotation.exp(photo == 3 ? Math.PI / 2 : 0, 0, 0));
            return Readings.NONE.withGravity(new Readings.Gravity(g.x(), g.y(), g.z(), 1));
        });

        ViewGraph graph = result.averaging().graph();
        assertThat(outvoted(result)).containsExactly("gravity p3.jpg");
        assertThat(result.averaging().verdict().status()).isEqualTo(Status.CERTIFIED);
        // One more edge holds the heading.
        assertThat(graph.edges().stream()
                        .filter(edge -> graph.camera(edge.first()).isWorld()))
                .hasSize(14 + 1);
        assertThat(new Vector3(0, 1, 0)
                        .turnedBy(result.rotations().get("p3.jpg"))
                        .distance(down.turnedBy(GRID.rotations.get(3))))
                .isLessThan(Math.toRadians(0.2));
    }

    @Test
    void misplacedMarkAndMistypedTargetAreOutvoted() {
        List<ControlPoints.Target> targets = targets();
        ControlPoints.Target middle = targets.get(4);
        List<ControlPoints.Mark> marks = new ArrayList<>(middle.marks());
        ControlPoints.Mark first = marks.get(0);
        marks.set(0, new ControlPoints.Mark(first.photo(), first.x() + 30, first.y()));
        targets.set(4, new ControlPoints.Target("e", middle.place(), marks));
        targets.add(new ControlPoints.Target(
                "typo",
                Flight.place(new Vector3(25, 20, -60)),
                GRID.target("typo", 15, 20).marks()));

        PhotoResult result = GRID.run(
                WorldChoice.earth().withControl(new ControlPoints(false, targets)),
                photo -> GRID.gps(photo, new Vector3(2, 1, 30)));

        assertThat(outvoted(result)).containsExactly("control typo", "control-mark " + first.photo());
        assertThat(GRID.errorM(result)).isLessThan(0.15);
    }

    @Test
    void earlierResultGivesItsFrameAndScale() {
        Map<String, WorldChoice.Pose> earlier = new LinkedHashMap<>();
        IntStream.range(0, 8)
                .forEach(photo -> earlier.put(
                        Flight.name(photo),
                        new WorldChoice.Pose(
                                GRID.rotations.get(photo),
                                GRID.centres.get(photo).toPosition())));

        PhotoResult result = GRID.run(WorldChoice.ofResult(earlier), photo -> Readings.NONE);

        assertThat(GRID.errorM(result)).isLessThan(0.15);
        assertThat(GRID.errorDeg(result)).isLessThan(0.15);
    }

    @Test
    void readingsLeaveTheDefaultFrameAsItIs() {
        assertThat(GRID.run(WorldChoice.first(), WorldTest::gps).rotations())
                .isEqualTo(GRID.run(WorldChoice.first(), photo -> Readings.NONE).rotations());
    }

    @Test
    void tooFewOrSenselessFixesAreRefused() {
        assertThatThrownBy(() -> GRID.run(WorldChoice.earth(), photo -> gps(photo % 2)))
                .isInstanceOf(WorldException.class)
                .hasMessageContaining("three different GPS positions");
        assertThatThrownBy(() -> GRID.run(WorldChoice.earth(), photo -> gps(7 * photo % 15)))
                .isInstanceOf(WorldException.class)
                .hasMessageContaining("at odds");
    }

    @Test
    void statedErrorsOfTiltHeadingAndScaleAreHonestOnARenderedScene() {
        Rendered photos = Rendered.of(Scenes.orbit(1).withCamera(Intrinsics.centred(430, 480, 360), 480, 360));
        PhotoGraph graph = Rotacert.measure(photos.calibrated(), Rendered.QUICK, Progress.NONE);
        Rotation earthFromScene = Attitudes.Y_DOWN_FROM_Z_UP.inverse();
        List<Vector3> truth = photos.shots().stream()
                .map(shot -> new Vector3(
                                shot.centre().x(),
                                shot.centre().y(),
                                shot.centre().z())
                        .turnedBy(earthFromScene)
                        .times(5))
                .toList();
        Random random = new Random(1);
        int draws = 20;
        double[] meanSquares = new double[3];
        for (int draw = 0; draw < draws; draw++) {
            Map<String, Readings> readings = new LinkedHashMap<>();
            Vector3 error = Flight.noise(random, 2);
            for (Shot shot : photos.shots()) {
                error = error.times(0.6).plus(Flight.noise(random, 1.6));
                readings.put(shot.name(), Flight.gps(truth.get(readings.size()).plus(error)));
            }
            PhotoResult result = Rotacert.average(
                    graph, Rendered.QUICK.withWorld(WorldChoice.earth().withReadings(readings)), Progress.NONE);

            Shot first = photos.shots().get(0);
            double[] turn = earthFromScene
                    .times(first.cameraFromWorld().inverse())
                    .times(result.rotations().get(first.name()))
                    .log();
            List<AdjustedView> views = result.reconstruction().orElseThrow().views();
            double scale = Vector3.of(views.get(0).centre())
                            .distance(Vector3.of(views.get(11).centre()))
                    / truth.get(0).distance(truth.get(11));
            WorldFit world = result.world();
            double[] ratios = {
                Math.toDegrees(Math.hypot(turn[0], turn[1])) / world.tiltSigmaDeg(),
                Math.toDegrees(turn[2]) / world.headingSigmaDeg().orElseThrow(),
                StrictMath.log(scale) / world.scaleSigma().orElseThrow()
            };
            Arrays.setAll(meanSquares, k -> meanSquares[k] + ratios[k] * ratios[k] / draws);
        }
        assertThat(Arrays.stream(meanSquares).map(Math::sqrt))
                .allSatisfy(ratio -> assertThat(ratio).isBetween(0.5, 2.0));
    }

    @Test
    void anglesFollowTheirConvention() {
        double half = Math.sqrt(0.5);
        // The rows are the photo's right, down and ahead, in east, north and up.
        assertAngles(1, 90, 0, 0, new double[][] {{0, -1, 0}, {0, 0, -1}, {1, 0, 0}});
        assertAngles(1, 180, -90, 0, new double[][] {{-1, 0, 0}, {0, 1, 0}, {0, 0, -1}});
        assertAngles(1, 270, 45, 0, new double[][] {{0, 1, 0}, {-half, 0, -half}, {-half, 0, half}});
        assertAngles(1, 90, 0, 45, new double[][] {{0, -half, -half}, {0, half, -half}, {1, 0, 0}});
        // A portrait that faces east is stored with its x axis down.
        assertAngles(6, 90, 0, 0, new double[][] {{0, 0, -1}, {0, 1, 0}, {1, 0, 0}});
    }

    private static void assertAngles(int orientation, double yawDeg, double pitchDeg, double rollDeg, double[][] rows) {
        var earth = new WorldFit(
                WorldChoice.Kind.EARTH,
                false,
                Optional.of(Flight.EARTH.origin()),
                new Position(0, 0, -1),
                List.of(),
                0,
                OptionalDouble.empty(),
                OptionalDouble.empty(),
                List.of(),
                List.of(),
                List.of(),
                Set.of());
        WorldFit.Attitude found =
                earth.attitudeOf(Rotation.nearestTo(new DMatrixRMaj(rows)), Position.ORIGIN, orientation);
        assertThat(new double[] {found.yawDeg(), found.pitchDeg(), found.rollDeg()})
                .containsExactly(new double[] {yawDeg, pitchDeg, rollDeg}, within(1e-6));
    }
}
