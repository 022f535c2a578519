package org.rotacert.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.serializer.SerializerInstance;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rotacert.averaging.Rotation;
import org.rotacert.datasets.GraphFile;
import org.rotacert.datasets.RotationsFile;
import org.rotacert.datasets.shared.render.Scenes;
import org.rotacert.datasets.shared.render.Shot;
import org.rotacert.datasets.shared.render.VirtualScene;
import org.rotacert.features.FeatureConfig;
import org.rotacert.features.photo.Photo;
import org.rotacert.features.photo.PhotoFolder;
import org.rotacert.pipeline.FeatureSource;
import org.rotacert.pipeline.PairChoice;
import org.rotacert.pipeline.PhotoInput;
import org.rotacert.pipeline.PhotoResult;
import org.rotacert.pipeline.PipelineConfig;
import org.rotacert.pipeline.Progress;
import org.rotacert.pipeline.Rotacert;
import org.rotacert.pipeline.Stage;
import org.rotacert.pipeline.internal.calibration.CameraHint;
import org.rotacert.pipeline.internal.flow.PhotoFlow;
import org.rotacert.pipeline.internal.stages.FeatureStage;
import org.rotacert.pipeline.shared.Cluster.Trouble;
import org.rotacert.pipeline.shared.work.Cache;
import org.rotacert.pipeline.shared.work.Workers;
import scala.reflect.ClassTag;

@NeedsSpark
class SparkWorkersTest {
    private static final List<Integer> INPUTS = IntStream.range(0, 20).boxed().toList();

    /** These let a test hold back a task, which runs in the same JVM. */
    private static final CountDownLatch REPORTED = new CountDownLatch(1), CANCELLED = new CountDownLatch(1);

    private static JavaSparkContext spark;

    @TempDir
    Path temp;

    /** Local mode hands a broadcast value over as it is; this makes each task travel as it would to an executor. */
    private record Travelling(Workers workers) implements Workers {
        @Override
        public <I, O> List<O> map(List<I> inputs, Task<I, O> task, IntConsumer done) {
            return workers.map(inputs, copy(task), done);
        }

        @Override
        public Cache cache() {
            return workers.cache();
        }
    }

    @BeforeAll
    static void start() {
        spark = new JavaSparkContext(SparkCluster.completed(SharedDisk.localSpark("local[2,2]")));
    }

