package org.rotacert.reconstruction.shared.world;

import static org.rotacert.reconstruction.shared.world.Similarity.PARAMETERS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.simple.SimpleMatrix;

/**
 * The errors of one kind of reading, while a frame is fitted. Reading i misses by b + d(i) + e(i): a bias, a drift that is
 * a random walk over the capture, and an error of its own from an {@link ErrorMixture}. The bias and the drift's
 * increments are unknowns with Gaussian priors, and are eliminated from the frame's normal equations. The sizes of the
 * drift and the scatter are estimated by restricted maximum likelihood.
 */
final class SensorErrors {

    /** A habit shows in every photo alike, so any number of guesses count as no more than this many. */
    private static final double MAX_GUESSES = 12;

    /** The scatters that a hypothesis is tried with are 1/9, 1/3, 1 and so on, up to this. */
    private static final double MAX_FIRST_SCATTER = 1000;

    private final ReadingKind kind;
    private final List<Reading> readings;
    private final int stretches, terms;
    private final double typicalSigma, biasSigma, share;
    private final boolean hasAnyOffset;

    /** For each component its bias, and then its increments, in units of the typical σ. */
    private final double[] unknowns;

    private final double[][] misses;
    private ErrorMixture mixture = new ErrorMixture(1);
    private double drift = 1;
    private SimpleMatrix normal = new SimpleMatrix(0, 0), gradient = normal, inverse = normal, gain = normal;

    /**
     * Starts from the bias and the scatter that suit a frame best.
     *
     * @param hasControl whether control points fix the shift, which leaves the cameras' positions a datum of their own
     */
    SensorErrors(List<Reading> readings, boolean hasControl, Similarity frame) {
        this.readings = readings;
        kind = readings.get(0).kind();
        stretches = kind.errors.drifts() ? Math.min(KindFit.STRETCHES, readings.size() / 3) : 0;
        terms = 1 + stretches;
        typicalSigma = median(readings.stream().mapToDouble(Reading::sigma));
        hasAnyOffset = kind.errors.biasSigma() == ReadingKind.Errors.ANY_OFFSET
                || (hasControl && (kind == ReadingKind.POSITION || kind == ReadingKind.HEIGHT));
        biasSigma =
                Math.max(1e-6, (hasAnyOffset ? ReadingKind.Errors.ANY_OFFSET : kind.errors.biasSigma()) / typicalSigma);
        share = kind.isGuess() ? Math.min(1, MAX_GUESSES / readings.size()) : 1;
        unknowns = new double[kind.dimensions * terms];
        misses = new double[readings.size()][];
        moveTo(frame);
        for (int axis = 0; hasAnyOffset && axis < kind.dimensions; axis++) {
            int component = axis;
            double offset = median(Arrays.stream(misses).mapToDouble(miss -> miss[component]));
            // A barometer's level may be anywhere, and another datum only nearby.
            boolean isNear =
                    kind == ReadingKind.RELATIVE_HEIGHT || Math.abs(offset) < 5 * ReadingKind.Errors.ANY_OFFSET;
            unknowns[axis * terms] = isNear ? offset / typicalSigma : 0;
        }
        chooseScatter();
    }

    private void chooseScatter() {
        ErrorMixture best = mixture;
        double highest = Double.NEGATIVE_INFINITY;
        for (double scatter = 1 / 9.0; isEstimated() && scatter < MAX_FIRST_SCATTER; scatter *= 3) {
            mixture = new ErrorMixture(Math.max(scatter, kind.errors.leastScatter()));
            double likelihood = logLikelihood();
            if (likelihood > highest) {
                highest = likelihood;
                best = mixture;
            }
        }
        mixture = best;
        drift = mixture.scatter();
    }

    ReadingKind kind() {
        return kind;
    }

    /** Of the readings and their scatter, with the bias and the drift as they stand. */
    double logLikelihood() {
        double sum = 0;
        for (int i = 0; i < misses.length; i++) {
            sum += mixture.logDensity(squaredError(i), misses[i].length);
        }
        return share * sum + ErrorMixture.logPriorOfSigma(mixture.scatter(), 1);
    }

