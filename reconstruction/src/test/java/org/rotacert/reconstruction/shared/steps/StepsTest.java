package org.rotacert.reconstruction.shared.steps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rotacert.averaging.Rotation;
import org.rotacert.reconstruction.Reconstruction;
import org.rotacert.reconstruction.Reconstructor;
import org.rotacert.reconstruction.SyntheticScene;
import org.rotacert.reconstruction.internal.solve.Threads;
import org.rotacert.reconstruction.shared.adjust.Adjustment.Effort;
import org.rotacert.reconstruction.shared.adjust.Fit;
import org.rotacert.reconstruction.shared.adjust.Noise;
import org.rotacert.reconstruction.shared.scene.Frame;
import org.rotacert.reconstruction.shared.scene.Points;
import org.rotacert.reconstruction.shared.scene.Scene;
import org.rotacert.reconstruction.shared.scene.TrackTable;

/** The mapper's steps, one by one. */
class StepsTest {
    private static final SyntheticScene ARC = SyntheticScene.arc(8);

    private final Threads threads = new Threads(1);
    private final Adjuster adjuster = Adjuster.on(threads);

    @Test
    void positioningNeedsNoFirstGuessOnAStraightPathWithWrongObservations() {
        SyntheticScene drive = SyntheticScene.straight(12);

        Scene placed = GlobalPositioning.place(
                Scene.of(drive.calibrated(0)), TrackTable.of(drive.tracks(0.5, 0.05, 0)), threads);

        assertThat(drive.centreError(placed.frames().stream().map(Frame::centre).toList()))
                .isLessThan(0.02);
    }

    @Test
    void triangulationLeavesOutTheWrongObservations() {
        TrackTable tracks = TrackTable.of(ARC.tracks(0.5, 0.1, 0));

        Scene scene = Triangulation.ofInliers(ARC.truth(), tracks, new Noise(1), threads);

        assertThat((double) scene.tracks().observationCount() / tracks.observationCount())
                .isCloseTo(0.9, within(0.02));
    }

    @Test
    void aTrackThatJoinsTwoPointsGivesBoth() {
        SyntheticScene two = new SyntheticScene(
                ARC.rotations(), ARC.centres(), ARC.lensOfView(), List.of(new double[] {0.5, 0.5, 0}, new double[] {
                    -0.5, -0.3, 0.4
                }));
        TrackTable joined =
                TrackTable.of(two.tracks(0, 0, 0)).regrouped(List.of(new int[] {0, 1, 2, 3, 12, 13, 14, 15}));

        Points points = Triangulation.ofInliers(ARC.truth(), joined, new Noise(1), threads)
                .points();

        assertThat(IntStream.range(0, points.tracks.size())
                        .mapToObj(
                                track -> Math.round(100 * points.position(track).x())))
                .containsExactlyInAnyOrder(50L, -50L);
    }

    @Test
    void selectionGivesEveryFrameItsShareOfFewTracks() {
        SyntheticScene drive = SyntheticScene.straight(20);
        TrackTable all = TrackTable.of(drive.tracks(0.5, 0, 0));

        TrackTable some = TrackSelection.of(drive.truth(), all, 40);

        assertThat(Arrays.stream(some.countByFrame(20)).min().orElseThrow()).isGreaterThanOrEqualTo(40);
        assertThat(some.size()).isLessThan(all.size() / 3);
    }

    @Test
    void onlyPhotosWithoutParallaxAreTakenToStandOnOneSpot() {
        assertThat(decided(SyntheticScene.tripod(5)).oneSpot()).isTrue();
        assertThat(decided(ARC).oneSpot()).isFalse();
    }

    @Test
    void aMoveAlongAWallIsNoTurnUnderAWildLens() {
        Random random = new Random(7);
        List<double[]> wall = Stream.generate(
                        () -> new double[] {random.nextDouble(-4, 6), random.nextDouble(-3, 3), 5})
                .limit(400)
                .toList();
        SyntheticScene slide = new SyntheticScene(
                List.of(Rotation.IDENTITY, Rotation.exp(0, 0.05, 0), Rotation.exp(0, 0.055, 0)),
                List.of(new double[3], new double[] {1.4, 0, 0}, new double[] {1.5, 0, 0}),
                ARC.lensOfView(),
                wall);

        assertThat(decided(slide).oneSpot()).isFalse();
    }

    private Scene decided(SyntheticScene truth) {
        TrackTable tracks = TrackTable.of(truth.tracks(0.5, 0, 0));
        Scene start = Scene.of(truth.calibrated(0.002));
        Fit moving = adjuster.adjust(
                Triangulation.ofAll(GlobalPositioning.place(start, tracks, threads), tracks), Effort.ROUGH);
        return Baseline.decide(start, moving, adjuster).scene();
    }

    /** The focal length, the distortion and a bend of the whole path trade against each other here. */
    @Test
    void aLongFlightReachesTheFloorOfItsValley() {
        Random random = new Random(6);
        List<Rotation> rotations = IntStream.range(0, 120)
                .mapToObj(view -> Rotation.exp(
                        0.15 * StrictMath.sin(view / 5.0),
                        0.15 * StrictMath.cos(view / 7.0),
                        0.3 * StrictMath.sin(view / 11.0)))
                .toList();
        List<double[]> centres = IntStream.range(0, 120)
                .mapToObj(view -> new double[] {view, StrictMath.sin(view / 9.0), 0})
                .toList();
        List<double[]> ground = Stream.generate(() ->
                        new double[] {random.nextDouble(-4, 124), random.nextDouble(-4, 4), random.nextDouble(5, 7)})
                .limit(3000)
                .toList();
        SyntheticScene flight = new SyntheticScene(rotations, centres, view -> SyntheticScene.PLAIN, ground);

        Reconstruction model = Reconstructor.reconstruct(flight.uncalibrated(), flight.tracks(0.1, 0, 0));

        assertThat(model.views().get(0).intrinsics().fx()).isCloseTo(700, withinPercentage(0.2));
        assertThat(flight.rmsDeg(model)).isLessThan(0.2);
    }
}
