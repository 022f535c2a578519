package org.rotacert.reconstruction.shared.world;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rotacert.averaging.Rotation;

class FrameFitTest {
    /** A short walk round a bend, in metres, with GPS that stretches it by a tenth. */
    private static List<Reading> fixes() {
        Random random = new Random(1);
        List<Reading> readings = new ArrayList<>();
        for (int photo = 0; photo < 12; photo++) {
            var centre = new Vector3(2 * photo, 0.2 * photo * photo, 0);
            var noise = new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
            var place = new Reading.Anchor(centre, centre.times(1.1).plus(noise.times(2)), true);
            readings.add(new CentreReading(ReadingKind.POSITION, "p" + photo, 3, place));
            readings.add(new CentreReading(ReadingKind.HEIGHT, "p" + photo, 3, place));
        }
        return readings;
    }

    @Test
    void knownBaselineOutweighsGpsInTheScale() {
        List<Reading> readings = fixes();
        assertThat(FrameFit.of(readings).worldFromModel().scale()).isGreaterThan(1.04);

        readings.add(new ScaleReading(0.002));

        assertThat(FrameFit.of(readings).worldFromModel().scale()).isCloseTo(1, within(0.005));
    }

    @Test
    void habitsFindDownInPhotosThatAllLieOnTheirSide() {
        List<Rotation> round = IntStream.range(0, 12)
                .mapToObj(photo -> Rotation.exp(0, 0, Math.PI / 2)
                        .times(Rotation.exp(0.3, 0, 0))
                        .times(Rotation.exp(0, 0.5 * photo, 0)))
                .toList();

        Vector3 down =
                new Habits(round, List.of(), List.of()).fit().worldFromModel().down();

        assertThat(down.distance(new Vector3(0, 1, 0))).isLessThan(Math.toRadians(1));
    }
}
