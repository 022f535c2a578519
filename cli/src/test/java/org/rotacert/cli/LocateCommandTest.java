package org.rotacert.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.rotacert.cli.Invocation.rotacert;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rotacert.datasets.shared.render.Scenes;
import org.rotacert.datasets.shared.render.Shot;
import org.rotacert.datasets.shared.render.VirtualScene;
import org.rotacert.features.shared.receipt.Receipt;
import org.rotacert.pipeline.model.StoredModel;
import org.rotacert.reconstruction.ScenePoint;
import org.rotacert.reconstruction.shared.scene.Vectors3;
import org.rotacert.twoview.Intrinsics;

/** {@code locate}, with photos that were left out of a run on a rendered orbit. */
class LocateCommandTest {
    private static final VirtualScene ORBIT = Scenes.orbit(31).withWidth(400);
    private static final Shot FIRST = ORBIT.shots().get(3),
            BETWEEN = ORBIT.shots().get(5),
            BEYOND = ORBIT.shots().get(8);

    @TempDir
    static Path shared;

    @TempDir
    Path scratch;

    private static Path out, more;

    @BeforeAll
    static void run() throws IOException {
        ORBIT.withShots(Stream.of(3, 4, 6, 7).map(ORBIT.shots()::get).toList()).writeTo(shared.resolve("photos"));
        out = shared.resolve("out");
        rotacert(
                        "run",
                        shared.resolve("photos"),
                        "-o",
                        out,
                        "--focal",
                        FIRST.intrinsics().fx())
                .succeeds();
        more = Files.createDirectory(shared.resolve("more"));
        Files.write(more.resolve("same.jpg"), ORBIT.jpeg(BETWEEN));
        VirtualScene other = ORBIT.withCamera(Intrinsics.centred(560, 440, 300), 440, 300);
        Files.write(more.resolve("other-camera.jpg"), other.jpeg(other.shots().get(8)));
        VirtualScene elsewhere = Scenes.orbit(8).withWidth(400);
        Files.write(
                more.resolve("elsewhere.jpg"), elsewhere.jpeg(elsewhere.shots().get(5)));
    }

    @Test
    void posesPhotosWithinTheirErrorBarsMovesNothingAndNamesTheStranger() throws IOException {
        Invocation call = rotacert("locate", out, more, "-o", scratch).succeeds();

        StoredModel before = StoredModel.read(out), after = StoredModel.read(scratch);
        assertThat(call.err()).contains("skipped elsewhere.jpg: it overlaps none");
        assertThat(call.out() + Files.readString(scratch.resolve("located.json")))
                .doesNotContain("certified");
        assertThat(after.images())
                .extracting(StoredModel.Image::name)
                .endsWith("other-camera.jpg", "same.jpg")
                .hasSize(6);
        for (int image = 0; image < 4; image++) {
            StoredModel.Image then = before.images().get(image),
                    now = after.images().get(image);
            assertThat(now.cameraFromWorld().angleRadTo(then.cameraFromWorld())).isLessThan(1e-12);
            assertThat(Vectors3.length(Vectors3.from(now.centre(), then.centre())))
                    .isLessThan(1e-12);
            assertThat(now.intrinsics()).isEqualTo(then.intrinsics());
        }
        assertThat(after.points().stream().map(ScenePoint::position))
                .containsExactlyElementsOf(
                        before.points().stream().map(ScenePoint::position).toList());
        assertNear(after, 5, BETWEEN, 0.1);
        assertNear(after, 4, BEYOND, 1);
        assertThat(after.images().get(5).intrinsics())
                .isEqualTo(before.images().get(0).intrinsics());
        assertThat(after.images().get(4).intrinsics().fx()).isCloseTo(560, withinPercentage(2));
    }

    @Test
    void posesDependOnNeitherCacheNorThreadsAndTheResultIsOnlyRead() throws IOException {
        Path bare = Files.createDirectory(shared.resolve("bare")), photo = more.resolve("same.jpg");
        List<Path> files = Receipt.filesAt(out);
        for (Path file : Receipt.filesAt(out.resolve("colmap"))) {
            Files.copy(file, bare.resolve(file.getFileName()));
        }

        rotacert("locate", out, photo, "-o", scratch.resolve("a"), "--threads", 3)
                .succeeds();
        rotacert("locate", bare, photo, "-o", scratch.resolve("b")).fails(2, "--photos");

        rotacert(
                        "locate",
                        bare,
                        photo,
                        "-o",
                        scratch.resolve("b"),
                        "--threads",
                        1,
                        "--photos",
                        shared.resolve("photos"))
                .succeeds();

        assertThat(scratch.resolve("b/colmap/images.txt"))
                .hasSameBinaryContentAs(scratch.resolve("a/colmap/images.txt"));
        assertThat(Receipt.filesAt(out)).isEqualTo(files);
    }

    @Test
    void outputServesAsAResultAndATakenNameGetsItsFolders() throws IOException {
        Path day = Files.createDirectory(scratch.resolve("day2")),
                once = scratch.resolve("once"),
                twice = scratch.resolve("twice");
        Files.write(day.resolve(FIRST.name()), ORBIT.jpeg(BEYOND));

        rotacert("locate", out, more.resolve("same.jpg"), "-o", once).succeeds();
        assertThat(rotacert("locate", once, day.resolve(FIRST.name()), "-o", twice)
                        .succeeds()
                        .out())
                .contains("day2/" + FIRST.name());
        rotacert("export", twice, "--to", "splat", "-o", scratch.resolve("splat"), "--max-size", 200)
                .succeeds();

        assertThat(scratch.resolve("splat/images").toFile().list()).hasSize(6);
    }

    @Test
    void callsThatCanAddNothingWriteNothing() {
        rotacert("locate", out, more.resolve("elsewhere.jpg"), "-o", scratch).fails(1, "no photo could be posed");
        rotacert("locate", out, shared.resolve("photos"), "-o", scratch).fails(2, "the model lacks");
        rotacert("locate", out, more.resolve("same.jpg"), "-o", out).fails(2, "another folder");

        assertThat(scratch).isEmptyDirectory();
    }

    /** The error counts from the model's first photo, which has a little of its own. */
    private void assertNear(StoredModel model, int index, Shot truth, double maxSigmaDeg) throws IOException {
        StoredModel.Image image = model.images().get(index);
        double errorDeg = Math.toDegrees(image.cameraFromWorld()
                .times(model.images().get(0).cameraFromWorld().inverse())
                .angleRadTo(
                        truth.cameraFromWorld().times(FIRST.cameraFromWorld().inverse())));
        double sigmaDeg = JsonParser.parseString(Files.readString(scratch.resolve("located.json")))
                .getAsJsonObject()
                .getAsJsonObject("photos")
                .getAsJsonObject(image.name())
                .get("sigmaInModelDeg")
                .getAsDouble();
        assertThat(sigmaDeg).isStrictlyBetween(0.0, maxSigmaDeg);
        assertThat(errorDeg).isLessThan(3 * sigmaDeg + 0.05);
    }
}
