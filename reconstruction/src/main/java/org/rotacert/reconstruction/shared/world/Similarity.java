package org.rotacert.reconstruction.shared.world;

import org.rotacert.averaging.Rotation;

/** The map x ↦ scale · R x + shift, from a model's frame to the world's. */
public record Similarity(double scale, Rotation rotation, Vector3 shift) {
    public static final Similarity IDENTITY = new Similarity(1, Rotation.IDENTITY, Vector3.ZERO);

    /** The parameters of a step: a turn about the world's three axes, the scale's logarithm, and a shift. */
    static final int TURN = 0, HEADING = 2, LOG_SCALE = 3, SHIFT = 4, PARAMETERS = 7;

    /** The one that takes a place in the model to a place in the world. */
    public static Similarity through(double scale, Rotation rotation, Vector3 inModel, Vector3 inWorld) {
        Vector3 shift = inWorld.minus(inModel.turnedBy(rotation).times(scale));
        return new Similarity(scale, rotation, shift);
    }

    public Vector3 toWorld(Vector3 inModel) {
        return inModel.turnedBy(rotation).times(scale).plus(shift);
    }

    public Vector3 toModel(Vector3 inWorld) {
        return inWorld.minus(shift).turnedBy(rotation.inverse()).times(1 / scale);
    }

    /** The world's −z in the model. */
    public Vector3 down() {
        return Vector3.of(rotation.inverse().apply(0, 0, -1));
    }

    /** Turns and scales about a place in the model, so that a step's parts have little to do with each other. */
    Similarity stepped(double[] step, Vector3 pivot) {
        return through(
                scale * StrictMath.exp(step[LOG_SCALE]),
                Rotation.exp(step[TURN], step[TURN + 1], step[TURN + 2]).times(rotation),
                pivot,
                toWorld(pivot).plus(new Vector3(step[SHIFT], step[SHIFT + 1], step[SHIFT + 2])));
    }
}
