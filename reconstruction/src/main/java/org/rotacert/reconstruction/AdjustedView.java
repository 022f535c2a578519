package org.rotacert.reconstruction;

import georegression.struct.point.Point3D_F64;
import georegression.struct.se.Se3_F64;
import java.io.Serializable;
import org.rotacert.averaging.Rotation;
import org.rotacert.twoview.Intrinsics;

/**
 * A photo after bundle adjustment. Its pose carries no proof.
 *
 * @param support how far the tracks determine the pose
 * @param centre where the camera stands; zero unless the support is {@link Support#POSITION}
 */
public record AdjustedView(
        String name,
        int width,
        int height,
        Intrinsics intrinsics,
        Rotation cameraFromWorld,
        Position centre,
        Support support,
        Precision precision)
        implements Serializable {
    /** How much of a pose rests on observations. */
    public enum Support {
        /** Too few of the photo's observations fit the others, so its pose and its precision mean nothing. */
        NONE,
        /** The rotation does, but no position: there is no parallax, or nothing carries the scale to this photo. */
        ROTATION,
        /** The whole pose does. */
        POSITION
    }

    /**
     * How well the adjustment determines a photo.
     *
     * @param sigmaDeg the rotation's predicted RMS error after the best global alignment, the intrinsics' share included
     * @param lensBiasDeg how far the rotation would move if the intrinsics that were held were adjusted too
     * @param logFocalSigma the standard deviation of the focal length's logarithm; 0 if that was held
     */
    public record Precision(double sigmaDeg, double lensBiasDeg, double logFocalSigma) implements Serializable {}

    /** Whether the photo stands in the model, among the points. */
    public boolean isPlaced() {
        return support == Support.POSITION;
    }

    /** The pose x ↦ R (x − centre), as a new transform of BoofCV's. */
    public Se3_F64 toTransform() {
        Se3_F64 pose = new Se3_F64();
        pose.R.setTo(cameraFromWorld.toMatrix());
        Point3D_F64 turned = centre.turnedBy(cameraFromWorld).toPoint();
        pose.T.setTo(0 - turned.x, 0 - turned.y, 0 - turned.z);
        return pose;
    }

    AdjustedView inWorld(Rotation newFromOld) {
        Rotation turned = cameraFromWorld.times(newFromOld.inverse());
        return new AdjustedView(
                name, width, height, intrinsics, turned, centre.turnedBy(newFromOld), support, precision);
    }

    AdjustedView movedBy(double scale, Rotation newFromOld, Position shift) {
        Position turned = centre.turnedBy(newFromOld);
        var moved = new Position(
                scale * turned.x() + shift.x(), scale * turned.y() + shift.y(), scale * turned.z() + shift.z());
        Rotation rotation = cameraFromWorld.times(newFromOld.inverse());
        return new AdjustedView(
                name, width, height, intrinsics, rotation, isPlaced() ? moved : centre, support, precision);
    }
}
