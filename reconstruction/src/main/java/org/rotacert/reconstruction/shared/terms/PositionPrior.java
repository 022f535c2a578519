package org.rotacert.reconstruction.shared.terms;

import java.util.Arrays;
import java.util.List;
import org.rotacert.reconstruction.shared.adjust.Residual;
import org.rotacert.reconstruction.shared.adjust.Term;
import org.rotacert.reconstruction.shared.adjust.Unknown;
import org.rotacert.reconstruction.shared.scene.Scene;
import org.rotacert.reconstruction.shared.world.Similarity;
import org.rotacert.reconstruction.shared.world.Vector3;

/**
 * Draws cameras towards where they were measured to stand, as by GPS. The scene keeps its own frame and unit of length, and
 * a fixed similarity leads from there to the world. It need not be an unknown, since the whole scene is free to move.
 *
 * @param independent how many independent readings they amount to, all together
 */
public record PositionPrior(Similarity worldFromScene, List<Measured> places, double independent) implements Term {
    /**
     * A frame's place in the world, along some of its axes.
     *
     * @param axes unit vectors, whose errors are right or wrong together
     * @param sigma along each
     */
    public record Measured(int frame, Vector3 place, List<Vector3> axes, double sigma) {}

    @Override
    public List<Residual> residuals(Scene scene) {
        double weight = LensPrior.overstatement(scene) * independent / places.size();
        return places.stream()
                .map(measured -> residual(measured, scene).weighted(weight))
                .toList();
    }

    private Residual residual(Measured measured, Scene scene) {
        Vector3 miss = worldFromScene
                .toWorld(Vector3.of(scene.frames().get(measured.frame).centre()))
                .minus(measured.place);
        double[] byCentre = measured.axes.stream()
                .map(axis -> axis.turnedBy(worldFromScene.rotation().inverse())
                        .times(worldFromScene.scale() / measured.sigma))
                .flatMapToDouble(row -> Arrays.stream(row.toArray()))
                .toArray();
        return new Residual(measured.axes.stream()
                        .mapToDouble(axis -> axis.dot(miss) / measured.sigma)
                        .toArray())
                .by(Unknown.Kind.CENTRE, measured.frame, byCentre);
    }
}
