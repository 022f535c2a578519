package org.rotacert.datasets.shared.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import georegression.struct.point.Point2D_F64;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.rotacert.averaging.Rotation;
import org.rotacert.datasets.shared.ImageSize;
import org.rotacert.datasets.shared.photos.IntrinsicsFile;
import org.rotacert.twoview.Distortion;
import org.rotacert.twoview.Intrinsics;
import org.rotacert.twoview.shared.Lens;

class VirtualSceneTest {
    private static final Intrinsics CAMERA = Intrinsics.pinhole(280, 290, 163, 117);

    static Stream<Intrinsics> cameras() {
        return Stream.of(
                CAMERA,
                CAMERA.withDistortion(new Distortion.Brown(-0.3, 0.1, 0, 0.002, -0.001)),
                CAMERA.withDistortion(new Distortion.Fisheye(-0.02, 0.003, 0, 0)));
    }

    /** The second shot is rolled by half a turn, so a wrong pixel centre would show as twice its error. */
    @ParameterizedTest
    @MethodSource("cameras")
    void pointsOfTheWallAppearWhereTheTruthProjectsThem(Intrinsics camera) {
        VirtualScene scene = Scenes.flatWall(1).withCamera(camera, 320, 240);
        Shot first = scene.shots().get(2), upright = scene.shots().get(3);
        Rotation rolled = Rotation.exp(0, 0, Math.PI).times(upright.cameraFromWorld());
        Shot second = new Shot("rolled", rolled, upright.centre(), camera, upright.size());
        BufferedImage a = scene.render(first), b = scene.render(second);

        double aligned = mismatch(first, a, second, b, 0, 0);

        assertThat(aligned).isLessThan(8);
        for (double[] shift : new double[][] {{0.1, 0}, {-0.1, 0}, {0, 0.1}, {0, -0.1}}) {
            assertThat(mismatch(first, a, second, b, shift[0], shift[1])).isGreaterThan(aligned);
        }
    }

    @Test
    void orbitShowsBlocksAtDifferentDepthsWhichHideTheGround() {
        VirtualScene scene = Scenes.orbit(1).withWidth(320);
        Shot first = scene.shots().get(5), second = scene.shots().get(6);

        // The plane that explains a flat scene does not explain this one.
        assertThat(mismatch(first, scene.render(first), second, scene.render(second), 0, 0))
                .isGreaterThan(25);
    }

    @Test
    void sameSeedGivesTheSamePixelsAndAnotherSeedUnrelatedOnes() {
        VirtualScene scene = Scenes.flatWall(1).withWidth(320);
        Shot shot = scene.shots().get(0);
        BufferedImage image = scene.render(shot);

        assertThat(mismatch(shot, image, shot, Scenes.flatWall(1).render(shot), 0, 0))
                .isCloseTo(0, within(1e-6));
        assertThat(mismatch(shot, image, shot, Scenes.flatWall(2).render(shot), 0, 0))
                .isGreaterThan(25);
    }

    @Test
    void tripodTurnsAboutOnePoint() {
        assertThat(Scenes.tripod(1).shots().stream().map(Shot::centre).distinct())
                .hasSize(1);
    }

    @Test
    void forwardPathMovesAlongTheOpticalAxis() {
        List<Shot> shots = Scenes.forward(1).shots();
        double[] travel = inCamera(shots.get(0), shots.get(shots.size() - 1).centre());

        assertThat(Math.hypot(travel[0], travel[1])).isLessThan(0.15 * travel[2]);
    }

    @Test
    void closedPathReturnsToItsStartInEvenSteps() {
        List<Shot> shots = Scenes.closedPath(1, 1000).shots();

        assertThat(shots).extracting(Shot::name).hasSize(1000).isSorted();
        for (int k = 0; k < shots.size(); k++) {
            double[] step =
                    inCamera(shots.get(k), shots.get((k + 1) % shots.size()).centre());
            assertThat(step[0]).as("sideways step after %d", k).isBetween(0.5, 1.9);
        }
    }

