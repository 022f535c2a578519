package org.rotacert.reconstruction.shared.steps;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.rotacert.reconstruction.ReconstructionConfig;
import org.rotacert.reconstruction.internal.solve.Threads;
import org.rotacert.reconstruction.shared.adjust.Adjustment.Effort;
import org.rotacert.reconstruction.shared.adjust.Fit;
import org.rotacert.reconstruction.shared.adjust.Held;
import org.rotacert.reconstruction.shared.adjust.Noise;
import org.rotacert.reconstruction.shared.adjust.PointRefit;
import org.rotacert.reconstruction.shared.adjust.Sensitivity;
import org.rotacert.reconstruction.shared.adjust.Term;
import org.rotacert.reconstruction.shared.scene.Capture;
import org.rotacert.reconstruction.shared.scene.Scene;
import org.rotacert.reconstruction.shared.scene.TrackTable;
import org.rotacert.reconstruction.shared.terms.MotionPrior;

/**
 * From rotations and tracks to whole cameras and points. A caller takes the steps in the order in which they stand here, and
 * each once. It may improve its tracks between the first two. Closing the mapper ends its threads.
 */
public final class Mapper implements AutoCloseable {
    /** Observations for each photo: in the first adjustments, and at least in the later ones. */
    private static final int FEW = 100, MANY = 300;

    private final Threads threads;
    private final int budget;
    private final Adjuster adjuster;

    /** What {@link #anchor} was last told. */
    private List<Term> readings = List.of();

    public Mapper(ReconstructionConfig config) {
        threads = new Threads(config.threads());
        budget = config.observationBudget();
        adjuster = Adjuster.on(threads)
                .plus(scene -> readings.stream()
                        .flatMap(term -> term.residuals(scene).stream())
                        .toList());
    }

    /** Finds rough positions and lenses, from rotations that are within a few degrees and from a few of the tracks. */
    public Fit initialise(Scene start, TrackTable tracks) {
        TrackTable few = TrackSelection.of(start, tracks, FEW);
        Scene placed = GlobalPositioning.place(start, few, threads);
        // Rotations and lenses are held until the points have settled.
        Fit settled = adjuster.adjust(Triangulation.ofAll(placed, few), Held.ROTATIONS_AND_SENSORS, Effort.BRIEF);
        Fit moving = adjuster.adjust(settled.scene(), Effort.ROUGH);
        Fit plain = Baseline.decide(start, moving, adjuster);
        return LensFreedom.withUnusualLensesIfShown(plain, adjuster);
    }

    /** Adjusts to as many of the tracks as the budget allows. They may be others than those of the first step. */
    public Fit refine(Fit rough, TrackTable tracks) {
        return refine(rough.scene(), select(rough.scene(), tracks), rough.noise());
    }

    /**
     * The same for a video: the frames between its keyframes are added, and all are adjusted together.
     *
     * @param captures of the scene's frames and then of the further ones, with their takes and times
     * @param corners each leads from a keyframe, through the frames between, to the next
     */
    public Fit refine(Fit rough, TrackTable tracks, List<Capture> captures, TrackTable corners) {
        Scene all =
                Registration.between(rough.scene(), captures, corners, adjuster).scene();
        TrackTable some = TrackSelection.whole(all, corners, Math.max(FEW / 2, budget / captures.size()));
        return refine(RollingShutter.allowed(all), select(rough.scene(), tracks).plus(some), rough.noise());
    }

    private Fit refine(Scene start, TrackTable tracks, Noise before) {
        Adjuster adjuster = adjusterFor(start);
        // The noise is measured anew, since these tracks may be far more precise than the cameras are so far.
        Fit first = PointRefit.refit(Triangulation.ofAll(LensFreedom.loosened(start), tracks), before, threads);
        Fit fit = LensParting.whereShown(
                adjuster.readjust(first.scene(), tracks, first.noise(), Effort.ROUGH), tracks, adjuster);
        Scene scene = RollingShutter.updated(LensFreedom.withoutIdleZoom(LensFreedom.tightened(fit.scene())));
        for (int round = 0; round < RollingShutter.ROUNDS && RollingShutter.rolls(scene); round++) {
            fit = adjuster.readjust(scene, tracks, fit.noise(), Effort.BRIEF);
            scene = RollingShutter.updated(LensFreedom.withoutIdleZoom(fit.scene()));
        }
        return adjuster.readjust(scene, tracks, fit.noise(), Effort.FINE);
    }

    /** Adjusts with the readings of other sensors, in place of any earlier ones. They hold in the steps that follow too. */
    public Fit anchor(Fit refined, List<Term> priors) {
        readings = List.copyOf(priors);
        return adjusterFor(refined.scene()).adjust(refined.scene(), Effort.FINE);
    }

    private Adjuster adjusterFor(Scene scene) {
        return adjuster.plus(new MotionPrior(scene));
    }

    private TrackTable select(Scene scene, TrackTable tracks) {
        return TrackSelection.of(
                scene, tracks, Math.max(MANY, budget / scene.frames().size()));
    }

    /**
     * Triangulates all tracks, and says what each frame rests on and how precise it is.
     *
     * @param hasPicture by frame, whether there is a file in which other programs could look up its observations
     */
    public MappedScene finish(Fit adjusted, TrackTable tracks, IntPredicate hasPicture) {
        Adjuster adjuster = adjusterFor(adjusted.scene());
        Sensitivity sensitivity = Sensitivity.of(adjusted, adjuster.terms(), threads);
        Fit fit = LensFreedom.withUndeterminedAtPriors(adjusted, sensitivity, adjuster);
        Precisions precisions = new Precisions(fit, sensitivity, adjuster);
        Scene all = Triangulation.ofInliers(fit.scene(), tracks, fit.noise(), threads);
        // The tracks that the budget left out still average each frame's own noise.
        Fit resected = adjuster.adjust(all, Held.allButFramesFrom(0), Effort.BRIEF);
        Fit last = PointRefit.refit(resected.scene(), resected.noise(), threads);
        return new Assembly(fit, last, tracks, precisions).assemble(hasPicture);
    }

    /** As {@link #initialise}, for a scene with rigs whose lenses may be far off. */
    public Fit initialiseRigs(Scene start, TrackTable tracks) {
        return RigStart.of(start, scene -> initialise(scene, tracks), fit -> evidence(fit, tracks));
    }

    /** The frames that do not move with their rig, from two rough fits of the same tracks: one with the rig, and one without. */
    public BitSet offRig(Fit rigid, Fit free) {
        return RigMisfit.frames(rigid, free, adjuster);
    }

    /** The log-likelihood by which a rough fit explains some tracks better than chance, for comparing lens models. */
    public double evidence(Fit rough, TrackTable tracks) {
        return rough.noise().evidence(Triangulation.ofInliers(rough.scene(), tracks, rough.noise(), threads));
    }

    @Override
    public void close() {
        threads.close();
    }
}
