package org.rotacert.datasets;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.rotacert.datasets.SampleFiles.CAMERAS;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rotacert.averaging.Rotation;

class RotationsFileTest {
    private static final String LIST =
            "images/photo 0.jpg 0 800.5\nimages/photo 1.jpg\nimages/photo 2.jpg\nimages/photo 3.jpg\nimages/lost.jpg\n";

    @TempDir
    Path folder;

    @Test
    void quaternionRowsHoldTheScene() throws IOException {
        assertHoldsScene(read(SampleFiles.quaternionRows()).rotations(), SampleFiles::name);
    }

    @Test
    void matrixRowsHoldTheSceneWithOrWithoutNames() throws IOException {
        String rows = SampleFiles.matrixRows();
        assertHoldsScene(read(rows).rotations(), SampleFiles::name);
        assertHoldsScene(read(rows.replaceAll("photo |\\.jpg", "")).rotations(), Integer::toString);
        assertHoldsScene(read(rows.replaceAll("photo .\\.jpg ", "")).rotations(), Integer::toString);
    }

    @Test
    void colmapTextHoldsTheSceneEvenWithoutItsEmptyLines() throws IOException {
        assertHoldsScene(read(SampleFiles.colmapText()).rotations(), SampleFiles::name);
        assertHoldsScene(read(SampleFiles.colmapText().replace("\n\n", "\n")).rotations(), SampleFiles::name);
    }

    @Test
    void colmapBinaryHoldsTheSceneAndWinsOverText() throws IOException {
        Files.write(folder.resolve("images.bin"), SampleFiles.colmapBinary());
        Files.writeString(folder.resolve("images.txt"), "1 1 0 0 0 0 0 0 1 other.jpg\n\n");
        assertHoldsScene(RotationsFile.read(folder).rotations(), SampleFiles::name);
    }

    @Test
    void bundlerHoldsTheSceneByNumberOrByItsList() throws IOException {
        assertHoldsScene(read(SampleFiles.bundler()).rotations(), Integer::toString);
        Files.writeString(folder.resolve("list.txt"), LIST);
        assertHoldsScene(read(SampleFiles.bundler()).rotations(), k -> "images/" + SampleFiles.name(k));
    }

    @Test
    void strechaFolderHoldsTheScene() throws IOException {
        for (int k = 0; k < CAMERAS; k++) {
            Files.writeString(folder.resolve(SampleFiles.name(k) + ".camera"), SampleFiles.strecha(k));
        }
        assertHoldsScene(RotationsFile.read(folder).rotations(), SampleFiles::name);
        assertHoldsScene(
                RotationsFile.read(folder.resolve("photo 2.jpg.camera")).rotations(), SampleFiles::name);
    }

    @Test
    void middleburyHoldsTheScene() throws IOException {
        assertHoldsScene(read(SampleFiles.middlebury()).rotations(), SampleFiles::name);
    }

    @Test
    void matFileHoldsTheScene() throws IOException {
        Path path = Files.write(
                folder.resolve("input"), SampleFiles.mat(SampleFiles.paperVariables(), true, LITTLE_ENDIAN));
        assertHoldsScene(RotationsFile.read(path).rotations(), Integer::toString);
    }

    @Test
    void anyNameAndRotationReadBackBitForBit() throws IOException {
        Random random = new Random(2);
        for (int trial = 0; trial < 2000; trial++) {
            Path path = folder.resolve(trial + ".txt");
            String name = AwkwardNames.next(random);
            if (!name.isBlank()) {
                Map<String, Rotation> rotations = Map.of(name, Rotation.exp(random.nextGaussian(), 1, 1e-300));
                RotationsFile.write(path, rotations);
                assertThat(RotationsFile.read(path).rotations()).isEqualTo(rotations);
            }
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"'#1.jpg' | ./#1.jpg", "day 2/a, b #3.jpg | day 2/a, b #3.jpg", "写真.jpg | 写真.jpg"})
    void nameIsWrittenAsItStandsUnlessItLooksLikeAComment(String name, String written) throws IOException {
        Path path = folder.resolve("rotations.txt");
        RotationsFile.write(path, Map.of(name, Rotation.IDENTITY));
        assertThat(Files.readString(path)).isEqualTo(written + " 1.0 0.0 0.0 0.0\n");
    }

    @Test
    void camerasArePairedAcrossFoldersExtensionsAndBundlerNumbers() throws IOException {
        RotationsFile png = read(SampleFiles.quaternionRows().replace(".jpg", ".png"));
        RotationsFile numbered = read(SampleFiles.quaternionRows().replaceAll("photo |\\.jpg", ""));
        Files.writeString(folder.resolve("list.txt"), LIST);
        RotationsFile bundler = read(SampleFiles.bundler());
        assertHoldsScene(bundler.rotationsNamedAs(png), k -> "photo " + k + ".png");
        assertHoldsScene(bundler.rotationsNamedAs(numbered), Integer::toString);
        assertThat(png.rotationsNamedAs(numbered)).isEmpty();
    }

    @Test
    void namesThatCollideWithoutTheirFoldersAreNotPaired() throws IOException {
        RotationsFile rig = read("left/a.jpg 1 0 0 0\nright/a.jpg 0 1 0 0\nleft/b.jpg 0 0 1 0");
        assertThat(rig.rotationsNamedAs(read("a.jpg 1 0 0 0\nb.jpg 1 0 0 0"))).containsOnlyKeys("b.jpg");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "'a 1 0 0 0\na 1 0 0 0' | line 2: \"a\" appears a second time",
                "'a 1 0 0 0\nb 1 0 0' | line 2: the line has 4 fields",
                "'a 1 0 0 0\nb 1 0 0 0 1 0 0 0 1' | line 2: there are 9 numbers",
                "'a.jpg 0.6 0 0.8 0 0 0 1' | line 1: there are 7 numbers",
                "'name,qx,qy,qz,qw\na,0,0,0,1' | line 1: the columns are in the order",
                "a 1 0 0 0 1 0 0 0 -1 | determinant is negative",
                "'3\na 1 0 0 0 1 0 0 0 1 1 0 0 0 1 0 0 0 1 0 0 0' | 3 cameras are announced, but 1 follow",
                "'900000 0\n800 0 0' | ends where data should follow",
                "'99999999999 0' | more cameras than the limit"
            })
    void faultyFileIsRefused(String text, String cause) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource({"0, 999999, not a whole images.bin", "0, -1, than the limit", "84, 9000000000000000000, not a whole"})
    void binaryModelThatLiesAboutACountIsRefused(int offset, long count, String cause) throws IOException {
        byte[] bytes = SampleFiles.colmapBinary();
        ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN).putLong(offset, count);
        Path path = Files.write(folder.resolve("images.bin"), bytes);
        assertThatThrownBy(() -> RotationsFile.read(path)).hasMessageContaining(cause);
    }

    private static void assertHoldsScene(Map<String, Rotation> rotations, IntFunction<String> nameOf) {
        assertThat(rotations).hasSize(CAMERAS);
        for (int k = 0; k < CAMERAS; k++) {
            assertThat(rotations.get(nameOf.apply(k)).toMatrix().data)
                    .containsExactly(SampleFiles.cameraFromWorld(k).data, within(1e-12));
        }
    }

    private RotationsFile read(String text) throws IOException {
        return RotationsFile.read(Files.writeString(folder.resolve("input"), text));
    }
}
