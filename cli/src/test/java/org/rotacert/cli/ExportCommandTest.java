package org.rotacert.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.rotacert.cli.Invocation.rotacert;
import static org.rotacert.cli.Invocation.summary;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rotacert.averaging.Rotation;
import org.rotacert.datasets.shared.render.Scenes;
import org.rotacert.datasets.shared.render.VirtualScene;
import org.rotacert.pipeline.model.StoredModel;
import org.rotacert.reconstruction.Observation;
import org.rotacert.reconstruction.shared.scene.Vectors3;
import org.rotacert.twoview.Distortion;
import org.rotacert.twoview.Intrinsics;
import org.rotacert.twoview.shared.Lens;

/** {@code export}, on a run through a distorting, off-centre lens, and on a video's result as release 0.2 wrote it. */
class ExportCommandTest {
    private static final Intrinsics LENS =
            new Intrinsics(330, 334, 0, 191, 154, new Distortion.Brown(-0.12, 0.02, 0, 0, 0));

    private static final VirtualScene ORBIT = Scenes.orbit(31).withCamera(LENS, 400, 300),
            SCENE = ORBIT.withShots(ORBIT.shots().subList(3, 8));

    @TempDir
    static Path shared;

    @TempDir
    Path scratch;

    private static Path out;

    @BeforeAll
    static void run() throws IOException {
        Path photos = shared.resolve("photos");
        SCENE.writeTo(photos);
        var mask = new BufferedImage(400, 300, BufferedImage.TYPE_BYTE_GRAY);
        IntStream.range(0, 400 * 300)
                .filter(at -> at % 400 >= 60)
                .forEach(at -> mask.setRGB(at % 400, at / 400, 0xFFFFFF));
        ImageIO.write(
                mask,
                "png",
                Files.createDirectory(photos.resolve("masks"))
                        .resolve("mask.png")
                        .toFile());
        Path lenses = Files.write(
                shared.resolve("lenses.txt"),
                SCENE.shots().stream()
                        .map(shot -> shot.name() + " 330 334 191 154 -0.12 0.02 0 0")
                        .toList());
        out = shared.resolve("out");
        rotacert("run", photos, "-o", out, "--intrinsics", lenses).succeeds();
    }

    @Test
    void splatFolderHasCentralPinholesAnUprightFrameMasksAndMorePoints() throws IOException {
        rotacert("export", out, "--to", "splat", "-o", scratch).succeeds();

        StoredModel model = StoredModel.read(scratch.resolve("sparse/0"));
        assertThat(Files.readAllLines(scratch.resolve("sparse/cameras.txt")))
                .hasSize(2)
                .last()
                .asString()
                .contains(" PINHOLE ");
        assertThat(model.images()).hasSameSizeAs(SCENE.shots());
        for (int index = 0; index < model.images().size(); index++) {
            StoredModel.Image image = model.images().get(index);
            assertThat(image.intrinsics())
                    .isEqualTo(Intrinsics.centred(image.intrinsics().fx(), image.width(), image.height()));
            double[] down = image.cameraFromWorld().apply(0, 1, 0);
            assertThat(down)
                    .containsExactly(SCENE.shots().get(index).cameraFromWorld().apply(0, 1, 0), within(0.06));
            BufferedImage picture =
                    ImageIO.read(scratch.resolve("images").resolve(image.name()).toFile());
            assertThat(List.of(picture.getWidth(), picture.getHeight())).containsExactly(image.width(), image.height());
            Raster mask = ImageIO.read(scratch.resolve("masks")
                            .resolve(image.name().replace(".jpg", ".png"))
                            .toFile())
                    .getRaster();
            assertThat(List.of(mask.getSample(20, 100, 0), mask.getSample(100, 100, 0)))
                    .containsExactly(0, 255);
        }
        assertThat(model.points())
                .hasSizeGreaterThan(StoredModel.read(out).points().size());
        assertThat(meanErrorPx(model)).isLessThan(0.5);
    }

    @Test
    void splatFolderIsTheSameOnAnyThreadsAndIsReplacedOnlyWhileUnchanged() throws IOException {
        Path points = scratch.resolve("sparse/0/points3D.bin");
        rotacert("export", out, "--to", "splat", "-o", scratch, "--max-size", 200, "--threads", 1)
                .succeeds();
        byte[] first = Files.readAllBytes(points);

        rotacert("export", out, "--to", "splat", "-o", scratch, "--max-size", 200, "--threads", 3)
                .succeeds();
        Path mine = Files.writeString(scratch.resolve("sparse/0/points3D.ply"), "a trainer's");
        rotacert("export", out, "--to", "splat", "-o", scratch).fails(2, "points3D.ply", "move it away");

        assertThat(points).hasBinaryContent(first);
        assertThat(mine).hasContent("a trainer's");
        assertThat(StoredModel.read(points.resolveSibling("")).images()).allMatch(image -> image.width() == 200);
    }

    @Test
    void photosThatHaveMovedAreAskedFor() {
        rotacert("export", out, "--to", "splat", "-o", scratch.resolve("splat"), "--photos", scratch)
                .fails(2, "--photos");

        assertThat(scratch).isEmptyDirectory();
    }

