package org.rotacert.pipeline.internal.stages;

import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.rotacert.averaging.Rotation;
import org.rotacert.twoview.RelativePose;

/**
 * A pair that overlaps, in the few bytes that are passed from stage to stage.
 *
 * @param poses the likelier first, where a flat scene allows two
 * @param inliers positions among the pair's raw matches; never changed
 */
public record Link(PhotoPair pair, List<RelativePose> poses, BitSet inliers) implements Serializable {
    /** A pair with fewer inliers is wrong often enough to need something else that checks it. */
    public static final int WEAK_INLIERS = 100;

    private static final double STILL_RAD = Math.toRadians(0.1);

    public Link withPose(RelativePose only) {
        return new Link(pair, List.of(only), inliers);
    }

    /** That of the likelier pose, from the first camera's frame to the second's. */
    public Rotation rotation() {
        return Rotation.of(poses.get(0).rotation());
    }

    /** Whether the camera seems not to have moved at all. */
    public boolean isMotionless() {
        return !poses.get(0).hasBaseline() && rotation().angleRad() < STILL_RAD;
    }

    /** A link whose pose comes from elsewhere than its pair's own matches. */
    public static Link withoutMatches(PhotoPair pair, RelativePose pose) {
        return new Link(pair, List.of(pose), new BitSet());
    }

    /** Some links, in the order of their pairs, with newer ones added or in their place. */
    public static List<Link> updated(List<Link> links, List<Link> newer) {
        SortedMap<PhotoPair, Link> all = new TreeMap<>();
        Stream.concat(links.stream(), newer.stream()).forEach(link -> all.put(link.pair(), link));
        return List.copyOf(all.values());
    }

    /** The same link with only those inliers that stand at the given places among the present ones. */
    Link keeping(int[] places) {
        int[] positions = inliers.stream().toArray();
        BitSet kept = new BitSet();
        for (int place : places) {
            kept.set(positions[place]);
        }
        return new Link(pair, poses, kept);
    }
}
