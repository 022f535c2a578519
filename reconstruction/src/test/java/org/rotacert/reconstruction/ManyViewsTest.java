package org.rotacert.reconstruction;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** Two hundred views that all see each other are adjusted by conjugate gradients, and fifty by the factorisation. */
class ManyViewsTest {
    @Test
    void manyViewsAreAsAccurateAsAFewOfTheSamePoints() {
        SyntheticScene few = ring(50), many = ring(200);

        Reconstruction model = reconstruct(many);

        assertThat(model.views()).allMatch(AdjustedView::isPlaced);
        assertThat(many.centreError(model)).isLessThan(0.002);
        assertThat(many.rmsDeg(model)).isLessThan(1.15 * few.rmsDeg(reconstruct(few)));
    }

    private static SyntheticScene ring(int views) {
        SyntheticScene arc = SyntheticScene.arc(views);
        return new SyntheticScene(
                arc.rotations(), arc.centres(), arc.lensOfView(), arc.points().subList(0, 100));
    }

    private static Reconstruction reconstruct(SyntheticScene scene) {
        return Reconstructor.reconstruct(scene.calibrated(0.005), scene.tracks(0.5, 0.02, 0));
    }
}
