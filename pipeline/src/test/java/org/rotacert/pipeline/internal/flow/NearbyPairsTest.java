package org.rotacert.pipeline.internal.flow;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.rotacert.features.photo.Readings;
import org.rotacert.pipeline.WorldChoice;
import org.rotacert.pipeline.internal.stages.PhotoPair;
import org.rotacert.pipeline.internal.world.Survey;

class NearbyPairsTest {
    /** Two strips of ten, out and back, whose photos lie so many degrees apart. The strips lie half as far apart. */
    private static List<PhotoPair> nearest(double stepDeg) {
        Map<String, Readings> readings = new LinkedHashMap<>();
        for (int photo = 0; photo < 20; photo++) {
            readings.put(
                    "p" + photo,
                    Readings.NONE.withGps(
                            Readings.Gps.of(stepDeg * Math.min(photo, 19 - photo), photo < 10 ? 0 : stepDeg / 2, 50)));
        }
        List<String> names = List.copyOf(readings.keySet());
        return NearbyPairs.of(names, new Survey(WorldChoice.first().withReadings(readings), names), 1);
    }

    @Test
    void photosPairWithTheNextStrip() {
        assertThat(nearest(2e-4)).hasSize(20).allMatch(pair -> pair.first() + pair.second() == 19);
    }

    @Test
    void fixesWithinTheirErrorChooseNothing() {
        assertThat(nearest(1e-5)).isEmpty();
    }
}
