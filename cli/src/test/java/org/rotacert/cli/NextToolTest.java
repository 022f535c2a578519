package org.rotacert.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.rotacert.cli.Invocation.rotacert;
import static org.rotacert.cli.Invocation.summary;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rotacert.datasets.shared.render.Scenes;
import org.rotacert.datasets.shared.render.VirtualScene;

/** Results of whole runs, in the programs that they are written for. */
class NextToolTest {
    private static final int PHOTOS = 5;

    @TempDir
    static Path shared;

    @TempDir
    Path scratch;

    private static Path photos, out;

    @BeforeAll
    static void runOnAnOrbit() throws IOException {
        photos = shared.resolve("my photos");
        out = shared.resolve("out");
        VirtualScene orbit = Scenes.orbit(31).withWidth(400);
        orbit.withShots(orbit.shots().subList(3, 3 + PHOTOS)).writeTo(photos);
        rotacert("run", photos, "-o", out, "--strict").succeeds();
    }

    @Test
    void colmapCountsWhatTheSummarySaysAndAdjustsAndUndistortsIt() throws Exception {
        JsonObject model = summary(out).getAsJsonObject("model");
        Path colmap = out.resolve("colmap");

        String figures = run("colmap", "model_analyzer", "--path", colmap);
        String adjustment = run(
                "colmap",
                "bundle_adjuster",
                "--input_path",
                colmap,
                "--output_path",
                scratch,
                "--BundleAdjustment.max_num_iterations=2");
        run(
                "colmap",
                "image_undistorter",
                "--image_path",
                photos,
                "--input_path",
                colmap,
                "--output_path",
                scratch.resolve("dense"));

        assertThat(numbers(figures, "Registered images: ")).containsExactly(PHOTOS);
        assertThat(numbers(figures, "Points: ")[0])
                .isEqualTo(model.get("points").getAsDouble())
                .isGreaterThan(100);
        assertThat(numbers(figures, "Mean track length: ")[0])
                .isCloseTo(model.get("trackLength").getAsDouble(), within(1e-5));
        // Half a pixel between the principal point and the keypoints would make this 0.35.
        assertThat(numbers(adjustment, "Initial cost : ")[0]).isLessThan(0.2);
        assertThat(scratch.resolve("dense/images").toFile().list()).hasSize(PHOTOS);
    }

    @Test
    void pathsInNerfstudiosFileLeadToThePhotosAndThePoints() throws IOException {
        JsonObject file = JsonParser.parseString(Files.readString(out.resolve("transforms.json")))
                .getAsJsonObject();

        assertThat(out.resolve(file.get("ply_file_path").getAsString())).isNotEmptyFile();
        assertThat(file.getAsJsonArray("frames")).hasSize(PHOTOS);
        for (JsonElement frame : file.getAsJsonArray("frames")) {
            String path = frame.getAsJsonObject().get("file_path").getAsString();
            assertThat(path).startsWith("../my photos/");
            assertThat(out.resolve(path)).exists();
        }
    }

    @Test
    void nameThatIsNotUtf8GetsACopyAndOneMaskGivesEveryFrameAGreyOne() throws IOException {
        Path own = Files.createDirectories(scratch.resolve("photos/masks")).getParent(),
                result = scratch.resolve("out");
        List<String> names = Stream.of(photos.toFile().list())
                .filter(name -> name.endsWith(".jpg"))
                .sorted()
                .toList();
        Files.copy(photos.resolve(names.get(0)), own.resolve("a.jpg"));
        Files.copy(photos.resolve(names.get(1)), own.resolve("b.jpg"));
        try {
            Files.copy(photos.resolve(names.get(2)), Path.of(URI.create(own.toUri() + "caf%E9.jpg")));
        } catch (IOException refused) {
            abort("this file system takes only UTF-8 names");
        }
        var mask = new BufferedImage(400, 300, BufferedImage.TYPE_3BYTE_BGR);
        for (int pixel = 0; pixel < 400 * 300; pixel++) {
            mask.setRGB(pixel % 400, pixel / 400, pixel % 400 < 20 ? 0x030303 : 0xFFFFFF);
        }
        ImageIO.write(mask, "png", own.resolve("masks/a.jpg.png").toFile());

        assertThat(rotacert("run", own, "-o", result).succeeds().err()).contains("is not UTF-8");

        JsonObject file = JsonParser.parseString(Files.readString(result.resolve("transforms.json")))
                .getAsJsonObject();
        assertThat(file.getAsJsonArray("frames")).hasSize(3);
        for (JsonElement frame : file.getAsJsonArray("frames")) {
            String path = frame.getAsJsonObject().get("file_path").getAsString();
            assertThat(result.resolve(path)).isNotEmptyFile();
            Path maskFile =
                    result.resolve(frame.getAsJsonObject().get("mask_path").getAsString());
            assertThat(ImageIO.read(maskFile.toFile()).getRaster().getPixels(19, 0, 2, 1, (int[]) null))
                    .containsExactly(path.endsWith("/a.jpg") ? 0 : 255, 255);
        }
    }

    @Test
    void usersFileStaysAndRotationsOnlyLeavesNoStalePoints() throws IOException {
        Path mine = Files.writeString(scratch.resolve("transforms.json"), "mine");
        assertThat(rotacert("run", photos, "-o", scratch).succeeds().out())
                .contains("without proof", "rotacert-transforms.json");

        Invocation second =
                rotacert("run", photos, "-o", scratch, "--rotations-only").succeeds();

        assertThat(second.out()).contains("no positions", "optimistic");
        assertThat(summary(scratch).getAsJsonObject("model").get("points").getAsInt())
                .isZero();
        assertThat(scratch.toFile().list()).doesNotContain("points.ply", "rotacert-transforms.json");
        assertThat(mine).hasContent("mine");
    }

    @Test
    void tripodGivesALevelHuginProjectWhoseControlPointsMeet() throws Exception {
        VirtualScene tripod = Scenes.tripod(32).withWidth(320);
        tripod.writeTo(scratch.resolve("photos"));
        Path result = scratch.resolve("out"), project = result.resolve("panorama.pto");

        assertThat(rotacert("run", scratch.resolve("photos"), "-o", result)
                        .succeeds()
                        .out())
                .contains("one spot");

        assertThat(result.resolve("points.ply")).doesNotExist();
        double[] pitches = numbers(Files.readString(project), " p");
        assertThat(pitches).hasSameSizeAs(tripod.shots());
        for (int photo = 0; photo < pitches.length; photo++) {
            double down = tripod.shots().get(photo).cameraFromWorld().apply(0, 1, 0)[2];
            assertThat(pitches[photo]).isCloseTo(-Math.toDegrees(Math.asin(down)), within(3.0));
        }
        assertThat(numbers(run("checkpto", project), "Mean error\\s*: ")[0]).isLessThan(0.3);
        run("nona", "-o", scratch.resolve("part"), project);
        assertThat(scratch.resolve("part0000.tif")).isNotEmptyFile();
    }

    /** Each number that follows a pattern. */
    private static double[] numbers(String text, String before) {
        return Pattern.compile(before + "(-?[\\d.]+)")
                .matcher(text)
                .results()
                .mapToDouble(found -> Double.parseDouble(found.group(1)))
                .toArray();
    }

    private static String run(Object... command) throws IOException, InterruptedException {
        List<String> words = Arrays.stream(command).map(Object::toString).toList();
        Process process;
        try {
            process = new ProcessBuilder(words).redirectErrorStream(true).start();
        } catch (IOException notInstalled) {
            return abort(words.get(0) + " is not on the PATH");
        }
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }
}
