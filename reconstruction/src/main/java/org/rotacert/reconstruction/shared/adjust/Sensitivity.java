package org.rotacert.reconstruction.shared.adjust;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.rotacert.averaging.shared.Mat3;
import org.rotacert.reconstruction.internal.solve.SchurSystem;
import org.rotacert.reconstruction.internal.solve.Threads;
import org.rotacert.reconstruction.shared.scene.Points;
import org.rotacert.reconstruction.shared.scene.Scene;
import org.rotacert.reconstruction.shared.scene.TrackTable;

/**
 * How the unknowns of an adjusted scene would move under other noise, and under other priors.
 *
 * <p>The noise is drawn by the wild cluster bootstrap (Cameron, Gelbach and Miller, 2008): each draw flips the signs of
 * clusters of errors at random, and solves the linearised problem. So what neighbours share counts as one error, where
 * the inverse Hessian would count it many times. There are two kinds of cluster. Tracks that begin in one cell of one
 * photo share the errors of their part of the scene. Observations in one cell of any photo share those of the lens.
 * Independent noise is added, since an unknown that rests on few observations leaves no errors to resample.
 */
public final class Sensitivity {
    /** The cells along each side of a frame. There is a draw for each. */
    private static final int GRID = 4, DRAWS = GRID * GRID;

    /** The columns of the solution: the draws of the scene's noise, of the lens's and of the priors. */
    private static final int NOISE = 0, LENS = DRAWS, PRIORS = 2 * DRAWS, WIDTH = 3 * DRAWS;

    /** More damping would hide the errors that are sought. */
    private static final double MAX_DAMPING = 1e-8;

    private final Unknowns unknowns;
    private final Cameras cameras;

    /** Infinite where the normal equations could not be solved. */
    private final double[] moves;

    private Sensitivity(Unknowns unknowns, Cameras cameras, double[] moves) {
        this.unknowns = unknowns;
        this.cameras = cameras;
        this.moves = moves;
    }

    /** Of a fit in which nothing is held. */
    public static Sensitivity of(Fit fit, List<Term> terms, Threads threads) {
        return of(fit, terms, Held.NOTHING, threads);
    }

    /** Of a fit whose points are free. Where frames are held, only {@link #sigma} has a meaning. */
    public static Sensitivity of(Fit fit, List<Term> terms, Held held, Threads threads) {
        Unknowns unknowns = new Unknowns(fit.scene(), held);
        Cameras cameras = new Cameras(fit.scene());
        List<Residual> residuals = Adjustment.residuals(terms, fit.scene());
        SchurSystem system = new SchurSystem(unknowns.visibility(fit.scene().tracks(), residuals), threads);
        NormalEquations.fill(system, fit, residuals, unknowns, threads);
        for (double damping = Adjustment.MIN_DAMPING; damping <= MAX_DAMPING; damping *= 10) {
            Optional<double[]> moves = system.factorize(damping).flatMap(factor -> {
                double[] pulls = resampledGradients(fit, cameras, unknowns, factor);
                addPriorDraws(residuals, unknowns, pulls);
                return factor.solve(pulls).converged();
            });
            if (moves.isPresent()) {
                return new Sensitivity(unknowns, cameras, moves.get());
            }
        }
        double[] unbounded = new double[3 * WIDTH * unknowns.blockCount];
        Arrays.fill(unbounded, Double.POSITIVE_INFINITY);
        return new Sensitivity(unknowns, cameras, unbounded);
    }

    private static void addPriorDraws(List<Residual> residuals, Unknowns unknowns, double[] pulls) {
        SplittableRandom random = new SplittableRandom(0);
        for (Residual residual : residuals) {
            for (int error = 0; error < residual.errors.length; error++) {
                int signs = random.nextInt();
                for (int k = 0; k < residual.unknowns.size(); k++) {
                    int row = unknowns.row(residual.unknowns.get(k));
                    if (row != Unknowns.HELD) {
                        scatter(
                                residual.typicalPull() * residual.derivatives.get(k)[error],
                                signs,
                                pulls,
                                WIDTH * row + PRIORS);
                    }
                }
            }
        }
    }

    /** The standard deviation of the sum of some unknowns. Those that are held add nothing. */
    public double sigma(Unknown... summands) {
        double[] sums = new double[WIDTH];
        for (Unknown summand : summands) {
            int row = unknowns.row(summand);
            for (int draw = 0; draw < WIDTH && row != Unknowns.HELD; draw++) {
                sums[draw] += moves[WIDTH * row + draw];
            }
        }
        return Math.sqrt(3) * rms(sums, 0, WIDTH);
    }

