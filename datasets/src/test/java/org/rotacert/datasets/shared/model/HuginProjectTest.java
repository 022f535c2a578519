package org.rotacert.datasets.shared.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.rotacert.averaging.Rotation;
import org.rotacert.datasets.Programs;
import org.rotacert.datasets.shared.ImageSize;
import org.rotacert.datasets.shared.model.SparseModel.Image;
import org.rotacert.datasets.shared.model.SparseModel.Vector;
import org.rotacert.twoview.Distortion;
import org.rotacert.twoview.Intrinsics;
import org.rotacert.twoview.shared.Lens;

class HuginProjectTest {
    @TempDir
    Path folder;

    static Stream<Arguments> lenses() {
        return Stream.of(
                Arguments.of(640, 480, new Intrinsics(500, 500, 0, 330, 229, Distortion.Brown.radial(-0.12, 0.02))),
                Arguments.of(480, 640, new Intrinsics(700, 700, 0, 233, 327, Distortion.Brown.radial(0.08, 0))),
                Arguments.of(640, 480, new Intrinsics(260, 260, 0, 315, 244, new Distortion.Fisheye(-0.03, 0, 0, 0))),
                Arguments.of(800, 400, Intrinsics.equirectangular(800, 400)),
                Arguments.of(800, 200, SampleModels.cropOfSphere(800, 0, 60)),
                Arguments.of(500, 250, SampleModels.cropOfSphere(800, 220, 30)));
    }

    @ParameterizedTest
    @MethodSource("lenses")
    void huginSendsEachPixelAlongItsRay(int width, int height, Intrinsics camera) throws Exception {
        List<Image> images = Stream.of(
                        Rotation.exp(0.3, -0.8, 0.5),
                        Rotation.exp(Math.PI / 2, 0, 0).times(Rotation.exp(0, 1, 0)))
                .map(rotation -> new Image("a b.jpg", new ImageSize(width, height), camera, rotation, Vector.ZERO))
                .toList();
        Path project = folder.resolve("panorama.pto");
        HuginProject.write(project, images, List.of(), "../photos/");
        int canvasHeight = Integer.parseInt(canvasField(project, "h"));
        Lens canvas = Lens.of(Intrinsics.equirectangular(2 * canvasHeight, canvasHeight));

        for (int index = 0; index < images.size(); index++) {
            List<double[]> pixels = new ArrayList<>();
            var input = new StringBuilder();
            for (int k = 0; k < 9; k++) {
                pixels.add(new double[] {width * (0.05 + 0.44 * (k % 3)), height * (0.05 + 0.44 * Math.floorDiv(k, 3))
                });
                input.append(pixels.get(k)[0])
                        .append(' ')
                        .append(pixels.get(k)[1])
                        .append('\n');
            }
            List<String> lines = Programs.run(input.toString(), "pano_trafo", project, index)
                    .lines()
                    .toList();
            for (int k = 0; k < pixels.size(); k++) {
                double[] ours = new double[3], theirs = new double[3];
                String[] landed = lines.get(k).split(" ", -1);
                Lens.of(camera).unproject(pixels.get(k)[0], pixels.get(k)[1], ours, null);
                canvas.unproject(Double.parseDouble(landed[0]), Double.parseDouble(landed[1]), theirs, null);
                assertThat(images.get(index).cameraFromWorld().apply(theirs[0], theirs[1], theirs[2]))
                        .containsExactly(ours, within(0.1 / camera.fx()));
            }
        }
    }

    @Test
    void canvasIsCroppedToWhatThePhotosCover() throws IOException {
        Path project = folder.resolve("panorama.pto");
        Image ahead = new Image(
                "a.jpg", new ImageSize(600, 600), Intrinsics.centred(300, 600, 600), Rotation.IDENTITY, Vector.ZERO);

        HuginProject.write(project, List.of(ahead), List.of(), "");

        // 90° each way, of 1884 by 942 pixels.
        int[] crop = Stream.of(canvasField(project, "S").split(","))
                .mapToInt(Integer::parseInt)
                .toArray();
        int[] expected = {706, 1177, 235, 706};
        for (int side = 0; side < crop.length; side++) {
            assertThat(crop[side]).isCloseTo(expected[side], within(1));
        }
    }

    private static String canvasField(Path project, String letter) throws IOException {
        return Files.readString(project).replaceFirst("(?s).*?\np .*? " + letter + "(\\S+).*", "$1");
    }
}
