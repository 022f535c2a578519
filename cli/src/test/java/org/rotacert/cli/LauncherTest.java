package org.rotacert.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The {@code rotacert} script in a mock checkout, with a Maven that counts its builds and a Java that echoes. */
@EnabledOnOs({OS.LINUX, OS.MAC})
class LauncherTest {
    private static final String DIST = "archive/src/main/dist/";

    private final Map<String, String> environment = new HashMap<>();

    @TempDir
    Path folder;

    private Path checkout;
    private Path link;

    @BeforeEach
    void setUpCheckout() throws IOException {
        checkout = folder.resolve("my checkout");
        Files.createDirectories(checkout.resolve("pipeline/src/main"));
        for (String source : List.of("pom.xml", "pipeline/pom.xml", "pipeline/src/main/A.java")) {
            Files.createFile(checkout.resolve(source));
        }
        for (String file : List.of("rotacert", DIST + "bin/rotacert", DIST + "lib/jvm.options")) {
            Files.createDirectories(checkout.resolve(file).getParent());
            Files.copy(Path.of("..", file), checkout.resolve(file), COPY_ATTRIBUTES);
        }
        script("bin/mvn", "echo chatter; echo build $SCS_HOME >> builds; sleep 0.1; : > pipeline/target/rotacert.jar");
        script("jdk/bin/java", "printf '%s\\n' \"$@\" \"LC_ALL=$LC_ALL\"; exit 3");
        link = Files.createSymbolicLink(folder.resolve("bin/rotacert"), Path.of("../my checkout/rotacert"));
        environment.put("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
        environment.put("JAVA_HOME", folder.resolve("jdk").toString());
    }

    @Test
    void argumentsAndExitCodePassThroughASymlinkWithoutBuildChatter() throws Exception {
        Invocation run = finish(start());
        assertThat(run.exitCode()).isEqualTo(3);
        assertThat(run.out().lines())
                .contains("-XX:+UseParallelGC", "two words")
                .doesNotContain("chatter");
    }

    @Test
    void twoFirstStartsBuildOnceAndAChangeBuildsAgain() throws Exception {
        for (Process process : List.of(start(), start())) {
            assertThat(finish(process).exitCode()).isEqualTo(3);
        }
        assertThat(checkout.resolve("builds")).content().hasLineCount(1);

        long built = Files.getLastModifiedTime(checkout.resolve("builds")).toMillis();
        Files.setLastModifiedTime(checkout.resolve("pipeline/src/main/A.java"), FileTime.fromMillis(built + 2000));
        finish(start());
        assertThat(checkout.resolve("builds")).content().hasLineCount(2);
    }

    @Test
    void newScsHomeBuildsAgainOnce() throws Exception {
        finish(start());
        environment.put("SCS_HOME", "scs");
        finish(start());
        finish(start());
        assertThat(checkout.resolve("builds")).content().hasLineCount(2).contains(folder.toRealPath() + "/scs");
    }

    @Test
    void javaOptsReachTheJvmAndMayChooseTheCollector() throws Exception {
        environment.put("JAVA_OPTS", "-Xmx1g -XX:+UseG1GC -Dall=*");
        assertThat(finish(start()).out().lines())
                .containsSequence("-Xmx1g", "-XX:+UseG1GC", "-Dall=*")
                .doesNotContain("-XX:+UseParallelGC");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void asciiLocaleBecomesUtf8() throws Exception {
        environment.put("LC_ALL", "C");
        assertThat(finish(start()).out()).contains("LC_ALL=C.UTF-8");
    }

    @Test
    void failedBuildStartsNothing() throws Exception {
        script("bin/mvn", "exit 1");
        finish(start()).fails(2, "the build failed", "build.log");
    }

    @Test
    void wrongJavaHomeIsNamed() throws Exception {
        environment.put("JAVA_HOME", folder.toString());
        finish(start()).fails(2, "JAVA_HOME");
    }

    @ParameterizedTest
    @CsvSource({"1.8.0_402, 2", "9, 2", "11.0.2, 2", "16, 2", "17, 3", "19.0.1, 3", "25.0.3, 3"})
    void javaOlderThan17IsRefused(String version, int exitCode) throws Exception {
        script("jdk/bin/java", "echo 'openjdk full version \"" + version + "\"' >&2; exit 3");
        assertThat(finish(start()).exitCode()).isEqualTo(exitCode);
    }

    @Test
    void classesAreArchivedOnceForEachJava() throws Exception {
        String java = "if [ \"$1\" = -cp ]; then echo >> archived; : > \"$4\"; fi; printf '%s\\n' \"$@\"";
        script("jdk/bin/java", java);
        finish(start());
        assertThat(finish(start()).out().lines()).anyMatch(flag -> flag.matches("@.*/lib/classes/.*\\.options"));
        assertThat(folder.resolve("archived")).content().hasLineCount(1);

        script("jdk/bin/java", java + " # an update");
        finish(start());
        assertThat(folder.resolve("archived")).content().hasLineCount(2);
    }

    @Test
    void eachJavaBehindOneShimKeepsItsOwnClasses() throws Exception {
        script("jdk/bin/java", """
                case $1 in
                    -fullversion) echo "openjdk full version \\"$CHOSEN\\"" >&2 ;;
                    -cp) echo >> archived; echo "flags of $CHOSEN" > "$4" ;;
                    *) cat "${2#@}" ;;
                esac""");
        for (String version : List.of("25.0.3+9", "17.0.9+9", "25.0.3+9", "17.0.10+7")) {
            environment.put("CHOSEN", version);
            assertThat(finish(start()).out()).isEqualTo("flags of " + version + "\n");
        }
        assertThat(folder.resolve("archived")).content().hasLineCount(3);

        environment.put("CHOSEN", "11.0.2+9");
        finish(start()).fails(2, "older than Java 17");
    }

    private void script(String name, String body) throws IOException {
        Path path = folder.resolve(name);
        Files.createDirectories(path.getParent());
        Files.writeString(path, "#!/bin/sh\n" + body + "\n");
        Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rwx------"));
    }

    private Process start() throws IOException {
        var launcher = new ProcessBuilder(link.toString(), "run", "two words").directory(folder.toFile());
        launcher.environment().clear();
        launcher.environment().putAll(environment);
        return launcher.start();
    }

    private static Invocation finish(Process process) throws IOException, InterruptedException {
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
        return new Invocation(process.waitFor(), out, err);
    }
}
