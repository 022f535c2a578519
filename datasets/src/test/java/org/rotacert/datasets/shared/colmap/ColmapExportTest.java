package org.rotacert.datasets.shared.colmap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rotacert.averaging.Rotation;
import org.rotacert.datasets.Programs;
import org.rotacert.datasets.shared.ImageSize;
import org.rotacert.datasets.shared.model.SampleModels;
import org.rotacert.datasets.shared.model.SparseModel;
import org.rotacert.datasets.shared.model.SparseModel.Image;
import org.rotacert.datasets.shared.photos.IntrinsicsFile;
import org.rotacert.twoview.Distortion;
import org.rotacert.twoview.Intrinsics;

class ColmapExportTest {
    private static final ImageSize SIZE = new ImageSize(640, 480);
    private static final Intrinsics RADIAL =
            new Intrinsics(500, 500, 0, 321.5, 238, Distortion.Brown.radial(-0.125, 0));

    /** Its components are 1, 2, 4 and 10 elevenths, so that no exchange or change of sign goes unseen. */
    private static final Rotation TURN = new Rotation(10, 1, -2, 4);

    @TempDir
    Path folder;

    @Test
    void textHoldsWorldToCameraRotationsAndSharedCameras() throws IOException {
        write(folder, List.of(image("a.jpg", TURN, RADIAL), image("b.jpg", Rotation.IDENTITY, RADIAL)));

        assertThat(records(folder.resolve("cameras.txt")))
                .containsExactly("1 SIMPLE_RADIAL 640 480 500.0 322.0 238.5 -0.125");
        assertThat(records(folder.resolve("images.txt")))
                .containsExactly(
                        "1 " + 10 / 11.0 + " " + 1 / 11.0 + " " + -2 / 11.0 + " " + 4 / 11.0 + " 0.0 0.0 0.0 1 a.jpg",
                        "",
                        "2 1.0 0.0 0.0 0.0 0.0 0.0 0.0 1 b.jpg",
                        "");
        assertThat(records(folder.resolve("points3D.txt"))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"photo", "my photo "})
    void colmapFindsEveryPointOnItsPixels(String prefix) throws Exception {
        ColmapExport.write(
                folder, SampleModels.of(prefix, SampleModels.BROWN, SampleModels.FISHEYE, RADIAL, RADIAL), null);
        Path filtered = Files.createDirectory(folder.resolve("filtered"));

        // The filter projects each point anew, and drops the sightings that it misses.
        Programs.run(
                "",
                "colmap",
                "point_filtering",
                "--input_path",
                folder,
                "--output_path",
                filtered,
                "--max_reproj_error=0.001",
                "--min_tri_angle=0");

        assertThat(Programs.run("", "colmap", "model_analyzer", "--path", filtered))
                .contains("Cameras: 3", "Registered images: 4", "Points: 40", "Observations: 120");
    }

    @Test
    void cropOfASphereBecomesTheWholeSphereWithItsPixelsMoved() throws IOException {
        SparseModel model = SampleModels.of("", SampleModels.cropOfSphere(1200, 250, 70), RADIAL, RADIAL);
        SparseModel.Sighting first = model.points().get(1).sightings().get(0);

        ColmapExport.write(folder, model, null);

        assertThat(records(folder.resolve("cameras.txt"))).contains("1 EQUIRECTANGULAR 1200 600 1200.0 600.0");
        assertThat(records(folder.resolve("images.txt")).get(1))
                .startsWith((float) (first.x() + 250.5) + " " + (float) (first.y() + 70.5) + " 2 ");
    }

