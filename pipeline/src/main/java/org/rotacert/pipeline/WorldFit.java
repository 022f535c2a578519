package org.rotacert.pipeline;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.rotacert.averaging.Rotation;
import org.rotacert.datasets.Place;
import org.rotacert.datasets.shared.earth.TangentFrame;
import org.rotacert.pipeline.shared.attitude.Attitudes;
import org.rotacert.reconstruction.Position;

/**
 * How a result's frame lies in the world, and how well that is known.
 *
 * @param isLocal whether the axes are those of local control points or positions
 * @param origin where the frame's origin lies, if it is on the earth
 * @param down the direction of gravity in the frame, as a unit vector. It is estimated for every kind of frame
 * @param fixedBy the kinds of reading that the frame rests on, the weightiest first
 * @param tiltSigmaDeg the predicted RMS angle between {@code down} and the truth; for local axes or an earlier result,
 *     between the frame's z axis and theirs
 * @param headingSigmaDeg the predicted error of the turn about that axis; empty where the heading is a convention
 * @param scaleSigma the predicted relative error of lengths; empty where the scale is arbitrary
 * @param photos those in this frame: the largest group's, and those of further groups that their own readings place in it
 */
public record WorldFit(
        WorldChoice.Kind kind,
        boolean isLocal,
        Optional<Place> origin,
        Position down,
        List<String> fixedBy,
        double tiltSigmaDeg,
        OptionalDouble headingSigmaDeg,
        OptionalDouble scaleSigma,
        List<SensorFit> readings,
        List<WrongReading> wrong,
        List<ControlResidual> control,
        Set<String> photos) {
    /**
     * How one kind of reading fits.
     *
     * @param rms the miss of the readings that are believed, in the unit
     * @param isUsed false if the kind as a whole does not fit
     */
    public record SensorFit(String kind, int count, double rms, String unit, boolean isUsed) {}

    /** A reading that the others have outvoted, with its photo or target, and by how much it misses. */
    public record WrongReading(String kind, String name, double miss, String unit) {}

    /**
     * A control point in the result.
     *
     * @param offset from its surveyed place to where its marks meet; empty unless two or more do
     * @param reprojectionPx the RMS distance between its marks and the projections of its surveyed place
     * @param marks how many lie in placed photos and were not outvoted
     * @param isUsed false for a check point, and for one that was outvoted
     */
    public record ControlResidual(
            String name, Optional<Position> offset, OptionalDouble reprojectionPx, int marks, boolean isUsed) {}

    /**
     * How a photo, as it is shown, is turned from a level camera that faces north. The turns apply in the order of a
     * gimbal's motors, which keeps them apart for a camera that looks straight down.
     *
     * @param yawDeg first, clockwise seen from above, from 0 to 360
     * @param rollDeg second, about the level forward axis, lowering the photo's right side; from −90 to 90
     * @param pitchDeg last, upwards about the photo's horizontal axis; from −180 to 180, and −90 looks down
     */
    public record Attitude(double yawDeg, double pitchDeg, double rollDeg) {}

    public WorldFit {
        fixedBy = List.copyOf(fixedBy);
        readings = List.copyOf(readings);
        wrong = List.copyOf(wrong);
        control = List.copyOf(control);
        photos = Set.copyOf(photos);
    }

    /** The longitude, latitude and height of a position, if the frame is on the earth. */
    public Optional<Place> placeOf(Position position) {
        return origin.map(at -> new TangentFrame(at).placeAt(position.x(), position.y(), position.z()));
    }

    /**
     * A camera's angles. On the earth they refer to the horizon and to true north where it stands. Where z is up they take
     * y for north; in any other frame they take y for down and z for north.
     */
    public Attitude attitudeOf(Rotation cameraFromWorld, Position centre, int exifOrientation) {
        boolean isZUp = isLocal || (kind == WorldChoice.Kind.RESULT && down.z() < -Math.sqrt(0.5));
        Rotation levelFromWorld = placeOf(centre)
                .map(place -> new TangentFrame(origin.orElseThrow()).levelFromFrame(place))
                .orElse(isZUp ? Rotation.IDENTITY : Attitudes.Y_DOWN_FROM_Z_UP.inverse());
        Rotation levelFromShown = levelFromWorld.times(
                Attitudes.shown(cameraFromWorld, exifOrientation).inverse());
        double[] right = levelFromShown.apply(1, 0, 0);
        double yawDeg = Math.toDegrees(StrictMath.atan2(-right[1], right[0]));
        double rollDeg = Math.toDegrees(StrictMath.atan2(-right[2], StrictMath.hypot(right[0], right[1])));
        double[] ahead = Attitudes.cameraFromLevel(yawDeg, 0, rollDeg)
                .times(levelFromShown)
                .apply(0, 0, 1);
        return new Attitude((yawDeg + 360) % 360, Math.toDegrees(StrictMath.atan2(-ahead[1], ahead[2])), rollDeg);
    }
}
