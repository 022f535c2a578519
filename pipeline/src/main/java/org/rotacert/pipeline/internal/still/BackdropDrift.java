package org.rotacert.pipeline.internal.still;

import georegression.struct.affine.Affine2D_F64;
import georegression.struct.point.Point2D_F64;
import georegression.transform.affine.AffinePointOps_F64;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.rotacert.averaging.shared.DisjointSets;

/**
 * How each photo's frame has strayed against a backdrop, as when a tripod is nudged or the photos are cropped. Pairs'
 * shifts are chained, the widest first. Where they add up to much of the frame, the camera travels and nothing drifts.
 */
public final class BackdropDrift implements Serializable {
    private static final long serialVersionUID = 1;

    /** In longer sides of the photo. */
    private static final double MAX_STRAY = 0.25;

    /** By photo, from its places to those in the first photo that it is chained to. */
    private final Affine2D_F64[] steadied;

    public BackdropDrift(int photos, List<FrameShift> shifts) {
        steadied = new Affine2D_F64[photos];
        List<List<FrameShift>> tree = spanningForest(photos, shifts);
        for (int root = 0; root < photos; root++) {
            if (steadied[root] == null) {
                List<Integer> chained = chain(root, tree);
                if (chained.stream().map(photo -> steadied[photo]).anyMatch(BackdropDrift::isFar)) {
                    chained.forEach(photo -> steadied[photo].reset());
                }
            }
        }
    }

    /** By match, how far it moves against the frame or the backdrop, whichever is less; infinite between unlike frames. */
    double[] shifts(PairMatches pair) {
        Affine2D_F64 expected = steadied[pair.first()].concat(steadied[pair.second()].invert(null), null);
        double[] shifts = new double[pair.points().size()];
        Arrays.fill(shifts, Double.POSITIVE_INFINITY);
        for (int match = 0; match < shifts.length && pair.shareAFrame(); match++) {
            Point2D_F64 from = pair.place(match, 0), to = pair.place(match, 1);
            shifts[match] = Math.sqrt(Math.min(
                    from.distance2(to),
                    AffinePointOps_F64.transform(expected, from, null).distance2(to)));
        }
        return shifts;
    }

    /** By photo, the forest's edges that meet it. */
    private static List<List<FrameShift>> spanningForest(int photos, List<FrameShift> shifts) {
        List<List<FrameShift>> tree =
                Stream.<List<FrameShift>>generate(ArrayList::new).limit(photos).toList();
        DisjointSets joined = new DisjointSets(photos);
        for (FrameShift shift : shifts.stream()
                .sorted(Comparator.comparingInt(FrameShift::cells).reversed())
                .toList()) {
            if (joined.join(shift.first(), shift.second())) {
                tree.get(shift.first()).add(shift);
                tree.get(shift.second()).add(shift);
            }
        }
        return tree;
    }

    private List<Integer> chain(int root, List<List<FrameShift>> tree) {
        List<Integer> reached = new ArrayList<>(List.of(root));
        steadied[root] = new Affine2D_F64();
        for (int next = 0; next < reached.size(); next++) {
            int known = reached.get(next);
            for (FrameShift shift : tree.get(known)) {
                int other = shift.first() + shift.second() - known;
                if (steadied[other] == null) {
                    Affine2D_F64 forward = shift.secondFromFirst();
                    steadied[other] =
                            (other == shift.first() ? forward : forward.invert(null)).concat(steadied[known], null);
                    reached.add(other);
                }
            }
        }
        return reached;
    }

    private static boolean isFar(Affine2D_F64 stray) {
        return stray.tx * stray.tx + stray.ty * stray.ty > MAX_STRAY * MAX_STRAY;
    }
}
