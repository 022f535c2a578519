package org.rotacert.reconstruction.shared.steps;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rotacert.reconstruction.CameraPrior;
import org.rotacert.reconstruction.CameraPrior.Parameter;
import org.rotacert.reconstruction.shared.adjust.Adjustment.Effort;
import org.rotacert.reconstruction.shared.adjust.Fit;
import org.rotacert.reconstruction.shared.adjust.Sensitivity;
import org.rotacert.reconstruction.shared.adjust.Unknown;
import org.rotacert.reconstruction.shared.scene.Frame;
import org.rotacert.reconstruction.shared.scene.LensOffset;
import org.rotacert.reconstruction.shared.scene.PriorWidth;
import org.rotacert.reconstruction.shared.scene.Scene;
import org.rotacert.reconstruction.shared.scene.Sensor;
import org.rotacert.reconstruction.shared.terms.LensOffsetPrior;
import org.rotacert.twoview.shared.Lens;

/**
 * How tightly the priors hold the lenses. A heavy-tailed prior has two basins, one at the usual value and one where the
 * tracks point. So the priors start loose, which lets the tracks lead, and are tightened for the last adjustment.
 */
final class LensFreedom {

    /** Fewer photos cannot tell the finer parameters of their camera from their poses. */
    static final int MIN_PHOTOS = 4;

    /** In its prior's standard deviations, how far a value must have gone to count as found, and not as noise. */
    static final double ESCAPED = 3;

    /** The tracks determine a focal length if they halve its prior's error, and bring it below this share. */
    private static final double DETERMINED = 0.15;

    /** A fit whose errors' variance is larger by less than this factor is as good as another. */
    private static final double AS_GOOD = 1.1;

    private LensFreedom() {}

    /**
     * Adjusts under loose priors and with a lens offset for each setting, and then under tight priors again. That is kept only if
     * some sensor turns out to zoom, or if it halves the errors' variance, as a cropped or squeezed picture does.
     */
    static Fit withUnusualLensesIfShown(Fit usual, Adjuster adjuster) {
        int[] settings = count(usual.scene(), frame -> frame.capture().setting());
        Scene free = loosened(changed(
                usual.scene(),
                (sensor, index) -> sensor.withZoom(settings[index] > 1 && sensor.isAdjustable(Lens.LOG_FOCAL))));
        if (free.sensors().equals(usual.scene().sensors())) {
            return usual;
        }
        Predicate<Fit> isShown = fit -> zooms(withoutIdleZoom(fit.scene()))
                || 2 * fit.noise().variance() < usual.noise().variance();
        Fit loose = adjuster.adjust(free, Effort.ROUGH);
        if (!isShown.test(loose)) {
            return usual;
        }
        Fit tight = adjuster.adjust(tightened(withoutIdleZoom(loose.scene())), Effort.ROUGH);
        return isShown.test(tight) ? adjuster.adjust(withoutIdleZoom(tight.scene()), Effort.BRIEF) : usual;
    }

    private static boolean zooms(Scene scene) {
        return scene.sensors().stream().anyMatch(Sensor::zooms);
    }

    static Scene loosened(Scene scene) {
        int[] photos = count(scene, frame -> frame.capture().name());
        // On a known mount a photo has no pose of its own, and only its lens can take up what misfits.
        scene.rigging().moments().stream()
                .filter(seats -> seats.stream()
                        .allMatch(seat ->
                                scene.rigging().mounts().get(seat.mount()).isKnown()))
                .flatMap(List::stream)
                .forEach(seat -> photos[scene.frames().get(seat.frame()).sensor()] += MIN_PHOTOS);
        return changed(
                scene,
                (sensor, index) ->
                        photos[index] < MIN_PHOTOS || sensor.prior().unknown().isEmpty()
                                ? sensor
                                : sensor.withWidth(PriorWidth.LOOSE));
    }

    static Scene tightened(Scene scene) {
        return scene.withSensors(
                sensor -> sensor.width() == PriorWidth.CENTRED ? sensor : sensor.withWidth(PriorWidth.TIGHT));
    }

