package org.rotacert.archive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assumptions.assumeThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.rotacert.datasets.shared.render.Scenes;
import org.rotacert.datasets.shared.render.Shot;
import org.rotacert.datasets.shared.render.VirtualScene;

/** The zip file as a user has it: unpacked outside the checkout, into a folder with a space that takes no new files. */
@EnabledOnOs({OS.LINUX, OS.MAC})
class ArchiveIT {
    private static final String VERSION = System.getProperty("rotacert.version");

    @TempDir
    static Path folder;

    private static Path home;

    @BeforeAll
    static void unpack() throws Exception {
        assumeInstalled("unzip");
        Path zip = Path.of("target", "rotacert-" + VERSION + "-" + System.getProperty("rotacert.platform") + ".zip")
                .toAbsolutePath();
        run("unzip", "-q", zip.toString(), "-d", "my programs");
        home = folder.resolve("my programs/rotacert-" + VERSION);
        // A file in the way stops even root, whom permissions do not.
        Files.createFile(home.resolve("lib/classes"));
        Files.createSymbolicLink(folder.resolve("rotacert"), home.resolve("bin/rotacert"));
    }

    @Test
    void versionIsPrintedAndNothingElse() throws Exception {
        assertThat(run("./rotacert", "--version")).isEqualTo("rotacert " + VERSION + "\n");
    }

    @Test
    void photosAreCertifiedWithClassesFromTheUsersCache() throws Exception {
        VirtualScene scene = Scenes.orbit(1).withWidth(320);
        Path photos = folder.resolve("my photos");
        scene.writeTruth(photos);
        for (Shot shot : scene.shots().subList(4, 8)) {
            Files.write(photos.resolve(shot.name()), scene.jpeg(shot));
        }
        String output = run("env", "JAVA_OPTS=-Xlog:class+load", "./rotacert", "run", "my photos", "-o", "my result");

        assertThat(output).contains(" javax.imageio.ImageIO source: shared objects file");
        assertThat(folder.resolve("my cache/rotacert")).isNotEmptyDirectory();
        assertThat(folder.resolve("my result/summary.json")).content().contains("\"certified\"");
    }

    @Test
    void readmesCommandsWorkAndPoseEveryFrameOfAVideo() throws Exception {
        assumeInstalled("ffmpeg");
        VirtualScene orbit = Scenes.orbit(3).withWidth(320);
        orbit.filmed(orbit.shots().get(4), orbit.shots().get(6), 12).writeTo(home.resolve("photos"));
        run("ffmpeg", "-nostdin", "-i", home + "/photos/frame-%06d.jpg", "-qp", "0", home + "/film.mp4");
        String commands =
                String.join("", firstGroups("(?s)```sh\n(.*?)```", Files.readString(home.resolve("README.md"))));

        assertThat(run("sh", "-ec", "cd \"$0\"\n" + commands, home.toString())).doesNotContain("bytedeco");
        assertThat(home.resolve("demo/report.html")).exists();
        assertThat(home.resolve("result/trajectory.txt")).exists();
        assertThat(home.resolve("result/rotations.txt")).content().contains("frame-000000.jpg", "frame-000011.jpg");
    }

    @Test
    void readmesLinksStayInTheArchive() throws IOException {
        assertThat(firstGroups("]\\(([^)]+)\\)", Files.readString(home.resolve("README.md"))))
                .isNotEmpty()
                .allMatch(page -> Files.exists(home.resolve(page)));
    }

    @Test
    void bashCompletesACommand() throws Exception {
        String script = "source \"$0\"; COMP_WORDS=(rotacert ver) COMP_CWORD=1 COMP_LINE='rotacert ver';"
                + " _complete_rotacert; echo \"${COMPREPLY[@]}\"";
        assertThat(run(
                        "bash",
                        "-c",
                        script,
                        home.resolve("completion/rotacert.bash").toString()))
                .isEqualTo("verify\n");
    }

    @Test
    void everyJarHasItsLicence() throws IOException {
        String table = Files.readString(home.resolve("licenses/README.md"));
        List<String> named = firstGroups("`([A-Za-z0-9-]+)`", table);
        try (Stream<Path> files = Files.list(home.resolve("lib"))) {
            assertThat(files.map(file -> file.getFileName().toString()).filter(name -> name.endsWith(".jar")))
                    .hasSizeGreaterThan(1)
                    .allMatch(jar -> named.stream().anyMatch(jar::startsWith));
        }
        assertThat(firstGroups("]\\(([^:)]+)\\)", table))
                .isNotEmpty()
                .allMatch(text -> Files.exists(home.resolve("licenses").resolve(text)));
    }

    private static void assumeInstalled(String program) throws IOException, InterruptedException {
        assumeThat(run("sh", "-c", "command -v $0 || true", program))
                .as("the path of " + program)
                .isNotBlank();
    }

    private static List<String> firstGroups(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    /** Returns all that a command prints, which must succeed. */
    private static String run(String... command) throws IOException, InterruptedException {
        var builder = new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
        builder.environment().keySet().retainAll(List.of("PATH"));
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("HOME", folder.toString());
        builder.environment().put("XDG_CACHE_HOME", folder.resolve("my cache").toString());
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }
}
