package org.rotacert.spark;

import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;
import org.rotacert.features.FeatureConfig;
import org.rotacert.features.photo.Photo;
import org.rotacert.pipeline.FeatureSource;
import org.rotacert.pipeline.PipelineConfig;
import org.rotacert.pipeline.shared.Cluster.Trouble;
import org.rotacert.pipeline.shared.work.Cache;
import org.rotacert.pipeline.shared.work.MaskedPixels;
import org.rotacert.pipeline.shared.work.Pixels;
import org.rotacert.pipeline.shared.work.Store;
import org.rotacert.pipeline.shared.work.Workers.Task;
import org.rotacert.pipeline.shared.work.Workspace;
import org.rotacert.spark.internal.hadoop.HadoopFiles;

/**
 * Where a run's photos and cache are, and the {@link Workspace} that a JVM opens from that on first use. Spark unpacks a
 * broadcast value once in each executor, so all its tasks, of all stages, share one workspace.
 */
@SuppressWarnings("serial") // The sources that the command offers are serialisable.
final class SharedWorkspace implements Serializable {
    private static final long serialVersionUID = 1;

    private final HashMap<String, Source> photos = new HashMap<>();
    private final URI cacheFolder;
    private final FeatureSource featureSource;
    private final FeatureConfig features;
    private final SerializableConfiguration hadoop;
    private transient @Nullable Opened opened;

    private record Source(URI file, @Nullable URI mask, long decodingBytes) implements Serializable {}

    /** An executor may have more cores than its heap has room for; the tasks beyond that wait for a seat. */
    private record Opened(Workspace workspace, Semaphore seats) {}

    SharedWorkspace(List<Photo> photos, PipelineConfig config, Configuration hadoop) {
        for (Photo photo : photos) {
            this.photos.put(
                    photo.name(),
                    new Source(
                            photo.path().toUri(),
                            photo.mask().map(Path::toUri).orElse(null),
                            photo.header().decodingBytes()));
        }
        cacheFolder = config.cacheFolder().orElseThrow().toUri();
        featureSource = config.source();
        features = config.features();
        this.hadoop = new SerializableConfiguration(hadoop);
    }

    <I, O> O run(Task<I, O> task, I input) throws InterruptedException {
        Opened here = opened();
        here.seats().acquire();
        try {
            return task.run(here.workspace(), input);
        } finally {
            here.seats().release();
        }
    }

    Cache cache() {
        return opened().workspace().cache();
    }

    private synchronized Opened opened() {
        if (opened == null) {
            long largest = photos.values().stream()
                    .mapToLong(Source::decodingBytes)
                    .max()
                    .orElse(0);
            var workspace = new Workspace(this::pixels, store(), featureSource, features);
            opened = new Opened(workspace, new Semaphore(workspace.threads(Integer.MAX_VALUE, largest)));
        }
        return opened;
    }

    private Pixels pixels(String name) {
        Source source = Objects.requireNonNull(photos.get(name));
        HadoopFiles files = new HadoopFiles(hadoop.value());
        Pixels whole = new FetchedPixels(files, source.file(), source.decodingBytes());
        URI mask = source.mask();
        return mask == null ? whole : new MaskedPixels(whole, new FetchedPixels(files, mask, 0)::content);
    }

    private Store store() {
        try {
            return new HadoopFiles(hadoop.value()).storeIn(cacheFolder);
        } catch (IOException unreachable) {
            throw new Trouble(
                    "an executor cannot open " + cacheFolder + " (" + Causes.firstLine(unreachable)
                            + "); choose an --output that every machine can reach.",
                    unreachable);
        }
    }
}
