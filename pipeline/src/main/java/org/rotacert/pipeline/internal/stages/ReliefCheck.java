package org.rotacert.pipeline.internal.stages;

import georegression.struct.point.Vector3D_F64;
import georegression.struct.se.Se3_F64;
import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.rotacert.averaging.Rotation;
import org.rotacert.features.Keypoint;
import org.rotacert.pipeline.shared.work.Workspace;
import org.rotacert.twoview.Correspondences;
import org.rotacert.twoview.Intrinsics;
import org.rotacert.twoview.PoseEstimator;
import org.rotacert.twoview.RelativePose;
import org.rotacert.twoview.shared.Lens;
import org.rotacert.twoview.shared.agreement.Misfits;

/**
 * Tells a weak pair's pose from its Necker reversal. In a narrow view a scene turned inside out fits the pair about as well,
 * but then what is near in this pair is far in the stronger pairs of the same photos.
 */
record ReliefCheck(PairStages stages, Workspace workspace) {
    /** The link, with the reversed pose if that fits its matches and the depths of some stronger links clearly favour it. */
    Link settle(Link link, List<Link> stronger) {
        RelativePose pose = link.poses().get(0);
        if (link.poses().size() > 1 || !pose.hasBaseline() || agreement(link, stronger) >= 0) {
            return link;
        }
        Correspondences matches = stages.ownInliers(workspace, link, PairStages.FINE_MATCHES);
        Intrinsics first = stages.cameras().get(link.pair().first()),
                second = stages.cameras().get(link.pair().second());
        return PoseEstimator.refit(
                        matches, first, second, reversed(link), stages.config().withMinInliers(stages.fewestInliers()))
                .filter(found -> 4
                                * Misfits.among(matches, found, stages.config().maxErrorSigmas())
                                        .cardinality()
                        < matches.size())
                .map(found -> link.withPose(found.pose()))
                .filter(other -> agreement(other, stronger) > 1)
                .orElse(link);
    }

    /** Each camera makes half a turn about its mean ray. */
    private RelativePose reversed(Link link) {
        Rotation before = halfTurn(sightings(link, link.pair().first()).values()),
                after = halfTurn(sightings(link, link.pair().second()).values());
        Vector3D_F64 t = link.poses().get(0).translation();
        double[] turned = after.apply(t.x, t.y, t.z);
        Se3_F64 motion = new Se3_F64(
                after.times(link.rotation()).times(before).toMatrix(),
                new Vector3D_F64(turned[0], turned[1], turned[2]));
        if (sightings(link.withPose(RelativePose.of(motion)), link.pair().first()).values().stream()
                        .mapToDouble(seen -> Math.signum(seen.inverseDepth))
                        .sum()
                < 0) {
            motion.T.scale(-1);
        }
        return RelativePose.of(motion);
    }

    private static Rotation halfTurn(Collection<Sighting> sightings) {
        Vector3D_F64 mean = new Vector3D_F64();
        sightings.forEach(seen -> mean.plusIP(seen.ray));
        mean.normalize();
        return new Rotation(0, mean.x, mean.y, mean.z);
    }

    /**
     * The sign test, in standard deviations, on whether two links put their common keypoints on the same side of the plane
     * through them. The plane is taken out since a wrong angle between the photos tilts it.
     */
    private double agreement(Link link, List<Link> stronger) {
        double votes = 0;
        int count = 0;
        for (Link other : stronger) {
            int photo = other.pair().holds(link.pair().first())
                    ? link.pair().first()
                    : link.pair().second();
            SortedMap<Integer, Sighting> own = sightings(link, photo), theirs = sightings(other, photo);
            own.keySet().retainAll(theirs.keySet());
            theirs.keySet().retainAll(own.keySet());
            if (own.size() >= stages.fewestInliers() / 2) {
                SimpleMatrix one = relief(own.values()), two = relief(theirs.values());
                votes += IntStream.range(0, own.size())
                        .mapToDouble(k -> Math.signum(one.get(k) * two.get(k)))
                        .sum();
                count += own.size();
            }
        }
        return votes / Math.sqrt(Math.max(1, count));
    }

    /** The inverse depths less those of their best plane, which are linear in the ray. */
    private static SimpleMatrix relief(Collection<Sighting> sightings) {
        SimpleMatrix rays = new SimpleMatrix(sightings.stream()
                .map(seen -> new double[] {seen.ray.x, seen.ray.y, seen.ray.z})
                .toArray(double[][]::new));
        SimpleMatrix depths = new SimpleMatrix(
                sightings.stream().mapToDouble(Sighting::inverseDepth).toArray());
        return depths.minus(rays.mult(rays.pseudoInverse().mult(depths)));
    }

    private record Sighting(Vector3D_F64 ray, double inverseDepth) {}

    /** By keypoint, a link's inliers as one of its photos sees them. */
    private SortedMap<Integer, Sighting> sightings(Link link, int photo) {
        RawMatches raw = MatchStage.of(
                workspace,
                stages.views().get(link.pair().first()),
                stages.views().get(link.pair().second()));
        int side = photo == link.pair().first() ? 0 : 1;
        Se3_F64
                forward =
                        new Se3_F64(
                                link.rotation().toMatrix(), link.poses().get(0).translation()),
                motion = side == 0 ? forward : forward.invert(null);
        Lens own = Lens.of(stages.cameras().get(photo)),
                other = Lens.of(stages.cameras().get(link.pair().other(photo)));
        SortedMap<Integer, Sighting> sightings = new TreeMap<>();
        double[] d = new double[3], u = new double[3];
        for (int match : link.inliers().stream().toArray()) {
            Keypoint here = raw.keypoint(match, side), there = raw.keypoint(match, 1 - side);
            if (own.unproject(here.x(), here.y(), d, null) && other.unproject(there.x(), there.y(), u, null)) {
                // The ρ that minimises |u × (R d + ρ t)|.
                Vector3D_F64 ray = new Vector3D_F64(d[0], d[1], d[2]),
                        seen = new Vector3D_F64(u[0], u[1], u[2]),
                        across = seen.crossWith(motion.T);
                double along = seen.crossWith(motion.transform(ray, new Vector3D_F64()))
                        .dot(across);
                sightings.put(
                        raw.feature(match, side), new Sighting(ray, -along / (across.normSq() + Double.MIN_NORMAL)));
            }
        }
        return sightings;
    }
}
