package org.rotacert.averaging.internal.solver;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.internal.problem.Gravity;
import org.rotacert.averaging.internal.problem.Problem;
import org.rotacert.averaging.shared.Mat3;

/** The gauge: the common turn of all rotations, which edges between cameras leave open. */
public final class WorldFrame {
    private WorldFrame() {}

    /** The same cameras, with the world, if there is one, turned to fit its edges best. */
    public static Rotation[] fitWorld(Problem problem, Rotation[] rotations) {
        if (!problem.hasWorld()) {
            return rotations;
        }
        // ⟨C, R_j R_wᵀ⟩ = ⟨Cᵀ R_j, R_w⟩.
        DMatrixRMaj sum = new DMatrixRMaj(3, 3);
        double[] term = new double[9];
        Arrays.stream(problem.edgesFromWorld()).forEach(edge -> {
            problem.copyC(edge, term, 0);
            Mat3.multiplyTransposeA(term, 0, rotations[problem.second(edge)].toMatrix().data, 0, term, 0);
            Mat3.addScaled(1, term, 0, sum.data, 0);
        });
        Rotation[] fitted = rotations.clone();
        fitted[problem.world()] = Rotation.nearestTo(sum);
        return fitted;
    }

    /**
     * Rotations of the same cost in the frame that results use: the world, or else the first camera, is at the identity.
     * A free heading is that of the R̃ of the first camera with gravity.
     */
    public static Rotation[] standardise(Problem problem, Rotation[] rotations) {
        int origin = problem.hasWorld() ? problem.world() : problem.camerasInGraphOrder()[0];
        Rotation reference = rotations[origin];
        if (problem.hasFreeHeading()) {
            int edge = problem.pattern().edgeAt(origin, 0);
            reference = Gravity.missedHeading(
                            problem.measured(edge), rotations[problem.second(edge)].times(reference.inverse()))
                    .times(reference);
        }
        Rotation turn = reference.inverse();
        Rotation[] standard =
                Arrays.stream(rotations).map(rotation -> rotation.times(turn)).toArray(Rotation[]::new);
        standard[origin] = Rotation.IDENTITY;
        return standard;
    }
}
