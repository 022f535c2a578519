package org.rotacert.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.rotacert.cli.Invocation.rotacert;
import static org.rotacert.cli.Invocation.summary;

import com.google.gson.JsonObject;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rotacert.pipeline.model.StoredModel;
import org.rotacert.reconstruction.Observation;
import org.rotacert.reconstruction.Position;
import org.rotacert.reconstruction.ScenePoint;

/**
 * Result folders that releases wrote still open whole. From 0.1 there are the demo's, its graph's with gravity on half the
 * cameras, and that of a graph of pure noise, which is only bounded. From 0.2 there are the runs on four rendered photos
 * and on a rendered video, each with its model.
 */
class ReleasedResultsTest {
    @TempDir
    Path out;

    @ParameterizedTest
    @CsvSource({"demo, certified", "gravity, certified", "bounded, bounded", "photos, certified", "video, certified"})
    void verifyConfirmsTheStoredStatus(String folder, String status) throws Exception {
        assertThat(rotacert("verify", released(folder)).succeeds().out()).contains(status + ":");
    }

    @ParameterizedTest
    @CsvSource({
        "demo/rotations.txt, true_rotations.txt, 12, 0.00630144",
        "demo/colmap, true_rotations.txt, 12, 0.00630144",
        "photos/colmap, photos_true_rotations.txt, 4, 0.11967180",
        "video/colmap, video_true_rotations.txt, 4, 0.02280770",
        "video, video_true_rotations.txt, 12, 0.04726702"
    })
    void evaluateFindsTheErrorThatTheReleaseFound(String rotations, String truth, int cameras, double rmsDeg)
            throws Exception {
        JsonObject errors = rotacert("evaluate", released(rotations), released(truth), "--json")
                .json();

        assertThat(errors.get("compared").getAsInt()).isEqualTo(cameras);
        assertThat(errors.get("rmsDeg").getAsDouble()).isCloseTo(rmsDeg, within(1e-7));
    }

    @ParameterizedTest
    @ValueSource(strings = {"demo", "gravity", "bounded", "photos", "video"})
    void averageSolvesTheStoredGraphAsWell(String folder) throws Exception {
        rotacert("average", released(folder + "/graph.txt"), "--output", out).succeeds();
        JsonObject then = summary(released(folder)), now = summary(out);

        for (String key : List.of("status", "cameras", "posedCameras", "edges", "rejectedEdges")) {
            assertThat(now.get(key)).as(key).isEqualTo(then.get(key));
        }
        assertThat(now.get("cost").getAsDouble())
                .isBetween(
                        then.get("lowerBound").getAsDouble(), then.get("cost").getAsDouble() * (1 + 1e-6));
        assertThat(now.get("lowerBound").getAsDouble())
                .isCloseTo(then.get("lowerBound").getAsDouble(), withinPercentage(0.1));
    }

    @Test
    void storedFolderTakesANewResult() throws Exception {
        for (String file : List.of("graph.txt", "rotations.txt", "certificate.txt", "summary.json")) {
            Files.copy(released("gravity/" + file), out.resolve(file));
        }
        rotacert("average", out.resolve("graph.txt"), "--output", out).succeeds();

        assertThat(rotacert("verify", out).succeeds().out()).contains("certified:");
    }

    @ParameterizedTest
    @ValueSource(strings = {"photos", "video"})
    void newResultReplacesAStoredModelAndSparesTheUsersFile(String folder) throws Exception {
        Path stored = released(folder);
        try (Stream<Path> entries = Files.walk(stored)) {
            for (Path file : entries.filter(Files::isRegularFile).toList()) {
                Path copy = out.resolve(stored.relativize(file));
                Files.createDirectories(copy.getParent());
                Files.copy(file, copy);
            }
        }
        Files.writeString(out.resolve("notes.txt"), "mine");

        rotacert("average", released("gravity/graph.txt"), "--output", out).succeeds();

        assertThat(rotacert("verify", out).succeeds().out()).contains("certified:");
        assertThat(summary(out).get("edges"))
                .isEqualTo(summary(released("gravity")).get("edges"));
        assertThat(out.resolve("notes.txt")).hasContent("mine");
        assertThat(out)
                .isDirectoryNotContaining("glob:**/{points.ply,transforms.json,trajectory.txt,images,rotacert-*}");
    }

