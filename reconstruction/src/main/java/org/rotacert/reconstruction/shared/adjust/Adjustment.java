package org.rotacert.reconstruction.shared.adjust;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rotacert.reconstruction.internal.solve.SchurSystem;
import org.rotacert.reconstruction.internal.solve.Threads;
import org.rotacert.reconstruction.shared.scene.Scene;
import org.rotacert.reconstruction.shared.scene.Vectors3;

/**
 * Bundle adjustment by Levenberg and Marquardt's method. The loss's scale follows the median error, so it tightens as the
 * fit improves. After each step every point is refitted (Jeong et al., "Pushing the envelope of modern methods for bundle
 * adjustment"), which lets the focal length travel far in few steps. Damping alone fixes the gauge.
 */
public final class Adjustment {
    /** The slow bend of a path of n frames has about n⁻⁴ of the curvature of a single pose, and more damping would freeze it. */
    static final double MIN_DAMPING = 1e-13;

    private static final double FIRST_DAMPING = 1e-9, RETURN_DAMPING = 1e-5, DAMPING_FACTOR = 20;

    /**
     * When to stop: after so many trials, or at the floor. That is reached when a step gains less χ² than so much for each
     * observation, and turns most frames by less than an angle.
     */
    public enum Effort {
        BRIEF(4, 0.02, 1),
        ROUGH(30, 2e-3, 0.05),
        FINE(50, 2e-4, 0.003);

        private final int trials;
        private final double gain, turnRad;

        Effort(int trials, double gain, double turnDeg) {
            this.trials = trials;
            this.gain = gain;
            turnRad = Math.toRadians(turnDeg);
        }
    }

    private final List<Term> terms;
    private final Unknowns unknowns;
    private final SchurSystem system;
    private final Threads threads;

    /** The fit whose normal equations the system holds. */
    private @Nullable Fit linearised;

    /** A fit that a step has led to, and the median angle by which that has turned the frames. */
    private record Trial(Fit fit, double turnRad) {}

    private Adjustment(Scene start, List<Term> terms, Held held, Threads threads) {
        this.terms = terms;
        this.threads = threads;
        unknowns = new Unknowns(start, held);
        system = new SchurSystem(unknowns.visibility(start.tracks(), residuals(terms, start)), threads);
    }

    /** Minimises the cost of a scene's tracks and of some further terms. */
    public static Fit run(Scene start, List<Term> terms, Held held, Effort effort, Threads threads) {
        return new Adjustment(start, terms, held, threads).descend(start, effort);
    }

    static List<Residual> residuals(List<Term> terms, Scene scene) {
        return terms.stream().flatMap(term -> term.residuals(scene).stream()).toList();
    }

    private Fit descend(Scene start, Effort effort) {
        Fit fit = PointRefit.evaluate(start, threads);
        fit = unknowns.holdsPoints ? fit : PointRefit.refit(start, fit.noise(), threads);
        double damping = FIRST_DAMPING, enough = effort.gain * start.tracks().observationCount();
        boolean converged = false;
        for (int trial = 0; trial < effort.trials && damping < 1 && !converged; trial++) {
            Trial next = step(fit, damping).orElse(null);
            boolean overshot = next != null && gain(fit, next) < -enough;
            if (next != null && overshot) {
                // The valley curves, so a long step leaves it, and a short one from there comes back.
                double turnRad = next.turnRad;
                next = step(next.fit, Math.max(damping, RETURN_DAMPING))
                        .map(back -> new Trial(back.fit, turnRad))
                        .orElse(null);
            }
            double gain = next == null ? Double.NEGATIVE_INFINITY : gain(fit, next);
            if (next != null) {
                fit = gain > 0 ? next.fit : fit;
                // A gain of less than one χ² is within the noise of any unknown, however far the step went.
                converged = Math.abs(gain) <= enough && (next.turnRad <= effort.turnRad || Math.abs(gain) < 1);
            }
            damping = gain > 0
                    ? Math.max(MIN_DAMPING, damping / (overshot ? 2 : DAMPING_FACTOR))
                    : Math.max(FIRST_DAMPING, damping * DAMPING_FACTOR);
        }
        return new Fit(fit.scene(), fit.squaredErrors, converged);
    }

    private double gain(Fit from, Trial trial) {
        return cost(from, from.noise()) - cost(trial.fit, from.noise());
    }

    private Optional<Trial> step(Fit from, double damping) {
        if (!from.equals(linearised)) {
            NormalEquations.fill(system, from, residuals(terms, from.scene()), unknowns, threads);
            linearised = from;
        }
        return system.factorize(damping)
                .filter(factor -> unknowns.isModest(factor.cameraStep()))
                .map(factor -> {
                    double[] step = factor.cameraStep();
                    Scene moved = unknowns.stepped(from.scene(), step);
                    double[][] turns = new double[moved.frames().size()][];
                    double[][] moves = new double[turns.length][];
                    Arrays.setAll(turns, frame -> unknowns.turn(step, frame));
                    Arrays.setAll(moves, frame -> unknowns.move(step, frame));
                    Fit next = unknowns.holdsPoints
                            ? PointRefit.evaluate(moved, threads)
                            : PointRefit.afterStep(from, moved, turns, moves, factor.pointStep(step), threads);
                    return new Trial(next, medianTurnRad(from.scene(), turns));
                });
    }

    /** Among the frames that turn, and apart from what turns them all alike, which changes nothing. */
    private double medianTurnRad(Scene scene, double[][] turns) {
        List<double[]> inWorld = IntStream.range(0, turns.length)
                .filter(frame -> Vectors3.length(turns[frame]) > 0)
                .mapToObj(frame -> scene.frames()
                        .get(frame)
                        .cameraFromWorld()
                        .inverse()
                        .apply(turns[frame][0], turns[frame][1], turns[frame][2]))
                .toList();
        double[] common = new double[3];
        inWorld.forEach(turn ->
                Arrays.setAll(common, axis -> common[axis] + (unknowns.holdsPoints ? 0 : turn[axis] / inWorld.size())));
        double[] angles = inWorld.stream()
                .mapToDouble(turn -> Vectors3.length(Vectors3.from(Vectors3.position(common), Vectors3.position(turn))))
                .sorted()
                .toArray();
        return angles.length == 0 ? 0 : angles[angles.length / 2];
    }

    private double cost(Fit fit, Noise noise) {
        double sum = noise.cost(fit.squaredErrors, 0, fit.squaredErrors.length);
        for (Residual residual : residuals(terms, fit.scene())) {
            sum += residual.cost();
        }
        return sum;
    }
}
