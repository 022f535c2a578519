package org.rotacert.reconstruction.shared.scene;

import java.io.Serializable;

/**
 * What is fixed about one photo or video frame.
 *
 * @param width may be its sensor's height, if the photo is stored on its side
 * @param sensor its sensor's index in the scene
 * @param setting frames with the same number are known to have the same lens setting
 * @param take frames with the same number follow each other without a cut; {@link #NO_TAKE} for a lone photo
 * @param timeSeconds when its middle row was read, within its take
 */
public record Capture(String name, int width, int height, int sensor, int setting, int take, double timeSeconds)
        implements Serializable {
    public static final int NO_TAKE = -1;

    public Capture inTake(int number, double seconds) {
        return new Capture(name, width, height, sensor, setting, number, seconds);
    }

    public Capture bySensor(int other) {
        return new Capture(name, width, height, other, setting, take, timeSeconds);
    }
}
