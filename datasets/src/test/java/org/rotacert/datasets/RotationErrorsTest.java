package org.rotacert.datasets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.rotacert.averaging.Edge;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.Symmetric3;
import org.rotacert.averaging.ViewGraph;

class RotationErrorsTest {
    private static final Rotation WORLD_TURN = Rotation.exp(0.4, -2, 1);

    @Test
    void anotherWorldFrameIsNoErrorAndAnotherCameraFrameIs() {
        Map<String, Rotation> reference =
                Map.of("a", Rotation.exp(1, 0, 0), "b", Rotation.exp(0, 1, 0.5), "c", Rotation.exp(-1, 1, 2));
        Map<String, Rotation> estimate = new HashMap<>(reference);
        estimate.replaceAll((name, rotation) -> rotation.times(WORLD_TURN));
        assertThat(RotationErrors.of(estimate, reference).maxDeg()).isLessThan(1e-10);
        estimate.replaceAll((name, rotation) -> WORLD_TURN.times(rotation));
        assertThat(RotationErrors.of(estimate, reference).rmsDeg()).isGreaterThan(10);
    }

    @Test
    void balancedErrorsGiveTheirOwnStatistics() {
        Map<String, Rotation> estimate =
                Map.of("a", about(1, 0), "b", about(-1, 0), "c", about(0, 3), "d", about(0, -3), "x", WORLD_TURN);
        Map<String, Rotation> reference = new HashMap<>();
        "abcdy".chars().forEach(name -> reference.put(Character.toString(name), Rotation.IDENTITY));

        RotationErrors errors = RotationErrors.of(estimate, reference);
        assertThat(errors.count()).isEqualTo(4);
        assertThat(errors.perCameraDeg().get("b")).isCloseTo(1, within(1e-9));
        assertThat(errors.rmsDeg()).isCloseTo(Math.sqrt(5), within(1e-9));
        assertThat(errors.medianDeg()).isCloseTo(2, within(1e-9));
        assertThat(errors.maxDeg()).isCloseTo(3, within(1e-9));
        double squares = 8 * (2 - Math.cos(Math.toRadians(1)) - Math.cos(Math.toRadians(3)));
        assertThat(errors.frobenius()).isCloseTo(Math.sqrt(squares), within(1e-9));
    }

    @Test
    void mahalanobisWeighsEachCameraByTheEdgesAtBothEnds() {
        ViewGraph graph = ViewGraph.builder()
                .addCamera(0, "a")
                .addCamera(1, "b")
                .addEdge(new Edge(0, 1, Rotation.IDENTITY, new Symmetric3(4, 0, 0, 100, 0, 100), 2, 0))
                .build();
        RotationErrors errors = RotationErrors.of(
                Map.of("a", about(1, 0), "b", about(-1, 0)), Map.of("a", Rotation.IDENTITY, "b", Rotation.IDENTITY));
        assertThat(errors.mahalanobis(graph)).isCloseTo(4 * Math.toRadians(1), within(1e-12));
    }

    @Test
    void noSharedCameraIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> RotationErrors.of(Map.of("a", WORLD_TURN), Map.of("b", WORLD_TURN)));
    }

    /** A turn about x and y, seen from another world frame. */
    private static Rotation about(double xDeg, double yDeg) {
        return Rotation.exp(Math.toRadians(xDeg), Math.toRadians(yDeg), 0).times(WORLD_TURN);
    }
}
