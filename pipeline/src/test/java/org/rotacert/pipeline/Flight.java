package org.rotacert.pipeline;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rotacert.averaging.Rotation;
import org.rotacert.datasets.ControlPoints;
import org.rotacert.datasets.Place;
import org.rotacert.datasets.shared.earth.TangentFrame;
import org.rotacert.features.Keypoint;
import org.rotacert.features.Matches;
import org.rotacert.features.photo.Readings;
import org.rotacert.pipeline.shared.attitude.Attitudes;
import org.rotacert.reconstruction.AdjustedView;
import org.rotacert.reconstruction.Position;
import org.rotacert.reconstruction.shared.world.Vector3;
import org.rotacert.twoview.Distortion;
import org.rotacert.twoview.Intrinsics;
import org.rotacert.twoview.shared.Lens;

/** A drone's strips over uneven ground, as keypoints and matches, with the truth in metres east, north and up. */
final class Flight {
    static final TangentFrame EARTH = new TangentFrame(Place.of(-70.6, -33.4, 640));
    static final Intrinsics PINHOLE = Intrinsics.centred(700, 800, 600);

    final List<Vector3> centres = new ArrayList<>();
    final List<Rotation> rotations = new ArrayList<>();
    private final List<Double> yawsDeg = new ArrayList<>();
    private final Lens lens;
    private final FeatureSource matches;

    /** The strips run north and south in turn, 60 m above the ground. */
    Flight(int strips, int perStrip, Distortion distortion) {
        lens = Lens.of(PINHOLE.withDistortion(distortion));
        Random random = new Random(1);
        for (int strip = 0; strip < strips; strip++) {
            for (int step = 0; step < perStrip; step++) {
                double north = 14 * (strip % 2 == 0 ? step : perStrip - 1 - step);
                centres.add(new Vector3(30 * strip, north, 0).plus(noise(random, 0.5)));
                yawsDeg.add(180 * (strip % 2) + 3 * random.nextGaussian());
                Vector3 shake = noise(random, Math.toRadians(0.2));
                rotations.add(Rotation.exp(shake.x(), shake.y(), shake.z())
                        .times(Attitudes.cameraFromLevel(yawsDeg.get(yawsDeg.size() - 1), -90, 0)));
            }
        }
        Map<String, List<Keypoint>> keypoints = new LinkedHashMap<>();
        Map<PairChoice.Names, List<int[]>> pairs = new LinkedHashMap<>();
        double width = 30 * strips + 40, length = 14 * perStrip + 40;
        for (int point = 0; point < width * length / 20; point++) {
            Vector3 place = new Vector3(
                    random.nextDouble(width) - 35, random.nextDouble(length) - 27, random.nextDouble(-65, -55));
            Map<String, Integer> seen = new LinkedHashMap<>();
            for (ControlPoints.Mark mark : marks(place, random)) {
                List<Keypoint> own = keypoints.computeIfAbsent(mark.photo(), name -> new ArrayList<>());
                seen.forEach((other, index) -> pairs.computeIfAbsent(
                                new PairChoice.Names(other, mark.photo()), names -> new ArrayList<>())
                        .add(new int[] {index, own.size()}));
                seen.put(mark.photo(), own.size());
                own.add(new Keypoint(mark.x(), mark.y(), 2, 0));
            }
        }
        Map<PairChoice.Names, Matches> joined = new LinkedHashMap<>();
        pairs.forEach((names, list) -> joined.put(
                names,
                new Matches(
                        list.stream().mapToInt(match -> match[0]).toArray(),
                        list.stream().mapToInt(match -> match[1]).toArray())));
        matches = FeatureSource.of(keypoints, joined);
    }

    static String name(int photo) {
        return "p" + photo + ".jpg";
    }

    static Vector3 noise(Random random, double sigma) {
        return new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).times(sigma);
    }

    static Place place(Vector3 at) {
        return EARTH.placeAt(at.x(), at.y(), at.z());
    }

    static Readings gps(Vector3 at) {
        Place place = place(at);
        return Readings.NONE.withGps(
                Readings.Gps.of(place.y(), place.x(), place.z().orElseThrow()));
    }

    /** A photo's GPS, with half a metre of noise, and moved by a further error. */
    Readings gps(int photo, Vector3 error) {
        return gps(centres.get(photo).plus(error).plus(noise(new Random(new SplittableRandom(photo).nextLong()), 0.5)));
    }

    Readings.Gimbal gimbal(int photo, double yawErrorDeg) {
        return new Readings.Gimbal(yawsDeg.get(photo) + yawErrorDeg, -90, 0);
    }

    /** A place's pixels in the photos that show it, with noise. */
    List<ControlPoints.Mark> marks(Vector3 place, Random random) {
        List<ControlPoints.Mark> marks = new ArrayList<>();
        double[] pixel = new double[2];
        for (int photo = 0; photo < centres.size(); photo++) {
            Vector3 ray = place.minus(centres.get(photo)).turnedBy(rotations.get(photo));
            if (Math.abs(ray.x()) < 0.55 * ray.z()
                    && Math.abs(ray.y()) < 0.41 * ray.z()
                    && lens.project(ray.x(), ray.y(), ray.z(), pixel, null, null)) {
                marks.add(new ControlPoints.Mark(
                        name(photo), pixel[0] + 0.3 * random.nextGaussian(), pixel[1] + 0.3 * random.nextGaussian()));
            }
        }
        return marks;
    }

    ControlPoints.Target target(String name, double east, double north) {
        Vector3 at = new Vector3(east, north, -60);
        return new ControlPoints.Target(name, place(at), marks(at, new Random(name.hashCode())));
    }

    /** Runs with the pinhole's intrinsics given, whatever the true lens is. */
    PhotoResult run(WorldChoice world, IntFunction<Readings> readings) {
        return run(world, readings, photo -> photo.withIntrinsics(PINHOLE));
    }

    PhotoResult run(WorldChoice world, IntFunction<Readings> readings, UnaryOperator<PhotoInput> calibration) {
        return Rotacert.run(
                IntStream.range(0, centres.size())
                        .mapToObj(photo ->
                                PhotoInput.withoutPixels(name(photo), 800, 600).withReadings(readings.apply(photo)))
                        .map(calibration)
                        .toList(),
                PipelineConfig.defaults().withSource(matches).withWorld(world.withOrigin(EARTH.origin())),
                Progress.NONE);
    }

    Map<String, Rotation> truth() {
        return IntStream.range(0, rotations.size()).boxed().collect(Collectors.toMap(Flight::name, rotations::get));
    }

    /** The RMS distance of a result's centres from the truth, with no alignment at all. */
    double errorM(PhotoResult result) {
        Map<String, Position> found = result.reconstruction().orElseThrow().views().stream()
                .collect(Collectors.toMap(AdjustedView::name, AdjustedView::centre));
        return rms(photo -> Vector3.of(found.get(name(photo))).distance(centres.get(photo)));
    }

    /** The same for its certified rotations. */
    double errorDeg(PhotoResult result) {
        Map<String, Rotation> found = result.rotations();
        return rms(photo -> Math.toDegrees(found.get(name(photo)).angleRadTo(rotations.get(photo))));
    }

    private double rms(IntToDoubleFunction error) {
        return Math.sqrt(IntStream.range(0, centres.size())
                .mapToDouble(error)
                .map(value -> value * value)
                .average()
                .orElseThrow());
    }
}
