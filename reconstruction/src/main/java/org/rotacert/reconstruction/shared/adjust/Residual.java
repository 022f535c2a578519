package org.rotacert.reconstruction.shared.adjust;

import java.util.ArrayList;
import java.util.List;

/**
 * A few errors that are right or wrong together, in standard deviations, with their derivatives. A {@link Term} makes one,
 * and then adds to it.
 */
public final class Residual {
    /** In squared standard deviations, where an error has half its weight. */
    private static final double HALF_WEIGHT = 4;

    final double[] errors;
    final List<Unknown> unknowns = new ArrayList<>();

    /** For each unknown, the derivative of each error. */
    final List<double[]> derivatives = new ArrayList<>();

    private double weight = 1;
    private boolean heavyTailed = true;

    /** Errors under Cauchy's loss, so that tracks which clearly contradict them overrule them. Keeps the array. */
    public Residual(double... errors) {
        this.errors = errors;
    }

    /** Adds the errors' derivatives by one unknown. One that is held may be named too. */
    public Residual by(Unknown unknown, double... derivative) {
        unknowns.add(unknown);
        derivatives.add(derivative);
        return this;
    }

    /** Adds their derivatives by three unknowns, as a matrix with a row for each error. */
    public Residual by(Unknown.Kind kind, int index, double[] matrix) {
        for (int component = 0; component < 3; component++) {
            double[] column = new double[errors.length];
            for (int row = 0; row < column.length; row++) {
                column[row] = matrix[3 * row + component];
            }
            by(new Unknown(kind, index, component), column);
        }
        return this;
    }

    /** Raises the cost by the factor by which the tracks' χ² overstates what they know of the same unknowns. */
    public Residual weighted(double factor) {
        weight = factor;
        return this;
    }

    /** Makes the loss quadratic, so that nothing overrules these errors. */
    public Residual gaussian() {
        heavyTailed = false;
        return this;
    }

    /** The errors' squared length, in standard deviations. */
    public double squaredError() {
        double sum = 0;
        for (double error : errors) {
            sum += error * error;
        }
        return sum;
    }

    double cost() {
        return weight * (heavyTailed ? HALF_WEIGHT * StrictMath.log1p(squaredError() / HALF_WEIGHT) : squaredError());
    }

    /** The derivative of the cost by the squared error. */
    double slope() {
        return heavyTailed ? weight / (1 + squaredError() / HALF_WEIGHT) : weight;
    }

    /** The size of the weighted error that one standard deviation amounts to. */
    double typicalPull() {
        return Math.sqrt(weight * slope());
    }
}
