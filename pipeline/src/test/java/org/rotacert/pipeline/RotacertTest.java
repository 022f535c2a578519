package org.rotacert.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rotacert.pipeline.Rendered.QUICK;

import boofcv.concurrency.BoofConcurrency;
import boofcv.struct.image.GrayU8;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rotacert.averaging.Edge;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.Status;
import org.rotacert.averaging.ViewGraph;
import org.rotacert.datasets.shared.render.Scenes;
import org.rotacert.datasets.shared.render.VirtualScene;

class RotacertTest {
    private static final VirtualScene SCENE = Scenes.orbit(11).withWidth(400);
    private static final Rendered PHOTOS = Rendered.of(SCENE, SCENE.shots().subList(2, 7));
    private static final PhotoResult PLAIN = run(PHOTOS.calibrated(), QUICK);
    private static final FileTime LONG_AGO = FileTime.fromMillis(1_000_000);

    @TempDir
    Path cache;

    @Test
    void oneThreadAndFourGiveTheSameBitsWithSelfCalibration() {
        assertSame(run(PHOTOS.uncalibrated(), QUICK.withThreads(1)), run(PHOTOS.uncalibrated(), QUICK.withThreads(4)));
    }

    @Test
    void aSecondRunTakesTheWholeGraphFromTheCache() {
        assertSame(run(PHOTOS.calibrated(), QUICK.withCacheFolder(cache)), PLAIN);
        PhotoResult again = run(PHOTOS.calibrated(), QUICK.withCacheFolder(cache));
        assertSame(again, PLAIN);
        assertThat(again.seconds()).containsOnlyKeys(Stage.FEATURES, Stage.AVERAGING);
    }

    @Test
    void otherIntrinsicsAreNotAnsweredFromTheCache() {
        run(PHOTOS.calibrated(), QUICK.withCacheFolder(cache));
        assertSame(run(PHOTOS.uncalibrated(), QUICK.withCacheFolder(cache)), run(PHOTOS.uncalibrated(), QUICK));
    }

    @Test
    void addingAPhotoRepeatsNoExtractionAndNoMatching() throws IOException {
        run(PHOTOS.calibrated().subList(0, 4), QUICK.withCacheFolder(cache));
        List<Path> earlier = Stream.concat(entries("features").stream(), entries("matches").stream())
                .toList();
        for (Path entry : earlier) {
            Files.setLastModifiedTime(entry, LONG_AGO);
        }
        assertSame(run(PHOTOS.calibrated(), QUICK.withCacheFolder(cache)), PLAIN);
        assertThat(earlier)
                .hasSize(4 + 6)
                .allSatisfy(
                        entry -> assertThat(Files.getLastModifiedTime(entry)).isEqualTo(LONG_AGO));
        assertThat(entries("matches")).hasSize(10);
    }

    @Test
    void damagedEntriesAreRebuilt() throws IOException {
        run(PHOTOS.calibrated(), QUICK.withCacheFolder(cache));
        List<Path> entries = entries("");
        for (int i = 0; i < entries.size(); i++) {
            byte[] content = Files.readAllBytes(entries.get(i));
            content[content.length / 2] ^= 1;
            Files.write(entries.get(i), i % 2 == 0 ? content : new byte[i]);
        }
        assertSame(run(PHOTOS.calibrated(), QUICK.withCacheFolder(cache)), PLAIN);
    }

    @Test
    void aCancelledRunResumesToTheSameBits() {
        Progress cancelMidway = (stage, done, total) -> {
            if (stage == Stage.MATCHING && done == 3) {
                Thread.currentThread().interrupt();
            }
        };
        assertThatThrownBy(() -> Rotacert.run(PHOTOS.calibrated(), QUICK.withCacheFolder(cache), cancelMidway))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertSame(run(PHOTOS.calibrated(), QUICK.withCacheFolder(cache)), PLAIN);
    }

    @Test
    void aCacheThatCannotBeWrittenChangesNothing() throws IOException {
        assertSame(run(PHOTOS.calibrated(), QUICK.withCacheFolder(Files.createFile(cache.resolve("file")))), PLAIN);
    }

    @Test
    void aRunReportsOnItsOwnThreadPrintsNothingAndLeavesBoofCvAlone() {
        PrintStream out = System.out, err = System.err;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        List<Stage> finished = new ArrayList<>();
        Thread caller = Thread.currentThread();
        boolean concurrent = BoofConcurrency.USE_CONCURRENT;
        try (PrintStream trap = new PrintStream(printed, true, StandardCharsets.UTF_8)) {
            System.setOut(trap);
            System.setErr(trap);
            Rotacert.run(PHOTOS.uncalibrated(), QUICK, (stage, done, total) -> {
                assertThat(Thread.currentThread()).isSameAs(caller);
                if (done == total) {
                    finished.add(stage);
                }
            });
        } finally {
            System.setOut(out);
            System.setErr(err);
        }
        assertThat(printed.size()).isZero();
        assertThat(BoofConcurrency.USE_CONCURRENT).isEqualTo(concurrent);
        assertThat(finished)
                .startsWith(Stage.FEATURES, Stage.MATCHING, Stage.CALIBRATION)
                .endsWith(Stage.AVERAGING);
    }

