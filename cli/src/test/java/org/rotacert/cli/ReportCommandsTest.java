package org.rotacert.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.rotacert.cli.Invocation.rotacert;

import boofcv.alg.filter.blur.BlurImageOps;
import boofcv.struct.image.GrayU8;
import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rotacert.averaging.Camera;
import org.rotacert.averaging.Edge;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.Symmetric3;
import org.rotacert.averaging.ViewGraph;
import org.rotacert.averaging.shared.synthetic.GraphRecipe;
import org.rotacert.datasets.GraphFile;
import org.rotacert.datasets.shared.render.Scenes;
import org.rotacert.datasets.shared.render.Shot;
import org.rotacert.datasets.shared.render.VirtualScene;
import org.rotacert.features.photo.PhotoReader;

/** That the commands write the report, and what they put in it. */
class ReportCommandsTest {
    @TempDir
    Path folder;

    @Test
    void averageNamesAReportThatAgreesWithTheSummary() throws IOException {
        Path graph = folder.resolve("graph.txt"), out = folder.resolve("out");
        GraphFile.write(graph, GraphRecipe.random(6, 12).generate(1).graph());

        Invocation run = rotacert("average", graph, "-o", out).succeeds();

        assertThat(run.out()).contains(out.resolve("report.html").toString());
        JsonObject data = dataOfReport(out), summary = Invocation.summary(out);
        for (String key : List.of("status", "proof", "cost", "lowerBound", "seconds", "warnings")) {
            assertThat(data.get(key)).as(key).isNotNull().isEqualTo(summary.get(key));
        }
    }

    @Test
    void runEmbedsEachPhotosThumbnailAlsoFromTheCache() throws IOException {
        Path photos = folder.resolve("photos"), out = folder.resolve("out");
        VirtualScene scene = Scenes.orbit(0).withWidth(400);
        scene.writeTruth(photos);
        for (Shot shot : scene.shots().subList(0, 3)) {
            Files.write(photos.resolve(shot.name()), scene.jpeg(shot));
        }

        rotacert("run", photos, "-o", out).succeeds();
        JsonObject first = dataOfReport(out);
        rotacert("run", photos, "-o", out).succeeds();

        assertThat(first.getAsJsonArray("cameras").asList())
                .extracting(camera -> camera.getAsJsonObject().get("thumbnail").getAsString())
                .hasSize(3)
                .doesNotHaveDuplicates()
                .allMatch(base64 -> base64.startsWith("/9j/"), "a JPEG");
        assertThat(dataOfReport(out).get("cameras")).isEqualTo(first.get("cameras"));
    }

    @Test
    void blurredPhotosAreNamedInTheTerminalTheSummaryAndThePage() throws IOException {
        Path photos = folder.resolve("photos"), out = folder.resolve("out");
        VirtualScene scene = Scenes.orbit(0).withWidth(400);
        scene.writeTruth(photos);
        List<Shot> shots = scene.shots().subList(0, 4);
        for (Shot shot : shots) {
            Files.write(photos.resolve(shot.name()), scene.jpeg(shot));
        }
        String blurred = shots.get(2).name();
        GrayU8 soft = BlurImageOps.gaussian(PhotoReader.decode(photos.resolve(blurred)), null, 2.5, -1, null);
        var image = new BufferedImage(soft.width, soft.height, BufferedImage.TYPE_BYTE_GRAY);
        image.getRaster().setDataElements(0, 0, soft.width, soft.height, soft.data);
        ImageIO.write(image, "jpeg", photos.resolve(blurred).toFile());

        Invocation run = rotacert("run", photos, "-o", out).succeeds();

        assertThat(run.out())
                .containsSubsequence(
                        "certified: ",
                        "predicted error: median 0.",
                        "weak photo " + blurred + ": it is blurred",
                        "reshoot: take " + blurred + " again",
                        "lens: perspective",
                        "frame: that of the first camera",
                        "cost ");
        JsonObject data = dataOfReport(out), summary = Invocation.summary(out);
        assertThat(summary.getAsJsonArray("weakPhotos").asList())
                .extracting(photo -> photo.getAsJsonObject().get("name").getAsString())
                .containsExactly(blurred);
        assertThat(summary.getAsJsonObject("quality")
                        .getAsJsonObject(shots.get(0).name())
                        .keySet())
                .containsExactly("sharpness", "observations", "coverage", "reprojectionPx");
        for (String key : List.of("weakPhotos", "reshoot", "predictedErrorDeg")) {
            assertThat(data.get(key)).as(key).isNotNull().isEqualTo(summary.get(key));
        }
    }

    @Test
    void terminalCountsEdgesAsThePageDoes() throws IOException {
        Path graph = folder.resolve("graph.txt"), out = folder.resolve("out");
        GraphFile.write(
                graph,
                GraphRecipe.random(6, 12).generate(1).graph().toBuilder()
                        .addEdge(Edge.of(0, 1, Rotation.IDENTITY, Edge.ISOTROPIC_HESSIAN)
                                .withWeight(0))
                        .addGravity(0, 0, 1, 0, 0.01)
                        .build());

        assertThat(rotacert("average", graph, "-o", out).succeeds().out())
                .contains("from 12 edges (1 more rejected; 1 more from the world)");

        JsonObject data = dataOfReport(out);
        assertThat(List.of("used", "rejected", "gravity"))
                .extracting(kind -> data.getAsJsonObject(kind).get("total").getAsInt())
                .containsExactly(12, 1, 1);
    }

    /** On the earth z is up, so gravity leaves the turn about z free. */
    @Test
    void averageOfAGraphOnTheEarthIsShownUpright() throws IOException {
        Path graph = folder.resolve("graph.txt"), out = folder.resolve("out");
        Rotation nadir = Rotation.exp(Math.PI, 0, 0);
        GraphFile.write(
                graph,
                ViewGraph.builder()
                        .addCamera(0)
                        .addCamera(1)
                        .addCamera(2, Camera.WORLD)
                        .addEdge(Edge.of(0, 1, Rotation.exp(0, 0, 1), Edge.ISOTROPIC_HESSIAN))
                        .addEdge(Edge.of(2, 0, nadir, new Symmetric3(1, 0, 0, 1, 0, 0)))
                        .addEdge(Edge.of(2, 0, nadir, Edge.ISOTROPIC_HESSIAN))
                        .build());

        rotacert("average", graph, "-o", out).succeeds();

        double[] q = new Gson()
                .fromJson(
                        dataOfReport(out)
                                .getAsJsonArray("components")
                                .get(0)
                                .getAsJsonObject()
                                .get("levelFromWorld"),
                        double[].class);
        assertThat(new Rotation(q[0], q[1], q[2], q[3]).apply(0, 0, -1))
                .containsExactly(new double[] {0, 1, 0}, within(1e-9));
    }

    private static JsonObject dataOfReport(Path out) throws IOException {
        List<String> lines = Files.readAllLines(out.resolve("report.html"));
        return JsonParser.parseString(lines.get(1 + lines.indexOf("<script id=\"data\" type=\"application/json\">")))
                .getAsJsonObject();
    }
}