    @ParameterizedTest
    @MethodSource("cameras")
    void writtenFolderHoldsThePhotosAndTheirTruth(Intrinsics camera, @TempDir Path folder) throws IOException {
        VirtualScene scene = (camera.equals(CAMERA) ? Scenes.orbit(1) : Scenes.mixedOrientations(1))
                .withCamera(new Intrinsics(70, 72, 0, 41, 29, camera.distortion()), 80, 60);

        scene.writeTo(folder);

        Map<String, ImageSize> sizes = scene.shots().stream().collect(Collectors.toMap(Shot::name, Shot::size));
        Map<String, Intrinsics> read =
                IntrinsicsFile.read(folder.resolve("K.txt"), sizes).byPhoto();
        scene.writeCentres(folder.resolve("centres.txt"));
        Shot.Point centre = scene.shots().get(0).centre();
        assertThat(Files.readAllLines(folder.resolve("centres.txt")))
                .startsWith("0000.jpg " + centre.x() + " " + centre.y() + " " + centre.z());
        List<String> lines = Files.readAllLines(folder.resolve("reference_rotations.txt"));
        for (int k = 0; k < scene.shots().size(); k++) {
            Shot shot = scene.shots().get(k);
            BufferedImage photo = ImageIO.read(folder.resolve(shot.name()).toFile());
            assertThat(new ImageSize(photo.getWidth(), photo.getHeight())).isEqualTo(shot.size());
            assertThat(read).containsEntry(shot.name(), shot.intrinsics());
            assertThat(lines.get(k)).startsWith(shot.name());
            assertThat(Arrays.stream(lines.get(k).split(" "))
                            .skip(1)
                            .mapToDouble(Double::parseDouble)
                            .toArray())
                    .containsExactly(shot.cameraFromWorld().toMatrix().data);
        }
    }

    @Test
    void fisheyeAndSphereShowTheSameGroundBehindTheCamera() {
        VirtualScene sphere = Scenes.room(1, 10).withEquirectangular(400), fisheye = sphere.withFisheye(280, 250);
        Shot all = sphere.shots().get(0), wide = fisheye.shots().get(0);
        BufferedImage a = sphere.render(all), b = fisheye.render(wide);
        double[] inA = new double[2], inB = new double[2];

        double sum = 0;
        for (int k = 0; k < 100; k++) {
            Lens.of(all.intrinsics()).project(0.01 * k + 0.1, 1, -0.3, inA, null, null);
            Lens.of(wide.intrinsics()).project(0.01 * k + 0.1, 1, -0.3, inB, null, null);
            sum += Math.abs(green(a, inA[0], inA[1]) - green(b, inB[0], inB[1]));
        }

        assertThat(sum / 100).isLessThan(5);
        assertThat(green(b, 20, 20)).as("outside the image circle").isLessThan(5);
    }

    @ParameterizedTest
    @CsvSource({"STRIP, 100, 119", "CAPTION, 5, 9", "BACKDROP, 116, 119"})
    void stillLayerIsTheSameInEveryPhotoWhileTheSceneMoves(StillLayer layer, int top, int bottom) {
        VirtualScene scene = Scenes.telephoto(1, 15, 160).withLight(1, 0).withStill(layer, 0);
        BufferedImage a = scene.render(scene.shots().get(0)),
                b = scene.render(scene.shots().get(5));

        assertThat(difference(a, b, top, bottom)).isZero();
        assertThat(difference(a, b, 50, 80)).isGreaterThan(10);
    }

