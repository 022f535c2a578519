package org.rotacert.reconstruction.shared.steps;

import java.util.List;
import java.util.stream.Stream;
import org.rotacert.reconstruction.internal.solve.Threads;
import org.rotacert.reconstruction.shared.adjust.Adjustment;
import org.rotacert.reconstruction.shared.adjust.Adjustment.Effort;
import org.rotacert.reconstruction.shared.adjust.Fit;
import org.rotacert.reconstruction.shared.adjust.Held;
import org.rotacert.reconstruction.shared.adjust.Noise;
import org.rotacert.reconstruction.shared.adjust.Term;
import org.rotacert.reconstruction.shared.scene.Scene;
import org.rotacert.reconstruction.shared.scene.TrackTable;
import org.rotacert.reconstruction.shared.terms.LensOffsetPrior;
import org.rotacert.reconstruction.shared.terms.LensPrior;
import org.rotacert.reconstruction.shared.terms.MountPrior;
import org.rotacert.reconstruction.shared.terms.ShutterPrior;

/** Runs the adjustment with the terms that a scene calls for, on one reconstruction's threads. */
record Adjuster(List<Term> terms, Threads threads) {
    /** With the priors on the sensors, which every scene has. */
    static Adjuster on(Threads threads) {
        return new Adjuster(
                List.of(new LensPrior(), new LensOffsetPrior(), new ShutterPrior(), new MountPrior()), threads);
    }

    Adjuster plus(Term term) {
        return new Adjuster(Stream.concat(terms.stream(), Stream.of(term)).toList(), threads);
    }

    Fit adjust(Scene start, Held held, Effort effort) {
        return Adjustment.run(start, terms, held, effort, threads);
    }

    Fit adjust(Scene start, Effort effort) {
        return adjust(start, Held.NOTHING, effort);
    }

    /** Triangulates anew, which drops outliers and takes back what fits by now, and adjusts. */
    Fit readjust(Scene scene, TrackTable tracks, Noise noise, Effort effort) {
        return adjust(Triangulation.ofInliers(scene, tracks, noise, threads), effort);
    }
}
