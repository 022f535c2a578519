package org.rotacert.averaging;

/**
 * A node of a view graph.
 *
 * @param id what edges call the camera; ids are not negative and may have gaps
 * @param name what people call it, usually its photo's path: one line that is not blank
 */
public record Camera(int id, String name) {
    /** The reserved name of a camera that is fixed at the identity, where gravity edges start. */
    public static final String WORLD = "<world>";

    public Camera {
        if (id < 0) {
            throw new IllegalArgumentException("a camera's id must not be negative, but is " + id);
        }
        if (name.isBlank() || name.indexOf('\n') >= 0 || name.indexOf('\r') >= 0) {
            throw new IllegalArgumentException("the name of camera " + id + " must be one line that is not blank");
        }
    }

    /** Whether this is the reserved camera {@value #WORLD}. */
    public boolean isWorld() {
        return name.equals(WORLD);
    }
}
