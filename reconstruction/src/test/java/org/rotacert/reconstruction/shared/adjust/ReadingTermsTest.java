package org.rotacert.reconstruction.shared.adjust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.rotacert.averaging.Rotation;
import org.rotacert.reconstruction.CameraPrior;
import org.rotacert.reconstruction.Observation;
import org.rotacert.reconstruction.View;
import org.rotacert.reconstruction.shared.scene.Scene;
import org.rotacert.reconstruction.shared.terms.ControlPointPrior;
import org.rotacert.reconstruction.shared.terms.GravityPrior;
import org.rotacert.reconstruction.shared.terms.PositionPrior;
import org.rotacert.reconstruction.shared.world.Similarity;
import org.rotacert.reconstruction.shared.world.Vector3;
import org.rotacert.twoview.Distortion;
import org.rotacert.twoview.ImagePoint;
import org.rotacert.twoview.Intrinsics;
import org.rotacert.twoview.shared.Lens;

/** Each term vanishes at the truth, and its derivatives match differences taken through the adjustment's own update. */
class ReadingTermsTest {
    private static final Intrinsics LENS =
            Intrinsics.centred(700, 800, 600).withDistortion(Distortion.Brown.radial(-0.1, 0.02));
    private static final Rotation TURN = Rotation.exp(0.2, -0.1, 0.7);
    private static final Vector3 CENTRE = new Vector3(0.3, -0.2, 0.1);
    private static final Scene SCENE = scene();

    private static Scene scene() {
        Scene blank = Scene.of(List.of(View.of("a", 0, CameraPrior.guessed(800, 600, LENS), TURN)));
        return blank.withFrames(List.of(blank.frames().get(0).withPose(TURN, CENTRE.toPosition())));
    }

    @Test
    void position() {
        var world = new Similarity(40, Rotation.exp(1, 2, -0.5), new Vector3(7, 8, 9));
        var measured = new PositionPrior.Measured(
                0, world.toWorld(CENTRE), List.of(new Vector3(1, 0, 0), new Vector3(0, 1, 0)), 3);
        check(new PositionPrior(world, List.of(measured), 1));
    }

    @Test
    void gravity() {
        Vector3 down = new Vector3(1, 2, 3).unit();
        check(new GravityPrior(down, List.of(new GravityPrior.Measured(0, down.turnedBy(TURN), 0.02)), 1));
    }

    @Test
    void controlPoint() {
        double[] pixel = new double[2];
        Lens.of(LENS).project(0.4, -0.3, 1.2, pixel, null, null);
        Vector3 place = CENTRE.plus(new Vector3(0.4, -0.3, 1.2).turnedBy(TURN.inverse()));
        check(new ControlPointPrior(place, List.of(new Observation(0, 0, ImagePoint.of(pixel[0], pixel[1], 2)))));
    }

    private static void check(Term term) {
        Residual residual = term.residuals(SCENE).get(0);
        assertThat(residual.squaredError()).isLessThan(1e-8);
        var unknowns = new Unknowns(SCENE, Held.NOTHING);
        for (int row = 0; row < 3 * unknowns.blockCount; row++) {
            double[] step = new double[3 * unknowns.blockCount], stated = new double[residual.errors.length];
            step[row] = 1e-7;
            double[] moved = term.residuals(unknowns.stepped(SCENE, step)).get(0).errors;
            for (int k = 0; k < residual.unknowns.size(); k++) {
                stated = unknowns.row(residual.unknowns.get(k)) == row ? residual.derivatives.get(k) : stated;
            }
            Arrays.setAll(moved, error -> (moved[error] - residual.errors[error]) / 1e-7);
            assertThat(stated).as("row %d", row).containsExactly(moved, within(1e-3));
        }
    }
}
