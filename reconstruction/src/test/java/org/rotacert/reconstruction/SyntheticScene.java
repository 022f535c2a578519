package org.rotacert.reconstruction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rotacert.averaging.Rotation;
import org.rotacert.reconstruction.shared.scene.Scene;
import org.rotacert.reconstruction.shared.scene.Vectors3;
import org.rotacert.twoview.ImagePoint;
import org.rotacert.twoview.Intrinsics;
import org.rotacert.twoview.shared.Lens;

/** Cameras, random points, and the tracks that those make, with the truth about them. */
public record SyntheticScene(
        List<Rotation> rotations, List<double[]> centres, IntFunction<Intrinsics> lensOfView, List<double[]> points) {
    public static final int WIDTH = 800, HEIGHT = 600;
    public static final Intrinsics PLAIN = Intrinsics.centred(700, WIDTH, HEIGHT);

    /** Cameras on an uneven arc, which look at a cloud of points. */
    public static SyntheticScene arc(int views) {
        Random random = new Random(1);
        List<Rotation> rotations = new ArrayList<>();
        List<double[]> centres = new ArrayList<>();
        for (int view = 0; view < views; view++) {
            Rotation facing = Rotation.exp(0.15 * random.nextGaussian(), 0, 0).times(Rotation.exp(0, 0.15 * view, 0));
            centres.add(facing.inverse().apply(0, 0, -5 - random.nextDouble()));
            rotations.add(jolted(facing, 0.08, random));
        }
        return new SyntheticScene(rotations, centres, view -> PLAIN, cloud(500, random, 2, 2, 2, 0));
    }

    /** Cameras that go straight ahead by uneven steps, and never turn. */
    public static SyntheticScene straight(int views) {
        Random random = new Random(2);
        List<double[]> centres = IntStream.range(0, views)
                .mapToObj(view -> new double[] {0, 0, view + 0.4 * (view % 3)})
                .toList();
        return new SyntheticScene(
                Collections.nCopies(views, Rotation.IDENTITY),
                centres,
                view -> PLAIN,
                cloud(60 * views + 300, random, 4, 3, views / 2.0 + 7, views / 2.0 + 7));
    }

    /** Cameras that turn on one spot. */
    public static SyntheticScene tripod(int views) {
        Random random = new Random(3);
        List<Rotation> rotations = IntStream.range(0, views)
                .mapToObj(view -> jolted(Rotation.exp(0, 0.3 * view, 0), 0.08, random))
                .toList();
        return new SyntheticScene(
                rotations, Collections.nCopies(views, new double[3]), view -> PLAIN, cloud(2000, random, 6, 3, 6, 0));
    }

    public SyntheticScene through(IntFunction<Intrinsics> lenses) {
        return new SyntheticScene(rotations, centres, lenses, points);
    }

    /** The observations, with noise and a share of them anywhere in the photo. They claim an error of half a pixel. */
    public Tracks tracks(double noisePx, double outlierShare, long seed) {
        Random random = new Random(seed);
        List<Lens> lenses = IntStream.range(0, rotations.size())
                .mapToObj(lensOfView)
                .map(Lens::of)
                .toList();
        List<List<Observation>> tracks = new ArrayList<>();
        for (double[] point : points) {
            List<Observation> seen = new ArrayList<>();
            for (int view = 0; view < rotations.size(); view++) {
                double[] c = centres.get(view), pixel = new double[2];
                double[] x = rotations.get(view).apply(point[0] - c[0], point[1] - c[1], point[2] - c[2]);
                if (x[2] > 1
                        && x[2] < 14
                        && lenses.get(view).project(x[0], x[1], x[2], pixel, null, null)
                        && pixel[0] > 0
                        && pixel[0] < WIDTH
                        && pixel[1] > 0
                        && pixel[1] < HEIGHT) {
                    ImagePoint found = random.nextDouble() < outlierShare
                            ? ImagePoint.of(WIDTH * random.nextDouble(), HEIGHT * random.nextDouble(), 0.5)
                            : ImagePoint.of(
                                    pixel[0] + noisePx * random.nextGaussian(),
                                    pixel[1] + noisePx * random.nextGaussian(),
                                    0.5);
                    seen.add(new Observation(view, tracks.size(), found));
                }
            }
            if (seen.size() > 1) {
                tracks.add(seen);
            }
        }
        return Tracks.of(tracks);
    }

    /** Views with the true intrinsics, and rotations that are off by about so many radians about each axis. */
    public List<View> calibrated(double errorRad) {
        return views(view -> CameraPrior.known(WIDTH, HEIGHT, lensOfView.apply(view)), errorRad);
    }

    /** Views that each have an id of their own, and one wrong guess. */
    public List<View> uncalibrated() {
        return views(view -> CameraPrior.guessed(WIDTH, HEIGHT, Intrinsics.centred(900, WIDTH, HEIGHT)), 0.005);
    }

    List<View> views(IntFunction<CameraPrior> prior, double errorRad) {
        Random random = new Random(4);
        return IntStream.range(0, rotations.size())
                .mapToObj(view ->
                        View.of("v" + view, view, prior.apply(view), jolted(rotations.get(view), errorRad, random)))
                .toList();
    }

    /** The true sensors and frames, without points. */
    public Scene truth() {
        return posed(Scene.of(calibrated(0)));
    }

    /** A scene with its frames moved to the true centres. */
    public Scene posed(Scene scene) {
        return scene.withFrames(IntStream.range(0, centres.size())
                .mapToObj(view -> scene.frames()
                        .get(view)
                        .withPose(scene.frames().get(view).cameraFromWorld(), Vectors3.position(centres.get(view))))
                .toList());
    }

    /** The model in the true frame. */
    Reconstruction aligned(Reconstruction model) {
        return model.alignedTo(IntStream.range(0, rotations.size())
                .boxed()
                .collect(Collectors.toMap(view -> "v" + view, rotations::get)));
    }

    public double rmsDeg(Reconstruction model) {
        List<AdjustedView> views = aligned(model).views();
        return rms(IntStream.range(0, views.size())
                .mapToDouble(
                        view -> Math.toDegrees(views.get(view).cameraFromWorld().angleRadTo(rotations.get(view)))));
    }

    /** The centres' RMS error after the best shift and scale, over their spread. */
    public double centreError(Reconstruction model) {
        return centreError(
                aligned(model).views().stream().map(AdjustedView::centre).toList());
    }

    /** The same for centres that are in the true frame already. */
    public double centreError(List<Position> places) {
        double[] found = centred(places.stream().map(Vectors3::of).toList());
        double[] truth = centred(centres);
        double cosine = IntStream.range(0, truth.length)
                        .mapToDouble(k -> found[k] * truth[k])
                        .average()
                        .orElseThrow()
                / rms(Arrays.stream(found))
                / rms(Arrays.stream(truth));
        return cosine < 0 ? 1 : Math.sqrt(Math.max(0, 1 - cosine * cosine));
    }

    public static double rms(DoubleStream values) {
        return Math.sqrt(values.map(value -> value * value).average().orElseThrow());
    }

    private static double[] centred(List<double[]> places) {
        return IntStream.range(0, 3 * places.size())
                .mapToDouble(k -> places.get(k / 3)[k % 3]
                        - places.stream()
                                .mapToDouble(place -> place[k % 3])
                                .average()
                                .orElseThrow())
                .toArray();
    }

    private static Rotation jolted(Rotation rotation, double sigmaRad, Random random) {
        return Rotation.exp(
                        sigmaRad * random.nextGaussian(),
                        sigmaRad * random.nextGaussian(),
                        sigmaRad * random.nextGaussian())
                .times(rotation);
    }

    private static List<double[]> cloud(int count, Random random, double x, double y, double z, double middleZ) {
        return Stream.generate(() -> new double[] {
                    random.nextDouble(-x, x), random.nextDouble(-y, y), middleZ + random.nextDouble(-z, z)
                })
                .limit(count)
                .toList();
    }
}
