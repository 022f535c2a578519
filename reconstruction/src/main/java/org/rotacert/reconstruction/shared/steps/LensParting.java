package org.rotacert.reconstruction.shared.steps;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.rotacert.reconstruction.shared.adjust.Adjustment.Effort;
import org.rotacert.reconstruction.shared.adjust.Fit;
import org.rotacert.reconstruction.shared.adjust.LensPulls;
import org.rotacert.reconstruction.shared.scene.Capture;
import org.rotacert.reconstruction.shared.scene.Frame;
import org.rotacert.reconstruction.shared.scene.PriorWidth;
import org.rotacert.reconstruction.shared.scene.Scene;
import org.rotacert.reconstruction.shared.scene.Sensor;
import org.rotacert.reconstruction.shared.scene.TrackTable;
import org.rotacert.twoview.shared.Lens;

/**
 * Parts photos that were taken for one camera's, where their lenses differ in more than a zoom explains, as two cameras of one make
 * do in their principal points. Photos that are known to share a lens stay together, and so do the frames of a film.
 */
final class LensParting {
    /** The share of the errors' variance that a second lens must remove. A stabiliser's play alone can give a quarter. */
    private static final double GAIN = 0.5;

    private LensParting() {}

    /** Splits sensors in two for as long as that pays. */
    static Fit whereShown(Fit start, TrackTable tracks, Adjuster adjuster) {
        Fit fit = start;
        for (int sensor = 0; sensor < fit.scene().sensors().size(); ) {
            int before = fit.scene().sensors().size();
            fit = parted(fit, sensor, tracks, adjuster);
            sensor += fit.scene().sensors().size() > before ? 0 : 1;
        }
        return fit;
    }

    /** The fit with the sensor split in two, or with its lens centred, or else as it is. */
    private static Fit parted(Fit fit, int sensor, TrackTable tracks, Adjuster adjuster) {
        Scene scene = fit.scene();
        List<Integer> frames = IntStream.range(0, scene.frames().size())
                .filter(frame -> scene.frames().get(frame).sensor() == sensor)
                .boxed()
                .toList();
        long lone = frames.stream()
                .map(frame -> scene.frames().get(frame).capture())
                .filter(capture -> capture.take() == Capture.NO_TAKE)
                .map(Capture::setting)
                .distinct()
                .count();
        if (lone < Math.max(frames.size(), 2 * LensFreedom.MIN_PHOTOS)
                || !scene.sensors().get(sensor).isAdjustable(Lens.LOG_FOCAL)) {
            return fit;
        }
        LensPulls.Split split = new LensPulls(fit, frames).bestSplit();
        int[] counts = scene.tracks().countByFrame(scene.frames().size());
        int observations = frames.stream().mapToInt(frame -> counts[frame]).sum(),
                moved = split.second().cardinality();
        // The points have taken up much of the difference, so the pulls show only a part of the gain.
        if (split.gain() < GAIN / 5 * observations || Math.min(moved, frames.size() - moved) < LensFreedom.MIN_PHOTOS) {
            return fit;
        }
        Scene two = withSensorFor(split.second().stream().mapToObj(frames::get).toList(), scene);
        Fit trial = adjuster.readjust(two, tracks, fit.noise(), Effort.ROUGH);
        return medianError(trial, frames) < (1 - GAIN) * medianError(fit, frames)
                ? trial
                : withPlay(fit, sensor, adjuster);
    }

    /**
     * Photos that disagree on their lens, yet are not of two lenses, come from one whose stabiliser moves it. That swamps what they
     * say of a slight offset of the principal point, which therefore goes back to the middle.
     */
    private static Fit withPlay(Fit fit, int index, Adjuster adjuster) {
        List<Sensor> sensors = new ArrayList<>(fit.scene().sensors());
        double[] shifts = sensors.get(index).shiftsFromPrior();
        if (IntStream.of(Lens.CENTRE_X, Lens.CENTRE_Y, Lens.LOG_ASPECT)
                .anyMatch(k -> Math.abs(shifts[k]) > LensFreedom.ESCAPED * PriorWidth.USUAL.sigma(k))) {
            return fit;
        }
        Sensor sensor = sensors.get(index);
        sensors.set(
                index, sensor.withIntrinsics(sensor.symmetric().intrinsics()).withWidth(PriorWidth.CENTRED));
        return adjuster.adjust(
                Triangulation.ofAll(
                        fit.scene().withSensors(sensors), fit.scene().tracks()),
                Effort.ROUGH);
    }

    private static Scene withSensorFor(List<Integer> moved, Scene scene) {
        List<Sensor> sensors = new ArrayList<>(scene.sensors());
        sensors.add(scene.sensorOf(moved.get(0)));
        List<Frame> frames = new ArrayList<>(scene.frames());
        moved.forEach(frame -> frames.set(
                frame, frames.get(frame).withCapture(frames.get(frame).capture().bySensor(sensors.size() - 1))));
        return scene.withSensors(sensors).withFrames(frames);
    }

    private static double medianError(Fit fit, List<Integer> frames) {
        double[] errors = fit.medianErrors();
        return frames.stream().mapToDouble(frame -> errors[frame]).sum();
    }
}
