package org.rotacert.datasets.internal;

import java.util.concurrent.CancellationException;

/** Lets a caller cancel a long read by interrupting its thread. */
public final class Interruption {
    private Interruption() {}

    /** Throws {@link CancellationException} if the thread is interrupted, and leaves it so. */
    public static void check() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("reading was interrupted");
        }
    }
}
