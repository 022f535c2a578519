package org.rotacert.pipeline.internal.flow;

import georegression.helper.KdTreePoint2D_F64;
import georegression.struct.point.Point2D_F64;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ddogleg.nn.FactoryNearestNeighbor;
import org.ddogleg.nn.NearestNeighbor;
import org.ddogleg.nn.NnData;
import org.ddogleg.struct.DogArray;
import org.rotacert.pipeline.internal.stages.PhotoPair;
import org.rotacert.pipeline.internal.world.Survey;

/** The pairs of photos that were taken close to each other. Over fields or water, retrieval alone misses the next strip. */
final class NearbyPairs {
    private NearbyPairs() {}

    /** Each photo's pairs with so many of the nearest, unless all of those lie within its fix's error, which says nothing. */
    static List<PhotoPair> of(List<String> photos, Survey survey, int count) {
        List<Integer> located = IntStream.range(0, photos.size())
                .filter(photo -> survey.fixes().containsKey(photos.get(photo)))
                .boxed()
                .toList();
        if (located.size() < 2) {
            return List.of();
        }
        List<Survey.Fix> fixes =
                located.stream().map(photos::get).map(survey.fixes()::get).toList();
        List<Point2D_F64> places = fixes.stream()
                .map(fix -> new Point2D_F64(fix.place().x(), fix.place().y()))
                .toList();
        NearestNeighbor<Point2D_F64> tree = FactoryNearestNeighbor.kdtree(new KdTreePoint2D_F64());
        tree.setPoints(places, /* trackIndices= */ true);
        NearestNeighbor.Search<Point2D_F64> search = tree.createSearch();
        DogArray<NnData<Point2D_F64>> nearest = new DogArray<>(NnData::new);
        List<PhotoPair> pairs = new ArrayList<>();
        for (int index = 0; index < places.size(); index++) {
            search.findNearest(places.get(index), Double.MAX_VALUE, count + 1, nearest);
            double sigma = fixes.get(index).horizontalSigma();
            boolean tells = nearest.toList().stream().anyMatch(other -> other.distance > sigma * sigma);
            for (NnData<Point2D_F64> other : nearest.toList()) {
                if (tells && other.index != index) {
                    pairs.add(PhotoPair.of(located.get(index), located.get(other.index)));
                }
            }
        }
        return pairs;
    }
}
