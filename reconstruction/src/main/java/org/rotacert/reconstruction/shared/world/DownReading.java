package org.rotacert.reconstruction.shared.world;

import java.util.List;
import org.rotacert.averaging.Rotation;

/** Which way was down in a camera's axes. The miss is in those axes too, where a sensor's bias stays the same. */
public record DownReading(ReadingKind kind, String name, double sigma, Rotation cameraFromModel, Vector3 downInCamera)
        implements Reading {
    @Override
    public double[] miss(Similarity worldFromModel) {
        return downInCamera.offsetRad(worldFromModel.down().turnedBy(cameraFromModel));
    }

    @Override
    public List<Vector3> downs() {
        return List.of(downInCamera.turnedBy(cameraFromModel.inverse()));
    }
}
