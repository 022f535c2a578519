package org.rotacert.reconstruction.shared.scene;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rotacert.reconstruction.CameraPrior;
import org.rotacert.reconstruction.CameraPrior.Parameter;
import org.rotacert.twoview.Intrinsics;
import org.rotacert.twoview.shared.Lens;

/**
 * One camera body with its lens, which any number of frames share.
 *
 * @param prior what was known beforehand, and which parameters may be adjusted
 * @param zooms whether each frame's lens may depart from this one, by its {@link LensOffset}
 * @param shutter how long its rows take to be read; null for a global shutter
 */
public record Sensor(
        CameraPrior prior,
        Intrinsics intrinsics,
        PriorWidth width,
        boolean zooms,
        @Nullable Readout shutter) implements Serializable {
    /** Its parameters are those of a {@link Lens}, and then the two of its {@link Readout}. */
    public static final int READOUT_DOWN = Lens.PARAMETERS,
            READOUT_ACROSS = READOUT_DOWN + 1,
            PARAMETERS = READOUT_ACROSS + 1;

    /** What each of a lens's parameters is part of. */
    private static final List<Parameter> PARTS = List.of(
            Parameter.FOCAL,
            Parameter.K1,
            Parameter.K2,
            Parameter.PRINCIPAL_POINT,
            Parameter.PRINCIPAL_POINT,
            Parameter.ASPECT_RATIO,
            Parameter.TANGENTIAL,
            Parameter.TANGENTIAL);

    private static final List<Integer> DISTORTION = List.of(Lens.K1, Lens.K2, Lens.P1, Lens.P2);

    /** A sensor with a steady lens and a global shutter. */
    public static Sensor of(CameraPrior prior, Intrinsics intrinsics) {
        return new Sensor(prior, intrinsics, PriorWidth.TIGHT, false, null);
    }

    public boolean isAdjustable(int parameter) {
        return parameter < Lens.PARAMETERS
                ? prior.unknown().contains(PARTS.get(parameter))
                        && Lens.of(intrinsics).has(parameter)
                : shutter != null;
    }

    /** How far a unit step in a lens parameter moves the photo's corner, over the corner's distance from the middle. */
    public double cornerShift(int parameter) {
        double corner = StrictMath.hypot(prior.width(), prior.height()) / (2 * intrinsics.fx());
        return (PARTS.get(parameter) == Parameter.TANGENTIAL ? 2 : 1) * StrictMath.pow(corner, cornerPower(parameter));
    }

    /** The power of the corner's angle with which that shift grows. */
    private static int cornerPower(int parameter) {
        return switch (PARTS.get(parameter)) {
            case PRINCIPAL_POINT -> -1;
            case FOCAL, ASPECT_RATIO -> 0;
            case TANGENTIAL -> 1;
            case K1 -> 2;
            case K2 -> 4;
        };
    }

    /**
     * This sensor after a step in its {@link #PARAMETERS}. A step in the focal length keeps the distortion as it is in the
     * picture, where the tracks measure it. That straightens the valley along which the two trade against each other.
     */
    public Sensor stepped(double[] step) {
        Lens lens = Lens.of(intrinsics);
        double[] own = step.clone();
        for (int term : DISTORTION) {
            own[term] = (lens.term(term) + step[term]) * StrictMath.exp(cornerPower(term) * step[Lens.LOG_FOCAL])
                    - lens.term(term);
        }
        Readout readout = shutter == null
                ? null
                : new Readout(
                        shutter.downSeconds() + step[READOUT_DOWN], shutter.acrossSeconds() + step[READOUT_ACROSS]);
        return withIntrinsics(lens.stepped(own).intrinsics()).withShutter(readout);
    }

    /** The derivative of each lens parameter by a {@linkplain #stepped step} in the focal length. */
    public double[] byFocalStep() {
        double[] derivatives = new double[Lens.PARAMETERS];
        derivatives[Lens.LOG_FOCAL] = 1;
        DISTORTION.forEach(term ->
                derivatives[term] = cornerPower(term) * Lens.of(intrinsics).term(term));
        return derivatives;
    }

    /** This sensor with the prior's principal point and aspect ratio, and with those and the tangential terms held. */
    public Sensor symmetric() {
        Intrinsics found = intrinsics, usual = prior.intrinsics();
        return withIntrinsics(new Intrinsics(
                        found.fx(),
                        found.fx() * (usual.fy() / usual.fx()),
                        found.skew(),
                        usual.cx(),
                        usual.cy(),
                        found.distortion()))
                .withPrior(prior.holding(Parameter.PRINCIPAL_POINT)
                        .holding(Parameter.ASPECT_RATIO)
                        .holding(Parameter.TANGENTIAL));
    }

    public Sensor withPrior(CameraPrior other) {
        return new Sensor(other, intrinsics, width, zooms, shutter);
    }

    public Sensor withIntrinsics(Intrinsics other) {
        return new Sensor(prior, other, width, zooms, shutter);
    }

    public Sensor withWidth(PriorWidth other) {
        return new Sensor(prior, intrinsics, other, zooms, shutter);
    }

    public Sensor withZoom(boolean other) {
        return new Sensor(prior, intrinsics, width, other, shutter);
    }

    public Sensor withShutter(@Nullable Readout other) {
        return new Sensor(prior, intrinsics, width, zooms, other);
    }

    /** How far each lens parameter has moved the photo's corner from where the prior has it; for the focal length, its logarithm's change. */
    public double[] shiftsFromPrior() {
        Sensor nominal = withIntrinsics(prior.intrinsics());
        Lens now = Lens.of(intrinsics), then = Lens.of(prior.intrinsics());
        double[] shifts = now.offsetsFrom(then);
        Arrays.setAll(
                shifts,
                k -> DISTORTION.contains(k)
                        ? now.term(k) * cornerShift(k) - then.term(k) * nominal.cornerShift(k)
                        : shifts[k] * nominal.cornerShift(k));
        return shifts;
    }
}
