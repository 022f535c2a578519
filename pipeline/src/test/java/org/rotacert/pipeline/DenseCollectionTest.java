package org.rotacert.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rotacert.averaging.Rotation;
import org.rotacert.datasets.RotationErrors;
import org.rotacert.features.Keypoint;
import org.rotacert.features.Matches;
import org.rotacert.pipeline.PairChoice.Names;
import org.rotacert.twoview.Intrinsics;

/** Photos on a ring that all see the same points, with all their pairs matched. */
class DenseCollectionTest {
    private static final int PHOTOS = 48, POINTS = 60, SIDE = 1000;
    private static final Intrinsics CAMERA = Intrinsics.centred(SIDE, SIDE, SIDE);

    private final Random random = new Random(1);
    private final List<double[]> points = Stream.generate(
                    () -> random.doubles(3, -1, 1).toArray())
            .limit(POINTS)
            .toList();

    @Test
    void pairsThatAreSparedRansacStillGetTheirEdges() {
        Map<String, Rotation> truth = new HashMap<>();
        Map<String, List<Keypoint>> keypoints = new HashMap<>();
        Map<Names, Matches> matches = new HashMap<>();
        List<PhotoInput> photos = new ArrayList<>();
        int[] all = IntStream.range(0, POINTS).toArray();
        for (int photo = 0; photo < PHOTOS; photo++) {
            String name = photo + ".jpg";
            Rotation facing = Rotation.exp(random.nextDouble(0.2, 0.7), 0, 0)
                    .times(Rotation.exp(0, 2 * Math.PI * photo / PHOTOS, 0));
            truth.put(name, facing);
            keypoints.put(
                    name, points.stream().map(point -> seen(facing, point)).toList());
            photos.add(PhotoInput.withoutPixels(name, SIDE, SIDE).withIntrinsics(CAMERA));
            IntStream.range(0, photo)
                    .forEach(earlier -> matches.put(new Names(earlier + ".jpg", name), new Matches(all, all)));
        }

        PipelineConfig config = PipelineConfig.defaults().withSource(FeatureSource.of(keypoints, matches));
        PhotoGraph measured = Rotacert.measure(photos, config, Progress.NONE);

        assertThat(measured.graph().edges()).hasSize(PHOTOS * (PHOTOS - 1) / 2);
        assertThat(RotationErrors.of(
                                Rotacert.average(measured, config, Progress.NONE)
                                        .rotations(),
                                truth)
                        .rmsDeg())
                .isLessThan(0.1);
    }

    private Keypoint seen(Rotation facing, double[] point) {
        double[] ray = facing.apply(point[0], point[1], point[2]);
        double scale = CAMERA.fx() / (ray[2] + 4);
        return new Keypoint(
                CAMERA.cx() + scale * ray[0] + 0.3 * random.nextGaussian(),
                CAMERA.cy() + scale * ray[1] + 0.3 * random.nextGaussian(),
                2,
                0);
    }
}
