package org.rotacert.pipeline.internal.stages;

import static org.assertj.core.api.Assertions.assertThat;

import georegression.struct.point.Vector3D_F64;
import georegression.struct.se.Se3_F64;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rotacert.averaging.Rotation;
import org.rotacert.features.FeatureConfig;
import org.rotacert.features.Keypoint;
import org.rotacert.features.Matches;
import org.rotacert.pipeline.FeatureSource;
import org.rotacert.pipeline.PairChoice;
import org.rotacert.pipeline.internal.still.StillPixels;
import org.rotacert.pipeline.shared.work.FolderStore;
import org.rotacert.pipeline.shared.work.NoPixels;
import org.rotacert.pipeline.shared.work.ReadablePhoto;
import org.rotacert.pipeline.shared.work.Workspace;
import org.rotacert.twoview.Intrinsics;
import org.rotacert.twoview.PoseConfig;
import org.rotacert.twoview.RelativePose;

/** Three photos through a long lens, 15° apart round a cloud of points. */
class ReliefCheckTest {
    private static final int POINTS = 80, SIDE = 640;
    private static final double STEP_RAD = Math.toRadians(15), DISTANCE = 60, FOCAL = 9000;

    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void aPairEndsRightSideOutWhicheverWayItBegan(int sense, @TempDir Path cache) {
        Map<String, List<Keypoint>> keypoints = Map.of("a", photograph(0), "b", photograph(1), "c", photograph(2));
        int[] all = IntStream.range(0, POINTS).toArray();
        FeatureSource source = FeatureSource.of(
                keypoints,
                Map.of(
                        new PairChoice.Names("a", "b"),
                        new Matches(all, all),
                        new PairChoice.Names("b", "c"),
                        new Matches(all, all)));
        PairStages stages = new PairStages(
                Stream.of("a", "b", "c")
                        .map(name -> new ReadablePhoto(name, SIDE, SIDE, new NoPixels().fingerprint()))
                        .toList(),
                Collections.nCopies(3, Intrinsics.centred(FOCAL, SIDE, SIDE)),
                PoseConfig.defaults(),
                StillPixels.NONE);
        Workspace workspace =
                new Workspace(name -> new NoPixels(), new FolderStore(cache), source, FeatureConfig.defaults());

        Link settled = new ReliefCheck(stages, workspace).settle(link(1, sense * STEP_RAD), List.of(link(0, STEP_RAD)));

        assertThat(settled.rotation().angleRadTo(Rotation.exp(0, STEP_RAD, 0))).isLessThan(STEP_RAD / 2);
    }

    private static List<Keypoint> photograph(int photo) {
        Random random = new Random(1), noise = new Random(photo + 2);
        return Stream.generate(() -> Rotation.exp(0, photo * STEP_RAD, 0)
                        .apply(random.nextDouble(-1, 1), random.nextDouble(-1, 1), random.nextDouble(-1, 1)))
                .limit(POINTS)
                .map(x -> new Keypoint(
                        (SIDE - 1) / 2.0 + FOCAL * x[0] / (x[2] + DISTANCE) + 0.05 * noise.nextGaussian(),
                        (SIDE - 1) / 2.0 + FOCAL * x[1] / (x[2] + DISTANCE) + 0.05 * noise.nextGaussian(),
                        4,
                        0))
                .toList();
    }

    /** The link from a photo to the next, as if the camera had gone round the cloud by an angle. */
    private static Link link(int first, double angleRad) {
        Rotation turn = Rotation.exp(0, angleRad, 0);
        double[] middle = turn.apply(0, 0, DISTANCE);
        BitSet inliers = new BitSet();
        inliers.set(0, POINTS);
        return new Link(
                new PhotoPair(first, first + 1),
                List.of(RelativePose.of(
                        new Se3_F64(turn.toMatrix(), new Vector3D_F64(-middle[0], 0, DISTANCE - middle[2])))),
                inliers);
    }
}