    @Test
    void storedModelGoesWithItsResultUnlessItWasConverted(@TempDir Path converted) throws Exception {
        copyDemo(out);
        copyDemo(converted);
        Files.writeString(converted.resolve("colmap/images.bin"), "mine");

        for (Path folder : List.of(out, converted)) {
            rotacert("average", released("gravity/graph.txt"), "-o", folder).succeeds();
        }

        assertThat(out.resolve("colmap")).doesNotExist();
        assertThat(converted.resolve("colmap").toFile().list()).hasSize(4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"graph.txt", "rotations.txt", "certificate.txt"})
    void storedFileThatWasEditedOrSavedLaterIsRefused(String name, @TempDir Path later) throws Exception {
        copyDemo(out);
        Files.writeString(out.resolve(name), "# checked\n", StandardOpenOption.APPEND);
        copyDemo(later);
        Files.setLastModifiedTime(later.resolve(name), FileTime.fromMillis(3_600_000));

        for (Path folder : List.of(out, later)) {
            rotacert("average", released("gravity/graph.txt"), "-o", folder).fails(2, name, "changed since");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"incoming", "moving"})
    void moveThatAReleaseLeftUnfinishedIsCompleted(String stage) throws Exception {
        if (stage.equals("incoming")) {
            copyDemo(out);
            Files.delete(out.resolve("summary.json"));
        }
        Path pending = Files.createDirectories(out.resolve(".rotacert").resolve(stage));
        for (String file : List.of("graph.txt", "rotations.txt", "certificate.txt", "summary.json")) {
            Files.copy(released("gravity/" + file), pending.resolve(file));
        }

        rotacert("verify", out).succeeds();

        assertThat(out.resolve("graph.txt")).hasSameBinaryContentAs(released("gravity/graph.txt"));
        rotacert("average", released("demo/graph.txt"), "-o", out).succeeds();
    }

    @ParameterizedTest
    @ValueSource(strings = {"photos", "video"})
    void libraryReadsTheStoredModelWithTheErrorThatTheReleaseFound(String folder) throws Exception {
        JsonObject then = summary(released(folder)).getAsJsonObject("model");

        StoredModel model = StoredModel.read(released(folder));

        var errorsPx = new DoubleSummaryStatistics();
        for (ScenePoint point : model.points()) {
            for (Observation seen : point.observations()) {
                StoredModel.Image image = model.images().get(seen.view());
                Position at = point.position(), from = image.centre();
                double[] ray = image.cameraFromWorld().apply(at.x() - from.x(), at.y() - from.y(), at.z() - from.z());
                errorsPx.accept(image.intrinsics()
                        .project(ray[0] / ray[2], ray[1] / ray[2])
                        .distance(seen.pixel().x(), seen.pixel().y()));
            }
        }
        assertThat(model.images()).hasSize(then.get("images").getAsInt());
        assertThat(model.points()).hasSize(then.get("points").getAsInt());
        assertThat(errorsPx.getAverage()).isCloseTo(then.get("reprojectionPx").getAsDouble(), within(1e-3));
    }

    @Test
    void libraryReadsAStoredModelOfRotationsAlone() throws Exception {
        StoredModel model = StoredModel.read(released("demo"));

        assertThat(model.images()).hasSize(12).allMatch(image -> image.centre().equals(Position.ORIGIN));
        assertThat(model.points()).isEmpty();
    }

    private static void copyDemo(Path target) throws Exception {
        try (Stream<Path> files = Files.walk(released("demo"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path copy = target.resolve(released("demo").relativize(file));
                Files.createDirectories(copy.getParent());
                Files.setLastModifiedTime(Files.copy(file, copy), FileTime.fromMillis(0));
            }
        }
    }

    private static Path released(String name) throws URISyntaxException {
        return Path.of(ReleasedResultsTest.class.getResource("released/" + name).toURI());
    }
}
