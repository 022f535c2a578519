package org.rotacert.averaging.internal.robust;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.internal.linalg.BlockPattern;
import org.rotacert.averaging.internal.problem.Problem;
import org.rotacert.averaging.shared.Cancellation;

/**
 * Frees cameras that hang on a wrong edge. Reweighting cannot, since it has muted all their other edges.
 *
 * <p>Each edge of a camera proposes a rotation for it, and the camera jumps to the proposal that the others back best.
 * Backing is measured by the Cauchy loss, which unlike a count of inliers still prefers the middle of proposals that are
 * all far apart.
 */
final class NeighbourVote {
    /** The squared sine of half of 5°, the scale of the loss. */
    private static final double SCALE = 1.9e-3;

    /** A proposal is right with some chance, so a few dozen nearly always hold a right one. */
    private static final int MAX_CANDIDATES = 64;

    private static final int SWEEPS = 3;

    private NeighbourVote() {}

    /** Visits all cameras a few times. An edge's votes say how much its proposal counts. */
    static Rotation[] improve(Problem problem, Rotation[] start, IntToDoubleFunction votes) {
        Rotation[] rotations = start.clone();
        boolean moved = true;
        for (int sweep = 0; moved && sweep < SWEEPS; sweep++) {
            moved = false;
            for (int camera = 0; camera < rotations.length; camera++) {
                Cancellation.check();
                Rotation best = best(rotations[camera], proposals(problem, rotations, camera, votes));
                moved |= !best.equals(rotations[camera]);
                rotations[camera] = best;
            }
        }
        return rotations;
    }

    private static List<Proposal> proposals(
            Problem problem, Rotation[] rotations, int camera, IntToDoubleFunction votes) {
        BlockPattern pattern = problem.pattern();
        List<Proposal> proposals = new ArrayList<>(pattern.degree(camera));
        for (int k = 0; k < pattern.degree(camera); k++) {
            int edge = pattern.edgeAt(camera, k), other = pattern.across(edge, camera);
            if (!problem.startsAtWorld(edge)) {
                proposals.add(new Proposal(
                        problem.measuredFrom(edge, other).times(rotations[other]), votes.applyAsDouble(edge)));
            }
        }
        return proposals;
    }

    private static Rotation best(Rotation current, List<Proposal> proposals) {
        double lead = 0;
        for (Proposal proposal : proposals) {
            lead += proposal.miss(current) < 1 ? proposal.votes : -proposal.votes;
        }
        if (lead >= 0) {
            return current;
        }
        Rotation best = current;
        double least = loss(current, proposals);
        for (int k = 0; k < proposals.size(); k += 1 + proposals.size() / MAX_CANDIDATES) {
            double loss = loss(proposals.get(k).rotation, proposals);
            if (loss < least) {
                best = proposals.get(k).rotation;
                least = loss;
            }
        }
        return best;
    }

    private static double loss(Rotation rotation, List<Proposal> proposals) {
        return proposals.stream()
                .mapToDouble(p -> p.votes * StrictMath.log(1 + p.miss(rotation)))
                .sum();
    }

    private record Proposal(Rotation rotation, double votes) {
        /** The squared distance to another rotation, in units of the scale. */
        double miss(Rotation other) {
            double cosine = rotation.w() * other.w()
                    + rotation.x() * other.x()
                    + rotation.y() * other.y()
                    + rotation.z() * other.z();
            return (1 - cosine * cosine) / SCALE;
        }
    }
}
