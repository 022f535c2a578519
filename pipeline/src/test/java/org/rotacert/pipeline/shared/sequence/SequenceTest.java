package org.rotacert.pipeline.shared.sequence;

import static org.assertj.core.api.Assertions.assertThat;

import boofcv.alg.filter.blur.BlurImageOps;
import boofcv.alg.misc.ImageMiscOps;
import boofcv.struct.image.GrayU8;
import georegression.struct.point.Point3D_F64;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.Status;
import org.rotacert.datasets.shared.render.Scenes;
import org.rotacert.datasets.shared.render.Shot;
import org.rotacert.datasets.shared.render.VirtualScene;
import org.rotacert.pipeline.PairChoice;
import org.rotacert.pipeline.PhotoGraph;
import org.rotacert.pipeline.PhotoInput;
import org.rotacert.pipeline.PhotoResult;
import org.rotacert.pipeline.PipelineConfig;
import org.rotacert.pipeline.Progress;
import org.rotacert.pipeline.Rendered;
import org.rotacert.pipeline.Rotacert;
import org.rotacert.pipeline.internal.calibration.CameraHint;
import org.rotacert.pipeline.internal.flow.PhotoFlow;
import org.rotacert.pipeline.shared.work.LocalWorkers;
import org.rotacert.pipeline.shared.work.MemoryPixels;
import org.rotacert.pipeline.shared.work.Pixels;
import org.rotacert.reconstruction.AdjustedView;
import org.rotacert.reconstruction.Observation;
import org.rotacert.reconstruction.Reconstruction;

class SequenceTest {
    private static final int FRAMES = 32;
    private static final VirtualScene ORBIT = Scenes.orbit(3).withWidth(320);
    private static final Rendered FILM =
            Rendered.of(ORBIT.filmed(ORBIT.shots().get(4), ORBIT.shots().get(7), FRAMES));
    private static final PipelineConfig CONFIG = Rendered.QUICK;

    private static PhotoResult solve(PhotoGraph graph) {
        return Rotacert.average(graph, CONFIG, Progress.NONE);
    }

    /** Streams frames as a video, and collects the indices of its keyframes. */
    private static Clip stream(List<GrayU8> frames, List<Integer> keyframes) {
        ClipTracker tracker = new ClipTracker();
        IntStream.range(0, frames.size())
                .forEach(i -> tracker.add(
                        FILM.shots().get(i).name(), i / 30.0, frames.get(i), Optional.empty(), () -> keyframes.add(i)));
        return tracker.finish();
    }

    private static PhotoGraph asVideo(Rendered film, PipelineConfig config) {
        List<Integer> keyframes = new ArrayList<>();
        Clip clip = stream(film.images(), keyframes);
        return measure(film, keyframes, clip, config);
    }

    private static PhotoGraph measure(Rendered film, List<Integer> keyframes, Clip clip, PipelineConfig config) {
        Map<String, Pixels> pixels = new HashMap<>();
        Map<String, CameraHint> hints = new LinkedHashMap<>();
        for (int frame : keyframes) {
            Shot shot = film.shots().get(frame);
            GrayU8 image = film.images().get(frame);
            pixels.put(shot.name(), new MemoryPixels(image));
            hints.put(shot.name(), CameraHint.unknown(image.width, image.height).withIntrinsics(shot.intrinsics()));
        }
        try (LocalWorkers workers = LocalWorkers.start(pixels, config)) {
            return PhotoFlow.measure(hints, List.of(clip), workers, config, Progress.NONE);
        }
    }

    @Test
    void consecutivePhotosAreTrackedAndAllCertified(@TempDir Path cache) {
        PhotoGraph graph = Rotacert.measure(FILM.calibrated(), CONFIG.withCacheFolder(cache), Progress.NONE);
        PhotoResult result = solve(graph);

        assertThat(graph.tracked()).hasSizeGreaterThan(FRAMES / 2);
        assertThat(result.averaging().verdict().status()).isEqualTo(Status.CERTIFIED);
        assertThat(result.rotations()).hasSize(FRAMES);
        assertThat(FILM.rmsDeg(result.rotations())).isLessThan(0.15);
        assertThat(result.warnings()).isEmpty();
        assertAllStandEvenlyOnALine(result.reconstruction().orElseThrow());
        Map<String, Double> sigmas = result.sigmaDeg();
        assertThat(graph.tracked())
                .allSatisfy(frame -> assertThat(sigmas.get(frame.name()))
                        .isGreaterThan(sigmas.get(frame.keyframeBefore()))
                        .isGreaterThan(sigmas.get(frame.keyframeAfter())));
        assertThat(Rotacert.measure(
                                FILM.calibrated(), CONFIG.withCacheFolder(cache).withThreads(1), Progress.NONE)
                        .graph())
                .isEqualTo(graph.graph());
    }