    @Test
    void twinFacadesLookTheSameFromOppositeSides() {
        VirtualScene scene = Scenes.twinFacades(1, 12).withWidth(160).withLight(1, 0);
        Shot any = scene.shots().get(0);
        Shot front = new Shot("a", Rotation.exp(0, 0, 0), new Shot.Point(0.5, -2, -5), any.intrinsics(), any.size());
        Shot back =
                new Shot("b", Rotation.exp(0, Math.PI, 0), new Shot.Point(-0.5, -2, 5), any.intrinsics(), any.size());

        assertThat(difference(scene.render(front), scene.render(back), 0, 119)).isLessThan(0.01);
    }

    @Test
    void boxMovesBetweenTwoShotsFromOnePose() {
        Shot a = Scenes.room(1, 2).withWidth(160).shots().get(0);
        Shot b = new Shot("later", a.cameraFromWorld(), a.centre(), a.intrinsics(), a.size());
        VirtualScene moving = Scenes.movingBox(1, 2).withShots(List.of(a, b)), room = Scenes.room(1, 2);

        assertThat(difference(room.render(a), room.render(b), 40, 80)).isLessThan(3);
        assertThat(difference(moving.render(a), moving.render(b), 40, 80)).isGreaterThan(10);
    }

    @Test
    void variedScenesDifferAndRepeat() {
        List<Shot> firsts = IntStream.range(0, 50)
                .mapToObj(n -> VariedScenes.number(n).shots().get(0))
                .toList();

        assertThat(firsts).extracting(Shot::intrinsics).doesNotHaveDuplicates();
        assertThat(VariedScenes.number(7).shots().get(0)).isEqualTo(firsts.get(7));
    }

    /** The mean absolute difference over some rows. */
    private static double difference(BufferedImage a, BufferedImage b, int top, int bottom) {
        double sum = 0;
        for (int v = top; v < bottom; v++) {
            for (int u = 10; u < a.getWidth() - 10; u++) {
                sum += Math.abs(green(a, u, v) - green(b, u, v));
            }
        }
        return sum / (bottom - top) / (a.getWidth() - 20);
    }

    /** The RMS difference between pixels of a and where b shows the same point of the ground, plus a shift. */
    private static double mismatch(Shot first, BufferedImage a, Shot second, BufferedImage b, double du, double dv) {
        double sum = 0;
        int count = 0;
        for (int v = 60; v < a.getHeight() - 20; v++) {
            for (int u = 20; u < a.getWidth() - 20; u++) {
                double[] point = inCamera(second, groundPoint(first, u, v));
                Point2D_F64 pixel = second.intrinsics().project(point[0] / point[2], point[1] / point[2]);
                if (pixel.x > 1 && pixel.y > 1 && pixel.x < b.getWidth() - 2 && pixel.y < b.getHeight() - 2) {
                    sum += Math.pow(green(a, u, v) - green(b, pixel.x + du, pixel.y + dv), 2);
                    count++;
                }
            }
        }
        assertThat(count).isGreaterThan(10_000);
        return Math.sqrt(sum / count);
    }

    private static Shot.Point groundPoint(Shot shot, int u, int v) {
        Point2D_F64 ray = shot.intrinsics().unproject(u, v).orElseThrow();
        double[] direction = shot.cameraFromWorld().inverse().apply(ray.x, ray.y, 1);
        double length = -shot.centre().y() / direction[1];
        return new Shot.Point(
                shot.centre().x() + length * direction[0], 0, shot.centre().z() + length * direction[2]);
    }

    private static double[] inCamera(Shot shot, Shot.Point point) {
        Shot.Point centre = shot.centre();
        return shot.cameraFromWorld().apply(point.x() - centre.x(), point.y() - centre.y(), point.z() - centre.z());
    }

    private static double green(BufferedImage image, double u, double v) {
        double value = 0;
        for (int y = (int) v; y <= (int) v + 1; y++) {
            for (int x = (int) u; x <= (int) u + 1; x++) {
                value += (1 - Math.abs(u - x)) * (1 - Math.abs(v - y)) * ((image.getRGB(x, y) >> 8) & 0xFF);
            }
        }
        return value;
    }
}
