package org.rotacert.features.photo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rotacert.features.photo.Samples.HEIGHT;
import static org.rotacert.features.photo.Samples.WIDTH;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MaskTest {
    @TempDir
    Path root;

    @Test
    void foldersOfMasksAreNoPhotosAndServeThePhotosBesideThem() throws IOException {
        for (String name : List.of("a.jpg", "b.jpg", "day/c.jpg", "day/d.jpg")) {
            write(name, Samples.file("jpeg"));
        }
        Path a = mask("masks/a.jpg.png"), b = mask("masks/b.png");
        Path c = mask("masks/day/c.jpg.bmp"), d = mask("day/masks/d.jpg");

        List<Photo> photos = PhotoFolder.scan(root).photos();
        MaskFolder masks = MaskFolder.among(root, photos);

        assertThat(photos).extracting(photo -> masks.files().get(photo.name())).containsExactly(a, b, c, d);
        assertThat(masks.warnings()).isEmpty();
    }

    @Test
    void photoWithoutAMaskOfItsOwnGetsThatOfTheNearestFolder() throws IOException {
        for (String name : List.of("a.jpg", "left/b.jpg", "left/c.jpg", "left/late/d.jpg", "right/e.jpg")) {
            write(name, Samples.file("jpeg"));
        }
        Path all = mask("masks/mask.png"), own = mask("masks/left/b.png");
        Path left = mask("masks/left.png"), right = mask("right/masks/mask.png");

        List<Photo> photos = PhotoFolder.scan(root).photos();
        MaskFolder masks = MaskFolder.among(root, photos);

        assertThat(photos)
                .extracting(photo -> masks.files().get(photo.name()))
                .containsExactly(all, own, left, left, right);
        assertThat(masks.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"m/bonnet.png", "m"})
    void oneNamedImageServesAllPhotosOfItsSize(String named) throws IOException {
        write("photos/a.jpg", Samples.file("jpeg"));
        write("photos/b.jpg", Samples.file("jpeg"));
        write("photos/c.png", Samples.file(rightHalf(30, 20, 255), "png"));
        Path mask = mask("m/bonnet.png");

        MaskFolder masks = MaskFolder.scan(
                root.resolve(named), PhotoFolder.scan(root.resolve("photos")).photos());

        assertThat(masks.files()).containsOnlyKeys("a.jpg", "b.jpg").containsValue(mask);
        assertThat(masks.warnings()).singleElement().asString().contains("bonnet.png is not used for c.png");
    }

    @Test
    void wrongSizeStrayMaskAndUnmaskedPhotoEachGetAWarning() throws IOException {
        write("photos/a.jpg", Samples.file("jpeg"));
        write("photos/b.jpg", Samples.file("jpeg"));
        write("m/a.jpg.png", Samples.file(rightHalf(64, 96, 255), "png"));
        mask("m/x.png");
        mask("m/y.png");

        MaskFolder masks = MaskFolder.scan(
                root.resolve("m"), PhotoFolder.scan(root.resolve("photos")).photos());

        assertThat(masks.files()).isEmpty();
        assertThat(masks.warnings())
                .satisfiesExactly(
                        size -> assertThat(size).contains("a.jpg.png", "64x96", "96x64", "orientation"),
                        stray -> assertThat(stray).contains("x.png fits no photo", "1 more"),
                        whole -> assertThat(whole).contains("b.jpg has no mask"));
    }

    @ParameterizedTest
    @CsvSource({"png, 255", "png, 1", "jpeg, 255"})
    void onlyBlackIsIgnored(String format, int white) throws IOException {
        Mask mask = Mask.read(write("m", Samples.file(rightHalf(90, 20, white), format)), 90, 20);

        assertThat(mask.keptShare()).isEqualTo(0.5);
        for (int x = -1; x <= 90; x++) {
            assertThat(mask.keeps(x, 10)).isEqualTo(x >= 45 && x < 90);
        }
    }

    @Test
    void maskMayCompressBetterThanAnyPhoto() throws IOException {
        Path file = write("m.png", Samples.file(new BufferedImage(2400, 2000, BufferedImage.TYPE_BYTE_BINARY), "png"));

        assertThat(Mask.read(file, 2400, 2000).keeps(5, 5)).isFalse();
    }

    private static BufferedImage rightHalf(int width, int height, int white) {
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_GRAY);
        for (int y = 0; y < height; y++) {
            for (int x = width / 2; x < width; x++) {
                image.getRaster().setSample(x, y, 0, white);
            }
        }
        return image;
    }

    private Path mask(String name) throws IOException {
        return write(name, Samples.file(rightHalf(WIDTH, HEIGHT, 255), "png"));
    }

    private Path write(String name, byte[] content) throws IOException {
        Path file = root.resolve(name);
        Files.createDirectories(file.getParent());
        return Files.write(file, content);
    }
}