    /** By photo, the rotation's RMS error in radians, after the best global alignment of the photos that count. */
    public double[] rotationSigmas(boolean[] counts) {
        double[] inWorld = new double[3 * WIDTH * counts.length], mean = new double[3 * WIDTH];
        int counted = 0;
        for (int frame = 0; frame < counts.length; frame++) {
            int row = unknowns.row(new Unknown(Unknown.Kind.ROTATION, frame, 0));
            Mat3.addTransposedProduct(
                    cameras.rotations, 9 * frame, moves, WIDTH * row, inWorld, 3 * WIDTH * frame, WIDTH);
            counted += counts[frame] ? 1 : 0;
            for (int k = 0; counts[frame] && k < mean.length; k++) {
                mean[k] += (inWorld[3 * WIDTH * frame + k] - mean[k]) / counted;
            }
        }
        Arrays.setAll(inWorld, k -> inWorld[k] - mean[k % mean.length]);
        double[] angles = new double[counts.length];
        for (int row = 0; row < 3 * angles.length; row++) {
            double alongAxis = Math.sqrt(3) * rms(inWorld, WIDTH * row, 3 * DRAWS);
            angles[row / 3] += alongAxis * alongAxis;
        }
        return Arrays.stream(angles)
                .map(variance -> Double.isNaN(variance) ? Double.POSITIVE_INFINITY : Math.sqrt(variance))
                .toArray();
    }

    private static double[] resampledGradients(Fit fit, Cameras cameras, Unknowns unknowns, SchurSystem.Factor factor) {
        TrackTable tracks = fit.scene().tracks();
        Reprojection seen = new Reprojection(cameras, tracks);
        double[] drawn = new double[3 * PRIORS * unknowns.blockCount],
                errors = new double[2 * PRIORS],
                onPoint = new double[3 * PRIORS];
        SplittableRandom random = new SplittableRandom(1);
        for (int track = 0; track < tracks.size(); track++) {
            int first = tracks.start[track];
            int signs = new SplittableRandom((long) DRAWS * tracks.frames[first] + cell(fit.scene(), first)).nextInt();
            Arrays.fill(onPoint, 0);
            seen.setPoint(fit.scene().points().values, Points.SIZE * track);
            for (int observation = first; observation < tracks.start[track + 1]; observation++) {
                double weight = fit.noise().weight(seen.differentiate(observation));
                if (weight == 0) {
                    continue;
                }
                drawErrors(
                        seen.error,
                        weight,
                        signs,
                        hadamardRow(cell(fit.scene(), observation)),
                        random.nextInt(),
                        errors);
                int frame = tracks.frames[observation];
                for (int k = 0; k < unknowns.rows[frame].length; k++) {
                    addPulls(
                            seen.byCamera, unknowns.columns[frame][k], errors, drawn, PRIORS * unknowns.rows[frame][k]);
                }
                for (int k = 0; k < 3; k++) {
                    addPulls(seen.byPoint, k, errors, onPoint, PRIORS * k);
                }
            }
            factor.eliminate(track, onPoint, drawn);
        }
        double[] pulls = new double[3 * WIDTH * unknowns.blockCount];
        for (int row = 0; row < 3 * unknowns.blockCount; row++) {
            System.arraycopy(drawn, PRIORS * row, pulls, WIDTH * row, PRIORS);
        }
        return pulls;
    }

    /** Each draw's weighted error: the observed one under its cluster's sign, and fresh noise of the size that the weight claims. */
    private static void drawErrors(
            double[] observed, double weight, int trackSigns, int lensSigns, int freshSigns, double[] errors) {
        Arrays.fill(errors, 0);
        for (int axis = 0; axis < 2; axis++) {
            scatter(weight * observed[axis], trackSigns, errors, PRIORS * axis + NOISE);
            scatter(weight * observed[axis], lensSigns, errors, PRIORS * axis + LENS);
            scatter(Math.sqrt(weight), freshSigns >>> (DRAWS * axis), errors, PRIORS * axis + LENS);
        }
    }

    private static void addPulls(double[] jacobian, int column, double[] errors, double[] draws, int at) {
        double first = jacobian[column], second = jacobian[jacobian.length / 2 + column];
        for (int draw = 0; draw < PRIORS; draw++) {
            draws[at + draw] += first * errors[draw] + second * errors[PRIORS + draw];
        }
    }

    /** Signs that are orthogonal for any two of the frame's cells, so that their variances add up exactly. */
    private static int hadamardRow(int cell) {
        int signs = 0;
        for (int draw = 0; draw < DRAWS; draw++) {
            signs |= (Integer.bitCount(cell & draw) & 1) << draw;
        }
        return signs;
    }

    /** Adds a value to each draw, under that draw's sign. */
    private static void scatter(double value, int signs, double[] draws, int at) {
        for (int draw = 0; draw < DRAWS; draw++) {
            draws[at + draw] += value * (2 * (signs >>> draw & 1) - 1);
        }
    }

    private static double rms(double[] values, int at, int count) {
        double sum = 0;
        for (int k = at; k < at + count; k++) {
            sum += values[k] * values[k];
        }
        return Math.sqrt(sum / count);
    }

    private static int cell(Scene scene, int observation) {
        return scene.tracks()
                .cell(
                        observation,
                        scene.frames().get(scene.tracks().frames[observation]).capture(),
                        GRID);
    }
}
