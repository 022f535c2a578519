package org.rotacert.pipeline.internal.stages;

import java.io.Serializable;
import java.util.BitSet;
import org.rotacert.features.Keypoint;
import org.rotacert.pipeline.shared.work.ReadablePhoto;

/** The cells of a grid over each of a pair's photos that hold some of its matches. The sets are never changed. */
public record Coverage(BitSet first, BitSet second) implements Serializable {
    private static final int GRID = 16;

    static Coverage of(RawMatches raw, int[] positions, ReadablePhoto first, ReadablePhoto second) {
        return new Coverage(cells(raw, positions, 0, first), cells(raw, positions, 1, second));
    }

    public BitSet side(int side) {
        return side == 0 ? first : second;
    }

    /** The number of cells in both photos. */
    public int area() {
        return first.cardinality() + second.cardinality();
    }

    /** The cells that hold none of another set of matches. */
    public Coverage outside(Coverage other) {
        BitSet one = (BitSet) first.clone(), two = (BitSet) second.clone();
        one.andNot(other.first);
        two.andNot(other.second);
        return new Coverage(one, two);
    }

    private static BitSet cells(RawMatches raw, int[] positions, int side, ReadablePhoto view) {
        BitSet cells = new BitSet();
        for (int position : positions) {
            Keypoint keypoint = raw.keypoint(position, side);
            cells.set(GRID * step(keypoint.y() / view.height()) + step(keypoint.x() / view.width()));
        }
        return cells;
    }

    private static int step(double share) {
        return Math.max(0, Math.min(GRID - 1, (int) (GRID * share)));
    }
}
