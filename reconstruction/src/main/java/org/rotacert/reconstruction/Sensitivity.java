package org.rotacert.reconstruction;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.rotacert.averaging.shared.Mat3;
import org.rotacert.reconstruction.Adjustment.Fit;
import org.rotacert.reconstruction.internal.SchurSystem;
import org.rotacert.reconstruction.internal.Threads;

/**
 * How the unknowns of an adjusted bundle would move: by one more Gauss–Newton step, under other noise, and under other
 * priors.
 *
 * <p>The noise is drawn by the wild cluster bootstrap (Cameron, Gelbach and Miller, 2008): each draw flips the signs of
 * clusters of errors at random, and solves the linearised problem. So what neighbours share counts as one error, where
 * the inverse Hessian would count it many times. There are two kinds of cluster. Tracks that begin in one cell of one
 * photo share the errors of their part of the scene. Observations in one cell of any photo share those of the lens.
 * Independent noise is added, since an unknown that rests on few observations leaves no errors to resample.
 */
final class Sensitivity {
    private static final int DRAWS = 16;

    /** The columns of the solution: the draws of the scene's noise, of the lens's and of the priors, and the step. */
    private static final int NOISE = 0, LENS = DRAWS, PRIORS = 2 * DRAWS, STEP = 3 * DRAWS, WIDTH = STEP + 1;

    private final Unknowns unknowns;
    private final Cameras cameras;
    private final double[] moves;

    private Sensitivity(Unknowns unknowns, Cameras cameras, double[] moves) {
        this.unknowns = unknowns;
        this.cameras = cameras;
        this.moves = moves;
    }

    /** The unknowns may be more than were adjusted, and must include the rotations. */
    static Sensitivity of(List<View> views, Fit fit, Unknowns unknowns, Threads threads) {
        Cameras cameras = fit.bundle.cameras;
        LensPriors priors = new LensPriors(unknowns, fit.bundle);
        SchurSystem system = new SchurSystem(unknowns.visibility(fit.bundle.tracks), threads);
        NormalEquations.fill(system, fit.bundle, fit.noise, unknowns, threads);
        priors.addTo(system, cameras);
        for (double damping = Adjustment.MIN_DAMPING; damping < 1e3; damping *= 100) {
            Optional<double[]> moves =
                    system.factorize(damping).flatMap(factor -> moves(views, fit, unknowns, priors, factor));
            if (moves.isPresent()) {
                return new Sensitivity(unknowns, cameras, moves.get());
            }
        }
        throw new IllegalStateException("the adjustment's normal equations cannot be solved");
    }

    private static Optional<double[]> moves(
            List<View> views, Fit fit, Unknowns unknowns, LensPriors priors, SchurSystem.Factor factor) {
        double[] pulls = resampledGradients(views, fit, unknowns, factor),
                curvatures = priors.curvatures(fit.bundle.cameras);
        SplittableRandom signs = new SplittableRandom(0);
        for (int row = 0; row < curvatures.length; row++) {
            scatter(Math.sqrt(priors.weight * curvatures[row]), signs.nextInt(), pulls, WIDTH * row + PRIORS);
        }
        double[] step = factor.cameraStep();
        return factor.solve(pulls).converged().map(moves -> {
            for (int row = 0; row < step.length; row++) {
                moves[WIDTH * row + STEP] = step[row];
            }
            return moves;
        });
    }

    /** The step in one of a group's free parameters. */
    double step(int group, int parameter) {
        return moves[WIDTH * unknowns.lensRow(group, parameter) + STEP];
    }

    /** The standard deviation that the scene's noise gives that parameter. */
    double noiseSigma(int group, int parameter) {
        return rms(moves, WIDTH * unknowns.lensRow(group, parameter) + NOISE, DRAWS);
    }

    /** The same with the shares of the lens and the priors. */
    double sigma(int group, int parameter) {
        return Math.sqrt(3) * rms(moves, WIDTH * unknowns.lensRow(group, parameter), 3 * DRAWS);
    }

    /** The standard deviation of the difference between two groups' values, in which their common error cancels. */
    double sigmaOfDifference(int group, int otherGroup, int parameter) {
        int one = WIDTH * unknowns.lensRow(group, parameter), other = WIDTH * unknowns.lensRow(otherGroup, parameter);
        double[] differences = new double[3 * DRAWS];
        Arrays.setAll(differences, draw -> moves[one + draw] - moves[other + draw]);
        return Math.sqrt(3) * rms(differences, 0, differences.length);
    }

