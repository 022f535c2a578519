package org.rotacert.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rotacert.cli.Invocation.rotacert;
import static org.rotacert.cli.Invocation.summary;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rotacert.datasets.shared.render.Scenes;
import org.rotacert.datasets.shared.render.VirtualScene;

class MaskedRunTest {
    private static final VirtualScene SCENE = Scenes.orbit(21).withWidth(320);
    private static final int WIDTH = 320, HEIGHT = 240;

    @TempDir
    Path scratch;

    private Path photos;
    private Path out;

    @BeforeEach
    void layOutFolder() throws IOException {
        photos = Files.createDirectory(scratch.resolve("photos"));
        out = scratch.resolve("out");
        SCENE.writeTruth(scratch);
        Files.copy(scratch.resolve("K.txt"), photos.resolve("K.txt"));
        for (int i = 0; i < 3; i++) {
            Files.write(photos.resolve(i + ".jpg"), SCENE.jpeg(SCENE.shots().get(4 + i)));
        }
    }

    private static void writeMask(Path file, int width, int keptColumns) throws IOException {
        BufferedImage mask = new BufferedImage(width, HEIGHT, BufferedImage.TYPE_BYTE_GRAY);
        for (int pixel = 0; pixel < keptColumns * HEIGHT; pixel++) {
            mask.getRaster().setSample(pixel % keptColumns, pixel / keptColumns, 0, 255);
        }
        Files.createDirectories(file.getParent());
        ImageIO.write(mask, "png", file.toFile());
    }

    @Test
    void masksAmongThePhotosAreObeyedAndAChangedOneIsReadAgain() throws IOException {
        writeMask(photos.resolve("masks/0.jpg.png"), WIDTH, 3);
        rotacert("run", photos, "-o", out).succeeds();
        assertThat(summary(out).get("posedCameras").getAsInt()).isEqualTo(2);
        assertThat(summary(out).getAsJsonArray("skipped").toString()).contains("0.jpg.png leaves only 1 % of it");

        writeMask(photos.resolve("masks/0.jpg.png"), WIDTH, WIDTH - 20);
        rotacert("run", photos, "-o", out).succeeds();
        assertThat(summary(out).get("posedCameras").getAsInt()).isEqualTo(3);
        assertThat(summary(out).getAsJsonArray("skipped")).isEmpty();
    }

    @Test
    void boofCvsFeaturesGiveAnotherGraphInTheSameFolderAndObeyMasks() throws IOException {
        rotacert("run", photos, "-o", out).succeeds();
        String builtin = Files.readString(out.resolve("graph.txt"));
        rotacert("run", photos, "-o", out, "--features", "boofcv").succeeds();
        assertThat(summary(out).get("posedCameras").getAsInt()).isEqualTo(3);
        assertThat(Files.readString(out.resolve("graph.txt"))).isNotEqualTo(builtin);

        writeMask(photos.resolve("masks/0.jpg.png"), WIDTH, 3);
        rotacert("run", photos, "-o", out, "--features", "boofcv").succeeds();
        assertThat(summary(out).get("posedCameras").getAsInt()).isEqualTo(2);
    }

    @Test
    void aNamedFolderIsNotPosedAndItsMisfitsAreReported() throws IOException {
        Path masks = photos.resolve("cut-outs");
        writeMask(masks.resolve("0.png"), WIDTH, WIDTH - 20);
        writeMask(masks.resolve("1.jpg.png"), WIDTH / 2, 3);
        writeMask(masks.resolve("other.png"), WIDTH, 3);

        assertThat(rotacert("run", photos, "-o", out, "--masks", masks)
                        .succeeds()
                        .err())
                .contains("the mask 1.jpg.png is not used: it has 160x240", "the mask other.png fits no photo");
        assertThat(summary(out).getAsJsonArray("skipped")).isEmpty();
    }

    @Test
    void oneMaskForAllThatLeavesNothingIsNamedAsTheCause() throws IOException {
        Path mask = scratch.resolve("camera.png");
        writeMask(mask, WIDTH, 0);

        assertThat(rotacert("run", photos, "-o", out, "--masks", mask).err())
                .contains("error: 0.jpg: its mask", "camera.png leaves nothing of it (likewise 2 more)");
    }

    @Test
    void aNamedFolderWithoutAUsableMaskIsRefused() throws IOException {
        Invocation run = rotacert("run", photos, "-o", out, "--masks", Files.createDirectory(scratch.resolve("none")));

        assertThat(run.err()).contains("holds no mask that fits a photo");
        assertThat(out).doesNotExist();
    }
}