    /** The scene with its lenses as free as real ones are, given ones included. */
    static Scene opened(Scene scene) {
        return scene.withSensors(sensor -> {
            CameraPrior prior = sensor.prior();
            if (prior.logFocalSigma() > 0) {
                return sensor.withWidth(PriorWidth.USUAL);
            }
            return sensor.withPrior(new CameraPrior(
                            prior.width(),
                            prior.height(),
                            prior.intrinsics(),
                            EnumSet.allOf(Parameter.class),
                            Double.MIN_NORMAL,
                            prior.device()))
                    .withWidth(prior.unknown().isEmpty() ? PriorWidth.CALIBRATED : PriorWidth.USUAL);
        });
    }

    /** The scene with one lens for each sensor whose frames' focal lengths all lie near their median. */
    static Scene withoutIdleZoom(Scene scene) {
        Map<Integer, List<Frame>> bySensor = scene.frames().stream().collect(Collectors.groupingBy(Frame::sensor));
        Scene steady = changed(scene, (sensor, index) -> {
            double[] zooms = bySensor.getOrDefault(index, List.of()).stream()
                    .mapToDouble(frame -> frame.lens().logFocal())
                    .sorted()
                    .toArray();
            double median = zooms[zooms.length / 2],
                    reach = Math.max(median - zooms[0], zooms[zooms.length - 1] - median);
            if (!sensor.zooms() || reach > ESCAPED * LensOffsetPrior.sigma(sensor, Lens.LOG_FOCAL)) {
                return sensor;
            }
            return withFocalStep(sensor, median).withZoom(false);
        });
        return steady.withFrames(scene.frames().stream()
                .map(frame -> steady.sensors().get(frame.sensor()).zooms() ? frame : frame.withLens(LensOffset.NONE))
                .toList());
    }

    /**
     * Some motions do not determine the focal length, which then drifts with the noise. It goes back to its prior's value if
     * the tracks fit that as well.
     */
    static Fit withUndeterminedAtPriors(Fit fit, Sensitivity errors, Adjuster adjuster) {
        Scene reset = changed(fit.scene(), (sensor, index) -> {
            CameraPrior prior = sensor.prior();
            double sigma = errors.sigma(new Unknown(Unknown.Kind.SENSOR, index, Lens.LOG_FOCAL));
            double offset =
                    StrictMath.log(sensor.intrinsics().fx() / prior.intrinsics().fx());
            boolean undetermined = !sensor.zooms()
                    && sigma > Math.min(DETERMINED, prior.logFocalSigma() / 2)
                    && Math.abs(offset) < 2 * sigma;
            return undetermined
                    ? sensor.withIntrinsics(prior.intrinsics()).withPrior(prior.holding(Parameter.FOCAL))
                    : sensor;
        });
        if (reset.sensors().equals(fit.scene().sensors())) {
            return fit;
        }
        Fit held = adjuster.adjust(Triangulation.ofAll(reset, reset.tracks()), Effort.FINE);
        return held.noise().variance() < AS_GOOD * fit.noise().variance() ? held : fit;
    }

    private static Sensor withFocalStep(Sensor sensor, double logFocal) {
        double[] step = new double[Sensor.PARAMETERS];
        step[Lens.LOG_FOCAL] = logFocal;
        return sensor.stepped(step);
    }

    /** By sensor, how many different values its frames have. */
    private static int[] count(Scene scene, Function<Frame, Object> value) {
        int[] counts = new int[scene.sensors().size()];
        Set<List<Object>> seen = new HashSet<>();
        scene.frames()
                .forEach(frame ->
                        counts[frame.sensor()] += seen.add(List.of(frame.sensor(), value.apply(frame))) ? 1 : 0);
        return counts;
    }

    private static Scene changed(Scene scene, BiFunction<Sensor, Integer, Sensor> change) {
        return scene.withSensors(IntStream.range(0, scene.sensors().size())
                .mapToObj(index -> change.apply(scene.sensors().get(index), index))
                .toList());
    }
}
