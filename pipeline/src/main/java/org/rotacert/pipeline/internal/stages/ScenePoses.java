package org.rotacert.pipeline.internal.stages;

import georegression.struct.point.Vector3D_F64;
import georegression.struct.se.Se3_F64;
import java.util.List;
import java.util.stream.IntStream;
import org.rotacert.reconstruction.shared.scene.Frame;
import org.rotacert.reconstruction.shared.scene.Scene;
import org.rotacert.reconstruction.shared.scene.Vectors3;
import org.rotacert.twoview.Intrinsics;
import org.rotacert.twoview.RelativePose;

/** The relative poses that a group's scene gives its pairs. */
public record ScenePoses(PhotoGroup group, Scene scene) {
    /** In the scene's unit, its typical depth. A shorter baseline turns no ray by more than an edge's own error. */
    private static final double NEGLIGIBLE_BASELINE = 3e-4;

    /** The pose has no baseline if the scene finds none. */
    public RelativePose of(PhotoPair pair) {
        Frame first = scene.frames().get(group.viewOf(pair.first())),
                second = scene.frames().get(group.viewOf(pair.second()));
        double[] back = Vectors3.from(second.centre(), first.centre());
        double[] t = Vectors3.length(back) < NEGLIGIBLE_BASELINE
                ? new double[3]
                : second.cameraFromWorld().apply(back[0], back[1], back[2]);
        return RelativePose.of(new Se3_F64(
                second.cameraFromWorld()
                        .times(first.cameraFromWorld().inverse())
                        .toMatrix(),
                new Vector3D_F64(t[0], t[1], t[2])));
    }

    /** For the group's photos. */
    public List<Intrinsics> intrinsics() {
        return IntStream.range(0, group.photos().size())
                .mapToObj(frame -> scene.lens(frame).intrinsics())
                .toList();
    }
}