    @AfterAll
    static void stop() {
        spark.close();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void retrievalAndSelfCalibrationGiveTheBytesOfALocalRun(boolean onBoofCv) throws IOException {
        List<Photo> photos = render(5);
        PipelineConfig config = PipelineConfig.defaults()
                .withFeatures(FeatureConfig.defaults().withMaxFeatures(1000))
                .withSource(onBoofCv ? new FeatureSource.BoofCvSift() : new FeatureSource.Builtin())
                .withPairs(new PairChoice.Similar(2));
        Map<String, CameraHint> hints = new LinkedHashMap<>();
        photos.forEach(photo -> hints.put(photo.name(), CameraHint.of(photo.header())));
        Set<Stage> stages = EnumSet.noneOf(Stage.class);
        Progress progress = (stage, done, total) -> stages.add(stage);

        PhotoResult distributed = Rotacert.average(
                PhotoFlow.measure(hints, List.of(), new Travelling(workers(photos, config)), config, progress),
                config,
                progress);
        PhotoResult local = Rotacert.run(photos.stream().map(PhotoInput::of).toList(), config, Progress.NONE);

        assertThat(stages).containsExactly(Stage.values());
        assertThat(distributed.rotations()).hasSize(photos.size());
        assertThat(files(distributed)).isEqualTo(files(local));
    }

    @Test
    void neighboursShareAPartitionAndOutputsKeepTheirOrder() {
        assertThat(workers().map(INPUTS, (workspace, input) -> input, done -> {}))
                .isEqualTo(INPUTS);
        List<Integer> partitions =
                workers().map(INPUTS, (workspace, input) -> TaskContext.getPartitionId(), done -> {});
        assertThat(partitions).isSorted();
        assertThat(Set.copyOf(partitions)).hasSizeBetween(2, INPUTS.size() - 1);
        assertThat(workers().map(List.of(), (workspace, input) -> input, done -> {}))
                .isEmpty();
    }

    @Test
    void allTasksOfAllStagesShareOneWorkspace() {
        Workers workers = workers();
        Workers.Task<Integer, Integer> identity = (workspace, input) -> System.identityHashCode(workspace);
        List<Integer> first = workers.map(INPUTS, identity, done -> {});
        assertThat(first).containsOnly(first.get(0)).isEqualTo(workers.map(INPUTS, identity, done -> {}));
    }

    @Test
    void progressComesOnTheCallingThreadWhileTheJobRuns() {
        Thread caller = Thread.currentThread();
        List<Integer> reports = new ArrayList<>();
        workers().map(INPUTS, (workspace, input) -> holdBackTheLast(input, REPORTED), done -> {
            assertThat(Thread.currentThread()).isSameAs(caller);
            reports.add(done);
            REPORTED.countDown();
        });
        assertThat(reports)
                .hasSizeGreaterThan(1)
                .isSorted()
                .doesNotHaveDuplicates()
                .endsWith(INPUTS.size());
    }

    @Test
    void interruptCancelsTheCall() {
        Workers.Task<Integer, Integer> endless = (workspace, input) -> holdBackTheLast(input, CANCELLED);
        assertThatThrownBy(() -> workers()
                        .map(INPUTS, endless, done -> Thread.currentThread().interrupt()))
                .isInstanceOf(CancellationException.class);
        CANCELLED.countDown();
        assertThat(Thread.interrupted()).isTrue();
    }

    @Test
    void failedTaskIsTriedAgain() {
        Workers.Task<Integer, Integer> failingOnce = (workspace, input) -> {
            if (input == 7 && TaskContext.get().attemptNumber() == 0) {
                throw new IllegalStateException("once");
            }
            return input;
        };
        assertThat(workers().map(INPUTS, failingOnce, done -> {})).isEqualTo(INPUTS);
    }

    @Test
    void taskThatAlwaysFailsGivesOneLine() {
        Workers.Task<Integer, Integer> failing = (workspace, input) -> {
            throw new IllegalStateException("always\nand more");
        };
        assertThatThrownBy(() -> workers().map(INPUTS, failing, done -> {}))
                .isInstanceOf(Trouble.class)
                .message()
                .hasLineCount(1)
                .contains("(IllegalStateException: always)");
    }

    @Test
    void photoThatAnExecutorCannotReachStopsTheRunAndIsNotSkipped() throws IOException {
        Photo photo = render(1).get(0);
        Workers workers = workers(List.of(photo), PipelineConfig.defaults());
        Files.delete(photo.path());
        var request = new FeatureStage.Request(
                photo.name(), photo.header().width(), photo.header().height());
        assertThatThrownBy(() -> workers.map(List.of(request), FeatureStage::prepare, done -> {}))
                .isInstanceOf(Trouble.class)
                .hasMessageContainingAll("an executor cannot read", photo.name(), "no such file");
    }

    private Workers workers() {
        return workers(List.of(), PipelineConfig.defaults());
    }

    private Workers workers(List<Photo> photos, PipelineConfig config) {
        return new SparkWorkers(
                spark,
                copy(new SharedWorkspace(
                        photos, config.withCacheFolder(temp.resolve("cache")), spark.hadoopConfiguration())));
    }

    private List<Photo> render(int count) throws IOException {
        VirtualScene scene = Scenes.orbit(2).withWidth(320);
        for (Shot shot : scene.shots().subList(0, count)) {
            Files.write(temp.resolve(shot.name()), scene.jpeg(shot));
        }
        return PhotoFolder.scan(temp).photos();
    }

    private List<String> files(PhotoResult result) throws IOException {
        Path graph = temp.resolve("graph.txt"), rotations = temp.resolve("rotations.txt");
        Map<String, Rotation> byName = result.rotations();
        GraphFile.write(graph, result.averaging().graph());
        RotationsFile.write(rotations, byName);
        return List.of(Files.readString(graph), Files.readString(rotations));
    }

    private static int holdBackTheLast(int input, CountDownLatch until) {
        try {
            if (input == INPUTS.size() - 1 && !until.await(10, TimeUnit.MINUTES)) {
                throw new IllegalStateException("no progress was reported");
            }
            return input;
        } catch (InterruptedException cancelled) {
            throw new CancellationException();
        }
    }

    private static <T> T copy(T value) {
        SerializerInstance serializer = spark.env().serializer().newInstance();
        ClassTag<T> any = scala.reflect.ClassTag$.MODULE$.apply(Object.class);
        return serializer.deserialize(serializer.serialize(value, any), any);
    }
}
