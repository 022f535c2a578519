package org.rotacert.reconstruction.shared.steps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import georegression.struct.point.Point3D_F64;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rotacert.reconstruction.AdjustedView;
import org.rotacert.reconstruction.Film;
import org.rotacert.reconstruction.shared.scene.Sensor;

class FilmTest {
    private static Sensor sensor(MappedScene mapped) {
        return mapped.fit().scene().sensorOf(0);
    }

    @Test
    void aSteadyCameraGainsNeitherZoomNorReadoutTime() {
        MappedScene mapped = Film.WALK.mapped(0.3);

        assertThat(sensor(mapped).shutter()).isNull();
        assertThat(mapped.reconstruction().views().stream()
                        .map(AdjustedView::intrinsics)
                        .distinct())
                .hasSize(1);
        assertThat(mapped.reconstruction().views()).hasSize(Film.FRAMES).allMatch(AdjustedView::isPlaced);
        assertThat(mapped.converged()).isTrue();
        assertThat(Film.WALK.truth().rmsDeg(mapped.reconstruction())).isLessThan(0.05);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.025, -0.015})
    void theReadoutTimeIsFoundAndTakenOutOfTheObservations(double seconds) {
        Film film = Film.WALK.withReadout(seconds);

        MappedScene mapped = film.mapped(0.3);

        assertThat(sensor(mapped).shutter().downSeconds()).isCloseTo(seconds, within(0.001));
        assertThat(film.truth().rmsDeg(mapped.reconstruction())).isLessThan(0.05);
        assertThat(mapped.reconstruction().meanErrorPx()).isLessThan(0.4);
    }

    @Test
    void eachFrameOfAZoomGetsItsFocalLength() {
        Film film = Film.WALK.withFocal(t -> 700 * (1 + 0.3 * Math.max(0, Math.min(1, 2.5 * t - 1))));

        List<AdjustedView> views = film.mapped(0.3).reconstruction().views();

        for (int index = 0; index < Film.FRAMES; index++) {
            assertThat(views.get(index).intrinsics().fx())
                    .isCloseTo(film.focalPx().applyAsDouble(Film.time(index)), withinPercentage(1));
        }
    }

    @Test
    void inertiaCalmsTheJitterOfASmoothPath() {
        assertThat(jitter(Film.WALK.mapped(1))).isLessThan(0.05);
    }

    /** Its period is the stride at which the prior measures the acceleration, so only the tracks can show it. */
    @Test
    void aVibrationThatTheTracksShowIsKept() {
        Film film = Film.WALK.withCentre(t ->
                new double[] {1.5 * t, 0.3 * t * t + 0.02 * StrictMath.sin(15 * Math.PI * t + 0.8), 0});

        MappedScene mapped = film.mapped(0.3);

        assertThat(film.truth().centreError(mapped.reconstruction()))
                .isLessThan(0.25 * Film.WALK.truth().centreError(mapped.reconstruction()));
    }

    /** The path's median second difference over its mean step. */
    private static double jitter(MappedScene mapped) {
        Point3D_F64[] path = new Point3D_F64[Film.FRAMES];
        for (int index = 0; index < path.length; index++) {
            path[Film.frameAt(index)] =
                    mapped.reconstruction().views().get(index).centre().toPoint();
        }
        double[] bends = IntStream.range(1, path.length - 1)
                .mapToDouble(k -> path[k - 1].plus(path[k + 1]).distance(path[k].times(2)))
                .sorted()
                .toArray();
        return bends[bends.length / 2] / (path[0].distance(path[path.length - 1]) / (path.length - 1));
    }
}
