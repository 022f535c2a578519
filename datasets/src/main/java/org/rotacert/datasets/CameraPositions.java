package org.rotacert.datasets;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.rotacert.datasets.internal.survey.GeoFile;

/**
 * Where photos were taken, as in OpenDroneMap's {@code geo.txt}.
 *
 * @param isLocal whether the places are in right-handed axes of their own, and not on the earth
 * @param byPhoto by the photo's name
 */
public record CameraPositions(boolean isLocal, Map<String, Entry> byPhoto) {
    /** One photo's place, with its stated accuracy. */
    public record Entry(
            Place place, OptionalDouble horizontalSigma, OptionalDouble verticalSigma, Optional<Attitude> attitude) {
        public Entry {
            double horizontal = horizontalSigma.orElse(1), vertical = verticalSigma.orElse(1);
            if (!(horizontal > 0 && vertical > 0 && Double.isFinite(horizontal + vertical))) {
                throw new IllegalArgumentException("an accuracy must be positive and finite");
            }
        }

        /** A place, and nothing more. */
        public static Entry of(Place place) {
            return new Entry(place, OptionalDouble.empty(), OptionalDouble.empty(), Optional.empty());
        }
    }

    /**
     * The attitude of an aircraft whose camera looks straight down, with the photo's top towards the nose. Yaw turns the
     * nose clockwise from north, then pitch raises it, and then roll lowers the right wing.
     */
    public record Attitude(double yawDeg, double pitchDeg, double rollDeg) {}

    public CameraPositions {
        byPhoto = Collections.unmodifiableMap(new LinkedHashMap<>(byPhoto));
    }

    /** Reads a coordinate system, and then lines {@code NAME X Y [Z [YAW PITCH ROLL [HORIZONTAL VERTICAL]]]}. */
    public static CameraPositions read(Path file) throws BadInputException {
        return GeoFile.read(file);
    }
}
