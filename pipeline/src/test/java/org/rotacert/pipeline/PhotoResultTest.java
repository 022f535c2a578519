package org.rotacert.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import boofcv.abst.geo.bundle.SceneStructureMetric;
import georegression.struct.point.Point2D_F64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.rotacert.averaging.Edge;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.Symmetric3;
import org.rotacert.averaging.ViewGraph;
import org.rotacert.twoview.Distortion;
import org.rotacert.twoview.Intrinsics;

class PhotoResultTest {
    @Test
    void sceneProjectsThroughFisheyeAndBrownLensesAsWeDo() {
        Intrinsics fisheye = new Intrinsics(300, 310, 0.5, 322, 238, new Distortion.Fisheye(0.05, -0.01, 3e-3, -1e-3));
        Intrinsics brown = new Intrinsics(500, 510, 0.5, 318, 243, new Distortion.Brown(-0.1, 0.02, 1e-3, 2e-3, -1e-3));
        ViewGraph graph = ViewGraph.builder()
                .addCamera(0, "a")
                .addCamera(1, "b")
                .addEdge(Edge.of(0, 1, Rotation.exp(0, 0.2, 0), Edge.ISOTROPIC_HESSIAN))
                .build();
        PhotoGraph photos =
                new PhotoGraph(graph, Map.of("a", given(fisheye), "b", given(brown)), Map.of(), List.of(), Map.of());

        SceneStructureMetric scene = Rotacert.average(photos, PipelineConfig.defaults(), Progress.NONE)
                .toScene(0);

        List<Intrinsics> cameras = List.of(fisheye, brown);
        for (int view = 0; view < cameras.size(); view++) {
            Point2D_F64 pixel = new Point2D_F64();
            scene.getCameras().get(view).model.project(1.2, -0.8, 2, pixel);
            assertThat(pixel.distance(cameras.get(view).project(0.6, -0.4)))
                    .as("view %d", view)
                    .isLessThan(1e-8);
        }
    }

    @Test
    void anEdgeIsFoundByItsPhotosNamesInEitherOrder() {
        Edge edge = Edge.of(0, 1, Rotation.exp(0, 0.2, 0), new Symmetric3(4, 1, 0, 5, 0, 6));
        ViewGraph graph = ViewGraph.builder()
                .addCamera(0, "a")
                .addCamera(1, "b")
                .addEdge(edge)
                .build();
        PhotoCamera camera = given(Intrinsics.centred(500, 640, 480));

        PhotoResult result = Rotacert.average(
                new PhotoGraph(graph, Map.of("a", camera, "b", camera), Map.of(), List.of(), Map.of()),
                PipelineConfig.defaults(),
                Progress.NONE);

        assertThat(result.edge("a", "b")).contains(edge);
        assertThat(result.edge("b", "a")).contains(edge.reversed());
        assertThat(result.edge("a", "c")).isEmpty();
    }

    private static PhotoCamera given(Intrinsics intrinsics) {
        return new PhotoCamera(640, 480, intrinsics, PhotoCamera.Source.GIVEN);
    }
}
