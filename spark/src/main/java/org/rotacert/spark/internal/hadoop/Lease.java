package org.rotacert.spark.internal.hadoop;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A lock for file systems that have none, which a killed holder does not keep. Each contender writes a file of its own
 * again and again, and only then looks for the others': of any two, at least one sees the other. A file that stays
 * unchanged for a whole term is a dead run's. No clocks are compared.
 */
final class Lease implements Closeable {
    private static final Logger LOG = LoggerFactory.getLogger(Lease.class);
    private static final int RENEWALS_PER_TERM = 10;

    private final Path file;
    private final long renewalMillis;
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(work -> {
        Thread thread = new Thread(work, "rotacert-lease");
        thread.setDaemon(true);
        return thread;
    });
    private boolean released;

    private Lease(Path file, Duration term) {
        this.file = file;
        renewalMillis = term.toMillis() / RENEWALS_PER_TERM;
    }

    /** The lease, unless another holds it. Its files lie beside {@code lock}, and their names start with that one's. */
    static Optional<Lease> tryAcquire(Path lock, Duration term) throws IOException {
        String prefix = lock.getFileName() + "-";
        Lease lease = new Lease(lock.resolveSibling(prefix + UUID.randomUUID()), term);
        boolean held = false;
        try {
            Files.write(lease.file, new byte[0]);
            lease.renewLater();
            held = lease.outlivesRivals(prefix);
            return held ? Optional.of(lease) : Optional.empty();
        } finally {
            if (!held) {
                lease.close();
            }
        }
    }

    @Override
    public synchronized void close() throws IOException {
        released = true;
        timer.shutdownNow();
        Files.deleteIfExists(file);
    }

    private boolean outlivesRivals(String prefix) throws IOException {
        try (DirectoryStream<Path> contenders = Files.newDirectoryStream(file.resolveSibling(""), prefix + "*")) {
            for (Path contender : contenders) {
                // Resolved anew, as a listed path keeps the time that it was listed with.
                Path rival = file.resolveSibling(contender.getFileName());
                if (!rival.equals(file)) {
                    if (isRenewed(rival)) {
                        return false;
                    }
                    Files.deleteIfExists(rival);
                }
            }
        }
        return true;
    }

    private boolean isRenewed(Path rival) throws IOException {
        LOG.warn("Watching {} to see whether the run that wrote it is alive.", rival);
        try {
            FileTime first = Files.getLastModifiedTime(rival);
            for (int look = 0; look < RENEWALS_PER_TERM; look++) {
                Thread.sleep(renewalMillis);
                if (!Files.getLastModifiedTime(rival).equals(first)) {
                    return true;
                }
            }
            return false;
        } catch (NoSuchFileException releasedMeanwhile) {
            return false;
        } catch (InterruptedException interruption) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("the wait for " + rival + " was interrupted");
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // renew() reports its own failures.
    private void renewLater() {
        timer.scheduleWithFixedDelay(this::renew, renewalMillis, renewalMillis, TimeUnit.MILLISECONDS);
    }

    private synchronized void renew() {
        try {
            if (!released) {
                Files.write(file, new byte[0]);
            }
        } catch (IOException | RuntimeException failure) {
            LOG.warn("{} was not renewed this time: {}", file, failure.toString());
        }
    }
}
