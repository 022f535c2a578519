package org.rotacert.pipeline.internal.flow;

import java.util.List;
import java.util.function.Function;
import org.rotacert.pipeline.internal.calibration.Calibration;
import org.rotacert.pipeline.internal.calibration.LensTrials;
import org.rotacert.pipeline.internal.checks.Ranking;
import org.rotacert.pipeline.internal.rig.RiggedGroups;
import org.rotacert.pipeline.internal.stages.Link;
import org.rotacert.pipeline.internal.stages.MatchGraph;

/**
 * The rough edges under some lenses, and the groups and rotations that they give, without and with the rigs.
 *
 * @param lenses those under which the edges were measured
 */
record FirstRotations(Calibration lenses, MatchGraph edges, List<Ranking> rankings, RiggedGroups rigged) {
    /**
     * Without a rig this is one pass. A rig may show lenses that none of its cameras shows alone, and the pairs are then verified anew
     * under those. A trial that cannot tell a focal length leaves it too long, so a rig is also tried with its
     * widest lens on every sensor.
     */
    static FirstRotations of(PairFlow run, MatchedPairs matches, List<Link> links, Calibration lenses) {
        Function<Calibration, FirstRotations> under = other -> run.firstRotations(
                matches,
                Link.updated(
                        links,
                        matches.verifier(other).loosenedBy(LensTrials.LENIENCE).verify(matches.pairs())),
                other);
        FirstRotations best = run.firstRotations(matches, links, lenses);
        if ((best.isDoubted() || best.rigged.hasRig()) && lenses.alike().isFarFrom(lenses)) {
            FirstRotations rival = under.apply(lenses.alike());
            best = !rival.isDoubted() && (best.isDoubted() || rival.rigged.evidence() > best.rigged.evidence())
                    ? rival
                    : best;
        }
        FirstRotations again = best.rigged.lenses().isFarFrom(best.lenses) ? under.apply(best.rigged.lenses()) : best;
        return again.isDoubted() ? best : again;
    }

    private boolean isDoubted() {
        return !rigged.doubts().isEmpty();
    }
}
