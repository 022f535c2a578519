package org.rotacert.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rotacert.cli.Invocation.rotacert;
import static org.rotacert.cli.Invocation.summary;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rotacert.averaging.Rotation;
import org.rotacert.datasets.RotationsFile;
import org.rotacert.datasets.shared.render.Scenes;
import org.rotacert.datasets.shared.render.Shot;
import org.rotacert.datasets.shared.render.VirtualScene;

class RunCommandTest {
    private static final VirtualScene SCENE = Scenes.orbit(21).withWidth(320),
            UNRELATED = Scenes.orbit(22).withWidth(320);
    private static final List<String> NAMES = List.of("a.jpg", "#b.JPG", "sub folder/c d.jpeg");

    @TempDir
    static Path rendered;

    @TempDir
    Path scratch;

    private Path photos;
    private Path out;

    @BeforeAll
    static void render() throws IOException {
        SCENE.writeTruth(rendered);
        for (int i = 0; i < NAMES.size(); i++) {
            Files.write(rendered.resolve("scene" + i), SCENE.jpeg(SCENE.shots().get(4 + i)));
            Files.write(
                    rendered.resolve("unrelated" + i),
                    UNRELATED.jpeg(UNRELATED.shots().get(4 + i)));
        }
    }

    @BeforeEach
    void layOutFolder() throws IOException {
        photos = scratch.resolve("photos");
        out = scratch.resolve("out");
        Files.createDirectories(photos.resolve("sub folder"));
        Files.copy(rendered.resolve("K.txt"), photos.resolve("K.txt"));
        for (int i = 0; i < NAMES.size(); i++) {
            Files.copy(rendered.resolve("scene" + i), photos.resolve(NAMES.get(i)));
        }
    }

    @Test
    void aFolderGivesAResultThatVerifies() throws IOException {
        Invocation run =
                rotacert("run", photos, "-o", out, "--require-certificate").succeeds();
        assertThat(run.err()).contains("note: using the intrinsics in");
        assertThat(RotationsFile.read(out.resolve("rotations.txt")).rotations()).containsOnlyKeys(NAMES);
        assertThat(summary(out).getAsJsonObject("seconds").keySet())
                .contains("total", "features", "matching", "twoview", "averaging");
        assertThat(intrinsicsOfFirst().get("source").getAsString()).isEqualTo("given");
        assertThat(out.resolve("colmap/images.txt")).content().contains("a.jpg");
        rotacert("verify", out).succeeds();
    }

    @Test
    void theOutputFolderMayLieAmongThePhotos() throws IOException {
        out = photos.resolve("out");
        rotacert("run", photos, "-o", out, "--threads", 1).succeeds();
        byte[] first = Files.readAllBytes(out.resolve("graph.txt"));
        rotacert("run", photos, "-o", out, "--threads", 4).succeeds();
        assertThat(out.resolve("graph.txt")).hasBinaryContent(first);
        assertThat(summary(out).getAsJsonArray("skipped")).isEmpty();
    }

    @Test
    void theCacheEndsUpAsIfOnlyTheLatestPhotosHadEverBeenRun() throws IOException {
        rotacert("run", photos, "-o", out).succeeds();
        Files.delete(photos.resolve("a.jpg"));
        Path fresh = scratch.resolve("fresh");

        rotacert("run", photos, "-o", out).succeeds();
        rotacert("run", photos, "-o", out).succeeds();
        rotacert("run", photos, "-o", fresh).succeeds();

        assertThat(filesIn(out.resolve("cache"))).isNotEmpty().isEqualTo(filesIn(fresh.resolve("cache")));
    }

    @Test
    void cutAndEmptyPhotosAreSkippedWithTheirReasons() throws IOException {
        byte[] whole = Files.readAllBytes(rendered.resolve("unrelated0"));
        Files.write(photos.resolve("cut.jpg"), Arrays.copyOf(whole, whole.length / 2));
        Files.createFile(photos.resolve("empty.jpg"));
        assertThat(rotacert("run", photos, "-o", out).succeeds().err())
                .contains("skipped cut.jpg: ", "skipped empty.jpg: ");
        assertThat(summary(out).getAsJsonArray("skipped")).hasSize(2);
        assertThat(summary(out).get("posedCameras").getAsInt()).isEqualTo(3);
    }

    @Test
    void twoUnrelatedScenesGiveTwoRotationsFiles() throws IOException {
        Files.copy(rendered.resolve("unrelated0"), photos.resolve("x.jpg"));
        Files.copy(rendered.resolve("unrelated1"), photos.resolve("y.jpg"));
        rotacert("run", photos, "-o", out).succeeds();
        assertThat(RotationsFile.read(out.resolve("rotations.txt")).rotations()).containsOnlyKeys(NAMES);
        assertThat(RotationsFile.read(out.resolve("rotations-2.txt")).rotations())
                .containsOnlyKeys("x.jpg", "y.jpg");
        assertThat(out.resolve("colmap-2")).doesNotExist();
    }

