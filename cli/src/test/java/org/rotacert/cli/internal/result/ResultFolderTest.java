package org.rotacert.cli.internal.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResultFolderTest {
    private static final Map<String, String> OLD = Map.of(
            "graph.txt", "same graph",
            "rotations.txt", "old",
            "rotations-2.txt", "old",
            "report.html", "old",
            "colmap/images.txt", "old",
            "points.ply", "old",
            "images/1.jpg", "old",
            "summary.json", "old");
    private static final Map<String, String> NEW = Map.of(
            "graph.txt", "same graph",
            "rotations.txt", "new",
            "certificate.txt", "new",
            "colmap/cameras.txt", "new",
            "points.ply", "new",
            "transforms.json", "new",
            "summary.json", "new");

    @TempDir
    Path out;

    @Test
    void commitLeavesNoStaleFileAndSparesOthers() throws IOException {
        commit(out, OLD);
        Map<String, String> others = Map.of(
                "notes.txt", "mine", "rotations-best.txt", "mine", "colmap/project.ini", "mine", "cache/a", "kept");
        for (Map.Entry<String, String> file : others.entrySet()) {
            writeText(out.resolve(file.getKey()), file.getValue());
        }
        commit(out, NEW);
        assertThat(contents(out))
                .containsAllEntriesOf(NEW)
                .containsAllEntriesOf(others)
                .hasSize(NEW.size() + others.size());
    }

    @Test
    void staleModelFolderGoesWithItsFiles() throws IOException {
        commit(out, OLD);
        commit(out, Map.of("summary.json", "new"));
        assertThat(out.toFile().list()).containsExactlyInAnyOrder("summary.json", ".rotacert");
    }

    @Test
    void extrasGiveWayToUsersFilesOfTheirNamesRunAfterRun() throws IOException {
        Map<String, String> mine = Map.of("points.ply", "mine", "rotacert-points.ply", "mine", "images/1.jpg", "old");
        for (Map.Entry<String, String> file : mine.entrySet()) {
            writeText(out.resolve(file.getKey()), file.getValue());
        }

        commit(out, OLD);
        commit(out, OLD);
        assertThat(contents(out))
                .containsAllEntriesOf(mine)
                .containsEntry("rotacert-2-points.ply", "old")
                .containsEntry("rotacert-images/1.jpg", "old")
                .hasSize(OLD.size() + mine.size());

        commit(out, Map.of("summary.json", "new"));
        assertThat(contents(out)).containsAllEntriesOf(mine).hasSize(1 + mine.size());
    }

    @Test
    void extraThatTheUserHasEditedStaysWithAWarning() throws IOException {
        commit(out, OLD);
        writeText(out.resolve("points.ply"), "odd");

        try (ResultFolder folder = ResultFolder.open(out, List.of())) {
            write(folder, NEW);
            folder.commit();
            assertThat(folder.warnings()).singleElement().asString().contains("rotacert-points.ply");
        }

        assertThat(contents(out)).containsEntry("points.ply", "odd").containsEntry("rotacert-points.ply", "new");
    }

    @Test
    void extraThatARunReadsIsTheUsersFromThenOn() throws IOException {
        commit(out, OLD);

        commit(out, NEW, out.resolve("images"));
        commit(out, NEW);

        assertThat(contents(out)).containsEntry("images/1.jpg", "old");
    }

    @Test
    void extrasThatWereMovedAwayAndLinkedStay(@TempDir Path elsewhere) throws IOException {
        commit(out, OLD);
        Path moved = Files.move(out.resolve("images"), elsewhere.resolve("images"));
        Files.createSymbolicLink(out.resolve("images"), moved);

        commit(out, NEW);

        assertThat(out.resolve("images/1.jpg")).hasContent("old");
    }

    @Test
    void binaryModelArrivesAndGoesOnceItWouldHideANewerOne() throws IOException {
        Map<String, String> binary = Map.of(
                "colmap/cameras.bin",
                "old",
                "colmap/images.bin",
                "old",
                "colmap/points3D.bin",
                "old",
                "summary.json",
                "old");
        commit(out, binary);
        assertThat(contents(out)).isEqualTo(binary);
        commit(out, NEW);
        assertThat(contents(out)).isEqualTo(NEW);
    }

    @ParameterizedTest
    @ValueSource(strings = {"colmap", "colmap-2"})
    void modelThatWasConvertedInPlaceStaysWholeUntilTheBinaryFilesAreGone(String model) throws IOException {
        commit(out, Map.of(model + "/images.txt", "old", "summary.json", "old"));
        writeText(out.resolve(model + "/images.bin"), "mine");
        Map<String, String> next = Map.of(model + "/images.txt", "new", "summary.json", "new");

        commit(out, next);
        assertThat(contents(out))
                .containsEntry(model + "/images.bin", "mine")
                .containsEntry(model + "/images.txt", "old")
                .containsEntry("rotacert-" + model + "/images.txt", "new");

        Files.delete(out.resolve(model + "/images.bin"));
        commit(out, next);
        assertThat(contents(out)).isEqualTo(next);
    }

    @ParameterizedTest
    @ValueSource(strings = {"graph.txt", "rotations.txt", "rotations-2.txt", "certificate.txt", "summary.json"})
    void usersFileOfAFixedNameIsRefusedAfterAFailedRunAndAfterAWholeOne(String name) throws IOException {
        ResultFolder.open(out.resolve("failed"), List.of()).close();
        commit(out.resolve("whole"), OLD);

        for (Path folder : List.of(out.resolve("failed"), out.resolve("whole"))) {
            writeText(folder.resolve(name), "mine");
            Map<String, String> before = contents(folder);
            assertThatThrownBy(() -> ResultFolder.open(folder, List.of())).hasMessageContainingAll(name, "move it");
            assertThat(contents(folder)).isEqualTo(before);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"report.html", "cameras.csv", "trajectories/a.txt"})
    void usersFileOfAnyOtherNameStaysAfterAFailedRun(String name) throws IOException {
        ResultFolder.open(out, List.of()).close();
        writeText(out.resolve(name), "mine");

        commit(out, Map.of(name, "new", "summary.json", "new"));

        assertThat(contents(out)).containsEntry(name, "mine").containsEntry("rotacert-" + name, "new");
    }

    @Test
    void fileThatTakesANameDuringARunOrAfterAKillStays() throws IOException {
        try (ResultFolder folder = ResultFolder.open(out, List.of())) {
            write(folder, NEW);
            writeText(out.resolve("points.ply"), "mine");
            assertThatThrownBy(folder::commit).hasMessageContaining("points.ply");
            new PendingResult(out).seal(new PreviousResult(out, List.of()));
        }

        assertThatThrownBy(() -> ResultFolder.mend(out)).hasMessageContaining("points.ply");
        assertThat(contents(out)).containsEntry("points.ply", "mine").doesNotContainKey("summary.json");

        Files.delete(out.resolve("points.ply"));
        ResultFolder.mend(out);
        assertThat(contents(out)).isEqualTo(NEW);
    }

    @Test
    void editedInputThatTheResultRepeatsIsTakenAndRemainsTheUsers() throws IOException {
        commit(out, Map.of("graph.txt", "first", "summary.json", "old"));
        writeText(out.resolve("graph.txt"), "same graph");

        commit(out, NEW, out.resolve("graph.txt"));

        assertThat(contents(out)).isEqualTo(NEW);
        assertThatThrownBy(() -> commit(out, OLD)).hasMessageContaining("graph.txt");
    }

    @Test
    void fullDiskLeavesThePreviousResultWhole() throws IOException {
        commit(out, OLD);
        try (ResultFolder folder = ResultFolder.open(out, List.of())) {
            write(folder, NEW);
            assertThatThrownBy(() -> folder.write("report.html", path -> {
                        Files.writeString(path, "half");
                        throw new IOException("No space left on device");
                    }))
                    .isInstanceOf(OutputException.class)
                    .hasMessageContainingAll(out.resolve("report.html").toString(), "No space left");
        }
        assertThat(contents(out)).isEqualTo(OLD);
        assertThat(new PendingResult(out).staging()).doesNotExist();
    }

    @Test
    void killAtAnyStepOfTheMovePassesForNoResultAndIsMended() throws IOException {
        int steps = 1;
        for (int done = 0; done <= steps; done++) {
            Path folder = out.resolve("killed-after-" + done);
            commit(folder, OLD);
            PendingResult pending = new PendingResult(folder);
            for (Map.Entry<String, String> file : NEW.entrySet()) {
                writeText(pending.staging().resolve(file.getKey()), file.getValue());
            }
            pending.seal(new PreviousResult(folder, List.of()));
            List<PendingResult.Step> move = pending.remainingSteps();
            steps = move.size();
            for (PendingResult.Step step : move.subList(0, done)) {
                step.run();
            }

            if (Files.exists(folder.resolve("summary.json"))) {
                assertThat(contents(folder)).isIn(OLD, NEW);
            }
            ResultFolder.mend(folder);
            assertThat(contents(folder)).isEqualTo(NEW);
            commit(folder, OLD);
            assertThat(contents(folder)).isEqualTo(OLD);
        }
        assertThat(steps).isGreaterThan(NEW.size());
    }

    @Test
    void filesStagedByAKilledRunNeverJoinTheNextResult() throws IOException {
        commit(out, OLD);
        writeText(new PendingResult(out).staging().resolve("rotations-3.txt"), "half");
        commit(out, NEW);
        assertThat(contents(out)).isEqualTo(NEW);
    }

    @Test
    void secondRunOnOneFolderIsRefusedAndDisturbsNothing() throws IOException {
        try (ResultFolder first = ResultFolder.open(out, List.of())) {
            write(first, NEW);
            assertThatThrownBy(() -> ResultFolder.open(out, List.of())).hasMessageContaining("another run");
            first.commit();
        }
        assertThat(contents(out)).isEqualTo(NEW);
    }

    @Test
    void folderWithSomeoneElsesFileOfAResultsNameIsRefused() throws IOException {
        writeText(out.resolve("summary.json"), "{\"format\": 1}");
        assertThatThrownBy(() -> commit(out, NEW)).hasMessageContainingAll("summary.json", "not from an earlier run");
        assertThat(out.toFile().list()).containsExactly("summary.json");
    }

    @Test
    void inputThatTheResultRepeatsIsNotTouched() throws IOException {
        commit(out, OLD);
        Path input = Files.setLastModifiedTime(out.resolve("graph.txt"), FileTime.fromMillis(0));
        commit(out, NEW, input);
        assertThat(Files.getLastModifiedTime(input).toMillis()).isZero();
        assertThat(contents(out)).isEqualTo(NEW);
    }

    @Test
    void resultThatWouldChangeOrDeleteAnInputIsRefused() throws IOException {
        commit(out, OLD);
        for (String name : List.of("rotations.txt", "colmap/../rotations-2.txt")) {
            assertThatThrownBy(() -> commit(out, NEW, out.resolve(name))).hasMessageContaining("this input");
        }
        assertThat(contents(out)).isEqualTo(OLD);
    }

    @Test
    void obstacleIsFoundBeforeThePreviousResultIsTouched() throws IOException {
        commit(out, OLD);
        Files.createDirectory(out.resolve("certificate.txt"));
        assertThatThrownBy(() -> commit(out, NEW)).hasMessageContaining("certificate.txt");
        assertThat(contents(out)).isEqualTo(OLD);
    }

    @Test
    void fileInPlaceOfTheFolderIsRefused() throws IOException {
        Path file = Files.writeString(out.resolve("file"), "mine");
        assertThatThrownBy(() -> commit(file, NEW)).isInstanceOf(OutputException.class);
        assertThat(file).hasContent("mine");
    }

    private static void commit(Path path, Map<String, String> files, Path... inputs) throws IOException {
        try (ResultFolder folder = ResultFolder.open(path, List.of(inputs))) {
            write(folder, files);
            folder.commit();
        }
    }

    private static void write(ResultFolder folder, Map<String, String> files) throws IOException {
        for (Map.Entry<String, String> file : files.entrySet()) {
            if (ResultNames.isFixed(file.getKey())) {
                folder.write(file.getKey(), path -> writeText(path, file.getValue()));
            } else {
                folder.writeExtra(file.getKey(), path -> writeText(path, file.getValue()));
            }
        }
    }

    private static void writeText(Path path, String text) throws IOException {
        Files.createDirectories(path.getParent());
        Files.writeString(path, text);
    }

    /** The files that a user sees. */
    private static Map<String, String> contents(Path folder) throws IOException {
        Map<String, String> contents = new TreeMap<>();
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.filter(Files::isRegularFile).toList()) {
                contents.put(folder.relativize(path).toString().replace('\\', '/'), Files.readString(path));
            }
        }
        contents.keySet().removeIf(name -> name.startsWith("."));
        return contents;
    }
}
