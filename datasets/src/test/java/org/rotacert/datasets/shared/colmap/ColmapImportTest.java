package org.rotacert.datasets.shared.colmap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rotacert.datasets.shared.model.SampleModels.BROWN;
import static org.rotacert.datasets.shared.model.SampleModels.FISHEYE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rotacert.datasets.BadInputException;
import org.rotacert.datasets.Programs;
import org.rotacert.datasets.shared.model.SampleModels;
import org.rotacert.datasets.shared.model.SparseModel;
import org.rotacert.datasets.shared.model.SparseModel.Image;
import org.rotacert.twoview.Distortion;
import org.rotacert.twoview.Intrinsics;

class ColmapImportTest {
    private static final Intrinsics SPHERE = Intrinsics.equirectangular(640, 480);
    private static final Intrinsics PINHOLE = Intrinsics.centred(500, 640, 480);

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"photo", "", "día 2/my  photo "})
    void everyKindOfLensComesBackFromTextAndFromBinary(String prefix) throws IOException {
        SparseModel model = SampleModels.of(
                prefix,
                BROWN,
                FISHEYE,
                SPHERE,
                PINHOLE,
                PINHOLE.withDistortion(Distortion.Brown.radial(-0.1, 0)),
                PINHOLE.withDistortion(new Distortion.Fisheye(0, 0, 0, 0)));

        ColmapExport.write(folder, model, null);

        assertSame(ColmapImport.read(folder), model);
        Files.deleteIfExists(folder.resolve("images.bin"));
        assertSame(ColmapImport.read(folder), model);
    }

    @ParameterizedTest
    @ValueSource(strings = {"BIN", "TXT"})
    void modelThatColmapConvertedInPlaceIsTheSame(String type) throws Exception {
        SparseModel model = SampleModels.of("", BROWN, FISHEYE, PINHOLE);
        ColmapExport.write(folder, model, null);

        Programs.run(
                "",
                "colmap",
                "model_converter",
                "--input_path",
                folder,
                "--output_path",
                folder,
                "--output_type",
                type);

        assertSame(ColmapImport.read(folder), model);
    }

    @Test
    void cropThatRelease02DroppedIsFoundFromThePoints() throws IOException {
        Intrinsics crop = SampleModels.cropOfSphere(1200, 250, 70);
        SparseModel model = SampleModels.of("", crop, crop, crop);
        List<Image> standIns = SampleModels.of("", PINHOLE, PINHOLE, PINHOLE).images();
        ColmapExport.write(folder, new SparseModel(standIns, model.points()), null);
        Files.writeString(folder.resolve("cameras.txt"), "1 EQUIRECTANGULAR 640 480 1200.0 600.0\n");

        assertSame(ColmapImport.read(folder), model);
    }

    @Test
    void lineOfKeypointsMayBeLongerThanOtherFilesLines() throws IOException {
        SparseModel model = SampleModels.of("", BROWN, BROWN, BROWN);
        ColmapExport.write(folder, model, null);
        Path images = folder.resolve("images.txt");
        Files.writeString(images, Files.readString(images).stripTrailing() + " 100.25 200.75 -1".repeat(70_000));

        assertSame(ColmapImport.read(folder), model);
    }

    @ParameterizedTest
    @CsvSource({
        "cameras.txt, FULL_OPENCV, FOV, not supported",
        "cameras.txt, ' 640 ', ' ', line 2",
        "images.txt, ' 1 0.jpg', ' 9 0.jpg', no camera 9",
        "images.txt, 1.jpg, 0.jpg, two images",
        "points3D.txt, ' 240 ', ' 256 ', colour",
        "points3D.txt, ' 0.25 2 0 ', ' 0.25 2 5 ', keypoint 5",
        "points3D.txt, '\n40 ', '\n# ', lacks the point 40"
    })
    void slipIsRefusedWithItsFileAndCause(String name, String right, String wrong, String cause) throws IOException {
        ColmapExport.write(folder, SampleModels.of("", BROWN, BROWN, BROWN), null);
        Path file = folder.resolve(name);
        Files.writeString(file, Files.readString(file).replaceFirst(Pattern.quote(right), wrong));

        assertThatThrownBy(() -> ColmapImport.read(folder))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(name, cause);
    }

    @ParameterizedTest
    @ValueSource(strings = {"cameras.bin", "images.bin", "points3D.bin"})
    void binaryFileThatIsCutShortOrTooLongIsRefused(String name) throws IOException {
        ColmapExport.write(folder, SampleModels.of("a ", BROWN, BROWN, BROWN), null);
        byte[] whole = Files.readAllBytes(folder.resolve(name));

        for (int length : new int[] {0, 9, whole.length / 2, whole.length - 1, whole.length + 1}) {
            Files.write(folder.resolve(name), Arrays.copyOf(whole, length));
            assertThatThrownBy(() -> ColmapImport.read(folder)).hasMessageContainingAll(name, "not a whole file");
        }
    }

    @Test
    void resultFolderLeadsToTheModelThatItsSummaryNames() throws IOException {
        assertThatThrownBy(() -> ModelFolder.in(folder)).hasMessageContaining("no COLMAP model");
        for (String name : List.of("colmap", "rotacert-colmap")) {
            ColmapExport.write(folder.resolve(name), SampleModels.of("", BROWN, BROWN), null);
        }
        Files.writeString(folder.resolve("summary.json"), "{\"model\": {\"colmap\": 1}, \"renamed\": {}}");
        assertThat(ModelFolder.in(folder)).isEqualTo(folder.resolve("colmap"));

        Files.writeString(folder.resolve("summary.json"), "{\"renamed\": {\"colmap\": \"rotacert-colmap\"}}");
        assertThat(ModelFolder.in(folder)).isEqualTo(folder.resolve("rotacert-colmap"));
        assertThat(ModelFolder.in(folder.resolve("colmap"))).isEqualTo(folder.resolve("colmap"));
    }

    /** Pixels are stored as floats, and keypoints are numbered anew. */
    private static void assertSame(SparseModel found, SparseModel expected) {
        assertThat(found)
                .usingRecursiveComparison()
                .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-4, Double.class)
                .ignoringFields("points.sightings.keypoint")
                .isEqualTo(new SparseModel(expected.images(), List.copyOf(expected.points())));
    }
}
