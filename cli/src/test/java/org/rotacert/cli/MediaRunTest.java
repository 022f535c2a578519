package org.rotacert.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.rotacert.cli.Invocation.rotacert;
import static org.rotacert.cli.Invocation.summary;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rotacert.averaging.Rotation;
import org.rotacert.datasets.RotationErrors;
import org.rotacert.datasets.RotationsFile;
import org.rotacert.datasets.shared.render.Scene;
import org.rotacert.datasets.shared.render.Scenes;
import org.rotacert.datasets.shared.render.Shot;

/** Runs on video files and HEIC photos. */
class MediaRunTest {
    private static final int FRAMES = 24, AFTER_CUT = 8;
    private static final Scene ORBIT = Scenes.orbit(3).withWidth(320),
            OTHER = Scenes.orbit(22).withWidth(320);
    private static final Scene FILM =
            ORBIT.filmed(ORBIT.shots().get(4), ORBIT.shots().get(7), FRAMES);

    @TempDir
    static Path folder;

    @TempDir
    Path out;

    @BeforeAll
    static void film() throws Exception {
        FILM.writeTo(folder);
        Scene second = OTHER.filmed(OTHER.shots().get(0), OTHER.shots().get(1), AFTER_CUT);
        for (int i = 0; i < AFTER_CUT; i++) {
            Files.write(
                    folder.resolve("frame-0000" + (FRAMES + i) + ".jpg"),
                    second.jpeg(second.shots().get(i)));
        }
        execute(
                "ffmpeg -nostdin -framerate 10 -i frame-%06d.jpg -crf 15 -bf 0 -pix_fmt yuv420p -movflags faststart a.mp4");
    }

    private static void execute(String command) throws InterruptedException {
        ProcessBuilder program = new ProcessBuilder(command.split(" ", -1))
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD);
        try {
            assertThat(program.start().waitFor()).as(command).isZero();
        } catch (IOException missing) {
            abort(program.command().get(0) + " is not installed");
        }
    }

    private Invocation run(Path source) {
        return rotacert("run", source, "-o", out, "--intrinsics", folder.resolve("K.txt"));
    }

    private List<String> images() throws IOException {
        try (Stream<Path> files = Files.list(out.resolve("images"))) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }

    @Test
    void videoWithACutGivesTwoGroupsKeyframesAndATrajectory() throws IOException {
        run(folder.resolve("a.mp4")).succeeds();

        Map<String, Rotation> found =
                RotationsFile.read(out.resolve("rotations.txt")).rotations();
        Map<String, Rotation> truth =
                FILM.shots().stream().collect(Collectors.toMap(Shot::name, Shot::cameraFromWorld));
        assertThat(found).containsOnlyKeys(truth.keySet());
        assertThat(RotationErrors.of(found, truth).rmsDeg()).isLessThan(0.2);
        assertThat(RotationsFile.read(out.resolve("rotations-2.txt")).rotations())
                .hasSize(AFTER_CUT);
        assertThat(summary(out).get("status").getAsString()).isEqualTo("certified");
        rotacert("verify", out).succeeds();

        assertThat(images())
                .hasSizeLessThan(FRAMES)
                .contains("frame-000000.jpg", "frame-000023.jpg", "frame-000024.jpg");
        assertThat(Files.readAllLines(out.resolve("colmap/images.txt")).stream()
                        .filter(line -> line.endsWith(".jpg"))
                        .map(line -> line.substring(line.lastIndexOf(' ') + 1)))
                .containsExactlyInAnyOrderElementsOf(
                        images().stream().filter(truth::containsKey).toList());

        List<String> lines = Files.readAllLines(out.resolve("trajectory.txt"));
        List<double[]> poses = lines.stream()
                .filter(line -> !line.startsWith("#"))
                .map(line -> Stream.of(line.split(" ", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
        assertThat(lines).contains("# group 2");
        assertThat(poses).hasSize(FRAMES + AFTER_CUT);
        for (int i = 0; i < FRAMES; i++) {
            double[] pose = poses.get(i);
            Rotation worldFromCamera = new Rotation(pose[7], pose[4], pose[5], pose[6]);
            assertThat(pose[0]).isCloseTo(i / 10.0, within(1e-6));
            assertThat(worldFromCamera
                            .times(found.get(FILM.shots().get(i).name()))
                            .angleRad())
                    .isLessThan(0.005);
        }
    }

    @Test
    void videoCutShortGivesItsFramesAndReplacesEarlierKeyframes() throws IOException {
        byte[] whole = Files.readAllBytes(folder.resolve("a.mp4"));
        run(Files.write(folder.resolve("half.mp4"), Arrays.copyOf(whole, whole.length / 2)))
                .succeeds();
        String last = images().get(images().size() - 1);

        Invocation run = run(Files.write(folder.resolve("third.mp4"), Arrays.copyOf(whole, whole.length / 3)))
                .succeeds();

        assertThat(run.err()).contains("third.mp4 is cut short after");
        assertThat(images()).isNotEmpty().doesNotContain(last);
    }

    @Test
    void fileThatIsNoVideoGetsOneSentence() throws IOException {
        run(Files.writeString(folder.resolve("text.mp4"), "hello")).fails(2, "text.mp4", "no video of a known format");
    }

    @Test
    void modelOfHeicPhotosRefersToJpegCopies() throws Exception {
        Path photos = Files.createDirectory(folder.resolve("heic"));
        execute("heif-enc -q 70 -p preset=ultrafast -o heic/a.heic frame-000000.jpg");
        execute("heif-enc -q 70 -p preset=ultrafast -o heic/b.heic frame-000008.jpg");
        Files.copy(folder.resolve("frame-000016.jpg"), photos.resolve("a.heic.jpg"));

        run(photos).succeeds();

        assertThat(RotationsFile.read(out.resolve("rotations.txt")).rotations())
                .containsOnlyKeys("a.heic", "b.heic", "a.heic.jpg");
        assertThat(images()).containsExactly("a.heic.jpg", "a.heic.jpg.jpg", "b.heic.jpg");
        assertThat(out.resolve("colmap/images.txt")).content().contains(images());
    }

    @Test
    void runIntoItsOwnFolderOfHeicPhotosNeverReadsTheCopies() throws Exception {
        Path photos = Files.createDirectory(folder.resolve("own"));
        execute("heif-enc -q 70 -p preset=ultrafast -o own/a.heic frame-000000.jpg");
        execute("heif-enc -q 70 -p preset=ultrafast -o own/b.heic frame-000008.jpg");

        for (Path output : List.of(photos, photos, photos.resolve("deep/out"), photos)) {
            rotacert("run", photos, "-o", output).succeeds();

            assertThat(RotationsFile.read(output.resolve("rotations.txt")).rotations())
                    .containsOnlyKeys("a.heic", "b.heic");
        }
    }

    @Test
    void ignoredExifFocalLengthGetsOneNote() throws IOException {
        Path photos = Files.createDirectory(folder.resolve("stale"));
        for (String name : List.of("0000.jpg", "0001.jpg")) {
            Files.copy(Invocation.data("faults/exif-stale/images/" + name), photos.resolve(name));
        }

        assertThat(rotacert("run", photos, "-o", out).err())
                .containsOnlyOnce("0000.jpg and 1 more: the EXIF focal length");
    }
}
