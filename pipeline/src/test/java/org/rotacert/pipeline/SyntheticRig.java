package org.rotacert.pipeline;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import org.rotacert.averaging.Rotation;
import org.rotacert.datasets.RotationErrors;
import org.rotacert.features.Keypoint;
import org.rotacert.features.Matches;
import org.rotacert.reconstruction.Mounting;
import org.rotacert.reconstruction.Position;
import org.rotacert.twoview.Intrinsics;

/** A rig that moves and turns amid a cloud of points, with the noisy keypoints and the matches that its cameras see. */
final class SyntheticRig {
    static final int MOMENTS = 8;
    static final Intrinsics LENS = Intrinsics.centred(500, 640, 480);

    private static final int POINTS = 2500;
    private static final double NOISE_PX = 0.2;

    /** The truth, by photo name. The world stands in the place of a rig. */
    final Map<String, Mounting> poses = new LinkedHashMap<>();

    private final Map<String, List<Keypoint>> keypoints = new HashMap<>();
    private final Map<String, List<Integer>> seen = new HashMap<>();
    private final List<double[]> points = new ArrayList<>();
    private final Random random = new Random(1);

    SyntheticRig() {
        while (points.size() < POINTS) {
            double bearing = random.nextDouble(2 * Math.PI), range = random.nextDouble(4, 9);
            points.add(new double[] {
                range * StrictMath.sin(bearing), random.nextDouble(-3, 3), range * StrictMath.cos(bearing)
            });
        }
    }

    /** A mounting that looks so far to one side, from a place along the rig's x axis. */
    static Mounting mounting(double yawDeg, double x) {
        return new Mounting(Rotation.exp(0, Math.toRadians(yawDeg), 0), new Position(x, 0, 0));
    }

    SyntheticRig with(String prefix, Mounting mounting) {
        return with(prefix, LENS, moment -> Optional.of(mounting));
    }

    /** Adds a camera, given its mounting at each moment for which it has a photo. */
    SyntheticRig with(String prefix, Intrinsics lens, IntFunction<Optional<Mounting>> mountings) {
        for (int moment = 0; moment < MOMENTS; moment++) {
            String name = prefix + moment;
            var rig = new Mounting(
                    Rotation.exp(
                            0.15 * StrictMath.sin(1.3 * moment), 0.07 * moment, 0.15 * StrictMath.cos(0.9 * moment)),
                    new Position(0.3 * moment - 1, 0.2 * StrictMath.sin(moment), 0.4 * StrictMath.cos(0.7 * moment)));
            mountings.apply(moment).ifPresent(mounting -> shoot(name, lens, mounting.relativeTo(rig.inverse())));
        }
        return this;
    }

    Set<String> names() {
        return poses.keySet();
    }

    PhotoResult run(PipelineConfig config, boolean calibrated) {
        Map<PairChoice.Names, Matches> matches = new LinkedHashMap<>();
        List<String> names = List.copyOf(names());
        for (int first = 0; first < names.size(); first++) {
            for (String second : names.subList(first + 1, names.size())) {
                List<Integer> ours = Objects.requireNonNull(seen.get(names.get(first))),
                        theirs = Objects.requireNonNull(seen.get(second));
                List<Integer> common = ours.stream()
                        .filter(point -> Collections.binarySearch(theirs, point) >= 0)
                        .toList();
                matches.put(
                        new PairChoice.Names(names.get(first), second),
                        new Matches(
                                common.stream().mapToInt(ours::indexOf).toArray(),
                                common.stream().mapToInt(theirs::indexOf).toArray()));
            }
        }
        return Rotacert.run(
                names.stream()
                        .map(name -> PhotoInput.withoutPixels(name, 640, 480))
                        .map(photo -> calibrated ? photo.withIntrinsics(LENS) : photo)
                        .toList(),
                config.withSource(FeatureSource.of(keypoints, matches)),
                Progress.NONE);
    }

    double rmsDeg(PhotoResult result) {
        Map<String, Rotation> truth = new HashMap<>();
        poses.forEach((name, pose) -> truth.put(name, pose.sensorFromRig()));
        return RotationErrors.of(result.rotations(), truth).rmsDeg();
    }

    private void shoot(String name, Intrinsics lens, Mounting pose) {
        List<Keypoint> found = new ArrayList<>();
        List<Integer> indices = new ArrayList<>();
        for (int index = 0; index < POINTS; index++) {
            double[] point = points.get(index),
                    ray =
                            pose.sensorFromRig()
                                    .apply(
                                            point[0] - pose.centre().x(),
                                            point[1] - pose.centre().y(),
                                            point[2] - pose.centre().z());
            double x = lens.cx() + lens.fx() * ray[0] / ray[2], y = lens.cy() + lens.fy() * ray[1] / ray[2];
            if (ray[2] > 0 && x > 1 && x < 638 && y > 1 && y < 478) {
                found.add(
                        new Keypoint(x + NOISE_PX * random.nextGaussian(), y + NOISE_PX * random.nextGaussian(), 1, 0));
                indices.add(index);
            }
        }
        poses.put(name, pose);
        keypoints.put(name, found);
        seen.put(name, indices);
    }
}
