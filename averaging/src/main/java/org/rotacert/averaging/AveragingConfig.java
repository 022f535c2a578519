package org.rotacert.averaging;

import java.time.Duration;
import java.util.Objects;
import java.util.Optional;

/**
 * How to average.
 *
 * @param method the cost and its relaxation
 * @param solver what solves the relaxation
 * @param seed the source of every random choice
 * @param timeLimit when to stop the SDP solver and settle for the best rotations and bound so far. Without one it has a
 *     budget of iterations, and the result does not depend on the machine's speed
 */
public record AveragingConfig(Method method, Solver solver, long seed, Optional<Duration> timeLimit) {
    public AveragingConfig {
        Objects.requireNonNull(method, "method");
        Objects.requireNonNull(solver, "solver");
        if (timeLimit.filter(Duration::isNegative).isPresent()) {
            throw new IllegalArgumentException("the time limit must not be negative");
        }
    }

    /** SDP-cSO(3) by the built-in solver, with seed 0 and no time limit. */
    public static AveragingConfig defaults() {
        return new AveragingConfig(Method.CSO3, Solver.BUILTIN, 0, Optional.empty());
    }

    /** These settings with another method. */
    public AveragingConfig withMethod(Method other) {
        return new AveragingConfig(other, solver, seed, timeLimit);
    }

    /** These settings with another solver. */
    public AveragingConfig withSolver(Solver other) {
        return new AveragingConfig(method, other, seed, timeLimit);
    }

    /** These settings with another seed. */
    public AveragingConfig withSeed(long other) {
        return new AveragingConfig(method, solver, other, timeLimit);
    }

    /** These settings with a time limit. */
    public AveragingConfig withTimeLimit(Duration limit) {
        return new AveragingConfig(method, solver, seed, Optional.of(limit));
    }
}
