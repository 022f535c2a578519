package org.rotacert.features.photo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.rotacert.features.photo.PhotoFolder.Skipped;
import org.rotacert.features.shared.receipt.Receipt;

class PhotoFolderTest {
    private static final byte[] JPEG = Samples.file("jpeg");

    @TempDir
    Path root;

    @Test
    void photosAreFoundByContentAndListedInNaturalOrder() throws IOException {
        String[] names = {
            "#1.jpg", "day 2/a.png", "day 10/a.JPG", "frame2.jpg", "Frame03.jpg", "frame10.jpg", "no extension"
        };
        addPhotos(names);

        assertThat(names(PhotoFolder.scan(root))).containsExactly(names);
    }

    @Test
    void namesInAnyScriptAreKept() throws IOException {
        assumeTrue("UTF-8".equals(System.getProperty("sun.jnu.encoding")), "this locale cannot spell such file names");
        addPhotos("Київ/写真 📷.jpg");

        assertThat(names(PhotoFolder.scan(root))).containsExactly("Київ/写真 📷.jpg");
    }

    @Test
    void hiddenFilesSidecarsAndNotesArePassedOverInSilence() throws IOException {
        addPhotos("a.jpg", "._a.jpg", ".thumbnails/a.jpg", "a.THM", "@eaDir/a.jpg/SYNOPHOTO_THUMB_M.jpg");
        for (String name : List.of("a.jpg.xmp", "a.AAE", "a.json", "K.txt", "Thumbs.db", "BM notes")) {
            Files.writeString(root.resolve(name), name + " is no photo at all");
        }

        PhotoFolder folder = PhotoFolder.scan(root);

        assertThat(names(folder)).containsExactly("a.jpg");
        assertThat(folder.skipped()).isEmpty();
    }

    @Test
    void unusableFilesAreListedWithTheirReasons() throws IOException {
        Files.write(root.resolve("cut.jpg"), Arrays.copyOf(JPEG, 100));
        Files.createFile(root.resolve("empty.png"));

        assertThat(PhotoFolder.scan(root).skipped())
                .containsExactly(
                        new Skipped("cut.jpg", "the file is cut short"), new Skipped("empty.png", "the file is empty"));
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void namesThatOurFilesCannotHoldAreSkipped() throws IOException {
        addPhotos("two\nlines.jpg", "<world>");

        assertThat(PhotoFolder.scan(root).skipped())
                .extracting(Skipped::name)
                .containsExactly("<world>", "two?lines.jpg");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void linksAreFollowedButNoFolderIsVisitedTwice() throws IOException {
        addPhotos("photos/z/real.jpg", "elsewhere/far.jpg", "neighbour.jpg");
        Path photos = root.resolve("photos");
        Files.createSymbolicLink(photos.resolve("alias"), Path.of("z"));
        Files.createSymbolicLink(photos.resolve("z/loop"), Path.of(".."));
        Files.createSymbolicLink(photos.resolve("up"), Path.of(".."));
        Files.createSymbolicLink(photos.resolve("linked"), root.resolve("elsewhere"));
        Files.createSymbolicLink(photos.resolve("one.jpg"), root.resolve("neighbour.jpg"));
        Files.createSymbolicLink(photos.resolve("broken.jpg"), Path.of("gone.jpg"));
        Files.createSymbolicLink(photos.resolve("self.jpg"), Path.of("self.jpg"));

        PhotoFolder folder = PhotoFolder.scan(photos);

        assertThat(names(folder)).containsExactly("linked/far.jpg", "one.jpg", "z/real.jpg");
        assertThat(folder.skipped()).extracting(Skipped::name).containsExactly("broken.jpg", "self.jpg");
    }

    @Test
    void picturesThatRotacertWroteAmongThePhotosArePassedOver() throws IOException {
        addPhotos("a.jpg", "images/a.jpg", "images/mine.jpg", "day/b.jpg", "day/images/clip/b.jpg");
        for (Path copy : List.of(Path.of("images/a.jpg"), Path.of("images/clip/b.jpg"))) {
            Path output = copy.endsWith("a.jpg") ? root : root.resolve("day");
            Path work = Files.createDirectory(output.resolve(Receipt.WORK_FOLDER));
            Receipt.of(output, List.of(output.resolve(copy))).write(work.resolve(Receipt.FILE));
        }

        assertThat(names(PhotoFolder.scan(root))).containsExactly("a.jpg", "day/b.jpg", "images/mine.jpg");
        assertThat(names(PhotoFolder.scan(root.resolve("images")))).containsExactly("a.jpg", "mine.jpg");
    }

    @Test
    void outputFoldersArePassedOverUnlessTheyAreWhatIsScanned() throws IOException {
        addPhotos("a.jpg", "out/b.jpg", "demo/photos/c.jpg", "mixed/d.jpg");
        Files.writeString(root.resolve("demo/graph.txt"), "rotacert-graph 1\n");
        Files.writeString(root.resolve("mixed/graph.txt"), "rotacert-graph 1\n");
        Path demo = root.resolve("demo");

        assertThat(names(PhotoFolder.scan(root, List.of(root.resolve("mixed/../out"), root.resolve("not yet")))))
                .containsExactly("a.jpg", "mixed/d.jpg");
        assertThat(names(PhotoFolder.scan(demo.resolve("photos"), List.of(demo))))
                .containsExactly("c.jpg");
        assertThat(names(PhotoFolder.scan(demo, List.of(demo)))).containsExactly("photos/c.jpg");
    }

    @Test
    void missingFolderIsNamed() {
        assertThatThrownBy(() -> PhotoFolder.scan(root.resolve("typo")))
                .isInstanceOf(IOException.class)
                .hasMessageContaining("typo does not exist");
    }

    @Test
    void naturalOrderIsATotalOrder() {
        Random random = new Random(1);
        List<String> names = new ArrayList<>();
        for (int k = 0; k < 300; k++) {
            StringBuilder name = new StringBuilder();
            random.ints(random.nextInt(6), 0, 9).forEach(index -> name.append("aA0019/ :".charAt(index)));
            names.add(name.toString());
        }
        List<String> sorted =
                names.stream().distinct().sorted(NaturalOrder::compare).toList();

        for (int i = 0; i < sorted.size(); i++) {
            for (int j = 0; j < sorted.size(); j++) {
                assertThat(Integer.signum(NaturalOrder.compare(sorted.get(i), sorted.get(j))))
                        .isEqualTo(Integer.compare(i, j));
            }
        }
    }

    @Test
    void eachFileOfImageKindsIsReadOrSkippedWithAdvice() throws IOException {
        PhotoFolder folder = PhotoFolder.scan(Samples.real("image-kinds"));

        assertThat(folder.skipped())
                .isNotEmpty()
                .allSatisfy(heic -> assertThat(heic.reason()).contains("HEIC", "heif-convert"));
        assertThat(folder.photos())
                .hasSizeGreaterThanOrEqualTo(8)
                .allSatisfy(photo -> assertThat(PhotoReader.decode(photo.path()).width)
                        .isEqualTo(photo.header().width()))
                .extracting(
                        Photo::name,
                        photo -> photo.header().width(),
                        photo -> photo.header().orientation())
                .contains(tuple("Landscape_1.jpg", 1800, 1), tuple("Landscape_6.jpg", 1200, 6));
    }

    private void addPhotos(String... names) throws IOException {
        for (String name : names) {
            Files.createDirectories(root.resolve(name).getParent());
            Files.write(root.resolve(name), JPEG);
        }
    }

    private static List<String> names(PhotoFolder folder) {
        return folder.photos().stream().map(Photo::name).toList();
    }
}
