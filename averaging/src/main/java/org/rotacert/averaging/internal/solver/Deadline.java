package org.rotacert.averaging.internal.solver;

import java.time.Duration;
import java.util.Optional;

/** A time limit that has started to run, shared by all components. */
public final class Deadline {
    private final long startNanos = System.nanoTime();
    private final Optional<Duration> limit;

    /** Starts the clock; without a limit the deadline never passes. */
    public Deadline(Optional<Duration> limit) {
        this.limit = limit;
    }

    /** The time left, which is negative once it has run out; empty without a limit. */
    public Optional<Duration> remaining() {
        return limit.map(total -> total.minusNanos(System.nanoTime() - startNanos));
    }

    /** The share of the time that has run, which is 1 or more once it is up, and 0 without a limit. */
    double shareUsed() {
        return limit.map(total -> (System.nanoTime() - startNanos + 1) / (1e9 * total.getSeconds() + total.getNano()))
                .orElse(0.0);
    }
}
