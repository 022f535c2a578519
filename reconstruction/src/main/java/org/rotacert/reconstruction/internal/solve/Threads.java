package org.rotacert.reconstruction.internal.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import org.rotacert.averaging.shared.Cancellation;

/**
 * Runs the slices of a range on the calling thread and a few more. The slices do not depend on the number of threads, so
 * sums that are kept slice by slice come out the same to the bit.
 */
public final class Threads implements AutoCloseable {
    /** Into how many slices every range is cut. */
    public static final int SLICES = 16;

    private final int helpers;
    private final ExecutorService pool = Executors.newCachedThreadPool(work -> new Thread(work, "rotacert-adjustment"));

    /** Work on the indices from {@code from} up to {@code to}. */
    @FunctionalInterface
    public interface Slice {
        void run(int slice, int from, int to);
    }

    public Threads(int count) {
        helpers = Math.min(count, SLICES) - 1;
    }

    /**
     * Runs the work on every slice of the indices below {@code size}, and waits for it.
     *
     * @throws java.util.concurrent.CancellationException if the calling thread is interrupted
     */
    public void forSlices(int size, Slice work) {
        Cancellation.check();
        AtomicInteger next = new AtomicInteger();
        Runnable drain = () -> {
            for (int slice = next.getAndIncrement(); slice < SLICES; slice = next.getAndIncrement()) {
                work.run(slice, (int) ((long) size * slice / SLICES), (int) ((long) size * (slice + 1) / SLICES));
            }
        };
        List<CompletableFuture<Void>> running = new ArrayList<>();
        for (int helper = 0; helper < helpers; helper++) {
            running.add(CompletableFuture.runAsync(drain, pool));
        }
        drain.run();
        try {
            running.forEach(CompletableFuture::join);
        } catch (CompletionException failure) {
            if (failure.getCause() instanceof Error error) {
                throw error;
            }
            throw failure;
        }
    }

    @Override
    public void close() {
        pool.shutdownNow();
    }
}
