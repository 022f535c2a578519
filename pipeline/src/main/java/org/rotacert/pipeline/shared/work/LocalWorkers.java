package org.rotacert.pipeline.shared.work;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.function.IntConsumer;
import org.rotacert.pipeline.PipelineConfig;

/** Workers that are threads of this JVM. */
public final class LocalWorkers implements Workers, AutoCloseable {
    private final Workspace workspace;
    private final ExecutorService pool;

    private LocalWorkers(Workspace workspace, int threads) {
        this.workspace = workspace;
        pool = Executors.newFixedThreadPool(threads, work -> new Thread(work, "rotacert-worker"));
    }

    /** Starts workers without photos, whose cache is in memory. */
    public static LocalWorkers start(int threads) {
        return start(Map.of(), PipelineConfig.defaults().withThreads(threads));
    }

    /** Starts as many of the threads as the heap has room for. */
    public static LocalWorkers start(Map<String, Pixels> photos, PipelineConfig config) {
        return start(
                photos,
                config,
                config.cacheFolder().<Store>map(FolderStore::new).orElseGet(MemoryStore::new));
    }

    /** The same, but the cache's folder is only read, and what is computed stays in memory. */
    public static LocalWorkers startReading(Map<String, Pixels> photos, PipelineConfig config) {
        return start(
                photos,
                config,
                config.cacheFolder().<Store>map(FolderStore::readOnly).orElseGet(MemoryStore::new));
    }

    private static LocalWorkers start(Map<String, Pixels> photos, PipelineConfig config, Store store) {
        long decodingBytes =
                photos.values().stream().mapToLong(Pixels::decodingBytes).max().orElse(0);
        var workspace = new Workspace(
                name -> Objects.requireNonNull(photos.get(name)), store, config.source(), config.features());
        return new LocalWorkers(workspace, workspace.threads(config.threads(), decodingBytes));
    }

    @Override
    public <I, O> List<O> map(List<I> inputs, Task<I, O> task, IntConsumer done) {
        return mapLocally(inputs, task::run, done);
    }

    /** The same for work that could not be sent to a cluster. */
    public <I, O> List<O> mapLocally(List<I> inputs, BiFunction<Workspace, I, O> task, IntConsumer done) {
        List<Future<O>> futures = inputs.stream()
                .map(input -> pool.submit(() -> task.apply(workspace, input)))
                .toList();
        List<O> outputs = new ArrayList<>(futures.size());
        for (Future<O> future : futures) {
            outputs.add(await(future));
            done.accept(outputs.size());
        }
        return outputs;
    }

    @Override
    public Cache cache() {
        return workspace.cache();
    }

    /** Drops the waiting tasks and waits for the running ones, so that none writes to the cache afterwards. */
    @Override
    public void close() {
        pool.shutdownNow();
        boolean interrupted = Thread.interrupted();
        try {
            pool.awaitTermination(1, TimeUnit.MINUTES);
        } catch (InterruptedException again) {
            interrupted = true;
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private static <O> O await(Future<O> future) {
        try {
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
            return future.get();
        } catch (InterruptedException interruption) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the run was interrupted");
        } catch (ExecutionException failure) {
            if (failure.getCause() instanceof Error error) {
                throw error;
            }
            throw failure.getCause() instanceof RuntimeException thrown ? thrown : new IllegalStateException(failure);
        }
    }
}
