package org.rotacert.datasets.shared.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.rotacert.datasets.shared.model.SampleModels.BROWN;
import static org.rotacert.datasets.shared.model.SampleModels.FISHEYE;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rotacert.datasets.shared.model.SparseModel.Point;
import org.rotacert.datasets.shared.model.SparseModel.Sighting;
import org.rotacert.datasets.shared.model.SparseModel.Vector;
import org.rotacert.twoview.Intrinsics;

class NerfstudioFileTest {
    @TempDir
    Path folder;

    static Stream<List<Intrinsics>> cameras() {
        Intrinsics sphere = Intrinsics.equirectangular(640, 480);
        return Stream.of(
                List.of(BROWN, BROWN),
                List.of(BROWN, Intrinsics.centred(400, 640, 480)),
                List.of(FISHEYE, FISHEYE),
                List.of(sphere, sphere));
    }

    @ParameterizedTest
    @MethodSource("cameras")
    void pointsLandOnTheirPixelsUnderNerfstudiosConventions(List<Intrinsics> cameras) throws IOException {
        SparseModel model = SampleModels.of("", cameras.toArray(Intrinsics[]::new));
        Path path = folder.resolve("transforms.json");

        assertThat(NerfstudioFile.write(path, model.images(), "../photos/", "points.ply", Map.of()))
                .isEmpty();

        JsonObject file = JsonParser.parseString(Files.readString(path)).getAsJsonObject();
        assertThat(file.get("ply_file_path").getAsString()).isEqualTo("points.ply");
        for (Point point : model.points()) {
            for (Sighting seen : point.sightings()) {
                JsonObject frame =
                        file.getAsJsonArray("frames").get(seen.image()).getAsJsonObject();
                assertThat(frame.get("file_path").getAsString()).isEqualTo("../photos/" + seen.image() + ".jpg");
                assertThat(project(file, frame, point.position()))
                        .containsExactly(new double[] {seen.x() + 0.5, seen.y() + 0.5}, within(1e-8));
            }
        }
    }

    @Test
    void rarerKindOfLensIsLeftOutAndNamed() throws IOException {
        Path path = folder.resolve("transforms.json");

        assertThat(NerfstudioFile.write(
                        path, SampleModels.of("", FISHEYE, BROWN, FISHEYE).images(), "", "p.ply", Map.of()))
                .containsExactly("1.jpg");
        assertThat(path).content().contains("OPENCV_FISHEYE", "2.jpg").doesNotContain("1.jpg");
    }

    /** The inverse of how nerfstudio's {@code Cameras} makes rays. A key at the top level wins over a frame's. */
    private static double[] project(JsonObject file, JsonObject frame, Vector at) {
        ToDoubleFunction<String> value = key -> file.has(key)
                ? file.get(key).getAsDouble()
                : frame.has(key) ? frame.get(key).getAsDouble() : 0;
        double[][] m = new Gson().fromJson(frame.get("transform_matrix"), double[][].class);
        double[] local = new double[3];
        for (int k = 0; k < 3; k++) {
            local[k] = m[0][k] * (at.x() - m[0][3]) + m[1][k] * (at.y() - m[1][3]) + m[2][k] * (at.z() - m[2][3]);
        }
        double right = local[0], down = -local[1], ahead = -local[2], x, y;
        String model = file.get("camera_model").getAsString();
        if (model.equals("EQUIRECTANGULAR")) {
            x = Math.atan2(right, ahead) / Math.PI;
            y = Math.atan2(down, Math.hypot(right, ahead)) / Math.PI;
        } else {
            double aside = Math.hypot(right, down);
            double scale = model.equals("OPENCV") ? 1 / ahead : Math.atan2(aside, ahead) / aside;
            double a = scale * right, b = scale * down, r2 = a * a + b * b, radial = 1;
            for (int k = 1; k <= 4; k++) {
                radial += value.applyAsDouble("k" + k) * Math.pow(r2, k);
            }
            double p1 = value.applyAsDouble("p1"), p2 = value.applyAsDouble("p2");
            x = radial * a + 2 * p1 * a * b + p2 * (r2 + 2 * a * a);
            y = radial * b + 2 * p2 * a * b + p1 * (r2 + 2 * b * b);
        }
        return new double[] {
            value.applyAsDouble("fl_x") * x + value.applyAsDouble("cx"),
            value.applyAsDouble("fl_y") * y + value.applyAsDouble("cy")
        };
    }
}