    @Test
    void aDuplicatePhotoGetsItsTwinsRotation() {
        List<PhotoInput> photos = new ArrayList<>(PHOTOS.calibrated());
        photos.add(PhotoInput.of("copy", PHOTOS.images().get(1))
                .withIntrinsics(PHOTOS.shots().get(1).intrinsics()));
        PhotoResult result = run(photos, QUICK);
        assertThat(result.averaging().verdict().status()).isEqualTo(Status.CERTIFIED);
        assertThat(result.rotations()
                        .get("copy")
                        .angleRadTo(result.rotations().get(photos.get(1).name())))
                .isLessThan(1e-4);
    }

    @Test
    void blankAndTinyImagesAreSkippedForTheirLackOfTexture() {
        List<PhotoInput> photos = new ArrayList<>(PHOTOS.calibrated());
        photos.addAll(List.of(PhotoInput.of("blank", new GrayU8(400, 300)), PhotoInput.of("dot", new GrayU8(1, 1))));
        PhotoResult result = run(photos, QUICK);
        assertThat(result.rotations()).hasSize(5);
        assertThat(result.skipped()).containsOnlyKeys("blank", "dot");
        assertThat(result.skipped().get("blank")).contains("too little texture");
    }

    @Test
    void noPhotosGiveNoRotationsAndEqualNamesAreRefused() {
        assertThat(Rotacert.run(List.of()).rotations()).isEmpty();
        PhotoInput photo = PHOTOS.calibrated().get(0);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Rotacert.run(List.of(photo, photo)))
                .withMessageContaining(photo.name());
    }

    @Test
    void aPhotoOnOneWeakEdgeIsNamedAndDoubtedUnlessPointsPlaceIt() {
        UnaryOperator<Edge> weakening =
                edge -> edge.second() < 4 ? edge : edge.first() == 3 ? edge.withInliers(35) : edge.withWeight(0);
        PhotoResult result = averageWith(weakening, QUICK.withRobust(false));
        PhotoResult unplaced = averageWith(weakening, QUICK.withRobust(false).withRotationsOnly(true));

        assertThat(result.doubts()).isEmpty();
        assertThat(unplaced.doubts()).extracting(Doubt::kind).containsExactly(Doubt.WEAK_LINK);
        assertThat(result.warnings())
                .anySatisfy(warning ->
                        assertThat(warning).startsWith(PHOTOS.shots().get(4).name() + " hangs on one weak pair"));
        assertThat(PLAIN.warnings()).isEmpty();
    }

    @Test
    void aGraphThatLosesManyEdgesGetsAWarning() {
        PhotoResult result = averageWith(
                edge -> edge.second() - edge.first() < 3
                        ? edge
                        : Edge.of(
                                edge.first(),
                                edge.second(),
                                Rotation.exp(1, edge.first(), edge.second()),
                                edge.hessian()),
                QUICK);
        assertThat(result.warnings())
                .anySatisfy(warning -> assertThat(warning).startsWith("3 of 10 pairs were rejected"));
    }

    private static PhotoResult averageWith(UnaryOperator<Edge> change, PipelineConfig config) {
        PhotoGraph measured = Rotacert.measure(PHOTOS.calibrated(), config, Progress.NONE);
        ViewGraph.Builder graph = ViewGraph.builder();
        measured.graph().cameras().forEach(camera -> graph.addCamera(camera.id(), camera.name()));
        measured.graph().edges().stream().map(change).forEach(graph::addEdge);
        return Rotacert.average(measured.withGraph(graph.build()), config, Progress.NONE);
    }

    private List<Path> entries(String kind) throws IOException {
        try (Stream<Path> files = Files.walk(cache.resolve(kind))) {
            return files.filter(Files::isRegularFile).toList();
        }
    }

    private static PhotoResult run(List<PhotoInput> photos, PipelineConfig config) {
        return Rotacert.run(photos, config, Progress.NONE);
    }

    private static void assertSame(PhotoResult actual, PhotoResult expected) {
        assertThat(actual.rotations()).hasSize(5).isEqualTo(expected.rotations());
        assertThat(actual.averaging().graph()).isEqualTo(expected.averaging().graph());
        assertThat(actual.cameras()).isEqualTo(expected.cameras());
    }
}
