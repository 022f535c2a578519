package org.rotacert.pipeline.shared.work;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rotacert.pipeline.PipelineConfig;

@SuppressWarnings("serial") // Only this program reads its serialised tasks.
class CachePruningTest {
    @TempDir
    Path folder;

    private final AtomicInteger computed = new AtomicInteger();

    @Test
    void entriesOfPhotosThatAreGoneGoWithTheirGraph() {
        run(List.of("a", "b"));
        run(List.of("b", "c"));

        assertThat(fileOf(matches("a"))).doesNotExist();
        assertThat(fileOf(graph(List.of("a", "b")))).doesNotExist();
        assertThat(fileOf(matches("b"))).exists();
        assertThat(computed).hasValue(3);
    }

    @Test
    void repeatedRunKeepsWhatItsGraphRestsOnAndDropsTheRest() {
        run(List.of("a", "b"));
        Cache.in(folder).put(matches("of a killed run"), new byte[1]);

        run(List.of("a", "b"));
        assertThat(fileOf(matches("of a killed run"))).doesNotExist();

        run(List.of("a", "b", "c"));
        assertThat(computed).hasValue(3);
    }

    @Test
    void runKilledJustAfterItsGraphLosesNothingOnResuming() {
        run(List.of("a"));
        try (LocalWorkers workers = workers()) {
            measure(List.of("a", "b"), workers);
        }

        run(List.of("a", "b"));

        assertThat(fileOf(matches("b"))).exists();
    }

    @Test
    void usersFilesStayEvenUnderAnEntrysName(@TempDir Path elsewhere) throws IOException {
        run(List.of("a"));
        Path copy = Files.copy(fileOf(matches("a")), folder.resolve("matches/backup"));
        Path mine = Files.writeString(fileOf(matches("a")).resolveSibling("0123456789abcde"), "mine");
        Cache.Key shared = new Cache.Key("features", "a");
        Cache.in(elsewhere).put(shared, new byte[1]);
        Files.createSymbolicLink(folder.resolve("features"), elsewhere.resolve("features"));

        run(List.of("b"));

        assertThat(List.of(copy, mine, fileOf(shared))).allMatch(Files::exists);
    }

    private void run(List<String> photos) {
        try (LocalWorkers workers = workers()) {
            CacheLedger.keptDuring(workers, noting -> measure(photos, noting));
        }
        CachePruning.prune(folder);
    }

    private Object measure(List<String> photos, Workers workers) {
        return workers.cache().findOrCompute(graph(photos), () -> {
            workers.map(
                    photos,
                    (workspace, photo) ->
                            workspace.cache().findOrCompute(matches(photo), () -> new byte[computed.incrementAndGet()]),
                    done -> {});
            return new byte[1];
        });
    }

    private LocalWorkers workers() {
        return LocalWorkers.start(Map.of(), PipelineConfig.defaults().withCacheFolder(folder));
    }

    private Path fileOf(Cache.Key key) {
        return folder.resolve(key.fileName());
    }

    private static Cache.Key matches(String photo) {
        return new Cache.Key("matches", photo);
    }

    private static Cache.Key graph(List<String> photos) {
        return new Cache.Key(CacheLedger.GRAPHS, photos.toString());
    }
}