    /** The same with the bias and the drift integrated out, by Laplace's method. */
    double logEvidence() {
        double sum = logLikelihood() + (stretches > 0 ? ErrorMixture.logPriorOfSigma(drift, mixture.scatter()) : 0);
        SimpleMatrix relative = inverse.copy();
        for (int k = 0; k < unknowns.length; k++) {
            sum -= 0.5 * unknowns[k] * priorGradient(k);
            relative.setRow(k, 0, inverse.getRow(k).scale(priorPrecision(k)).getDDRM().data);
        }
        return sum + 0.5 * FrameFit.logDeterminant(relative);
    }

    /**
     * Builds the normal equations of this kind.
     *
     * @param nudged the present frame after a small step in each parameter
     * @param nudges the lengths of those steps
     */
    void linearise(List<Similarity> nudged, double[] nudges) {
        int size = PARAMETERS + unknowns.length;
        DMatrixRMaj rows = new DMatrixRMaj(kind.dimensions * misses.length, size);
        DMatrixRMaj errors = new DMatrixRMaj(rows.numRows, 1);
        for (int i = 0; i < misses.length; i++) {
            double weight = Math.sqrt(share * credibility(i))
                    / (mixture.scatter() * readings.get(i).sigma());
            for (int parameter = 0; parameter < PARAMETERS; parameter++) {
                double[] moved = readings.get(i).miss(nudged.get(parameter));
                for (int axis = 0; axis < moved.length; axis++) {
                    double slope = (moved[axis] - misses[i][axis]) / nudges[parameter];
                    rows.set(kind.dimensions * i + axis, parameter, weight * slope);
                }
            }
            for (int axis = 0; axis < misses[i].length; axis++) {
                errors.set(kind.dimensions * i + axis, 0, weight * error(i, axis));
                for (int term = 0; term < terms; term++) {
                    rows.set(kind.dimensions * i + axis, PARAMETERS + axis * terms + term, -weight * basis(i, term));
                }
            }
        }
        SimpleMatrix transposed = SimpleMatrix.wrap(rows).transpose();
        normal = transposed.mult(SimpleMatrix.wrap(rows));
        gradient = transposed.mult(SimpleMatrix.wrap(errors));
        SimpleMatrix own = normal.extractMatrix(PARAMETERS, size, PARAMETERS, size);
        for (int k = 0; k < unknowns.length; k++) {
            own.set(k, k, own.get(k, k) + priorPrecision(k));
            gradient.set(PARAMETERS + k, gradient.get(PARAMETERS + k) + priorGradient(k));
        }
        inverse = FrameFit.inverse(own);
        gain = inverse.mult(normal.extractMatrix(PARAMETERS, size, 0, PARAMETERS));
    }

    /** What this kind tells of the frame: the Schur complement of its normal equations. */
    SimpleMatrix information() {
        return normal.extractMatrix(0, PARAMETERS, 0, PARAMETERS)
                .minus(normal.extractMatrix(0, PARAMETERS, PARAMETERS, normal.getNumCols())
                        .mult(gain));
    }

    /** The gradient that goes with it. */
    SimpleMatrix frameGradient() {
        return gradient.rows(0, PARAMETERS).minus(gain.transpose().mult(ownGradient()));
    }

