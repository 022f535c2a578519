package org.rotacert.pipeline.internal.rig;

import java.util.List;
import java.util.stream.IntStream;
import org.rotacert.reconstruction.AdjustedRig;
import org.rotacert.reconstruction.AdjustedView;
import org.rotacert.reconstruction.Position;
import org.rotacert.reconstruction.Reconstruction;
import org.rotacert.reconstruction.shared.scene.Vectors3;

/** Keeps a rig in the unit of its model, when the world's frame gives that model another scale. */
public final class RigScale {
    private RigScale() {}

    /** Takes the same models before and after they were moved. */
    public static AdjustedRig following(AdjustedRig rig, List<Reconstruction> before, List<Reconstruction> after) {
        String photo = rig.moments().get(0).get(0);
        double factor = IntStream.range(0, before.size())
                .filter(model -> before.get(model).views().stream()
                                .map(AdjustedView::name)
                                .anyMatch(photo::equals)
                        && extent(before.get(model)) > 0)
                .mapToDouble(model -> extent(after.get(model)) / extent(before.get(model)))
                .findFirst()
                .orElse(1);
        if ((float) factor == 1) {
            return rig;
        }
        return new AdjustedRig(
                rig.sensors().stream()
                        .map(sensor -> new AdjustedRig.SensorPose(
                                sensor.name(),
                                sensor.mounting().scaledBy(factor),
                                sensor.isGiven(),
                                sensor.sigmaDeg(),
                                factor * sensor.centreSigma()))
                        .toList(),
                rig.moments(),
                false,
                0);
    }

    private static double extent(Reconstruction model) {
        List<Position> centres = model.views().stream()
                .filter(AdjustedView::isPlaced)
                .map(AdjustedView::centre)
                .toList();
        return centres.stream()
                .mapToDouble(centre -> Vectors3.length(Vectors3.from(centres.get(0), centre)))
                .sum();
    }
}
