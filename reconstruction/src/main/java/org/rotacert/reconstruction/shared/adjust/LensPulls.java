package org.rotacert.reconstruction.shared.adjust;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.rotacert.reconstruction.shared.scene.LensOffset;
import org.rotacert.reconstruction.shared.scene.Points;
import org.rotacert.reconstruction.shared.scene.Scene;
import org.rotacert.reconstruction.shared.scene.Sensor;
import org.rotacert.reconstruction.shared.scene.TrackTable;
import org.rotacert.twoview.shared.Lens;

/**
 * How each frame of one sensor pulls on their common lens, with the points held and the frame's own pose and zoom free. Frames of
 * two different lenses pull in opposite directions.
 */
public final class LensPulls {
    private static final int ROUNDS = 8;

    /** By frame, [[H, g], [gᵀ, 0]] of the χ² in the lens's parameters. */
    private final List<DMatrixRMaj> forms = new ArrayList<>();

    private final int size;

    /**
     * A division of the frames in two.
     *
     * @param second by place in the list of frames
     * @param gain the χ² that a lens for each part would gain, to second order
     */
    public record Split(BitSet second, double gain) {}

    /** Takes the sensor's frames. */
    public LensPulls(Fit fit, List<Integer> frames) {
        Scene scene = fit.scene();
        Sensor sensor = scene.sensorOf(frames.get(0));
        int own = sensor.zooms() ? LensOffset.PARAMETERS : 1, eliminated = Reprojection.LENS_OFFSET + own;
        int[] columns = IntStream.concat(
                        IntStream.range(0, Reprojection.LENS_OFFSET),
                        IntStream.range(0, Lens.PARAMETERS)
                                .filter(k -> k < own || sensor.isAdjustable(k))
                                .map(k -> Reprojection.SENSOR + k))
                .toArray();
        size = columns.length - eliminated;
        Map<Integer, DMatrixRMaj> sums = new LinkedHashMap<>();
        frames.forEach(frame -> sums.put(frame, new DMatrixRMaj(columns.length + 1, columns.length + 1)));
        TrackTable tracks = scene.tracks();
        Reprojection seen = new Reprojection(new Cameras(scene), tracks);
        for (int track = 0; track < tracks.size(); track++) {
            seen.setPoint(scene.points().values, Points.SIZE * track);
            for (int at = tracks.start[track]; at < tracks.start[track + 1]; at++) {
                DMatrixRMaj sum = sums.get(tracks.frames[at]);
                if (sum != null) {
                    add(seen, fit.noise().weight(seen.differentiate(at)), columns, sum);
                }
            }
        }
        sums.values().forEach(sum -> forms.add(withoutFirst(eliminated, sum)));
    }

    /** Two-means clustering under each frame's own quadratic, from a split along the direction in which the pulls differ most. */
    public Split bestSplit() {
        BitSet all = new BitSet();
        all.set(0, forms.size());
        DMatrixRMaj direction = step(all);
        for (int round = 0; round < ROUNDS; round++) {
            // The power method on H⁻¹ Σ g gᵀ, with the sign of each projection in place of its size.
            DMatrixRMaj sum = sum(all);
            for (int k = 0; k < size; k++) {
                sum.set(k, size, 0);
                for (int frame = 0; frame < forms.size(); frame++) {
                    sum.add(
                            k,
                            size,
                            (round == 0 ? frame % 3 - 1 : Math.signum(slope(frame, direction)))
                                    * forms.get(frame).get(k, size));
                }
            }
            direction = step(sum);
        }
        BitSet second = new BitSet();
        for (int frame = 0; frame < forms.size(); frame++) {
            second.set(frame, slope(frame, direction) > 0);
        }
        double gain = 0;
        for (int round = 0; round < ROUNDS; round++) {
            BitSet first = (BitSet) all.clone();
            first.andNot(second);
            DMatrixRMaj common = step(all), one = step(first), other = step(second);
            gain = 0;
            for (int frame = 0; frame < forms.size(); frame++) {
                second.set(frame, cost(frame, other) < cost(frame, one));
                gain += cost(frame, common) - cost(frame, second.get(frame) ? other : one);
            }
        }
        return new Split(second, gain);
    }

    private double slope(int frame, DMatrixRMaj step) {
        return IntStream.range(0, size)
                .mapToDouble(k -> forms.get(frame).get(k, size) * step.get(k))
                .sum();
    }

    private double cost(int frame, DMatrixRMaj step) {
        return CommonOps_DDRM.dot(step, CommonOps_DDRM.mult(forms.get(frame), step, null));
    }

    private DMatrixRMaj sum(BitSet frames) {
        DMatrixRMaj sum = new DMatrixRMaj(size + 1, size + 1);
        frames.stream().forEach(frame -> CommonOps_DDRM.addEquals(sum, forms.get(frame)));
        return sum;
    }

    private DMatrixRMaj step(BitSet frames) {
        return step(sum(frames));
    }

    /** (−H⁻¹ g, 1); no step if H is singular. */
    private DMatrixRMaj step(DMatrixRMaj form) {
        DMatrixRMaj solved = new DMatrixRMaj(size, 1), step = new DMatrixRMaj(size + 1, 1);
        if (size > 0
                && CommonOps_DDRM.solveSPD(
                        CommonOps_DDRM.extract(form, 0, size, 0, size),
                        CommonOps_DDRM.extract(form, 0, size, size, size + 1),
                        solved)) {
            IntStream.range(0, size).forEach(k -> step.set(k, -solved.get(k)));
        }
        step.set(size, 1);
        return step;
    }

    private static void add(Reprojection seen, double weight, int[] columns, DMatrixRMaj sum) {
        double[] row = new double[sum.numRows];
        for (int axis = 0; axis < 2 && weight > 0; axis++) {
            for (int k = 0; k < columns.length; k++) {
                row[k] = seen.byCamera[axis * Reprojection.COLUMNS + columns[k]];
            }
            row[columns.length] = seen.error[axis];
            for (int i = 0, at = 0; i < row.length; i++) {
                for (double entry : row) {
                    sum.data[at++] += weight * row[i] * entry;
                }
            }
        }
    }

    /** The Schur complement, with a unit of curvature for the unknowns that nothing determines. */
    private static DMatrixRMaj withoutFirst(int count, DMatrixRMaj form) {
        int width = form.numRows;
        for (int pivot = 0; pivot < count; pivot++) {
            for (int row = pivot + 1; row < width; row++) {
                for (int column = pivot + 1; column < width; column++) {
                    form.add(
                            row,
                            column,
                            -form.get(row, pivot) * form.get(pivot, column) / (form.get(pivot, pivot) + 1));
                }
            }
        }
        return CommonOps_DDRM.extract(form, count, width, count, width);
    }
}
