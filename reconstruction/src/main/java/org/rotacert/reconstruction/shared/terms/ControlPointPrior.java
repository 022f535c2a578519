package org.rotacert.reconstruction.shared.terms;

import java.util.List;
import java.util.stream.IntStream;
import org.rotacert.reconstruction.Observation;
import org.rotacert.reconstruction.shared.adjust.Cameras;
import org.rotacert.reconstruction.shared.adjust.Reprojection;
import org.rotacert.reconstruction.shared.adjust.Residual;
import org.rotacert.reconstruction.shared.adjust.Term;
import org.rotacert.reconstruction.shared.scene.Points;
import org.rotacert.reconstruction.shared.scene.Scene;
import org.rotacert.reconstruction.shared.scene.TrackTable;
import org.rotacert.reconstruction.shared.world.Vector3;

/**
 * Draws the projections of one surveyed target towards its marks. The marks share the survey's error, so together they
 * count as one reading.
 *
 * @param place the target's, in the scene's frame
 * @param marks each names its frame as its view
 */
public record ControlPointPrior(Vector3 place, List<Observation> marks) implements Term {
    @Override
    public List<Residual> residuals(Scene scene) {
        Reprojection seen = new Reprojection(
                new Cameras(scene),
                TrackTable.of(
                        new int[] {0, marks.size()},
                        marks.stream().mapToInt(Observation::view).toArray(),
                        new int[marks.size()],
                        mark -> marks.get(mark).pixel()));
        // The point lies one unit along z from its anchor.
        double[] point = new double[Points.SIZE];
        point[Points.DIRECTION + 2] = point[Points.INVERSE_DEPTH] = point[Points.LAGGED_INVERSE_DEPTH] = 1;
        System.arraycopy(place.minus(new Vector3(0, 0, 1)).toArray(), 0, point, Points.ANCHOR, 3);
        seen.setPoint(point, 0);
        return IntStream.range(0, marks.size())
                .mapToObj(mark -> seen.residual(mark).weighted(LensPrior.overstatement(scene) / marks.size()))
                .toList();
    }
}