    @Test
    void aSecondGroupOfThreeGetsAModelUntilItIsGone() throws IOException {
        for (int i = 0; i < NAMES.size(); i++) {
            Files.copy(rendered.resolve("unrelated" + i), photos.resolve("x" + i + ".jpg"));
        }
        rotacert("run", photos, "-o", out).succeeds();
        assertThat(out.resolve("colmap/images.txt")).content().contains("a.jpg").doesNotContain("x0.jpg");
        assertThat(out.resolve("colmap-2/images.txt")).content().contains("x0.jpg", "x1.jpg", "x2.jpg");

        Files.delete(photos.resolve("x2.jpg"));
        rotacert("run", photos, "-o", out).succeeds();
        assertThat(out.resolve("colmap-2")).doesNotExist();
    }

    @Test
    void aPairsFileLimitsTheEdges() throws IOException {
        Path pairs = Files.writeString(scratch.resolve("pairs.txt"), "a.jpg sub folder/c d.jpeg\n");
        rotacert("run", photos, "-o", out, "--pairs", pairs).succeeds();
        assertThat(summary(out).get("edges").getAsInt()).isEqualTo(1);
    }

    @Test
    void aGivenFocalLengthIsKept() throws IOException {
        rotacert("run", photos, "-o", out, "--focal", 290).succeeds();
        assertThat(intrinsicsOfFirst().get("fx").getAsDouble()).isEqualTo(290);
    }

    @Test
    void gravityOfOnePhotoSetsAllUpright() throws IOException {
        double[] down = SCENE.shots().get(4).cameraFromWorld().apply(0, 1, 0);
        Path gravity = Files.writeString(scratch.resolve("g.txt"), "a.jpg " + down[0] + " " + down[1] + " " + down[2]);
        rotacert("run", photos, "-o", out, "--gravity", gravity, "--require-certificate")
                .succeeds();
        Rotation found =
                RotationsFile.read(out.resolve("rotations.txt")).rotations().get(NAMES.get(2));
        Shot shot = SCENE.shots().get(6);
        assertThat(found.inverse().times(shot.cameraFromWorld()).apply(0, 1, 0)[1])
                .isGreaterThan(Math.cos(Math.toRadians(0.3)));
    }

    @Test
    void aMissingFolderOrASinglePhotoIsRefusedBeforeAnythingIsWritten() throws IOException {
        rotacert("run", scratch.resolve("nowhere"), "-o", out).fails(2, "nowhere", "no such folder");
        rotacert("run", photos.resolve("a.jpg"), "-o", out).fails(2, "not a folder, a video or");
        rotacert("run", photos.resolve("sub folder"), "-o", out).fails(2, "only one readable photo");
        rotacert("run", Files.createDirectory(scratch.resolve("empty")), "-o", out)
                .fails(2, "no readable photo");
        assertThat(out).doesNotExist();
    }

    @Test
    void photosWithoutOverlapLeaveThePreviousResult() throws IOException {
        rotacert("run", photos, "-o", out).succeeds();
        Files.copy(rendered.resolve("unrelated0"), photos.resolve("sub folder/x.jpg"));
        rotacert("run", photos.resolve("sub folder"), "-o", out).fails(1, "no two of the 2 photos", "overlap");
        rotacert("verify", out).succeeds();
    }

    @Test
    void optionsThatCannotBeMeantAreRefused() {
        rotacert("run", photos, "-o", out, "--focal", 24).fails(2, "give it in pixels");
        rotacert("run", photos, "-o", out, "--focal", 300, "--intrinsics", "K.txt")
                .fails(2, "give one of them");
        rotacert("run", photos, "-o", out, "--pairs", "every").fails(2, "no choice and no file");
    }

    @Test
    void theDemoIsCertifiedPrintsItsErrorAndSparesAFileThatWasEdited() throws IOException {
        assertThat(rotacert("demo", "-o", out).succeeds().out())
                .startsWith("certified")
                .contains("12 of 12", "true cameras: RMS 0.00");

        Path edited = Files.writeString(out.resolve("photos/K.txt"), "mine");
        rotacert("demo", "-o", out).fails(2, "K.txt has been changed");
        assertThat(edited).hasContent("mine");
    }

    @Test
    void theDemoLeavesAUsersPhotosAlone() {
        rotacert("demo", "-o", scratch).fails(2, "not the demo's");
        assertThat(photos.resolve("K.txt")).hasSameBinaryContentAs(rendered.resolve("K.txt"));
    }

    private static List<Path> filesIn(Path folder) throws IOException {
        try (Stream<Path> paths = Files.walk(folder)) {
            return paths.filter(Files::isRegularFile)
                    .map(folder::relativize)
                    .sorted()
                    .toList();
        }
    }

    private JsonObject intrinsicsOfFirst() throws IOException {
        return summary(out).getAsJsonObject("intrinsics").getAsJsonObject("a.jpg");
    }
}
