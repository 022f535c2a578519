package org.rotacert.video;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rotacert.features.photo.PhotoFolder;

/** Runs in a JVM of its own, which takes itself for a platform whose binaries are not there. */
class MissingNativesTest {
    public static void main(String[] arguments) throws IOException {
        PhotoFolder folder = PhotoFolder.scan(Path.of(arguments[0]));
        System.out.println(
                folder.photos().size() + " photo; " + folder.skipped().get(0));
        try {
            VideoReader.open(Path.of(arguments[0], "c.mp4")).close();
        } catch (UnreadableVideoException refusal) {
            System.out.println(refusal.getMessage());
        }
    }

    @Test
    void photosStillWorkAndTheRestGetsASentence(@TempDir Path folder) throws Exception {
        ImageIO.write(
                new BufferedImage(8, 8, BufferedImage.TYPE_BYTE_GRAY),
                "png",
                folder.resolve("a.png").toFile());
        Files.writeString(folder.resolve("b.heic"), "....ftypheic....");
        Files.writeString(folder.resolve("c.mp4"), "....ftypisom....");

        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Dorg.bytedeco.javacpp.platform=linux-ppc64le",
                        "-cp",
                        System.getProperty("java.class.path"),
                        MissingNativesTest.class.getName(),
                        folder.toString())
                .start();

        assertThat(new String(process.getInputStream().readAllBytes(), UTF_8).lines())
                .satisfiesExactly(
                        line -> assertThat(line).contains("1 photo", "b.heic", "linux-ppc64le", "heif-convert"),
                        line -> assertThat(line)
                                .contains(
                                        "c.mp4",
                                        "do not load on this machine",
                                        "linux-ppc64le: none for this platform"));
        assertThat(process.waitFor()).isZero();
    }
}
