package org.rotacert.reconstruction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.rotacert.averaging.Rotation;
import org.rotacert.reconstruction.shared.adjust.Fit;
import org.rotacert.reconstruction.shared.scene.Capture;
import org.rotacert.reconstruction.shared.scene.Scene;
import org.rotacert.reconstruction.shared.scene.TrackTable;
import org.rotacert.reconstruction.shared.steps.MappedScene;
import org.rotacert.reconstruction.shared.steps.Mapper;
import org.rotacert.twoview.ImagePoint;
import org.rotacert.twoview.Intrinsics;

/** A video of random points, by a camera whose pose and focal length are functions of time. Every fifth frame is a keyframe. */
public record Film(
        DoubleFunction<Rotation> rotation,
        DoubleFunction<double[]> centre,
        DoubleUnaryOperator focalPx,
        double readoutSeconds) {
    public static final int FRAMES = 41, STEP = 5;
    public static final double SECONDS_PER_FRAME = 1 / 30.0;

    private static final int WIDTH = SyntheticScene.WIDTH,
            HEIGHT = SyntheticScene.HEIGHT,
            KEYFRAMES = 1 + FRAMES / STEP;

    /** A sideways walk with a shaking hand, a steady lens and a global shutter. */
    public static final Film WALK = new Film(
            t -> Rotation.exp(
                    0.05 * StrictMath.sin(9 * t), 0.3 * t + 0.05 * StrictMath.sin(7 * t), 0.04 * StrictMath.sin(5 * t)),
            t -> new double[] {1.5 * t, 0.3 * t * t, 0},
            t -> 700,
            0);

    public Film withReadout(double seconds) {
        return new Film(rotation, centre, focalPx, seconds);
    }

    public Film withFocal(DoubleUnaryOperator other) {
        return new Film(rotation, centre, other, readoutSeconds);
    }

    public Film withCentre(DoubleFunction<double[]> other) {
        return new Film(rotation, other, focalPx, readoutSeconds);
    }

    /** A scene holds the keyframes first. This is the frame at an index there. */
    public static int frameAt(int index) {
        return index < KEYFRAMES ? STEP * index : index - KEYFRAMES + 1 + (index - KEYFRAMES) / (STEP - 1);
    }

    public static double time(int index) {
        return frameAt(index) * SECONDS_PER_FRAME;
    }

    /** The truth in the order of a scene's frames. */
    public SyntheticScene truth() {
        List<Double> times = IntStream.range(0, FRAMES).mapToObj(Film::time).toList();
        return new SyntheticScene(
                times.stream().map(rotation::apply).toList(),
                times.stream().map(centre::apply).toList(),
                index -> Intrinsics.centred(focalPx.applyAsDouble(time(index)), WIDTH, HEIGHT),
                List.of());
    }

    /** Takes the keyframes and then all frames through the mapper, from a wrong guess of the focal length. */
    public MappedScene mapped(double noisePx) {
        Random random = new Random(5);
        Scene all = Scene.of(truth().uncalibrated());
        List<Capture> captures = IntStream.range(0, FRAMES)
                .mapToObj(index -> all.frames().get(index).capture().inTake(0, time(index)))
                .toList();
        TrackTable matches = tracks(IntStream.range(0, KEYFRAMES).toArray(), 400, noisePx, random),
                corners = TrackTable.EMPTY;
        for (int key = 1; key < KEYFRAMES; key++) {
            int first = KEYFRAMES + (key - 1) * (STEP - 1);
            corners = corners.plus(tracks(
                    IntStream.concat(IntStream.of(key - 1, key), IntStream.range(first, first + STEP - 1))
                            .toArray(),
                    150,
                    noisePx,
                    random));
        }
        try (Mapper mapper = new Mapper(ReconstructionConfig.defaults().withThreads(1))) {
            Fit rough = mapper.initialise(all.withFrames(all.frames().subList(0, KEYFRAMES)), matches);
            return mapper.finish(
                    mapper.refine(rough, matches, captures, corners), matches.plus(corners), frame -> true);
        }
    }

    /** Of so many random points, those that all the frames see. */
    private TrackTable tracks(int[] frames, int points, double noisePx, Random random) {
        List<ImagePoint> pixels = new ArrayList<>();
        for (int k = 0; k < points; k++) {
            double[] point = {random.nextDouble(-4, 3), random.nextDouble(-3, 3), random.nextDouble(4, 9)};
            List<double[]> seen = Arrays.stream(frames)
                    .mapToObj(index -> pixel(point, time(index)))
                    .toList();
            if (seen.stream().allMatch(at -> at[0] > 0 && at[0] < WIDTH && at[1] > 0 && at[1] < HEIGHT)) {
                seen.forEach(at -> pixels.add(ImagePoint.of(
                        at[0] + noisePx * random.nextGaussian(), at[1] + noisePx * random.nextGaussian(), noisePx)));
            }
        }
        int count = pixels.size();
        return TrackTable.of(
                IntStream.rangeClosed(0, count / frames.length)
                        .map(track -> track * frames.length)
                        .toArray(),
                IntStream.range(0, count).map(at -> frames[at % frames.length]).toArray(),
                IntStream.range(0, count).toArray(),
                pixels::get);
    }

    /** The row decides the time, and the time the row. */
    private double[] pixel(double[] point, double middleSeconds) {
        double[] pixel = {0, (HEIGHT - 1) / 2.0};
        for (int round = 0; round < 4; round++) {
            double t = middleSeconds + readoutSeconds * ((pixel[1] + 0.5) / HEIGHT - 0.5),
                    f = focalPx.applyAsDouble(middleSeconds);
            double[] c = centre.apply(t),
                    x = rotation.apply(t).apply(point[0] - c[0], point[1] - c[1], point[2] - c[2]);
            pixel = new double[] {f * x[0] / x[2] + (WIDTH - 1) / 2.0, f * x[1] / x[2] + (HEIGHT - 1) / 2.0};
        }
        return pixel;
    }
}
