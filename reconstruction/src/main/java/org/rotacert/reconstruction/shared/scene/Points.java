package org.rotacert.reconstruction.shared.scene;

import org.rotacert.averaging.shared.Vectors;
import org.rotacert.reconstruction.Position;

/**
 * Tracks, and a point for each. The array is never changed.
 *
 * <p>A point is a + d / ρ: a unit direction d and an inverse depth ρ from an anchor a (Civera, Davison and Montiel). A
 * camera at c sees it along d + ρ (a − c), which stays smooth as the point goes to infinity and beyond. So distant points,
 * and photos from one spot, need no case of their own.
 */
public final class Points {
    /** Where a point's parts lie among its numbers. */
    public static final int DIRECTION = 0, INVERSE_DEPTH = 3, ANCHOR = 4, SIZE = 8;

    /**
     * The inverse depth as it was when the point was triangulated, for the camera's travel during a rolling shutter's readout.
     * The velocities are not adjusted, so with the present depths that travel would pull on the scale of the whole scene.
     */
    public static final int LAGGED_INVERSE_DEPTH = 7;

    public static final Points NONE = new Points(TrackTable.EMPTY, new double[0]);

    public final TrackTable tracks;
    public final double[] values;

    /** Keeps the array. */
    public Points(TrackTable tracks, double[] values) {
        this.tracks = tracks;
        this.values = values;
    }

    public double inverseDepth(int track) {
        return values[SIZE * track + INVERSE_DEPTH];
    }

    /** The place of a point that is not at infinity. */
    public Position position(int track) {
        double[] ray = rayFrom(Position.ORIGIN, track);
        double rho = inverseDepth(track);
        return new Position(ray[0] / rho, ray[1] / rho, ray[2] / rho);
    }

    /** The cosine of the angle under which a point is seen from two places. */
    public double parallaxCosine(int track, Position one, Position other) {
        double[] u = rayFrom(one, track), v = rayFrom(other, track);
        return Vectors.dot(u, v) / Math.sqrt(Vectors.dot(u, u) * Vectors.dot(v, v));
    }

    /** A vector from a place toward a point, of any length. */
    public double[] rayFrom(Position centre, int track) {
        double rho = inverseDepth(track);
        int d = SIZE * track + DIRECTION, a = SIZE * track + ANCHOR;
        return new double[] {
            values[d] + rho * (values[a] - centre.x()),
            values[d + 1] + rho * (values[a + 1] - centre.y()),
            values[d + 2] + rho * (values[a + 2] - centre.z())
        };
    }
}
