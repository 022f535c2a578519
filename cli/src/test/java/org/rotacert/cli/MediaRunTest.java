package org.rotacert.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.rotacert.cli.Invocation.rotacert;
import static org.rotacert.cli.Invocation.summary;

import com.google.gson.JsonObject;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rotacert.averaging.Rotation;
import org.rotacert.datasets.RotationErrors;
import org.rotacert.datasets.RotationsFile;
import org.rotacert.datasets.shared.render.Scenes;
import org.rotacert.datasets.shared.render.Shot;
import org.rotacert.datasets.shared.render.VirtualScene;
import org.rotacert.features.shared.codec.JpegWriter;
import org.rotacert.pipeline.model.StoredModel;

/** Runs on video files and HEIC photos. */
class MediaRunTest {
    private static final int FRAMES = 24, AFTER_CUT = 8;
    private static final VirtualScene ORBIT = Scenes.orbit(3).withWidth(320),
            OTHER = Scenes.orbit(22).withWidth(320);
    private static final VirtualScene FILM =
            ORBIT.filmed(ORBIT.shots().get(4), ORBIT.shots().get(7), FRAMES);

    @TempDir
    static Path folder;

    @TempDir
    Path out;

    @BeforeAll
    static void film() throws Exception {
        FILM.writeTo(folder);
        VirtualScene second = OTHER.filmed(OTHER.shots().get(0), OTHER.shots().get(1), AFTER_CUT);
        for (int i = 0; i < AFTER_CUT; i++) {
            Files.write(
                    folder.resolve("frame-0000" + (FRAMES + i) + ".jpg"),
                    second.jpeg(second.shots().get(i)));
        }
        pack("a.mp4", 0, FRAMES + AFTER_CUT);
    }

    /** Puts the rendered JPEGs into a video as they are, so that no encoder has a part in its pixels or its size. */
    private static Path pack(String name, int first, int count) throws Exception {
        Files.createDirectories(folder.resolve(name).resolveSibling(""));
        execute("ffmpeg -nostdin -framerate 10 -start_number " + first + " -i frame-%06d.jpg -frames:v " + count
                + " -c:v copy -movflags faststart " + name);
        return folder.resolve(name);
    }

    private static String frame(int number) {
        return FILM.shots().get(number).name();
    }

    /** Checks that the largest group is just these photos, each at the rotation of the film's frame of that number. */
    private void assertPosed(Map<String, Integer> numbers) throws IOException {
        Map<String, Rotation> found =
                RotationsFile.read(out.resolve("rotations.txt")).rotations();
        Map<String, Rotation> truth = new HashMap<>();
        numbers.forEach(
                (name, number) -> truth.put(name, FILM.shots().get(number).cameraFromWorld()));
        assertThat(found).containsOnlyKeys(truth.keySet());
        assertThat(RotationErrors.of(found, truth).rmsDeg()).isLessThan(0.2);
    }

    private static Map<String, Integer> frames(String prefix, int first, int count) {
        return IntStream.range(0, count).boxed().collect(Collectors.toMap(i -> prefix + frame(i), i -> first + i));
    }

    private List<String> exportedImages() throws IOException {
        return Files.readAllLines(out.resolve("colmap/images.txt")).stream()
                .filter(line -> line.endsWith(".jpg"))
                .map(line -> line.substring(line.lastIndexOf(' ') + 1))
                .toList();
    }

