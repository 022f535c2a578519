package org.rotacert.cli.internal.result;

import georegression.struct.point.Point3D_F64;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.rotacert.averaging.AveragingResult;
import org.rotacert.averaging.Rotation;
import org.rotacert.datasets.shared.TrajectoryFile.Pose;
import org.rotacert.pipeline.shared.sequence.Clip;
import org.rotacert.reconstruction.AdjustedView;
import org.rotacert.reconstruction.Reconstruction;

/**
 * The pose of every frame that has a rotation, in order of time. It is the reconstruction's where that has one. Any other
 * frame has its certified rotation, and stands where the last placed frame of its group stood.
 *
 * @param unplaced the number of those others, in groups that have positions
 */
public record Trajectory(List<Pose> poses, int unplaced) {
    /** For the clips of one video. The result may hold other videos and photos as well. */
    public static Trajectory of(List<Clip> clips, AveragingResult result, List<Reconstruction> models) {
        Map<String, Double> timesS = new HashMap<>();
        for (Clip clip : clips) {
            for (int frame = 0; frame < clip.frames().size(); frame++) {
                timesS.put(clip.frames().get(frame), clip.timesSeconds().get(frame));
            }
        }
        List<Pose> poses = new ArrayList<>();
        int unplaced = 0;
        for (int index = 0; index < result.components().size(); index++) {
            Map<String, Rotation> rotations = new LinkedHashMap<>();
            result.components()
                    .get(index)
                    .rotations()
                    .forEach((camera, rotation) -> rotations.put(camera.name(), rotation));
            NavigableMap<Double, Point3D_F64> centres = new TreeMap<>();
            for (AdjustedView view : adjusted(rotations, models)) {
                rotations.put(view.name(), view.cameraFromWorld());
                if (view.isPlaced() && timesS.containsKey(view.name())) {
                    centres.put(timesS.get(view.name()), view.centre().toPoint());
                }
            }
            rotations.keySet().retainAll(timesS.keySet());
            for (Map.Entry<String, Rotation> frame : rotations.entrySet()) {
                double timeS = Objects.requireNonNull(timesS.get(frame.getKey()));
                unplaced += centres.isEmpty() || centres.containsKey(timeS) ? 0 : 1;
                Point3D_F64 centre = centres.isEmpty()
                        ? new Point3D_F64()
                        : Objects.requireNonNullElse(centres.floorEntry(timeS), centres.firstEntry())
                                .getValue();
                poses.add(new Pose(timeS, index + 1, centre, frame.getValue()));
            }
        }
        poses.sort(Comparator.comparingDouble(Pose::timeS));
        return new Trajectory(poses, unplaced);
    }

    /** A group's views in the reconstruction that holds most of them, turned into the group's world frame. */
    private static List<AdjustedView> adjusted(Map<String, Rotation> certified, List<Reconstruction> models) {
        return models.stream()
                .max(Comparator.comparingInt(model -> posed(model, certified).size()))
                .filter(model -> posed(model, certified).size() > 1)
                .map(model -> posed(model.alignedTo(certified), certified))
                .orElse(List.of());
    }

    private static List<AdjustedView> posed(Reconstruction model, Map<String, Rotation> certified) {
        return model.views().stream()
                .filter(view -> view.support() != AdjustedView.Support.NONE && certified.containsKey(view.name()))
                .toList();
    }
}
