package org.rotacert.pipeline.export;

import java.util.List;
import org.rotacert.reconstruction.ScenePoint;

/**
 * What an export wrote.
 *
 * @param views the pictures, or in a glTF scene the posed photos and frames
 * @param reprojectionPx the mean error over all sightings of the points; 0 without points
 * @param warnings whole sentences
 */
public record Exported(int views, int points, double reprojectionPx, List<String> warnings) {
    public Exported {
        warnings = List.copyOf(warnings);
    }

    static Exported of(int views, List<ScenePoint> points, List<String> warnings) {
        double sumPx = points.stream()
                .mapToDouble(point -> point.errorPx() * point.observations().size())
                .sum();
        int sightings =
                points.stream().mapToInt(point -> point.observations().size()).sum();
        return new Exported(views, points.size(), sumPx / Math.max(1, sightings), warnings);
    }
}