    private List<double[]> trajectory(String name) throws IOException {
        return Files.readAllLines(out.resolve(name)).stream()
                .filter(line -> !line.startsWith("#"))
                .map(line -> Stream.of(line.split(" ", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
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
        assertThat(exportedImages())
                .containsExactlyInAnyOrderElementsOf(
                        images().stream().filter(truth::containsKey).toList());

        List<double[]> poses = trajectory("trajectory.txt");
        assertThat(out.resolve("trajectory.txt")).content().contains("# group 2");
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
    void exportDecodesTheFramesBetweenKeyframesFromTheRunsOwnVideoOnly(@TempDir Path splat) throws Exception {
        run(pack("short.mp4", 0, 12)).succeeds();

        rotacert("export", out, "--to", "splat", "--frames", "all", "-o", splat).succeeds();
        rotacert("export", out, "--to", "splat", "--frames", "all", "-o", splat, "--video", pack("later.mp4", 8, 12))
                .fails(2, "not the one that the run saw");

        Map<String, Rotation> found = new HashMap<>(), truth = new HashMap<>();
        StoredModel.read(splat.resolve("sparse/0"))
                .images()
                .forEach(image -> found.put(image.name(), image.cameraFromWorld()));
        FILM.shots().subList(0, 12).forEach(shot -> truth.put(shot.name(), shot.cameraFromWorld()));
        assertThat(images()).hasSizeLessThan(12);
        assertThat(found).containsOnlyKeys(truth.keySet());
        assertThat(RotationErrors.of(found, truth).rmsDeg()).isLessThan(0.2);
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
    void videosAndPhotosOfAFolderMakeOneModelWithATrajectoryForEachClip() throws Exception {
        pack("mixed/a.mp4", 0, 10);
        pack("mixed/day/b.mov", 12, 8);
        pack("mixed/still.mov", 21, 3);
        Files.copy(folder.resolve(frame(23)), folder.resolve("mixed/still.jpg"));
        Files.writeString(folder.resolve("mixed/broken.mp4"), "hello");

        Invocation run = run(folder.resolve("mixed")).succeeds();

        Map<String, Integer> expected = new HashMap<>(Map.of("still.jpg", 23));
        expected.putAll(frames("a.mp4/", 0, 10));
        expected.putAll(frames("day/b.mov/", 12, 8));
        assertPosed(expected);
        assertThat(run.out()).contains("19 of 19 cameras");
        assertThat(run.err()).contains("skipped broken.mp4: it is no video", "skipped still.mov: a photo has its name");
        assertThat(exportedImages())
                .contains("still.jpg", "a.mp4/" + frame(0), "day/b.mov/" + frame(7))
                .allSatisfy(name -> assertThat(out.resolve("images/" + name)).isRegularFile());
        assertThat(trajectory("trajectory-a.mp4.txt")).hasSize(10);
        assertThat(trajectory("trajectory-day-b.mov.txt"))
                .extracting(pose -> Math.round(10 * pose[0]))
                .containsExactly(0L, 1L, 2L, 3L, 4L, 5L, 6L, 7L);
    }

    @Test
    void namedVideosOfOneNameAreToldApartAndARepeatedInputCountsOnce() throws Exception {
        Path first = pack("cards/1/c.mp4", 0, 6), second = pack("cards/2/c.mp4", 8, 6), third = pack("d.mp4", 16, 6);

        rotacert("run", first, second, third, third, "-o", out, "--intrinsics", folder.resolve("K.txt"))
                .succeeds();

        Map<String, Integer> expected = new HashMap<>(frames("cards/1/c.mp4/", 0, 6));
        expected.putAll(frames("cards/2/c.mp4/", 8, 6));
        expected.putAll(frames("d.mp4/", 16, 6));
        assertPosed(expected);
    }

    @Test
    void photosOfSeveralFoldersAreNamedFromTheFolderAboveAndNotCopied() throws Exception {
        Map<String, Integer> expected = Map.of("left/a.jpg", 0, "left/b.jpg", 8, "right/a.jpg", 16, "c.jpg", 23);
        Path above = folder.resolve("several");
        for (Map.Entry<String, Integer> photo : expected.entrySet()) {
            Files.createDirectories(above.resolve(photo.getKey()).resolveSibling(""));
            Files.copy(folder.resolve(frame(photo.getValue())), above.resolve(photo.getKey()));
        }
        Files.copy(folder.resolve(frame(4)), above.resolve("not-named.jpg"));
        Files.copy(folder.resolve("K.txt"), above.resolve("K.txt"));

        rotacert("run", above.resolve("left"), above.resolve("right"), above.resolve("c.jpg"), "-o", out)
                .succeeds();

        assertPosed(expected);
        assertThat(out.resolve("images")).doesNotExist();
        assertThat(out.resolve("transforms.json")).content().contains("several/right/a.jpg");
    }

    @Test
    void videoThatChangesItsSizeIsAnotherCameraFromThereOn() throws Exception {
        Path frames = Files.createDirectory(folder.resolve("resized"));
        VirtualScene wider = FILM.withWidth(400);
        for (int i = 0; i < FRAMES; i++) {
            VirtualScene scene = i < FRAMES / 2 ? FILM : wider;
            Files.write(frames.resolve(frame(i)), scene.jpeg(scene.shots().get(i)));
        }
        execute("ffmpeg -nostdin -i resized/frame-%06d.jpg -c:v copy resized.mov");

        Invocation run =
                rotacert("run", folder.resolve("resized.mov"), "-o", out).succeeds();

        assertPosed(frames("", 0, FRAMES));
        assertThat(run.err()).contains("changes its size to 400x300 at frame 12");
        JsonObject lenses = summary(out).getAsJsonObject("intrinsics");
        assertThat(lenses.getAsJsonObject(frame(FRAMES - 1)).get("fx").getAsDouble()
                        / lenses.getAsJsonObject(frame(0)).get("fx").getAsDouble())
                .isCloseTo(1.25, within(0.05));
        assertThat(trajectory("trajectory.txt")).hasSize(FRAMES);
    }

    @Test
    void framesThatCannotBePosedStillCount() throws Exception {
        Path frames = Files.createDirectory(folder.resolve("fading"));
        BufferedImage black = new BufferedImage(320, 240, BufferedImage.TYPE_INT_RGB);
        for (int i = 0; i < 12; i++) {
            Files.write(
                    frames.resolve(frame(i)),
                    i < 9 ? Files.readAllBytes(folder.resolve(frame(i))) : JpegWriter.encode(black));
        }
        execute("ffmpeg -nostdin -i fading/frame-%06d.jpg -c:v copy fading.mov");

        assertThat(run(folder.resolve("fading.mov")).succeeds().out()).contains("9 of 12 cameras");
        assertThat(summary(out).get("cameras").getAsInt()).isEqualTo(12);
    }

    @ParameterizedTest
    @ValueSource(strings = {"mask.png", "a.mp4.png", "a.png"})
    void oneMaskServesAWholeVideoAndIsBlamedIfItLeavesNothing(String name, @TempDir Path masks) throws IOException {
        BufferedImage black = new BufferedImage(320, 240, BufferedImage.TYPE_BYTE_GRAY);
        ImageIO.write(black, "png", masks.resolve(name).toFile());
        ImageIO.write(black, "png", masks.resolve("other.mp4.png").toFile());

        Invocation run = rotacert("run", folder.resolve("a.mp4"), "-o", out, "--masks", masks);

        assertThat(run.err()).contains(name + " leaves nothing of it (likewise 31 more)");
        assertThat(out.resolve("rotations.txt")).doesNotExist();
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
