package org.rotacert.reconstruction;

import java.io.Serializable;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import org.rotacert.twoview.Intrinsics;

/**
 * What is believed of a photo's camera before the adjustment. Photos with equal priors share their intrinsics until the
 * tracks show that their focal lengths differ.
 *
 * @param unknown the parameters that may be adjusted. Each stays near its value here unless the tracks clearly
 *     ask for another
 * @param logFocalSigma the standard deviation of the focal length's logarithm; 0 for a calibrated camera
 * @param device tells apart cameras whose priors are otherwise equal, as a serial number does; may be empty
 */
public record CameraPrior(
        int width, int height, Intrinsics intrinsics, Set<Parameter> unknown, double logFocalSigma, String device)
        implements Serializable {
    /** The parts of a calibration. */
    public enum Parameter {
        FOCAL,
        K1,
        K2,
        PRINCIPAL_POINT,
        ASPECT_RATIO,
        TANGENTIAL
    }

    /** A guess may be out by a factor of two. */
    private static final double GUESS_SIGMA = 0.5;

    public CameraPrior {
        if (width < 1 || height < 1) {
            throw new IllegalArgumentException("a photo cannot be " + width + "x" + height + " pixels");
        }
        if (!(logFocalSigma >= 0 && Double.isFinite(logFocalSigma))
                || (logFocalSigma == 0 && unknown.contains(Parameter.FOCAL))) {
            throw new IllegalArgumentException(
                    "logFocalSigma must be finite, and positive if the focal length is unknown");
        }
        unknown = Collections.unmodifiableSet(
                unknown.isEmpty() ? EnumSet.noneOf(Parameter.class) : EnumSet.copyOf(unknown));
    }

    /** A calibrated camera, whose intrinsics are used as they are. */
    public static CameraPrior known(int width, int height, Intrinsics intrinsics) {
        return new CameraPrior(width, height, intrinsics, Set.of(), 0, "");
    }

    /** A camera of which there is only a guess. */
    public static CameraPrior guessed(int width, int height, Intrinsics guess) {
        return new CameraPrior(width, height, guess, EnumSet.allOf(Parameter.class), GUESS_SIGMA, "");
    }

    /** This prior about other intrinsics. */
    public CameraPrior withIntrinsics(Intrinsics other) {
        return new CameraPrior(width, height, other, unknown, logFocalSigma, device);
    }

    /** This prior for a camera that is told from others by some name. */
    public CameraPrior withDevice(String name) {
        return new CameraPrior(width, height, intrinsics, unknown, logFocalSigma, name);
    }

    /** This prior with one parameter held at its value. */
    public CameraPrior holding(Parameter parameter) {
        Set<Parameter> rest = EnumSet.noneOf(Parameter.class);
        unknown.stream().filter(other -> other != parameter).forEach(rest::add);
        return new CameraPrior(width, height, intrinsics, rest, logFocalSigma, device);
    }
}
