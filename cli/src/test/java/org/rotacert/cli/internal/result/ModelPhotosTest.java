package org.rotacert.cli.internal.result;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rotacert.averaging.Rotation;
import org.rotacert.datasets.shared.ImageSize;
import org.rotacert.datasets.shared.model.SparseModel.Image;
import org.rotacert.datasets.shared.model.SparseModel.Vector;
import org.rotacert.features.photo.Photo;
import org.rotacert.features.photo.PhotoReader;
import org.rotacert.twoview.Intrinsics;

class ModelPhotosTest {
    @TempDir
    Path scratch;

    @Test
    void pathIsRelativeAlsoWhereOnlyTheRootIsShared() throws IOException {
        Path photos = scratch.getRoot().resolve("no-such-disk/photos");
        try (ResultFolder folder = ResultFolder.open(scratch, List.of())) {
            String path = ModelPhotos.pathTo(photos, folder);

            assertThat(path).startsWith("../");
            assertThat(scratch.toRealPath().resolve(path).normalize()).isEqualTo(photos);
        }
    }

    @Test
    void croppedPanoramaIsPaddedToWhereTheModelHasIt() throws IOException {
        Path file = scratch.resolve("a.png"), out = scratch.resolve("out");
        var grey = new BufferedImage(160, 64, BufferedImage.TYPE_BYTE_GRAY);
        for (int pixel = 0; pixel < 160 * 64; pixel++) {
            grey.getRaster().setSample(pixel % 160, pixel / 160, 0, 128);
        }
        ImageIO.write(grey, "png", Files.createFile(file).toFile());
        Intrinsics whole = Intrinsics.equirectangular(320, 160);
        var lens = new Intrinsics(whole.fx(), whole.fy(), 0, whole.cx() - 240, whole.cy() - 32, whole.distortion());
        var image = new Image("a.jpg", new ImageSize(160, 64), lens, Rotation.IDENTITY, Vector.ZERO);

        try (ResultFolder folder = ResultFolder.open(out, List.of())) {
            WholeSphereCopies.write(
                    folder, List.of(image), Map.of("a.jpg", new Photo("a.png", file, PhotoReader.probe(file))));
            folder.commit();
        }

        var padded = PhotoReader.decode(out.resolve("colmap-images/a.jpg"));
        assertThat(new ImageSize(padded.width, padded.height)).isEqualTo(new ImageSize(320, 160));
        // The crop runs across the seam, from column 240 to column 79.
        assertThat(List.of(padded.get(240, 32), padded.get(79, 95))).allMatch(value -> Math.abs(value - 128) < 5);
        assertThat(List.of(padded.get(239, 32), padded.get(240, 31), padded.get(80, 95), padded.get(79, 96)))
                .allMatch(value -> value < 5);
    }
}
