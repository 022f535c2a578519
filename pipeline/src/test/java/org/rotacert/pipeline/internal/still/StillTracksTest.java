package org.rotacert.pipeline.internal.still;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rotacert.pipeline.shared.work.ReadablePhoto;
import org.rotacert.twoview.Correspondences;
import org.rotacert.twoview.Intrinsics;
import org.rotacert.twoview.PoseConfig;
import org.rotacert.twoview.PoseEstimator;
import org.rotacert.twoview.shared.synthetic.SyntheticPair;

/** A camera rests for photos 0 to 2, before a street in which a car passes from 0 to 1. Photo 3 is taken further on. */
class StillTracksTest {
    private static final int STREET = 200, CAR = 100;
    private static final ReadablePhoto VIEW = new ReadablePhoto("", 1000, 700, "");
    private static final Intrinsics CAMERA = Intrinsics.centred(1000, 1000, 700);

    private final Correspondences street =
            new SyntheticPair(1).counts(STREET, 0).noisy(0).inliers();
    private final Correspondences car =
            new SyntheticPair(2).rotation(0.2, 0.1, 0).counts(CAR, 0).noisy(0).inliers();
    private final PairMatches passing = pair(
            0,
            1,
            Correspondences.of(
                    STREET + CAR,
                    i -> i < STREET ? street.first(i) : car.first(i - STREET),
                    i -> i < STREET ? street.first(i) : car.second(i - STREET)));
    private final PairMatches resting = pair(1, 2, Correspondences.of(STREET, street::first, street::first));

    @Test
    void streetThatNeverMovesIsABackdropInEveryPair() {
        StillPixels still = find(passing, resting);

        assertThat(still.kept(passing)).hasSize(CAR).startsWith(STREET);
        assertThat(still.kept(resting)).isEmpty();
    }

    @Test
    void streetThatMovesOnceTheCameraDoesIsTheScene() {
        StillPixels still = find(passing, resting, pair(1, 3, street), pair(2, 3, street));

        assertThat(still.isEmpty()).isTrue();
        assertThat(still.photos()).isEmpty();
    }

    @Test
    void photosThatAreAllAlikeHaveNoBackdrop() {
        assertThat(find(resting).isEmpty()).isTrue();
    }

    private static PairMatches pair(int first, int second, Correspondences points) {
        return new PairMatches(first, second, VIEW, VIEW, points, (match, side) -> match);
    }

    private static StillPixels find(PairMatches... pairs) {
        BackdropDrift drift = new BackdropDrift(
                4, Stream.of(pairs).map(FrameShift::of).flatMap(List::stream).toList());
        StillEvidence.Estimator ransac =
                points -> PoseEstimator.estimate(points, CAMERA, CAMERA, PoseConfig.defaults());
        return new StillPixels(
                4,
                drift,
                Stream.of(pairs)
                        .map(pair -> StillEvidence.of(pair, drift, ransac))
                        .toList());
    }
}
