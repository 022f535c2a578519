package org.rotacert.reconstruction.shared.world;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.simple.SimpleMatrix;
import org.rotacert.averaging.shared.Mat3;

/**
 * The directions in which some vectors reach furthest and least far.
 *
 * @param axes unit vectors, the longest first
 * @param extents the vectors' RMS along each
 */
record PrincipalAxes(List<Vector3> axes, List<Double> extents) {
    /** Of places about their mean. */
    static PrincipalAxes ofPlaces(List<Vector3> places) {
        Vector3 mean = Vector3.mean(places);
        return of(places.stream().map(place -> place.minus(mean)).toList());
    }

    static PrincipalAxes of(List<Vector3> vectors) {
        DMatrixRMaj moments = new DMatrixRMaj(3, 3);
        for (Vector3 vector : vectors) {
            double[] xyz = vector.toArray();
            Mat3.addOuterProduct(xyz, 0, xyz, 0, moments.data, 0, 1);
        }
        var svd = SimpleMatrix.wrap(moments).svd();
        return new PrincipalAxes(
                IntStream.range(0, 3)
                        .mapToObj(k -> Vector3.of(svd.getV().getColumn(k).getDDRM().data))
                        .toList(),
                IntStream.range(0, 3)
                        .mapToObj(k -> Math.sqrt(svd.getSingleValue(k) / Math.max(1, vectors.size())))
                        .toList());
    }

    Vector3 normal() {
        return axes.get(2);
    }
}
