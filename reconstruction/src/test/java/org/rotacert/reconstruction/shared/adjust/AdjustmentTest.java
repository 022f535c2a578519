package org.rotacert.reconstruction.shared.adjust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import boofcv.abst.geo.bundle.SceneStructureMetric;
import boofcv.factory.geo.ConfigBundleAdjustment;
import boofcv.factory.geo.FactoryMultiView;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rotacert.reconstruction.Position;
import org.rotacert.reconstruction.Reconstruction;
import org.rotacert.reconstruction.Reconstructor;
import org.rotacert.reconstruction.SyntheticScene;
import org.rotacert.reconstruction.internal.solve.SchurSystem;
import org.rotacert.reconstruction.internal.solve.Threads;
import org.rotacert.reconstruction.shared.adjust.Adjustment.Effort;
import org.rotacert.reconstruction.shared.scene.Frame;
import org.rotacert.reconstruction.shared.scene.LensOffset;
import org.rotacert.reconstruction.shared.scene.Points;
import org.rotacert.reconstruction.shared.scene.Readout;
import org.rotacert.reconstruction.shared.scene.Scene;
import org.rotacert.reconstruction.shared.scene.TrackTable;
import org.rotacert.reconstruction.shared.scene.Velocity;
import org.rotacert.reconstruction.shared.steps.Triangulation;
import org.rotacert.reconstruction.shared.terms.LensOffsetPrior;
import org.rotacert.reconstruction.shared.terms.LensPrior;
import org.rotacert.reconstruction.shared.terms.MotionPrior;
import org.rotacert.reconstruction.shared.terms.ShutterPrior;
import org.rotacert.twoview.Distortion;
import org.rotacert.twoview.Intrinsics;

class AdjustmentTest {
    private static final SyntheticScene ARC = SyntheticScene.arc(6);
    private static final double STEP = 1e-7;

    private final Threads threads = new Threads(1);

    static Stream<Intrinsics> lenses() {
        return Stream.of(
                new Intrinsics(700, 680, 1, 410, 290, new Distortion.Brown(-0.1, 0.02, 0, 0.001, -0.002)),
                SyntheticScene.PLAIN.withDistortion(new Distortion.Fisheye(0.05, -0.01, 0, 0)),
                Intrinsics.equirectangular(SyntheticScene.WIDTH, SyntheticScene.HEIGHT));
    }

    /** A take in which all is free: a lens that has left its prior and zooms, and a rolling shutter. */
    private static Scene filmed(Intrinsics lens) {
        SyntheticScene truth = ARC.through(view -> lens);
        Scene scene = truth.posed(Scene.of(truth.uncalibrated()))
                .withSensors(
                        sensor -> sensor.withIntrinsics(lens).withZoom(true).withShutter(new Readout(0.02, 0.001)));
        List<Frame> frames = new ArrayList<>();
        for (Frame frame : scene.frames()) {
            int index = frames.size();
            frames.add(frame.withCapture(frame.capture().inTake(0, index + 0.1 * index * index))
                    .withLens(new LensOffset(0.003 * index, 0))
                    .withVelocity(new Velocity(new Position(0.3, -0.2, 0.1), new Position(1, 0, -1), Position.ORIGIN)));
        }
        return Triangulation.ofAll(scene.withFrames(frames), TrackTable.of(truth.tracks(0.5, 0, 0)));
    }

    @ParameterizedTest
    @MethodSource("lenses")
    void reprojectionsJacobiansMatchDifferencesThroughTheUpdates(Intrinsics lens) {
        Scene scene = filmed(lens);
        Unknowns unknowns = new Unknowns(scene, Held.NOTHING);
        int observation = scene.tracks().start[1] - 1, frame = scene.tracks().frames[observation];
        Reprojection exact = at(scene, scene.points().values, observation);

        for (int k = 0; k < unknowns.rows[frame].length; k++) {
            Reprojection moved =
                    at(stepped(scene, unknowns, unknowns.rows[frame][k]), scene.points().values, observation);
            for (int row = 0; row < 2; row++) {
                double derivative = exact.byCamera[row * Reprojection.COLUMNS + unknowns.columns[frame][k]];
                assertThat((moved.error[row] - exact.error[row]) / STEP)
                        .as("column %d", unknowns.columns[frame][k])
                        .isCloseTo(derivative, within(0.02 + 1e-3 * Math.abs(derivative)));
            }
        }
        for (int k = 0; k < 3; k++) {
            double[] step = new double[3], point = new double[Points.SIZE];
            step[k] = STEP;
            exact.step(step, 0, point, 0);
            Reprojection moved = at(scene, point, observation);
            for (int row = 0; row < 2; row++) {
                assertThat((moved.error[row] - exact.error[row]) / STEP)
                        .isCloseTo(exact.byPoint[3 * row + k], within(0.02));
            }
        }
    }

    static Stream<Term> terms() {
        return Stream.of(
                new LensPrior(),
                new LensOffsetPrior(),
                new ShutterPrior(),
                new MotionPrior(filmed(SyntheticScene.PLAIN)));
    }

