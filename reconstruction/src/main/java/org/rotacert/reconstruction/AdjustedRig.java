package org.rotacert.reconstruction;

import java.io.Serializable;
import java.util.List;

/**
 * A rig after bundle adjustment.
 *
 * @param sensors the first is the reference
 * @param moments the names of the photos that were posed as one rigid body, moment by moment
 * @param inMetres whether a given baseline has set the model's scale
 * @param scaleSigma the standard deviation of that scale, as a share of it; 0 unless it is in metres
 */
public record AdjustedRig(List<SensorPose> sensors, List<List<String>> moments, boolean inMetres, double scaleSigma)
        implements Serializable {
    /**
     * One sensor's place on the rig, in the model's unit of length.
     *
     * @param isGiven whether it was given, and so held. Its errors are then 0
     * @param sigmaDeg the predicted RMS error of its rotation
     * @param centreSigma the same for its centre
     */
    public record SensorPose(String name, Mounting mounting, boolean isGiven, double sigmaDeg, double centreSigma)
            implements Serializable {}

    public AdjustedRig {
        sensors = List.copyOf(sensors);
        moments = moments.stream().map(List::copyOf).toList();
    }
}
