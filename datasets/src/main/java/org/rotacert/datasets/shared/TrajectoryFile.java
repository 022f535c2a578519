package org.rotacert.datasets.shared;

import georegression.struct.point.Point3D_F64;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.rotacert.averaging.Rotation;
import org.rotacert.datasets.BadInputException;
import org.rotacert.datasets.internal.text.RotationFields;
import org.rotacert.datasets.internal.text.TextFile;
import org.rotacert.datasets.internal.text.TextWriter;

/** Poses in time, in the format of the TUM RGB-D benchmark (Sturm et al., IROS 2012). */
public final class TrajectoryFile {
    /**
     * A frame's pose.
     *
     * @param group from 1; each has a world frame of its own
     */
    public record Pose(double timeS, int group, Point3D_F64 centre, Rotation cameraFromWorld) {}

    /** A line of the file. */
    public record Row(double timeS, Point3D_F64 centre, Rotation cameraFromWorld) {}

    private TrajectoryFile() {}

    /** Reads the poses of all groups, in the file's order. */
    public static List<Row> read(Path file) throws BadInputException {
        List<Row> rows = new ArrayList<>();
        try (TextFile text = TextFile.open(file)) {
            text.skipHeader();
            while (text.hasNext()) {
                var line = text.next();
                line.requireSize(8, "TIMESTAMP TX TY TZ QX QY QZ QW");
                double[] v = line.numbers(0, 8);
                Rotation worldFromCamera = RotationFields.quaternion(line, new double[] {v[7], v[4], v[5], v[6]}, 0);
                rows.add(new Row(v[0], new Point3D_F64(v[1], v[2], v[3]), worldFromCamera.inverse()));
            }
        }
        return rows;
    }

    /** Writes the poses in their order. Where there are several groups, a comment marks each change. */
    public static void write(Path file, List<Pose> poses) throws IOException {
        boolean several = poses.stream().anyMatch(pose -> pose.group != 1);
        try (TextWriter text = new TextWriter(file)) {
            text.word("# timestamp tx ty tz qx qy qz qw").endLine();
            int group = 0;
            for (Pose pose : poses) {
                if (several && pose.group != group) {
                    group = pose.group;
                    text.word("# group").wholeNumber(group).endLine();
                }
                Rotation q = pose.cameraFromWorld.inverse();
                text.numbers(Math.rint(1e6 * pose.timeS) / 1e6, pose.centre.x, pose.centre.y, pose.centre.z)
                        .numbers(q.x(), q.y(), q.z(), q.w())
                        .endLine();
            }
        }
    }
}
