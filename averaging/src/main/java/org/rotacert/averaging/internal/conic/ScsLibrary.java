package org.rotacert.averaging.internal.conic;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.ejml.data.DMatrixSparseCSC;
import org.rotacert.averaging.ScsException;

/** The Java half of the binding to SCS, which the build puts beside this class when {@code SCS_HOME} is set. */
final class ScsLibrary {
    // The paper's settings.
    private static final double EPS_ABS = 1e-5;
    private static final double EPS_REL = 1e-6;
    private static final double EPS_INFEAS = 1e-8;
    private static final int MAX_ITERATIONS = 500_000;

    // What solveInto returns, as in scs_jni.c.
    private static final int FINISHED = 0;
    private static final int MALFORMED = 1;

    /** OpenBLAS keeps arrays on the stack that overflow a Java thread's usual megabyte. */
    private static final long STACK_BYTES = 64L << 20;

    private static final Optional<String> OBSTACLE = load().map(cause -> "SCS cannot be used: " + cause + ".");

    private ScsLibrary() {}

    /** One sentence on why SCS cannot be used and what to do, or nothing if it can. */
    static Optional<String> obstacle() {
        return OBSTACLE;
    }

    /**
     * Runs SCS until it meets the paper's tolerances or a limit, and writes its last iterate to x and y. They hold NaN if
     * it stopped where it had no estimate.
     */
    static void solve(ConeProgram program, Optional<Duration> timeLimit, double[] x, double[] y) {
        OBSTACLE.ifPresent(sentence -> {
            throw new ScsException(sentence);
        });
        // To SCS, zero seconds mean no limit.
        double seconds = timeLimit
                .map(limit -> Math.max(1e-9, limit.toSeconds() + 1e-9 * limit.toNanosPart()))
                .orElse(0.0);
        DMatrixSparseCSC a = program.a();
        int outcome = onLargeStack(new FutureTask<>(() -> solveInto(
                a.col_idx,
                a.nz_rows,
                a.nz_values,
                program.b(),
                program.c(),
                program.equalities(),
                program.orders(),
                EPS_ABS,
                EPS_REL,
                EPS_INFEAS,
                MAX_ITERATIONS,
                seconds,
                x,
                y)));
        if (outcome == MALFORMED) {
            throw new IllegalArgumentException("the cone program for SCS is malformed");
        }
        if (outcome != FINISHED) {
            throw new ScsException("SCS ran out of memory or broke down; use the built-in solver.");
        }
    }

    private static int onLargeStack(FutureTask<Integer> task) {
        Thread worker = new Thread(null, task, "rotacert-scs", STACK_BYTES);
        worker.setDaemon(true);
        worker.start();
        try {
            return task.get();
        } catch (InterruptedException e) {
            task.cancel(true);
            Thread.currentThread().interrupt();
            throw new CancellationException("SCS was interrupted");
        } catch (ExecutionException e) {
            throw new IllegalStateException("the call to SCS failed", e.getCause());
        }
    }

    /** Loads the binding, and returns the cause if that fails. */
    private static Optional<String> load() {
        try (InputStream binding = ScsLibrary.class.getResourceAsStream("binding.so");
                InputStream refusal = ScsLibrary.class.getResourceAsStream("unusable.txt")) {
            if (binding == null) {
                return Optional.of(
                        refusal == null
                                ? "this build lacks it; install SCS 3.2 or later with LAPACK, set SCS_HOME to its"
                                        + " folder and build again (see docs/scs.md)"
                                : new String(refusal.readAllBytes(), UTF_8).strip() + ", then build again");
            }
            loadCopyOf(binding);
            return isAsCompiledFor()
                    ? Optional.empty()
                    : Optional.of("it has changed since rotacert was built; set SCS_HOME and run mvn package");
        } catch (IOException | UnsatisfiedLinkError e) {
            return Optional.of("it does not load (" + e.getMessage() + "); set SCS_HOME and run mvn package");
        }
    }

    /** The dynamic linker cannot read from a jar. */
    private static void loadCopyOf(InputStream binding) throws IOException {
        Path copy = Files.createTempFile("rotacert-scs", ".so");
        try {
            try (OutputStream out = Files.newOutputStream(copy)) {
                binding.transferTo(out);
            }
            System.load(copy.toAbsolutePath().toString());
        } finally {
            Files.delete(copy);
        }
    }

    @SuppressWarnings("UnusedMethod") // The native half calls it, every few iterations.
    private static boolean isCancelled() {
        return Thread.currentThread().isInterrupted();
    }

    private static native boolean isAsCompiledFor();

    /** Synchronized because not every BLAS may be called from several threads at once. */
    private static synchronized native int solveInto(
            int[] columnStarts,
            int[] rows,
            double[] values,
            double[] b,
            double[] c,
            int equalities,
            int[] orders,
            double epsAbs,
            double epsRel,
            double epsInfeas,
            int maxIterations,
            double seconds,
            double[] x,
            double[] y);
}
