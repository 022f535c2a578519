package org.rotacert.reconstruction.shared.world;

import java.util.Optional;
import org.rotacert.averaging.Rotation;

/** How a camera was turned in the world. Of a gimbal's reading only the heading counts here. */
public record RotationReading(
        ReadingKind kind, String name, double sigma, Rotation cameraFromModel, Rotation cameraFromWorld)
        implements Reading {
    @Override
    public double[] miss(Similarity worldFromModel) {
        Rotation found = cameraFromModel.times(worldFromModel.rotation().inverse());
        if (kind != ReadingKind.GIMBAL_YAW) {
            return found.times(cameraFromWorld.inverse()).log();
        }
        Rotation inWorld = cameraFromWorld.inverse().times(found);
        return new double[] {2 * StrictMath.atan2(inWorld.z(), inWorld.w())};
    }

    @Override
    public Optional<Rotation> turn() {
        return Optional.of(cameraFromWorld.inverse().times(cameraFromModel));
    }
}
