package org.rotacert.datasets.shared.render;

import static java.lang.Math.toRadians;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import org.rotacert.averaging.Rotation;
import org.rotacert.datasets.internal.camera.SizedCamera;
import org.rotacert.datasets.shared.render.Shot.Point;

/** Collects the shots of a path, each a little off its ideal pose. */
final class Walk {
    private final Random hand;
    private final double shakeDeg, shakeLength;
    private final List<Shot> shots = new ArrayList<>();

    /** Takes the standard deviations of the hand's shake. */
    Walk(long seed, double shakeDeg, double shakeLength) {
        this.shakeDeg = shakeDeg;
        hand = new Random(Hash.of(seed, 2, 2));
        this.shakeLength = shakeLength;
    }

    /** The heading turns from the world's z to its x, and a positive tilt looks down. */
    void shoot(Point centre, double headingDeg, double tiltDeg, double rollDeg) {
        shoot(
                centre,
                Rotation.exp(0, 0, toRadians(rollDeg))
                        .times(Rotation.exp(toRadians(tiltDeg), 0, 0))
                        .times(Rotation.exp(0, -toRadians(headingDeg), 0)));
    }

    void shoot(Point centre, Rotation cameraFromWorld) {
        double angle = toRadians(shakeDeg);
        SizedCamera camera = Scenes.camera(Scenes.WIDTH);
        shots.add(new Shot(
                String.format(Locale.ROOT, "%04d.jpg", shots.size()),
                Rotation.exp(shake(angle), shake(angle), shake(angle)).times(cameraFromWorld),
                new Point(
                        centre.x() + shake(shakeLength),
                        centre.y() + shake(shakeLength),
                        centre.z() + shake(shakeLength)),
                camera.intrinsics(),
                camera.size()));
    }

    /** Shots on an arc about the world's y axis, each facing that axis. */
    Walk around(int photos, double stepDeg, double radius, double height, double tiltDeg) {
        for (int k = 0; k < photos; k++) {
            double heading = toRadians(stepDeg * k);
            Point centre = new Point(-radius * StrictMath.sin(heading), -height, -radius * StrictMath.cos(heading));
            shoot(centre, stepDeg * k, tiltDeg, 0);
        }
        return this;
    }

    void makeLastPortrait() {
        int last = shots.size() - 1;
        shots.set(last, VirtualScene.withCamera(shots.get(last), VirtualScene.portrait(Scenes.camera(Scenes.WIDTH))));
    }

    VirtualScene through(World world) {
        return through(shot -> world);
    }

    VirtualScene through(IntFunction<World> worldAt) {
        return new VirtualScene(worldAt, shots, Look.PLAIN);
    }

    private double shake(double deviation) {
        return deviation * hand.nextGaussian();
    }
}