    @Test
    void colmapUndistortsAFisheyeWhoseTermsAreZero() throws Exception {
        var ideal = new Intrinsics(300, 300, 0, 319.5, 239.5, new Distortion.Fisheye(0, 0, 0, 0));
        List<Image> images = List.of(image("a.png", TURN, ideal));
        write(folder.resolve("model"), images);
        var photo = new BufferedImage(SIZE.width(), SIZE.height(), BufferedImage.TYPE_3BYTE_BGR);
        ImageIO.write(photo, "png", folder.resolve("a.png").toFile());

        Programs.run(
                "",
                "colmap",
                "image_undistorter",
                "--image_path",
                folder,
                "--input_path",
                folder.resolve("model"),
                "--output_path",
                folder.resolve("dense"));

        assertThat(ImageIO.read(folder.resolve("dense/images/a.png").toFile()).getWidth())
                .isGreaterThan(SIZE.width());
        assertThat(intrinsicsIn(folder.resolve("model"), images)).isEqualTo(intrinsicsOf(images));
    }

    @Test
    void randomCamerasComeBackAsIntrinsics() throws IOException {
        List<Image> images = randomImages("my photo ");

        write(folder, images);

        assertThat(intrinsicsIn(folder, images)).isEqualTo(intrinsicsOf(images));
    }

    @ParameterizedTest
    @ValueSource(strings = {"photo", "day 2/my photo "})
    void colmapReadsEveryCameraAndName(String prefix) throws Exception {
        List<Image> images = randomImages(prefix);
        write(folder.resolve("ours"), images);
        Path theirs = Files.createDirectory(folder.resolve("theirs"));

        convert(folder.resolve("ours"), theirs, "TXT");

        assertThat(intrinsicsIn(theirs, images)).isEqualTo(intrinsicsOf(images));
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.jpg", "a b.jpg"})
    void colmapMakesTheSameMatrixOfARotation(String name) throws Exception {
        write(folder, List.of(image(name, TURN, RADIAL)));

        convert(folder, folder.resolve("model"), "Bundler");

        // Bundler's camera has y up and looks along -z.
        double[] expected = TURN.toMatrix().data;
        Arrays.setAll(expected, k -> k < 3 ? expected[k] : -expected[k]);
        String rows =
                String.join(" ", records(folder.resolve("model.bundle.out")).subList(2, 5));
        assertThat(Arrays.stream(rows.split(" +"))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .containsExactly(expected, within(1e-12));
    }

    private static void convert(Path model, Path output, String type) throws Exception {
        Programs.run(
                "", "colmap", "model_converter", "--input_path", model, "--output_path", output, "--output_type", type);
    }

    private static void write(Path folder, List<Image> images) throws IOException {
        ColmapExport.write(folder, new SparseModel(images, List.of()), null);
    }

    private static Image image(String name, Rotation rotation, Intrinsics camera) {
        return new Image(name, SIZE, camera, rotation, SparseModel.Vector.ZERO);
    }

    /** Each lens term is zero half of the time, so that every model is needed. Binary fractions survive the shift. */
    private static List<Image> randomImages(String prefix) {
        Random random = new Random(1);
        List<Image> images = new ArrayList<>();
        for (int id = 1; id <= 200; id++) {
            double[] k = random.ints(5, -40, 40)
                    .mapToDouble(n -> Math.max(0, n) / 256.0)
                    .toArray();
            Distortion lens = id % 3 == 0
                    ? new Distortion.Fisheye(k[0], k[1], k[2], k[3])
                    : new Distortion.Brown(k[0], k[1], k[2], k[3], k[4]);
            Intrinsics camera = new Intrinsics(500 + id, 500 + id + random.nextInt(2), 0, 321.25, 238.75, lens);
            images.add(image(prefix + id + ".jpg", TURN, camera));
        }
        return images;
    }

    private static Map<String, Intrinsics> intrinsicsOf(List<Image> images) {
        return images.stream().collect(Collectors.toMap(Image::name, Image::intrinsics));
    }

    private static Map<String, Intrinsics> intrinsicsIn(Path model, List<Image> images) throws IOException {
        Map<String, ImageSize> sizes = images.stream().collect(Collectors.toMap(Image::name, Image::size));
        return IntrinsicsFile.read(model.resolve("cameras.txt"), sizes).byPhoto();
    }

    private static List<String> records(Path file) throws IOException {
        return Files.readAllLines(file).stream()
                .filter(line -> !line.startsWith("#"))
                .toList();
    }
}
