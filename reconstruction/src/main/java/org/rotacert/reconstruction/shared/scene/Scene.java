package org.rotacert.reconstruction.shared.scene;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.rotacert.reconstruction.CameraPrior;
import org.rotacert.reconstruction.Position;
import org.rotacert.reconstruction.View;
import org.rotacert.twoview.Intrinsics;
import org.rotacert.twoview.shared.Lens;

/**
 * Sensors, frames and points in one world frame, whose unit of length is about the points' median depth.
 *
 * @param oneSpot whether all frames stand at the origin and stay there, as on a tripod
 */
public record Scene(List<Sensor> sensors, List<Frame> frames, Points points, boolean oneSpot, Rigging rigging) {
    public Scene {
        sensors = List.copyOf(sensors);
        frames = List.copyOf(frames);
    }

    /** Frames at the origin, and no points. Views with equal priors get one sensor, however they are turned. */
    public static Scene of(List<View> views) {
        Map<CameraPrior, Integer> sensorOfPrior = new HashMap<>();
        List<Sensor> sensors = new ArrayList<>();
        List<Frame> frames = new ArrayList<>();
        for (View view : views) {
            CameraPrior prior = view.prior();
            int index = sensorOfPrior.computeIfAbsent(landscape(prior), absent -> sensors.size());
            if (index == sensors.size()) {
                sensors.add(Sensor.of(prior, view.intrinsics()));
            }
            Sensor sensor = sensors.get(index);
            if (prior.width() != sensor.prior().width()) {
                // Nothing tells which way the photo was turned, so only what is symmetric can be shared.
                sensors.set(index, sensor.symmetric());
            }
            frames.add(Frame.of(
                    new Capture(view.name(), prior.width(), prior.height(), index, view.cameraId(), Capture.NO_TAKE, 0),
                    view.cameraFromWorld()));
        }
        return new Scene(sensors, frames, Points.NONE, false, Rigging.NONE);
    }

    public Sensor sensorOf(int frame) {
        return sensors.get(frames.get(frame).sensor());
    }

    /** The lens through which a frame was taken. */
    public Lens lens(int frame) {
        Frame own = frames.get(frame);
        Sensor sensor = sensorOf(frame);
        Lens lens = Lens.of(
                own.capture().width() == sensor.prior().width()
                        ? sensor.intrinsics()
                        : transposed(sensor.intrinsics()));
        double[] step = new double[Lens.PARAMETERS];
        step[Lens.LOG_FOCAL] = own.lens().logFocal();
        step[Lens.K1] = own.lens().k1();
        return own.lens().equals(LensOffset.NONE) ? lens : lens.stepped(step);
    }

    public TrackTable tracks() {
        return points.tracks;
    }

    public Scene withSensors(UnaryOperator<Sensor> change) {
        return withSensors(sensors.stream().map(change).toList());
    }

    public Scene withSensors(List<Sensor> others) {
        return new Scene(others, frames, points, oneSpot, rigging);
    }

    public Scene withFrames(List<Frame> others) {
        return new Scene(sensors, others, points, oneSpot, rigging);
    }

    public Scene withPoints(Points others) {
        return new Scene(sensors, frames, others, oneSpot, rigging);
    }

    /** The scene with other rigs, and their frames moved to their seats. */
    public Scene withRigging(Rigging other) {
        return new Scene(sensors, other.seated(frames, oneSpot), points, oneSpot, other);
    }

    /** The same frames, all held at the origin. */
    public Scene atOneSpot() {
        return new Scene(
                sensors,
                frames.stream()
                        .map(frame -> frame.withPose(frame.cameraFromWorld(), Position.ORIGIN))
                        .toList(),
                Points.NONE,
                true,
                rigging);
    }

    /** The prior of the same camera held the wide way, which is equal for all its photos however they are stored. */
    private static CameraPrior landscape(CameraPrior prior) {
        return prior.width() >= prior.height()
                ? prior
                : new CameraPrior(
                        prior.height(),
                        prior.width(),
                        transposed(prior.intrinsics()),
                        prior.unknown(),
                        prior.logFocalSigma(),
                        prior.device());
    }

    private static Intrinsics transposed(Intrinsics k) {
        return new Intrinsics(k.fy(), k.fx(), k.skew(), k.cy(), k.cx(), k.distortion());
    }
}
