package org.rotacert.reconstruction.shared.scene;

import org.rotacert.reconstruction.Position;

/** Between {@link Position}s and the arrays that the matrix routines take. */
public final class Vectors3 {
    private Vectors3() {}

    public static double[] of(Position position) {
        return new double[] {position.x(), position.y(), position.z()};
    }

    /** The vector that leads from one place to another. */
    public static double[] from(Position start, Position end) {
        return new double[] {end.x() - start.x(), end.y() - start.y(), end.z() - start.z()};
    }

    public static Position position(double[] xyz) {
        return new Position(xyz[0], xyz[1], xyz[2]);
    }

    public static double length(double[] xyz) {
        return Math.sqrt(xyz[0] * xyz[0] + xyz[1] * xyz[1] + xyz[2] * xyz[2]);
    }
}
