package org.rotacert.pipeline.internal.stages;

import georegression.struct.point.Vector3D_F64;
import org.rotacert.averaging.Rotation;
import org.rotacert.twoview.Correspondences;
import org.rotacert.twoview.Intrinsics;
import org.rotacert.twoview.RelativePose;
import org.rotacert.twoview.shared.Lens;

/** How far matches lie from a relative pose, as plain angles that owe nothing to a model of their noise. */
final class EpipolarErrors {
    private EpipolarErrors() {}

    /**
     * For each match, about the angle in radians between its second ray and the first one's epipolar plane, or without a
     * baseline that ray itself. It is 0 where a lens has no ray, since such a match speaks for no other pose either.
     */
    static double[] ofPose(
            Correspondences matches, Intrinsics firstCamera, Intrinsics secondCamera, RelativePose pose) {
        Rotation rotation = Rotation.of(pose.rotation());
        Lens first = Lens.of(firstCamera), second = Lens.of(secondCamera);
        double[] errorsRad = new double[matches.size()], from = new double[3], to = new double[3];
        for (int k = 0; k < errorsRad.length; k++) {
            if (first.unproject(matches.first(k).x(), matches.first(k).y(), from, null)
                    && second.unproject(matches.second(k).x(), matches.second(k).y(), to, null)) {
                double[] xyz = rotation.apply(from[0], from[1], from[2]);
                Vector3D_F64 turned = new Vector3D_F64(xyz[0], xyz[1], xyz[2]),
                        seen = new Vector3D_F64(to[0], to[1], to[2]);
                Vector3D_F64 normal = pose.translation().crossWith(turned);
                errorsRad[k] = normal.norm() > 0 ? Math.abs(normal.dot(seen)) / normal.norm() : turned.distance(seen);
            }
        }
        return errorsRad;
    }
}
