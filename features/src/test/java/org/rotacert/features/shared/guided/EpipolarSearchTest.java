package org.rotacert.features.shared.guided;

import static org.assertj.core.api.Assertions.assertThat;

import georegression.struct.point.Vector3D_F64;
import java.util.Collections;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rotacert.features.FeatureMatcher;
import org.rotacert.features.Features;
import org.rotacert.features.Keypoint;
import org.rotacert.features.Matches;

class EpipolarSearchTest {
    private static final int POINTS = 2000, LOOKS = 100;
    private static final Vector3D_F64 BASELINE = new Vector3D_F64(0.8, 0.1, -0.3);
    private static final EpipolarSearch SEARCH = new EpipolarSearch(1e-3, 0.5);

    private final EpipolarSearch.Side first = seenFrom(new Vector3D_F64(), 1), second = seenFrom(BASELINE, 2);

    /** Points all round the cameras, of which every twenty look alike. */
    private static EpipolarSearch.Side seenFrom(Vector3D_F64 centre, long noiseSeed) {
        Random scene = new Random(7), noise = new Random(noiseSeed);
        double[] rays = new double[3 * POINTS];
        byte[] descriptors = new byte[POINTS * Features.DESCRIPTOR_LENGTH];
        for (int point = 0; point < POINTS; point++) {
            var ray = new Vector3D_F64(scene.nextGaussian(), scene.nextGaussian(), scene.nextGaussian());
            ray = ray.times((4 + 4 * scene.nextDouble()) / ray.norm()).plus(centre.times(-1));
            ray.normalize();
            for (int axis = 0; axis < 3; axis++) {
                rays[3 * point + axis] = ray.getIdx(axis) + 1e-4 * noise.nextGaussian();
            }
            Random look = new Random(1_000_003L * (point % LOOKS));
            for (int k = 0; k < Features.DESCRIPTOR_LENGTH; k++) {
                descriptors[point * Features.DESCRIPTOR_LENGTH + k] = (byte) (look.nextInt(200) + noise.nextInt(10));
            }
        }
        return new EpipolarSearch.Side(
                new Features(Collections.nCopies(POINTS, new Keypoint(0, 0, 1, 0)), descriptors), rays);
    }

    private static long right(Matches matches) {
        return IntStream.range(0, matches.size())
                .filter(k -> matches.first(k) == matches.second(k))
                .count();
    }

    @Test
    void repeatedFeaturesInAllDirectionsAreToldApartByTheirLines() {
        Matches guided = SEARCH.match(first, second, BASELINE);

        assertThat(right(guided)).isGreaterThan(POINTS * 97 / 100).isEqualTo(guided.size());
        assertThat(right(FeatureMatcher.match(first.features(), second.features())))
                .isLessThan(POINTS / 20);
    }

    @Test
    void raysThatMeetBehindTheCamerasDoNotMatch() {
        assertThat(right(SEARCH.match(first, second, BASELINE.times(-1)))).isZero();
    }

    @Test
    void withoutBaselineNothingMatches() {
        assertThat(SEARCH.match(first, second, new Vector3D_F64()).size()).isZero();
    }
}
