package org.rotacert.reconstruction.shared.adjust;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rotacert.averaging.shared.Vectors;
import org.rotacert.reconstruction.internal.solve.SchurSystem;
import org.rotacert.reconstruction.internal.solve.Threads;
import org.rotacert.reconstruction.shared.scene.Points;
import org.rotacert.reconstruction.shared.scene.TrackTable;

/** Fills the Gauss–Newton system of a scene's reweighted errors. An instance does one slice of the tracks. */
final class NormalEquations {
    /** Added to the curvature in every centre. It bounds the steps of frames that see no parallax, and moves no optimum. */
    private static final double CENTRE_DAMPING = 1e-4;

    private final Fit fit;
    private final Unknowns unknowns;
    private final SchurSystem system;
    private final Reprojection seen;

    /** By frame, for each of its unknowns: the gradient, then the Hessian's row up to the diagonal. */
    private final double[] @Nullable [] sums;

    private final double[] first = new double[Reprojection.COLUMNS], second = new double[Reprojection.COLUMNS];

    private NormalEquations(Fit fit, Cameras cameras, Unknowns unknowns, SchurSystem system) {
        this.fit = fit;
        this.unknowns = unknowns;
        this.system = system;
        seen = new Reprojection(cameras, fit.scene().tracks());
        sums = new double[unknowns.rows.length][];
    }

    /** Replaces what the system holds. */
    static void fill(SchurSystem system, Fit fit, List<Residual> residuals, Unknowns unknowns, Threads threads) {
        system.clear();
        system.tie(RigTies.of(fit.scene(), unknowns::row));
        Cameras cameras = new Cameras(fit.scene());
        List<NormalEquations> slices = Stream.generate(() -> new NormalEquations(fit, cameras, unknowns, system))
                .limit(Threads.SLICES)
                .toList();
        threads.forSlices(fit.scene().tracks().size(), (slice, from, to) -> {
            for (int track = from; track < to; track++) {
                slices.get(slice).addTrack(track);
            }
        });
        for (int frame = 0; frame < unknowns.rows.length; frame++) {
            addFrame(system, unknowns.rows[frame], frame, slices);
            int centre = unknowns.row(new Unknown(Unknown.Kind.CENTRE, frame, 0));
            for (int axis = 0; axis < 3 && centre != Unknowns.HELD; axis++) {
                system.addToCameras(centre + axis, centre + axis, CENTRE_DAMPING);
            }
        }
        residuals.forEach(residual -> addResidual(system, residual, unknowns));
    }

    private static void addResidual(SchurSystem system, Residual residual, Unknowns unknowns) {
        int[] rows = residual.unknowns.stream().mapToInt(unknowns::row).toArray();
        double slope = residual.slope();
        for (int i = 0; i < rows.length; i++) {
            if (rows[i] == Unknowns.HELD) {
                continue;
            }
            double[] derivative = residual.derivatives.get(i);
            system.cameraGradient[rows[i]] += slope * Vectors.dot(derivative, residual.errors);
            for (int j = 0; j < rows.length; j++) {
                if (rows[j] != Unknowns.HELD && rows[j] <= rows[i]) {
                    system.addToCameras(rows[i], rows[j], slope * Vectors.dot(derivative, residual.derivatives.get(j)));
                }
            }
        }
    }

    private static void addFrame(SchurSystem system, int[] rows, int frame, List<NormalEquations> slices) {
        double[] total = new double[sumCount(rows.length)];
        for (NormalEquations slice : slices) {
            double[] part = slice.sums[frame];
            for (int k = 0; part != null && k < total.length; k++) {
                total[k] += part[k];
            }
        }
        for (int i = 0, at = 0; i < rows.length; i++) {
            system.cameraGradient[rows[i]] += total[at++];
            for (int j = 0; j <= i; j++) {
                system.addToCameras(rows[i], rows[j], total[at++]);
            }
        }
    }

    private static int sumCount(int unknownCount) {
        return unknownCount * (unknownCount + 3) / 2;
    }

    private void addTrack(int track) {
        TrackTable tracks = fit.scene().tracks();
        seen.setPoint(fit.scene().points().values, Points.SIZE * track);
        system.pointHessians[9 * track + 8] = PointFit.DEPTH_DAMPING;
        for (int observation = tracks.start[track]; observation < tracks.start[track + 1]; observation++) {
            double squaredError = seen.differentiate(observation);
            if (Double.isFinite(squaredError)) {
                double weight = fit.noise().weight(squaredError);
                addToCamera(tracks.frames[observation], weight);
                if (!unknowns.holdsPoints) {
                    PointFit.accumulate(seen, weight, system.pointHessians, system.pointGradients, track);
                    addCouplings(track, unknowns.rows[tracks.frames[observation]], weight);
                }
            }
        }
    }

    private void addToCamera(int frame, double weight) {
        int[] columns = unknowns.columns[frame];
        double[] sum = sums[frame];
        if (sum == null) {
            sum = new double[sumCount(columns.length)];
            sums[frame] = sum;
        }
        for (int i = 0, at = 0; i < columns.length; i++) {
            first[i] = seen.byCamera[columns[i]];
            second[i] = seen.byCamera[Reprojection.COLUMNS + columns[i]];
            double u = weight * first[i], v = weight * second[i];
            sum[at++] += u * seen.error[0] + v * seen.error[1];
            for (int j = 0; j <= i; j++) {
                sum[at++] += u * first[j] + v * second[j];
            }
        }
    }

    private void addCouplings(int track, int[] rows, double weight) {
        double[] j = seen.byPoint, couplings = system.couplings;
        for (int i = 0, at = 0; i < rows.length; i++, at += 3) {
            if (rows[i] % 3 == 0) {
                at = 9 * system.visibility().entry(track, rows[i] / 3);
            }
            double u = weight * first[i], v = weight * second[i];
            couplings[at] += u * j[0] + v * j[3];
            couplings[at + 1] += u * j[1] + v * j[4];
            couplings[at + 2] += u * j[2] + v * j[5];
        }
    }
}
