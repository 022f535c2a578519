package org.rotacert.twoview.shared.depth;

import java.util.Arrays;
import java.util.List;

/**
 * The depth test, which finds wrong matches that lie on their epipolar line, as those between a façade's repeated
 * windows do. A keypoint that is matched in two other photos has two depths, each in units of its pair's baseline. Their
 * ratio is that of the baselines, and so the same for all right keypoints of that triple of photos.
 */
public final class DepthComparison {
    /** How far a log ratio may always lie from the triple's. */
    private static final double WINDOW = 0.02;

    /** A ratio less certain than this says nothing either way. */
    private static final double MAX_SIGMA = 0.05;

    private static final double SIGMAS = 2;

    /** A triple votes only if this many keypoints agree on its ratio. */
    private static final int MIN_AGREEING = 8;

    /** Each pair is compared with so many before it and so many after it, round the list. More would change few votes. */
    private static final int REACH = 12;

    private DepthComparison() {}

    /** Compares the pairs of one photo with each other, and returns the votes on each. */
    public static List<DepthVotes> vote(List<Depths> pairs) {
        List<DepthVotes> votes = pairs.stream()
                .map(pair -> new DepthVotes(pair.keypoints.length))
                .toList();
        int highest = pairs.stream()
                .flatMapToInt(pair -> Arrays.stream(pair.keypoints))
                .max()
                .orElse(0);
        int[] inlierOfKeypoint = new int[highest + 1];
        for (int a = 0; a < pairs.size(); a++) {
            Arrays.fill(inlierOfKeypoint, -1);
            int[] keypoints = pairs.get(a).keypoints;
            for (int inlier = 0; inlier < keypoints.length; inlier++) {
                inlierOfKeypoint[keypoints[inlier]] = inlier;
            }
            for (int b = a + 1; b < pairs.size(); b++) {
                if (b - a <= REACH || a + pairs.size() - b <= REACH) {
                    compare(pairs.get(a), inlierOfKeypoint, pairs.get(b), votes.get(a), votes.get(b));
                }
            }
        }
        return votes;
    }

    private static void compare(Depths a, int[] inlierInA, Depths b, DepthVotes votesOnA, DepthVotes votesOnB) {
        int[] shared = new int[b.keypoints.length];
        float[] ratios = new float[shared.length];
        int count = 0;
        for (int inB = 0; inB < shared.length; inB++) {
            int inA = inlierInA[b.keypoints[inB]];
            if (inA >= 0 && a.variance[inA] + b.variance[inB] < MAX_SIGMA * MAX_SIGMA) {
                shared[count] = inB;
                ratios[count++] = a.logDepth[inA] - b.logDepth[inB];
            }
        }
        double common = densest(Arrays.copyOf(ratios, count));
        for (int k = 0; k < count && !Double.isNaN(common); k++) {
            int inB = shared[k], inA = inlierInA[b.keypoints[inB]];
            double tolerance = Math.max(WINDOW, SIGMAS * Math.sqrt(a.variance[inA] + b.variance[inB]));
            boolean agrees = Math.abs(ratios[k] - common) <= tolerance;
            votesOnA.cast(inA, agrees);
            votesOnB.cast(inB, agrees);
        }
    }

    /** The median of the fullest window, or NaN if that holds too few. */
    private static double densest(float[] ratios) {
        Arrays.sort(ratios);
        int bestStart = 0, bestCount = 0;
        for (int start = 0, end = 0; start < ratios.length; start++) {
            while (end < ratios.length && ratios[end] - ratios[start] <= 2 * WINDOW) {
                end++;
            }
            if (end - start > bestCount) {
                bestStart = start;
                bestCount = end - start;
            }
        }
        return bestCount >= MIN_AGREEING ? ratios[bestStart + bestCount / 2] : Double.NaN;
    }
}
