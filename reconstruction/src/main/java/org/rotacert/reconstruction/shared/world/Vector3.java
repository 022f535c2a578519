package org.rotacert.reconstruction.shared.world;

import java.util.List;
import java.util.stream.IntStream;
import org.rotacert.averaging.Rotation;
import org.rotacert.reconstruction.Position;

/** A place or a direction, as a value; GeoRegression's vectors are mutable. */
public record Vector3(double x, double y, double z) {
    public static final Vector3 ZERO = new Vector3(0, 0, 0);

    public static Vector3 of(double[] xyz) {
        return new Vector3(xyz[0], xyz[1], xyz[2]);
    }

    public static Vector3 of(Position position) {
        return new Vector3(position.x(), position.y(), position.z());
    }

    /** Zero, if there are no vectors. */
    public static Vector3 mean(List<Vector3> vectors) {
        return vectors.stream().reduce(ZERO, Vector3::plus).times(1.0 / Math.max(1, vectors.size()));
    }

    /** Axis by axis, of at least one vector. */
    public static Vector3 median(List<Vector3> vectors) {
        return of(IntStream.range(0, 3)
                .mapToDouble(axis -> vectors.stream()
                        .mapToDouble(vector -> vector.toArray()[axis])
                        .sorted()
                        .toArray()[vectors.size() / 2])
                .toArray());
    }

    public double[] toArray() {
        return new double[] {x, y, z};
    }

    public Position toPosition() {
        return new Position(x, y, z);
    }

    public Vector3 plus(Vector3 other) {
        return new Vector3(x + other.x, y + other.y, z + other.z);
    }

    public Vector3 minus(Vector3 other) {
        return new Vector3(x - other.x, y - other.y, z - other.z);
    }

    public Vector3 times(double factor) {
        return new Vector3(factor * x, factor * y, factor * z);
    }

    public double dot(Vector3 other) {
        return x * other.x + y * other.y + z * other.z;
    }

    public Vector3 cross(Vector3 other) {
        return new Vector3(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
    }

    public double norm() {
        return Math.sqrt(dot(this));
    }

    public double distance(Vector3 other) {
        return minus(other).norm();
    }

    public Vector3 unit() {
        return times(1 / norm());
    }

    public Vector3 turnedBy(Rotation rotation) {
        return of(rotation.apply(x, y, z));
    }

    /** The shortest turn from this direction to another; any half turn, if they are opposite. */
    public Rotation turnTo(Vector3 other) {
        Vector3 a = unit(), b = other.unit(), axis = a.cross(b);
        if (1 + a.dot(b) > 1e-12) {
            return new Rotation(1 + a.dot(b), axis.x, axis.y, axis.z);
        }
        axis = a.cross(Math.abs(a.x) < 0.9 ? new Vector3(1, 0, 0) : new Vector3(0, 1, 0));
        return Double.isNaN(axis.norm()) ? Rotation.IDENTITY : new Rotation(0, axis.x, axis.y, axis.z);
    }

    /**
     * Two coordinates of another direction around this one, whose length is the angle between the two. Their axes change
     * smoothly with this direction, wherever a camera's down usually lies.
     */
    double[] offsetRad(Vector3 other) {
        Vector3 hub = new Vector3(1, 1, 1);
        double[] turn = hub.turnTo(other.turnedBy(turnTo(hub))).log();
        return new double[] {(turn[0] - turn[1]) / Math.sqrt(2), (turn[0] + turn[1] - 2 * turn[2]) / Math.sqrt(6)};
    }
}
