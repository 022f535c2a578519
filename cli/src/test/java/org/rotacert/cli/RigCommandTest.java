package org.rotacert.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.rotacert.cli.Invocation.rotacert;
import static org.rotacert.cli.Invocation.summary;

import com.google.gson.JsonObject;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rotacert.datasets.shared.render.Scenes;
import org.rotacert.datasets.shared.render.Shot;
import org.rotacert.datasets.shared.render.VirtualScene;

class RigCommandTest {
    private static final VirtualScene SCENE = Scenes.orbit(21).withWidth(320);

    @TempDir
    Path scratch;

    @Test
    void rigFileGivesMetresAndColmapsRigsAndFrames() throws IOException {
        Path photos = scratch.resolve("photos"), out = scratch.resolve("out");
        SCENE.writeTruth(photos);
        for (int moment = 0; moment < 3; moment++) {
            Shot left = SCENE.shots().get(4 + moment);
            double[] side = left.cameraFromWorld().inverse().apply(0.5, 0, 0);
            var right = new Shot(
                    "right",
                    left.cameraFromWorld(),
                    new Shot.Point(
                            left.centre().x() + side[0],
                            left.centre().y() + side[1],
                            left.centre().z() + side[2]),
                    left.intrinsics(),
                    left.size());
            Files.write(Files.createDirectories(photos.resolve("left")).resolve(moment + ".jpg"), SCENE.jpeg(left));
            Files.write(Files.createDirectories(photos.resolve("right")).resolve(moment + ".jpg"), SCENE.jpeg(right));
        }
        Path rig = Files.writeString(scratch.resolve("rig.json"), """
                [{"cameras": [{"image_prefix": "left/", "ref_sensor": true},
                  {"image_prefix": "right/", "cam_from_rig_rotation": [1, 0, 0, 0], "cam_from_rig_translation": [-0.5, 0, 0]}]}]""");

        assertThat(rotacert("run", photos, "-o", out, "--rig", rig).succeeds().out())
                .contains("rig: 2 sensors", "in metres, from the rig's baselines");

        JsonObject found = summary(out).getAsJsonArray("rigs").get(0).getAsJsonObject();
        assertThat(found.get("unit").getAsString()).isEqualTo("metre");
        assertThat(found.get("moments").getAsInt()).isEqualTo(3);
        assertThat(Double.parseDouble(Files.readAllLines(out.resolve("colmap/rigs.txt"))
                        .get(1)
                        .split(" ", -1)[11]))
                .isCloseTo(-0.5, within(1e-9));
        assertThat(Files.readAllLines(out.resolve("colmap/frames.txt"))).hasSize(1 + 3);
        rotacert("verify", out).succeeds();
        rotacert("run", photos.resolve("left"), "-o", out, "--rig", "folders").fails(2, "no two subfolders");
    }

    @Test
    void unstitchedPairOfFisheyesIsRefusedWithAdvice() throws IOException {
        VirtualScene fisheye = SCENE.withFisheye(200, 180);
        Path photos = Files.createDirectory(scratch.resolve("photos"));
        for (int shot = 0; shot < 2; shot++) {
            BufferedImage both = new BufferedImage(400, 200, BufferedImage.TYPE_INT_RGB);
            for (int half = 0; half < 2; half++) {
                both.setRGB(
                        200 * half,
                        0,
                        200,
                        200,
                        fisheye.render(fisheye.shots().get(shot + half)).getRGB(0, 0, 200, 200, null, 0, 200),
                        0,
                        200);
            }
            ImageIO.write(both, "png", photos.resolve(shot + ".png").toFile());
        }

        Invocation refused = rotacert("run", photos, "-o", scratch.resolve("out"));

        assertThat(refused.exitCode()).isEqualTo(2);
        assertThat(refused.err()).contains("stitch it first");
    }
}
