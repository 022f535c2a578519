package org.rotacert.cli;

import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rotacert.averaging.AveragingConfig;
import org.rotacert.averaging.Method;
import org.rotacert.averaging.Scs;
import org.rotacert.averaging.Solver;
import picocli.CommandLine.Option;

/** The options of every command that solves a graph. */
final class SolverOptions {
    @Option(
            names = "--method",
            paramLabel = "NAME",
            description =
                    "The cost and its relaxation: cso3 (the default, and the paper's method), or for comparison cso3-iso, o3-iso, o3-aniso or spectral.")
    Method method = AveragingConfig.defaults().method();

    @Option(names = "--solver", paramLabel = "NAME", description = "The SDP solver: builtin (the default) or scs.")
    Solver solver = AveragingConfig.defaults().solver();

    @Option(
            names = "--robust",
            negatable = true,
            description = "Reweight the edges first, and reject wrong ones. On by default for photos, off for a graph.")
    @Nullable
    Boolean robust;

    @Option(
            names = "--time-limit",
            paramLabel = "SECONDS",
            converter = Converters.NotNegative.class,
            description = "Stop the SDP solver after this long, with the best rotations and bound so far.")
    @Nullable
    Double timeLimitSeconds;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of every random choice (default: 0).")
    long seed = AveragingConfig.defaults().seed();

    @Option(
            names = "--threads",
            paramLabel = "N",
            converter = Converters.Count.class,
            description = "The most threads to use (default: one per core). The result does not depend on it.")
    int threads = Runtime.getRuntime().availableProcessors();

    /** The settings for averaging. Call this before any long work, since it refuses a solver that cannot run. */
    AveragingConfig config() {
        Optional<String> obstacle = solver == Solver.SCS ? Scs.obstacle() : Optional.empty();
        if (obstacle.isPresent()) {
            throw Failure.badCall(obstacle.get());
        }
        AveragingConfig config =
                AveragingConfig.defaults().withMethod(method).withSolver(solver).withSeed(seed);
        return timeLimitSeconds == null
                ? config
                : config.withTimeLimit(Duration.ofNanos(Math.round(timeLimitSeconds * 1e9)));
    }

    boolean isRobust(boolean byDefault) {
        return robust == null ? byDefault : robust;
    }
}
