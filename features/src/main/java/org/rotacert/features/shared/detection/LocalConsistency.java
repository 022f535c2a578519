package org.rotacert.features.shared.detection;

import georegression.helper.KdTreePoint2D_F64;
import georegression.struct.point.Point2D_F64;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ddogleg.nn.FactoryNearestNeighbor;
import org.ddogleg.nn.NearestNeighbor;
import org.ddogleg.nn.NnData;
import org.ddogleg.struct.DogArray;
import org.rotacert.features.Keypoint;
import org.rotacert.features.Matches;
import org.rotacert.features.shared.PatchWarp;

/**
 * Keeps the matches whose neighbours move with them (the semi-local constraints of Schmid and Mohr, PAMI 1997). Faint features
 * give more wrong matches than right ones, which is more than RANSAC can sort out.
 */
final class LocalConsistency {
    /** Of so many nearest matches, so many must agree. */
    private static final int NEIGHBOURS = 14, AGREEING = 3;

    /** How far a neighbour may lie from where the two keypoints' frames put it, as a share of its distance. */
    private static final double TOLERANCE = 0.5;

    private record Match(int first, int second) {}

    private LocalConsistency() {}

    /** The trusted matches, and the consistent ones among some further ones. No keypoint is matched twice. */
    static Matches filter(Matches trusted, List<Matches> further, List<Keypoint> first, List<Keypoint> second) {
        List<Match> distinct = Stream.concat(
                        each(trusted),
                        further.stream()
                                .flatMap(LocalConsistency::each)
                                .filter(match -> moves(first.get(match.first), second.get(match.second))))
                .distinct()
                .toList();
        List<Keypoint>
                from = distinct.stream().map(match -> first.get(match.first)).toList(),
                to = distinct.stream().map(match -> second.get(match.second)).toList();
        List<Point2D_F64> places = from.stream()
                .map(keypoint -> new Point2D_F64(keypoint.x(), keypoint.y()))
                .toList();
        NearestNeighbor<Point2D_F64> tree = FactoryNearestNeighbor.kdtree(new KdTreePoint2D_F64());
        tree.setPoints(places, /* trackIndices= */ true);
        NearestNeighbor.Search<Point2D_F64> search = tree.createSearch();
        DogArray<NnData<Point2D_F64>> nearest = new DogArray<>(NnData::new);

        BitSet takenInFirst = new BitSet(), takenInSecond = new BitSet();
        IntStream.Builder ofFirst = IntStream.builder(), ofSecond = IntStream.builder();
        for (int k = 0; k < distinct.size(); k++) {
            int one = distinct.get(k).first, other = distinct.get(k).second;
            search.findNearest(places.get(k), -1, NEIGHBOURS, nearest);
            if (!takenInFirst.get(one)
                    && !takenInSecond.get(other)
                    && (k < trusted.size() || agreeing(k, nearest.toList(), from, to) >= AGREEING)) {
                takenInFirst.set(one);
                takenInSecond.set(other);
                ofFirst.add(one);
                ofSecond.add(other);
            }
        }
        return new Matches(ofFirst.build().toArray(), ofSecond.build().toArray());
    }

    /** A neighbour within the keypoint's own blob is no further witness. */
    private static long agreeing(
            int match, List<NnData<Point2D_F64>> neighbours, List<Keypoint> from, List<Keypoint> to) {
        Keypoint own = from.get(match), partner = to.get(match);
        PatchWarp map = frame(partner).afterInverseOf(frame(own));
        return neighbours.stream()
                .filter(near -> near.distance > 4 * own.scalePx() * own.scalePx())
                .filter(near -> {
                    Point2D_F64 expected =
                            new Point2D_F64(map.x(near.point.x, near.point.y), map.y(near.point.x, near.point.y));
                    return expected.distance(
                                    to.get(near.index).x(), to.get(near.index).y())
                            < TOLERANCE * expected.distance(partner.x(), partner.y());
                })
                .count();
    }

    private static PatchWarp frame(Keypoint keypoint) {
        return PatchWarp.similarity(keypoint.x(), keypoint.y(), keypoint.scalePx(), keypoint.angleRad());
    }

    private static Stream<Match> each(Matches matches) {
        return IntStream.range(0, matches.size()).mapToObj(k -> new Match(matches.first(k), matches.second(k)));
    }

    /** Further matches of a backdrop would only bury those of the scene. */
    private static boolean moves(Keypoint from, Keypoint to) {
        return Math.abs(from.x() - to.x()) + Math.abs(from.y() - to.y()) > from.scalePx();
    }
}