    @Test
    void gltfCamerasPutThePointsOnTheirUndistortedPixelsWithYUp() throws IOException {
        Path file = scratch.resolve("scene.glb"), plates = scratch.resolve("plates");

        assertThat(rotacert("export", out, "--to", "gltf", "-o", file, "--plates", plates)
                        .succeeds()
                        .err())
                .contains("px off");

        Glb scene = Glb.read(file);
        StoredModel model = StoredModel.read(out);
        List<double[]> points = scene.points();
        assertThat(plates.toFile().list((folder, name) -> name.endsWith(".jpg")))
                .hasSameSizeAs(model.images());
        double[] ray = new double[3];
        for (int point = 0; point < points.size(); point++) {
            Observation seen = model.points().get(point).observations().get(0);
            JsonObject node = scene.item("nodes", seen.view());
            double[] q = numbers(node.get("rotation")), at = numbers(node.get("translation")), p = points.get(point);
            Rotation nodeFromWorld = new Rotation(q[3], q[0], q[1], q[2]).inverse();
            double[] own = nodeFromWorld.apply(p[0] - at[0], p[1] - at[1], p[2] - at[2]);
            double yfov = scene.item("cameras", node.get("camera").getAsInt())
                    .getAsJsonObject("perspective")
                    .get("yfov")
                    .getAsDouble();
            double focalPx = 150 / Math.tan(yfov / 2);
            Lens.of(LENS).unproject(seen.pixel().x(), seen.pixel().y(), ray, null);
            assertThat(new double[] {focalPx * own[0] / -own[2], focalPx * own[1] / own[2]})
                    .containsExactly(new double[] {334 * ray[0] / ray[2], 334 * ray[1] / ray[2]}, within(2.0));
            assertThat(nodeFromWorld.apply(0, 1, 0)[1]).isGreaterThan(0.8);
        }
    }

    @Test
    void releasedVideoResultGivesAKeyForEveryFrameAndASplatOfItsKeyframes() throws Exception {
        Path file = scratch.resolve("shot.glb"), splat = scratch.resolve("splat");

        rotacert("export", releasedVideo(), "--to", "gltf", "-o", file).succeeds();
        rotacert("export", releasedVideo(), "--to", "splat", "-o", splat).succeeds();
        rotacert("export", releasedVideo(), "--to", "splat", "-o", splat, "--frames", "all")
                .fails(2, "--video");

        Glb scene = Glb.read(file);
        assertThat(scene.json().getAsJsonArray("cameras")).hasSize(1);
        assertThat(scene.keys("rotation", 4)).hasSize(12);
        assertThat(scene.keys("translation", 3)).hasSize(12);
        assertThat(StoredModel.read(splat.resolve("sparse/0")).images()).hasSize(4);
    }

    @Test
    void zoomBetweenKeyframesAnimatesTheFieldOfView() throws Exception {
        Path result = scratch.resolve("result"), file = scratch.resolve("shot.glb"), stored = releasedVideo();
        try (Stream<Path> entries = Files.walk(stored)) {
            for (Path entry : entries.toList()) {
                Files.copy(entry, result.resolve(stored.relativize(entry).toString()));
            }
        }
        JsonObject summary = summary(result),
                lens = summary.getAsJsonObject("intrinsics").getAsJsonObject("frame-000002.jpg");
        lens.addProperty("fx", 1.25 * lens.get("fx").getAsDouble());
        Files.writeString(result.resolve("summary.json"), summary.toString());

        rotacert("export", result, "--to", "gltf", "-o", file).succeeds();

        Glb scene = Glb.read(file);
        List<double[]> fields = scene.keys("pointer", 1);
        assertThat(Math.tan(fields.get(1)[0] / 2) / Math.tan(fields.get(2)[0] / 2))
                .isCloseTo(1.25, within(1e-5));
        assertThat(scene.json().toString())
                .contains("\"/cameras/0/perspective/yfov\"", "\"extensionsUsed\":[\"KHR_animation_pointer\"]");
    }

    private static Path releasedVideo() throws URISyntaxException {
        return Path.of(Objects.requireNonNull(ExportCommandTest.class.getResource("released/video"))
                .toURI());
    }

    private static double[] numbers(JsonElement array) {
        return array.getAsJsonArray().asList().stream()
                .mapToDouble(JsonElement::getAsDouble)
                .toArray();
    }

    private static double meanErrorPx(StoredModel model) {
        return model.points().stream()
                .flatMapToDouble(point -> point.observations().stream().mapToDouble(seen -> {
                    StoredModel.Image image = model.images().get(seen.view());
                    double[] ray = Vectors3.from(image.centre(), point.position());
                    double[] own = image.cameraFromWorld().apply(ray[0], ray[1], ray[2]);
                    double focal = image.intrinsics().fx();
                    return Math.hypot(
                            focal * own[0] / own[2]
                                    + (image.width() - 1) / 2.0
                                    - seen.pixel().x(),
                            focal * own[1] / own[2]
                                    + (image.height() - 1) / 2.0
                                    - seen.pixel().y());
                }))
                .average()
                .orElseThrow();
    }
}
