package org.rotacert.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.rotacert.cli.Invocation.rotacert;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rotacert.averaging.Rotation;
import org.rotacert.datasets.shared.render.Scenes;
import org.rotacert.datasets.shared.render.Shot;
import org.rotacert.datasets.shared.render.VirtualScene;

class PairCommandTest {
    private static final VirtualScene ORBIT = Scenes.orbit(1).withWidth(480),
            TRIPOD = Scenes.tripod(2).withWidth(480);

    @TempDir
    static Path photos;

    @TempDir
    Path out;

    @BeforeAll
    static void render() throws IOException {
        for (int shot = 0; shot < 2; shot++) {
            write(ORBIT, shot, "orbit");
            write(TRIPOD, shot, "tripod");
        }
        ORBIT.writeTruth(photos.resolve("orbit"));
    }

    @Test
    void pairWithParallaxGivesTheTrueRotationAndACostThatFollowsItsModel() throws IOException {
        Invocation pair =
                pair(photo(ORBIT, 0, "orbit"), photo(ORBIT, 1, "orbit")).succeeds();

        assertThat(pair.err()).contains("using the intrinsics in").doesNotContain("warning");
        assertThat(pair.out()).contains("inliers", "Hessian").doesNotContain("tripod");
        assertThat(errorDeg(pair, ORBIT)).isLessThan(0.2);
        assertCurvesAgreeAt(0.25);
    }

    @Test
    void tripodPairIsNamedAsSuchAndFollowsItsModelThroughout() throws IOException {
        double focalPx = TRIPOD.shots().get(0).intrinsics().fx();
        Invocation pair = pair(photo(TRIPOD, 0, "tripod"), photo(TRIPOD, 1, "tripod"), "--focal", focalPx)
                .succeeds();

        assertThat(pair.out()).contains("tripod");
        assertThat(errorDeg(pair, TRIPOD)).isLessThan(0.2);
        assertCurvesAgreeAt(5);
    }

    @Test
    void unknownFocalLengthGetsAWarning() {
        assertThat(pair(photo(TRIPOD, 0, "tripod"), photo(TRIPOD, 1, "tripod"))
                        .succeeds()
                        .err())
                .contains("warning: the focal length", "--focal");
    }

    @Test
    void copyOfAPhotoHasNoBaselineAndItsNameStaysText() throws IOException {
        Path original = photo(ORBIT, 0, "orbit"), copy = Files.copy(original, out.resolve("<a>&.jpg"));
        String lens = " 400 400 239.5 179.5\n";
        Path intrinsics = Files.writeString(
                out.resolve("lenses.txt"), original.getFileName() + lens + "<a>&.jpg" + lens + "other.jpg" + lens);

        Invocation pair = pair(original, copy, "--intrinsics", intrinsics).succeeds();

        assertThat(pair.err()).doesNotContain("warning");
        assertThat(pair.out()).contains("no baseline", "0.0000°");
        assertThat(out.resolve("pair.svg")).content().contains("&lt;a&gt;&amp;.jpg");
    }

    @Test
    void photosOfDifferentScenesGiveNoResult() {
        pair(photo(ORBIT, 0, "orbit"), photo(TRIPOD, 0, "tripod"), "--focal", 400)
                .fails(1, "too few matches");
        assertThat(out).isEmptyDirectory();
    }

    @Test
    void unusablePhotoIsNamedWithItsReason() throws IOException {
        Path good = photo(TRIPOD, 0, "tripod");
        byte[] content = Files.readAllBytes(good);
        Path cut = Files.write(out.resolve("cut.jpg"), Arrays.copyOf(content, content.length / 2));
        Path text = Files.writeString(out.resolve("text.jpg"), "no photo");

        pair(good, cut).fails(2, cut + ": ");
        pair(text, good).fails(2, text + ": ");
        pair(good, out.resolve("missing.jpg")).fails(2, "missing.jpg", "no such file");
        pair(good, out).fails(2, "folder");
        pair(good, good).fails(2, "twice");
    }

    private void assertCurvesAgreeAt(double angleDeg) throws IOException {
        for (String axis : List.of("x", "y", "z")) {
            Csv curve = Csv.read(out.resolve("pair.csv")).where("axis", axis);
            assertThat(curve.numbers("angleDeg")).hasSize(41).startsWith(-5).endsWith(5);
            for (Csv point : List.of(curve.where("angleDeg", -angleDeg), curve.where("angleDeg", angleDeg))) {
                assertThat(point.numbers("trueCost")[0]).isCloseTo(point.numbers("modelCost")[0], withinPercentage(6));
            }
        }
    }

    private static double errorDeg(Invocation pair, VirtualScene scene) {
        Matcher printed =
                Pattern.compile("\\(w x y z\\) (\\S+) (\\S+) (\\S+) (\\S+)").matcher(pair.out());
        assertThat(printed.find()).as(pair.out()).isTrue();
        double[] q = IntStream.rangeClosed(1, 4)
                .mapToDouble(k -> Double.parseDouble(printed.group(k)))
                .toArray();
        List<Shot> shots = scene.shots();
        Rotation truth = shots.get(1)
                .cameraFromWorld()
                .times(shots.get(0).cameraFromWorld().inverse());
        return Math.toDegrees(new Rotation(q[0], q[1], q[2], q[3]).angleRadTo(truth));
    }

    private Invocation pair(Path first, Path second) {
        return rotacert("pair", first, second, "-o", out);
    }

    private Invocation pair(Path first, Path second, String option, Object value) {
        return rotacert("pair", first, second, "-o", out, option, value);
    }

    private static Path photo(VirtualScene scene, int shot, String folder) {
        return photos.resolve(folder).resolve(scene.shots().get(shot).name());
    }

    private static void write(VirtualScene scene, int shot, String folder) throws IOException {
        Files.createDirectories(photos.resolve(folder));
        Files.write(photo(scene, shot, folder), scene.jpeg(scene.shots().get(shot)));
    }
}
