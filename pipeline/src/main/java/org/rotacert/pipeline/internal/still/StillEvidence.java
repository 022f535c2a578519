package org.rotacert.pipeline.internal.still;

import static org.rotacert.pipeline.internal.still.PairMatches.spread;

import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.rotacert.twoview.Correspondences;
import org.rotacert.twoview.TwoViewGeometry;
import org.rotacert.twoview.shared.agreement.Misfits;

/** What one pair tells of its keypoints: which move with the scene, which stay still, and which of these contradict it. */
public final class StillEvidence implements Serializable {
    private static final long serialVersionUID = 1;

    /** In longer sides of the photo: a match is still up to the first shift, and clearly moves from the second. */
    static final double STILL = 0.005, MOVING = 3 * STILL;

    /** Generous, since the pose may rest on guessed intrinsics. */
    private static final double MISFIT_SIGMAS = 10;

    /** So many still matches, and a quarter of them, are no accident. */
    private static final int MIN_CONTRADICTING = 8;

    /** Enough matches of either kind to find a pose. */
    private static final int FEW = 64;

    final int first, second;

    /** By side, the keypoints of the still matches. */
    final int[][] still;

    /** The places among those of the ones that no pose of the moving matches allows; none unless they are many. */
    final BitSet contradicting = new BitSet();

    /** By side, the keypoints whose matches move and agree on a pose. */
    final BitSet[] moving = {new BitSet(), new BitSet()};

    private StillEvidence(PairMatches pair, int[] stillMatches, int[] movingMatches, Estimator estimator) {
        first = pair.first();
        second = pair.second();
        still = new int[][] {keypoints(pair, stillMatches, 0), keypoints(pair, stillMatches, 1)};
        List<TwoViewGeometry> poses = estimator.apply(pair.points().select(movingMatches));
        if (!poses.isEmpty()) {
            int[] agreeing = IntStream.of(poses.get(0).inlierIndices())
                    .map(k -> movingMatches[k])
                    .toArray();
            IntStream.of(keypoints(pair, agreeing, 0)).forEach(moving[0]::set);
            IntStream.of(keypoints(pair, agreeing, 1)).forEach(moving[1]::set);
            contradicting.set(0, stillMatches.length);
            Correspondences held = pair.points().select(stillMatches);
            acquit(held, poses);
            if (isConflict()) {
                acquit(held, posesOfBoth(pair, stillMatches, agreeing, estimator));
            }
        }
    }

    /** RANSAC for the pair's cameras. */
    public interface Estimator extends Function<Correspondences, List<TwoViewGeometry>> {}

    public static StillEvidence of(PairMatches pair, BackdropDrift drift, Estimator estimator) {
        double[] shifts = drift.shifts(pair);
        return new StillEvidence(pair, stillAmong(shifts), movingAmong(shifts), estimator);
    }

    /** A quick look, on few matches, at whether a pair's still matches contradict its moving ones. */
    public static boolean showsConflict(PairMatches pair, BackdropDrift drift, Estimator estimator) {
        double[] shifts = drift.shifts(pair);
        int[] still = stillAmong(shifts);
        return still.length >= MIN_CONTRADICTING
                && new StillEvidence(pair, spread(still, FEW), spread(movingAmong(shifts), FEW), estimator)
                        .isConflict();
    }

    static int[] stillAmong(double[] shifts) {
        return IntStream.range(0, shifts.length).filter(k -> shifts[k] <= STILL).toArray();
    }

    private static int[] movingAmong(double[] shifts) {
        return IntStream.range(0, shifts.length).filter(k -> shifts[k] > MOVING).toArray();
    }

    private boolean isConflict() {
        return !contradicting.isEmpty();
    }

    /** The scene has still points too, ahead of a car or on the axis of a turntable, but nearly all of those fit. */
    private void acquit(Correspondences held, List<TwoViewGeometry> poses) {
        poses.forEach(pose -> contradicting.and(Misfits.among(held, pose, MISFIT_SIGMAS)));
        if (contradicting.cardinality() < Math.max(MIN_CONTRADICTING, held.size() / 4)) {
            contradicting.clear();
        }
    }

    /** A near object alone may give a pose too vague for the far background. These are found with it, and fit the object. */
    private static List<TwoViewGeometry> posesOfBoth(PairMatches pair, int[] still, int[] moving, Estimator estimator) {
        int[] both = IntStream.concat(IntStream.of(spread(still, FEW / 2)), IntStream.of(spread(moving, FEW)))
                .toArray();
        Correspondences moved = pair.points().select(spread(moving, FEW));
        return estimator.apply(pair.points().select(both)).stream()
                .filter(pose -> Misfits.among(moved, pose, MISFIT_SIGMAS).cardinality() < moved.size() / 8)
                .toList();
    }

    private static int[] keypoints(PairMatches pair, int[] matches, int side) {
        return IntStream.of(matches)
                .map(match -> pair.keypoint().applyAsInt(match, side))
                .toArray();
    }
}
