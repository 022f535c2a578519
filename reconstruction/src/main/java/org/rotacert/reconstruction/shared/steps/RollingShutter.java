package org.rotacert.reconstruction.shared.steps;

import java.util.ArrayList;
import java.util.List;
import org.rotacert.reconstruction.shared.adjust.Cameras;
import org.rotacert.reconstruction.shared.adjust.Reprojection;
import org.rotacert.reconstruction.shared.scene.Points;
import org.rotacert.reconstruction.shared.scene.Readout;
import org.rotacert.reconstruction.shared.scene.Scene;
import org.rotacert.reconstruction.shared.scene.Sensor;
import org.rotacert.reconstruction.shared.scene.Takes;
import org.rotacert.reconstruction.shared.scene.TrackTable;
import org.rotacert.reconstruction.shared.terms.ShutterPrior;

/**
 * Finds how long a video's rows take to be read. Each frame moves during that time as its neighbours' poses say, so the
 * velocities and the adjustment take turns.
 */
final class RollingShutter {
    /** After so many more turns the velocities have settled. */
    static final int ROUNDS = 4;

    private RollingShutter() {}

    /** The scene with a readout time to be found for each sensor that films. */
    static Scene allowed(Scene scene) {
        List<Sensor> sensors = new ArrayList<>(scene.sensors());
        Takes.of(scene)
                .forEach(take -> sensors.set(
                        scene.frames().get(take[0]).sensor(),
                        scene.sensorOf(take[0]).withShutter(Readout.NONE)));
        return Takes.withVelocities(scene.withSensors(sensors));
    }

    /** The scene with its velocities renewed, and a global shutter for each sensor whose readout time has stayed within its prior. */
    static Scene updated(Scene scene) {
        return Takes.withVelocities(scene.withSensors(RollingShutter::withoutIdleShutter));
    }

    /** A scene's observations where a global shutter would have made them, at the time of each frame's middle row. */
    static Scene withGlobalShutter(Scene scene) {
        if (!rolls(scene)) {
            return scene;
        }
        Scene global = scene.withSensors(sensor -> sensor.withShutter(null));
        TrackTable tracks = scene.tracks();
        Reprojection with = new Reprojection(new Cameras(scene), tracks),
                without = new Reprojection(new Cameras(global), tracks);
        float[] pixels = tracks.pixels.clone();
        for (int track = 0; track < tracks.size(); track++) {
            with.setPoint(scene.points().values, Points.SIZE * track);
            without.setPoint(scene.points().values, Points.SIZE * track);
            for (int at = tracks.start[track]; at < tracks.start[track + 1]; at++) {
                if (Double.isFinite(with.evaluate(at) + without.evaluate(at))) {
                    pixels[TrackTable.PIXEL * at + TrackTable.X] += (float) (without.errorPx[0] - with.errorPx[0]);
                    pixels[TrackTable.PIXEL * at + TrackTable.Y] += (float) (without.errorPx[1] - with.errorPx[1]);
                }
            }
        }
        return global.withPoints(new Points(tracks.withPixels(pixels), scene.points().values));
    }

    private static Sensor withoutIdleShutter(Sensor sensor) {
        Readout readout = sensor.shutter();
        return readout != null && readout.seconds() > LensFreedom.ESCAPED * ShutterPrior.SIGMA_SECONDS
                ? sensor
                : sensor.withShutter(null);
    }

    static boolean rolls(Scene scene) {
        return scene.sensors().stream().anyMatch(sensor -> sensor.shutter() != null);
    }
}