    /** By photo, the rotation's RMS error in radians, after the best global alignment of the photos that count. */
    double[] rotationSigmas(boolean[] counts) {
        double[] inWorld = new double[3 * WIDTH * cameras.size()], mean = new double[3 * WIDTH];
        int counted = 0;
        for (int view = 0; view < cameras.size(); view++) {
            int row = unknowns.row(view, Reprojection.ROTATION);
            Mat3.addTransposedProduct(
                    cameras.rotations, 9 * view, moves, WIDTH * row, inWorld, 3 * WIDTH * view, WIDTH);
            counted += counts[view] ? 1 : 0;
            for (int k = 0; counts[view] && k < mean.length; k++) {
                mean[k] += (inWorld[3 * WIDTH * view + k] - mean[k]) / counted;
            }
        }
        Arrays.setAll(inWorld, k -> inWorld[k] - mean[k % mean.length]);
        double[] angles = new double[cameras.size()];
        for (int row = 0; row < 3 * angles.length; row++) {
            double alongAxis = Math.sqrt(3) * rms(inWorld, WIDTH * row, 3 * DRAWS);
            angles[row / 3] += alongAxis * alongAxis;
        }
        return Arrays.stream(angles).map(Math::sqrt).toArray();
    }

    private static double[] resampledGradients(
            List<View> views, Fit fit, Unknowns unknowns, SchurSystem.Factor factor) {
        Tracks tracks = fit.bundle.tracks;
        Reprojection seen = new Reprojection(fit.bundle.cameras, tracks);
        double[] pulls = new double[3 * WIDTH * unknowns.blockCount],
                ofLens = new double[3 * DRAWS * unknowns.blockCount];
        double[] errors = new double[2 * DRAWS];
        SplittableRandom random = new SplittableRandom(1);
        for (int track = 0; track < tracks.size(); track++) {
            int signs = new SplittableRandom(TrackSelection.cell(views, tracks, tracks.start[track])).nextInt();
            double[] onPoint = new double[3 * DRAWS];
            seen.setPoint(fit.bundle.points, Bundle.POINT * track);
            for (int observation = tracks.start[track]; observation < tracks.start[track + 1]; observation++) {
                int view = tracks.views[observation];
                int lensSigns =
                        hadamardRow(tracks.cell(observation, views.get(view).prior(), TrackSelection.GRID));
                double weight = fit.noise.weight(seen.differentiate(observation));
                if (weight == 0) {
                    continue;
                }
                drawErrors(seen.error, weight, lensSigns, random.nextInt(), errors);
                for (int k = 0; k < unknowns.rows[view].length; k++) {
                    double pull = weight * pull(seen.byCamera, unknowns.columns[view][k], seen.error);
                    scatter(pull, signs, pulls, WIDTH * unknowns.rows[view][k] + NOISE);
                    addPulls(seen.byCamera, unknowns.columns[view][k], errors, ofLens, DRAWS * unknowns.rows[view][k]);
                }
                for (int k = 0; k < 3; k++) {
                    addPulls(seen.byPoint, k, errors, onPoint, DRAWS * k);
                }
            }
            // A track that is flipped whole keeps its point at the optimum. One that is flipped in part does not.
            factor.eliminate(track, onPoint, ofLens);
        }
        for (int row = 0; row < 3 * unknowns.blockCount; row++) {
            System.arraycopy(ofLens, DRAWS * row, pulls, WIDTH * row + LENS, DRAWS);
        }
        return pulls;
    }

    /** Each draw's weighted error: the observed one under its sign, and fresh noise of the size that the weight claims. */
    private static void drawErrors(double[] observed, double weight, int signs, int freshSigns, double[] errors) {
        Arrays.fill(errors, 0);
        for (int axis = 0; axis < 2; axis++) {
            scatter(weight * observed[axis], signs, errors, DRAWS * axis);
            scatter(Math.sqrt(weight), freshSigns >>> (DRAWS * axis), errors, DRAWS * axis);
        }
    }

    private static void addPulls(double[] jacobian, int column, double[] errors, double[] draws, int at) {
        for (int draw = 0; draw < DRAWS; draw++) {
            draws[at + draw] +=
                    jacobian[column] * errors[draw] + jacobian[jacobian.length / 2 + column] * errors[DRAWS + draw];
        }
    }

    private static double pull(double[] jacobian, int column, double[] error) {
        return jacobian[column] * error[0] + jacobian[jacobian.length / 2 + column] * error[1];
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
}
