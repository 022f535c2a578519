package org.rotacert.averaging;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Cameras that edges of positive weight join, posed in a world frame of their own.
 *
 * <p>Without gravity the first camera defines that frame. With gravity the frame's y axis points down, and its heading
 * is arbitrary. Gravity does not join cameras, since it says nothing of their relative heading.
 *
 * @param rotations each camera's world-to-camera rotation, in the graph's order; never {@value Camera#WORLD}'s
 */
public record Component(Map<Camera, Rotation> rotations) {
    public Component {
        rotations = Collections.unmodifiableMap(new LinkedHashMap<>(rotations));
    }

    /** How many cameras there are. */
    public int size() {
        return rotations.size();
    }
}