    /**
     * Follows a step of the frame, and estimates the errors' sizes anew.
     *
     * @return by how much the logarithms of those sizes have changed
     */
    double follow(Similarity frame, SimpleMatrix step, SimpleMatrix frameCovariance) {
        SimpleMatrix change = inverse.mult(ownGradient()).plus(gain.mult(step));
        Arrays.setAll(unknowns, k -> unknowns[k] - change.get(k));
        moveTo(frame);
        if (!isEstimated()) {
            return 0;
        }
        // Each unknown takes from the readings the share of a degree of freedom that its prior does not supply.
        SimpleMatrix covariance = inverse.plus(gain.mult(frameCovariance).mult(gain.transpose()));
        double taken = frameCovariance.mult(information()).trace(), driftSquares = 0, driftFreedom = 0;
        for (int k = 0; k < unknowns.length; k++) {
            taken += 1 - priorPrecision(k) * inverse.get(k, k);
            taken -= priorPrecision(k) * (covariance.get(k, k) - inverse.get(k, k));
            if (k % terms > 0) {
                driftSquares += stretches * unknowns[k] * unknowns[k];
                driftFreedom += 1 - priorPrecision(k) * covariance.get(k, k);
            }
        }
        double squares = 0, freedom = -taken;
        for (int i = 0; i < misses.length; i++) {
            squares += share * credibility(i) * squaredError(i);
            freedom += share * credibility(i) * misses[i].length;
        }
        double scatter = Math.max(kind.errors.leastScatter(), ErrorMixture.mostProbableSigma(squares, freedom, 1));
        double wander = ErrorMixture.mostProbableSigma(driftSquares, driftFreedom, scatter);
        double moved = Math.abs(StrictMath.log(scatter / mixture.scatter())) + Math.abs(StrictMath.log(wander / drift));
        mixture = new ErrorMixture(scatter);
        drift = wander;
        return moved;
    }

    /** What has become of the readings. */
    KindFit outcome(SimpleMatrix frameCovariance) {
        List<KindFit.Verdict> verdicts = new ArrayList<>();
        double squares = 0, weights = Double.MIN_NORMAL;
        double[] offset = new double[kind.dimensions];
        Arrays.setAll(offset, axis -> hasAnyOffset ? typicalSigma * unknowns[axis * terms] : 0);
        for (int i = 0; i < misses.length; i++) {
            double squaredMiss = 0;
            for (int axis = 0; axis < misses[i].length; axis++) {
                squaredMiss += StrictMath.pow(misses[i][axis] - offset[axis], 2);
            }
            squares += credibility(i) * squaredMiss;
            weights += credibility(i);
            verdicts.add(new KindFit.Verdict(readings.get(i), Math.sqrt(squaredMiss), credibility(i)));
        }
        return new KindFit(
                kind,
                verdicts,
                typicalSigma,
                mixture.scatter(),
                stretches > 0 ? drift : 0,
                Arrays.stream(offset).boxed().toList(),
                Math.sqrt(squares / weights),
                frameCovariance.mult(information()).trace());
    }

    private void moveTo(Similarity frame) {
        Arrays.setAll(misses, i -> readings.get(i).miss(frame));
    }

    private boolean isEstimated() {
        return kind.errors.leastScatter() < 1;
    }

    private double credibility(int reading) {
        return mixture.credibility(squaredError(reading), misses[reading].length);
    }

    private double squaredError(int reading) {
        double sum = 0;
        for (int axis = 0; axis < misses[reading].length; axis++) {
            double error = error(reading, axis) / readings.get(reading).sigma();
            sum += error * error;
        }
        return sum;
    }

    private double error(int reading, int axis) {
        double error = misses[reading][axis];
        for (int term = 0; term < terms; term++) {
            error -= basis(reading, term) * unknowns[axis * terms + term];
        }
        return error;
    }

    /**
     * The bias counts in every reading. An increment is a ramp over its stretch, less its mean. But the error of a position
     * keeps coming back to zero, so there it is a bump that reaches two stretches to either side.
     */
    private double basis(int reading, int term) {
        if (term == 0) {
            return typicalSigma;
        }
        double along = (reading + 0.5) / misses.length * stretches - (term - 1);
        if (kind == ReadingKind.POSITION) {
            return typicalSigma * Math.sqrt(stretches) * Math.max(0, 1 - Math.abs(along - 0.5) / 2);
        }
        double ramp = Math.max(0, Math.min(1, along));
        return typicalSigma * (ramp - 1 + (term - 0.5) / stretches);
    }

    private double priorPrecision(int unknown) {
        return unknown % terms == 0 ? 1 / (biasSigma * biasSigma) : stretches / (drift * drift);
    }

    /** An offset that may be anything is drawn to no value. */
    private double priorGradient(int unknown) {
        return hasAnyOffset && unknown % terms == 0 ? 0 : priorPrecision(unknown) * unknowns[unknown];
    }

    private SimpleMatrix ownGradient() {
        return gradient.rows(PARAMETERS, gradient.getNumRows());
    }

    private static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return sorted[sorted.length / 2];
    }
}
