package org.rotacert.pipeline.internal.flow;

import java.util.List;
import java.util.function.BiFunction;
import org.rotacert.pipeline.internal.calibration.Calibration;
import org.rotacert.pipeline.internal.calibration.LensTrials;
import org.rotacert.pipeline.internal.checks.Grouping;
import org.rotacert.pipeline.internal.rig.RiggedGroups;
import org.rotacert.pipeline.internal.stages.Footage;
import org.rotacert.pipeline.internal.stages.Link;
import org.rotacert.pipeline.internal.stages.MatchGraph;
import org.rotacert.pipeline.internal.stages.TrackStage;

/**
 * The rough edges under some lenses, and the groups and rotations that they give, without and with the rigs.
 *
 * @param lenses those under which the edges were measured
 */
record FirstRotations(Calibration lenses, MatchGraph edges, Grouping grouping, RiggedGroups rigged) {
    /**
     * Without a rig this is one pass. A rig may show lenses that none of its cameras shows alone, and the pairs are then verified anew
     * under those. A trial that cannot tell a focal length leaves it too long, so a rig is also tried with its
     * widest lens on every sensor.
     */
    static FirstRotations of(
            PairFlow run,
            MatchedPairs matches,
            List<Link> links,
            Calibration lenses,
            TrackStage tracks,
            Footage footage) {
        BiFunction<Calibration, List<Link>, FirstRotations> pass = (under, verified) -> {
            MatchGraph edges = matches.verifier(under).measureRoughly(verified, footage.stretches());
            Grouping grouping = Grouping.of(edges, matches.runner()::coverage);
            return new FirstRotations(
                    under,
                    edges,
                    grouping,
                    RiggedGroups.of(run.config().rigs(), edges, grouping.groups(), under, tracks, run.adjusting()));
        };
        BiFunction<FirstRotations, Calibration, FirstRotations> retried = (held, other) -> {
            if (!other.isFarFrom(held.lenses)) {
                return held;
            }
            FirstRotations next = pass.apply(
                    other,
                    Link.updated(
                            links,
                            matches.verifier(other)
                                    .loosenedBy(LensTrials.LENIENCE)
                                    .verify(matches.pairs())));
            return !next.isDoubted() && (held.isDoubted() || next.rigged.evidence() > held.rigged.evidence())
                    ? next
                    : held;
        };
        FirstRotations best = pass.apply(lenses, links);
        best = best.isDoubted() || best.rigged.hasRig() ? retried.apply(best, lenses.alike()) : best;
        return retried.apply(best, best.rigged.lenses());
    }

    private boolean isDoubted() {
        return !rigged.doubts().isEmpty();
    }
}