    private static void assertAllStandEvenlyOnALine(Reconstruction model) {
        List<Point3D_F64> centres = model.views().stream()
                .filter(AdjustedView::isPlaced)
                .sorted(Comparator.comparing(AdjustedView::name))
                .map(view -> view.centre().toPoint())
                .toList();
        assertThat(centres).hasSize(FRAMES);
        Point3D_F64 first = centres.get(0), last = centres.get(FRAMES - 1);
        for (int i = 0; i < FRAMES; i++) {
            double share = i / (FRAMES - 1.0);
            assertThat(centres.get(i).distance(first.times(1 - share).plus(last.times(share))))
                    .isLessThan(0.005 * first.distance(last));
        }
        assertThat(model.points().stream()
                        .flatMap(point -> point.observations().stream())
                        .map(Observation::view)
                        .distinct())
                .hasSize(FRAMES);
        assertThat(model.meanErrorPx()).isLessThan(0.3);
    }

    @Test
    void theSamePhotosOutOfOrderAreNotTracked() {
        List<PhotoInput> shuffled = new ArrayList<>(FILM.calibrated());
        Collections.shuffle(shuffled, new Random(1));
        PipelineConfig fewFeatures =
                CONFIG.withFeatures(CONFIG.features().withMaxFeatures(10).withWorkingPixels(10_000));

        assertThat(Rotacert.measure(shuffled, fewFeatures, Progress.NONE).tracked())
                .isEmpty();
    }

    @Test
    void tracksJoinKeyframesThatHaveNoMatches() {
        PhotoResult result = solve(asVideo(FILM, CONFIG.withPairs(new PairChoice.Listed(List.of()))));

        assertThat(result.rotations()).hasSize(FRAMES);
        assertThat(result.skipped()).isEmpty();
        assertThat(FILM.rmsDeg(result.rotations())).isLessThan(0.5);
    }

    @Test
    void cameraThatOnlyTurnsIsTracked() {
        Shot from = ORBIT.shots().get(4);
        Shot to = new Shot(
                "",
                Rotation.exp(0.05, 0.4, 0).times(from.cameraFromWorld()),
                from.centre(),
                from.intrinsics(),
                from.size());
        Rendered pan = Rendered.of(ORBIT.filmed(from, to, 16));

        PhotoGraph graph = asVideo(pan, CONFIG);

        assertThat(graph.tracked()).hasSizeGreaterThan(8);
        assertThat(solve(graph).rotations()).hasSize(16);
        assertThat(pan.rmsDeg(solve(graph).rotations())).isLessThan(0.03);
    }

    @Test
    void captionDoesNotHoldTheFramesStill() {
        GrayU8 caption = FILM.images().get(0).subimage(0, 170, 320, 240);
        List<GrayU8> frames = FILM.images().stream().map(GrayU8::clone).toList();
        frames.forEach(frame -> ImageMiscOps.copy(0, 0, 0, 170, 320, 70, caption, frame));

        PhotoResult result =
                solve(asVideo(new Rendered(FILM.shots(), frames), CONFIG.withPairs(new PairChoice.Listed(List.of()))));

        assertThat(result.rotations()).hasSize(FRAMES);
        assertThat(FILM.rmsDeg(result.rotations())).isLessThan(1);
    }

    @Test
    void tracksThatContradictTheirKeyframesPoseNothing() {
        Clip standing = stream(Collections.nCopies(5, FILM.images().get(0)), new ArrayList<>());
        List<GrayU8> images = new ArrayList<>(FILM.images().subList(0, 5));
        images.set(4, FILM.images().get(12));

        PhotoGraph graph = measure(new Rendered(FILM.shots().subList(0, 5), images), List.of(0, 4), standing, CONFIG);

        assertThat(graph.graph().edges()).hasSize(1);
        assertThat(graph.skipped()).hasSize(3);
    }

    @Test
    void keyframesAreSharp() {
        List<Integer> sharp = new ArrayList<>(), chosen = new ArrayList<>();
        stream(FILM.images(), sharp);
        List<GrayU8> frames = new ArrayList<>(FILM.images());
        int first = sharp.get(1);
        frames.set(first, BlurImageOps.gaussian(frames.get(first), null, 0.8, 2, null));

        stream(frames, chosen);

        assertThat(chosen).doesNotContain(first).isSorted().startsWith(0).endsWith(FRAMES - 1);
    }

    @Test
    void blankFramesAreNoKeyframesAndTheirNeighboursAre() {
        List<GrayU8> frames = new ArrayList<>(FILM.images().subList(0, 10));
        frames.set(4, new GrayU8(320, 240));
        frames.set(5, new GrayU8(320, 240));

        PhotoGraph graph = asVideo(new Rendered(FILM.shots().subList(0, 10), frames), CONFIG);

        assertThat(graph.skipped()).containsOnlyKeys("frame-000004.jpg", "frame-000005.jpg");
        assertThat(solve(graph).rotations()).hasSize(8);
    }
}