    @ParameterizedTest
    @MethodSource("terms")
    void priorsJacobiansMatchDifferencesThroughTheUpdates(Term term) {
        Scene scene = filmed(SyntheticScene.PLAIN.withDistortion(new Distortion.Brown(-0.1, 0.02, 0, 0, 0)));
        Unknowns unknowns = new Unknowns(scene, Held.NOTHING);
        List<Residual> exact = term.residuals(scene);
        assertThat(exact).isNotEmpty();

        for (int row = 0; row < 3 * unknowns.blockCount; row++) {
            List<Residual> moved = term.residuals(stepped(scene, unknowns, row));
            for (int index = 0; index < exact.size(); index++) {
                Residual residual = exact.get(index);
                for (int error = 0; error < residual.errors.length; error++) {
                    double derivative = 0;
                    for (int k = 0; k < residual.unknowns.size(); k++) {
                        derivative += unknowns.row(residual.unknowns.get(k)) == row
                                ? residual.derivatives.get(k)[error]
                                : 0;
                    }
                    assertThat((moved.get(index).errors[error] - residual.errors[error]) / STEP)
                            .as("row %d of residual %d", row, index)
                            .isCloseTo(derivative, within(1e-3 * (1 + Math.abs(derivative))));
                }
            }
        }
    }

    @Test
    void gradientVanishesAtTheTruthAndNotBesideIt() {
        Scene truth = Triangulation.ofAll(ARC.truth(), TrackTable.of(ARC.tracks(0, 0, 0)));
        Scene turned = ARC.posed(Scene.of(ARC.calibrated(1e-4))).withPoints(truth.points());

        assertThat(gradientSize(truth)).isLessThan(1e-3 * gradientSize(turned));
    }

    @Test
    void noisyTracksConvergeToTheNoise() {
        TrackTable tracks = TrackTable.of(ARC.tracks(0.5, 0, 0));
        Scene start = Triangulation.ofAll(ARC.posed(Scene.of(ARC.calibrated(0.02))), tracks);

        Fit fit = Adjustment.run(start, List.of(), Held.NOTHING, Effort.FINE, threads);

        assertThat(fit.converged()).isTrue();
        assertThat(Arrays.stream(fit.squaredErrors).sum())
                .isCloseTo(2 * tracks.observationCount() - 3 * tracks.size(), withinPercentage(10));
        assertThat(gradientSize(fit.scene())).isLessThan(0.01 * gradientSize(Triangulation.ofAll(ARC.truth(), tracks)));
    }

    @Test
    void aResectionMovesNothingButItsFrames() {
        Scene truth = Triangulation.ofAll(ARC.truth(), TrackTable.of(ARC.tracks(0, 0, 0)));
        List<Frame> frames = new ArrayList<>(truth.frames());
        frames.set(
                5,
                frames.get(5)
                        .withPose(frames.get(4).cameraFromWorld(), frames.get(4).centre()));

        Scene found = Adjustment.run(
                        truth.withFrames(frames), List.of(), Held.allButFramesFrom(5), Effort.FINE, threads)
                .scene();

        assertThat(found.points().values).isEqualTo(truth.points().values);
        for (int frame = 0; frame < frames.size(); frame++) {
            assertThat(found.frames()
                            .get(frame)
                            .cameraFromWorld()
                            .angleRadTo(ARC.rotations().get(frame)))
                    .isLessThan(frame < 5 ? 1e-12 : 1e-5);
        }
    }

    @Test
    void boofCvsAdjustmentFindsNothingToImprove() {
        Reconstruction model = Reconstructor.reconstruct(ARC.calibrated(0.01), ARC.tracks(0.02, 0, 0));
        SceneStructureMetric scene = model.toScene();
        var oracle = FactoryMultiView.bundleSparseMetric(new ConfigBundleAdjustment());
        oracle.configure(1e-12, 1e-12, 30);
        oracle.setParameters(scene, model.toObservations());
        double before = oracle.getFitScore();

        oracle.optimize(scene);

        assertThat(scene.points.size).isEqualTo(model.points().size()).isGreaterThan(400);
        assertThat(before).isPositive().isLessThan(1.01 * oracle.getFitScore());
    }

    private static Scene stepped(Scene scene, Unknowns unknowns, int row) {
        double[] step = new double[3 * unknowns.blockCount];
        step[row] = STEP;
        return unknowns.stepped(scene, step);
    }

    private double gradientSize(Scene scene) {
        Unknowns unknowns = new Unknowns(scene, Held.NOTHING);
        SchurSystem system = new SchurSystem(unknowns.visibility(scene.tracks(), List.of()), threads);
        NormalEquations.fill(system, PointRefit.evaluate(scene, threads), List.of(), unknowns, threads);
        return SyntheticScene.rms(Arrays.stream(system.cameraGradient));
    }

    private static Reprojection at(Scene scene, double[] points, int observation) {
        Reprojection seen = new Reprojection(new Cameras(scene), scene.tracks());
        seen.setPoint(points, 0);
        assertThat(seen.differentiate(observation)).isFinite();
        return seen;
    }
}
