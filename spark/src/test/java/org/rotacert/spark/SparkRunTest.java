package org.rotacert.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rotacert.spark.SharedDisk.address;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rotacert.datasets.shared.render.Scenes;
import org.rotacert.datasets.shared.render.VirtualScene;

/** The whole command on Spark, beside the ordinary one. */
@NeedsSpark
class SparkRunTest {
    private static final List<String> NAMES = List.of("a 2.jpg", "a 10.jpg", "b/100%.jpg", "b/c/#3.JPG");

    @TempDir
    static Path photos;

    @TempDir
    Path temp;

    @BeforeAll
    static void render() throws IOException {
        VirtualScene scene = Scenes.orbit(1).withWidth(320);
        scene.writeTruth(photos);
        Files.createDirectories(photos.resolve("b/c"));
        for (int k = 0; k < NAMES.size(); k++) {
            Files.write(photos.resolve(NAMES.get(k)), scene.jpeg(scene.shots().get(k)));
        }
        byte[] whole = Files.readAllBytes(photos.resolve(NAMES.get(0)));
        Files.write(photos.resolve("cut.jpg"), Arrays.copyOf(whole, whole.length / 2));
    }

    @Test
    void runOnHadoopLeavesTheFilesOfALocalRun() throws Exception {
        Path pairs = Files.writeString(
                temp.resolve("pairs.txt"),
                "a 2.jpg,a 10.jpg\na 2.jpg,b/100%.jpg\na 10.jpg,b/100%.jpg\nb/100%.jpg,b/c/#3.JPG\n");
        Path local = temp.resolve("local"), spark = temp.resolve("spark");
        Outcome.locally(photos, "--pairs", pairs, "-o", local).succeeds();

        Outcome outcome = Outcome.onSpark(spark(), address(photos), "--pairs", address(pairs), "-o", address(spark))
                .succeeds();

        assertThat(outcome.said())
                .contains("using the intrinsics in " + address(photos.resolve("K.txt")))
                .contains("skipped cut.jpg: the file is cut short")
                .contains("cameras posed from 4 edges")
                .contains("wrote " + address(spark.resolve("rotations.txt")));
        assertThat(filesIn(spark)).isEqualTo(filesIn(local));
        for (String name :
                List.of("rotations.txt", "graph.txt", "certificate.txt", "colmap/images.txt", "colmap/points3D.txt")) {
            assertThat(spark.resolve(name)).hasSameBinaryContentAs(local.resolve(name));
        }
        assertThat(thumbnailsIn(spark)).hasSize(NAMES.size()).isEqualTo(thumbnailsIn(local));
    }

    @Test
    void secondRunUsesTheCacheAndSparesTheUsersFiles() throws IOException {
        SparkConf settings = spark().set("spark.hadoop.fs.defaultFS", address(Path.of("/")));
        Path out = temp.resolve("out");
        Outcome first = Outcome.onSpark(settings, photos, "-o", out).succeeds();
        assertThat(first.said()).contains("wrote " + address(out));
        byte[] rotations = Files.readAllBytes(out.resolve("rotations.txt"));
        Path own = Files.writeString(out.resolve("points.ply"), "mine");
        List<Path> entries = filesIn(out.resolve("cache")).stream()
                .filter(entry -> !entry.startsWith("thumbnails")) // Each run writes their index.
                .map(out.resolve("cache")::resolve)
                .toList();
        for (Path entry : entries) {
            Files.setLastModifiedTime(entry, FileTime.fromMillis(0));
        }
        Path damaged = entries.stream()
                .filter(entry -> entry.startsWith(out.resolve("cache/features")))
                .findFirst()
                .orElseThrow();
        byte[] intact = Files.readAllBytes(damaged);
        Files.write(damaged, Arrays.copyOf(intact, intact.length / 2));

        Outcome.onSpark(settings, photos, "-o", out).succeeds();

        assertThat(out.resolve("rotations.txt")).hasBinaryContent(rotations);
        assertThat(own).hasContent("mine");
        assertThat(out.resolve("rotacert-points.ply")).exists();
        assertThat(damaged).hasBinaryContent(intact);
        assertThat(entries)
                .hasSizeGreaterThan(NAMES.size())
                .filteredOn(entry -> entry.toFile().lastModified() != 0)
                // Every run writes the ledger, and decoding a photo again yields its outline again.
                .filteredOn(entry -> !entry.startsWith(out.resolve("cache/ledger")))
                .filteredOn(entry -> !entry.startsWith(out.resolve("cache/outlines")))
                .containsExactly(damaged);
    }

    @Test
    void wrongCallsGetOneSentence() throws IOException {
        Path out = temp.resolve("out");
        Outcome.onSpark(spark(), address(temp.resolve("none")), "-o", out)
                .isRefusedWith(address(temp.resolve("none")), "no such folder");
        Outcome.onSpark(spark(), "unheard://of/photos", "-o", out).isRefusedWith("unheard://of/photos", "connector");
        Outcome.onSpark(spark(), photos, "--pairs", "unheard://of/pairs", "-o", out)
                .isRefusedWith("unheard://of/pairs", "connector");
        Outcome.onSpark(spark(), photos.resolve("K.txt"), "-o", out).isRefusedWith("is not a folder", "one machine");
        Outcome.onSpark(SharedDisk.localSpark("nowhere"), photos, "-o", out).isRefusedWith("nowhere", "--master");

        Path foreign = Files.writeString(temp.resolve("graph.txt"), "mine");
        Outcome.onSpark(spark(), photos, "-o", address(temp))
                .isRefusedWith(address(foreign), "not from an earlier run");
        assertThat(foreign).hasContent("mine");
    }

    /** With Kryo, which many clusters have by default and which our tasks cannot use. */
    private static SparkConf spark() {
        return SharedDisk.localSpark("local[2]").set("spark.serializer", "org.apache.spark.serializer.KryoSerializer");
    }

    /** Each JPEG in the report, as Base64. */
    private static List<String> thumbnailsIn(Path folder) throws IOException {
        return Pattern.compile("/9j/[\\w+/=]+")
                .matcher(Files.readString(folder.resolve("report.html")))
                .results()
                .map(MatchResult::group)
                .toList();
    }

    private static List<Path> filesIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile)
                    .map(folder::relativize)
                    .filter(file -> !file.startsWith(".rotacert"))
                    .sorted()
                    .toList();
        }
    }
}
