package org.rotacert.datasets;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rotacert.averaging.DualPoint;
import org.rotacert.averaging.ViewGraph;

/** What holds for all readers: an untidy file gives the clean file's result, and a damaged one a result or a sentence. */
class EveryParserTest {
    private static final int FUZZ_TRIALS = Integer.getInteger("rotacert.fuzzTrials", 400);
    private static final long MAX_ALLOCATED_BYTES = 32 << 20;
    private static final List<String> SPLINTERS = List.of(
            "\n",
            " ",
            ",",
            ";",
            "\"",
            "#",
            "-",
            ".",
            "0",
            "e",
            "1e308",
            "1e-320",
            "NaN",
            "2147483648",
            "\0",
            "\0\0\0\0",
            "ÿÿÿ\177",
            "\177ÿÿø",
            "<world>",
            "./");

    interface Parser {
        Object read(Path path) throws BadInputException;
    }

    private static final class Sample {
        final String fileName;
        final byte[] bytes;
        final Parser parser;

        Sample(String fileName, byte[] bytes, Parser parser) {
            this.fileName = fileName;
            this.bytes = bytes;
            this.parser = parser;
        }
    }

    private static final Parser GRAPH = path -> GraphFile.read(path).graph();
    private static final Parser ROTATIONS = path -> RotationsFile.read(path).rotations();

    @TempDir
    Path folder;

    static Stream<Named<Sample>> textSamples() {
        return Stream.of(
                text("graph.txt", SampleFiles.rotacertGraph(), GRAPH),
                text("graph.g2o", SampleFiles.g2o(), GRAPH),
                text("relative_poses.txt", SampleFiles.glomap(), GRAPH),
                text("EGs.txt", SampleFiles.oneDSfm(), GRAPH),
                text("rotations.txt", SampleFiles.quaternionRows(), ROTATIONS),
                text("matrices.txt", SampleFiles.matrixRows(), ROTATIONS),
                text("images.txt", SampleFiles.colmapText(), ROTATIONS),
                text("bundle.out", SampleFiles.bundler(), ROTATIONS),
                text("a.jpg.camera", SampleFiles.strecha(1), ROTATIONS),
                text("temple_par.txt", SampleFiles.middlebury(), ROTATIONS),
                text("gravity.txt", SampleFiles.gravity(), EveryParserTest::readGravity),
                text("certificate.txt", CertificateFileTest.TEXT, EveryParserTest::readCertificate));
    }

    static Stream<Named<Sample>> binarySamples() throws IOException {
        byte[] plain = SampleFiles.mat(SampleFiles.paperVariables(), false, LITTLE_ENDIAN);
        return Stream.of(
                sample("images.bin", SampleFiles.colmapBinary(), ROTATIONS),
                sample("plain.mat", plain, GRAPH),
                sample("reference.mat", plain, ROTATIONS),
                sample("compressed.mat", SampleFiles.mat(SampleFiles.paperVariables(), true, LITTLE_ENDIAN), GRAPH),
                sample("sparse.mat", MatFormatTest.sparseQuarterTurn(), GRAPH));
    }

    @ParameterizedTest
    @MethodSource("textSamples")
    void anyMixOfUntidinessGivesTheCleanFilesResult(Sample sample) throws IOException {
        Object clean = read(sample, sample.bytes);
        Random random = new Random(3);
        for (int trial = 0; trial < 60; trial++) {
            String text = untidy(new String(sample.bytes, UTF_8), random);
            byte[] bytes = pick(random, text.getBytes(UTF_8), ("\uFEFF" + text).getBytes(UTF_8), text.getBytes(UTF_16));
            assertThat(read(sample, bytes)).as(text).isEqualTo(clean);
        }
    }

    @ParameterizedTest
    @MethodSource({"textSamples", "binarySamples"})
    void damagedFileIsReadOrRefusedInOneLineWithLittleMemory(Sample sample) throws IOException {
        var thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Random random = new Random(4);
        int refused = 0;
        for (int trial = 0; trial < FUZZ_TRIALS; trial++) {
            byte[] bytes = damaged(sample.bytes, random);
            long allocatedBefore = thread.getCurrentThreadAllocatedBytes();
            try {
                read(sample, bytes);
            } catch (BadInputException refusal) {
                assertThat(refusal.getMessage()).startsWith(folder.toString()).hasLineCount(1);
                refused++;
            }
            assertThat(thread.getCurrentThreadAllocatedBytes() - allocatedBefore)
                    .isLessThan(MAX_ALLOCATED_BYTES);
        }
        assertThat(refused).isGreaterThan(FUZZ_TRIALS / 4);
    }

    private static String untidy(String clean, Random random) {
        String separator = pick(random, " ", "   ", "\t", ",", ", ", ";");
        String text = clean.replaceAll("(?<!photo) ", separator);
        if (!separator.contains(",") && random.nextBoolean()) {
            text = text.replaceAll("(?<=\\d)\\.(?=\\d)", ",");
        }
        text = pick(random, "", "first" + separator + "second\n", "# a comment\n", "\n") + text;
        text = text.replace("\n", pick(random, "\n", "\n\n", separator + "\n", "\n  # between\n", " # after\n"));
        return pick(random, text, text.stripTrailing()).replace("\n", pick(random, "\n", "\r\n", "\r"));
    }

    private static byte[] damaged(byte[] clean, Random random) {
        var bytes = new StringBuilder(new String(clean, ISO_8859_1));
        for (int changes = random.nextInt(1, 4); changes > 0 && !bytes.isEmpty(); changes--) {
            // Headers come first, and decide the most.
            int at = random.nextInt(pick(random, bytes.length(), Math.min(bytes.length(), 200)));
            String splinter = SPLINTERS.get(random.nextInt(SPLINTERS.size()));
            switch (random.nextInt(6)) {
                case 0 -> bytes.setCharAt(at, (char) random.nextInt(256));
                case 1 -> bytes.insert(at, splinter);
                case 2 -> bytes.delete(at, at + random.nextInt(40));
                case 3 -> bytes.setLength(at);
                case 4 -> bytes.append(bytes, at, bytes.length());
                default -> bytes.replace(at & ~3, (at & ~3) + splinter.length(), splinter);
            }
        }
        return bytes.toString().getBytes(ISO_8859_1);
    }

    @SafeVarargs
    private static <T> T pick(Random random, T... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private static Object readGravity(Path path) throws BadInputException {
        GravityFile file = GravityFile.read(path);
        ViewGraph graph = ViewGraph.builder().addCamera(0, SampleFiles.name(1)).build();
        return List.of(file.names(), file.addTo(graph, 0.01));
    }

    private static Object readCertificate(Path path) throws BadInputException {
        DualPoint dualPoint = CertificateFile.read(path, CertificateFileTest.GRAPH);
        return List.of(dualPoint.lambdas(), dualPoint.upsilon(1).toString());
    }

    private static Named<Sample> text(String fileName, String text, Parser parser) {
        return sample(fileName, text.getBytes(UTF_8), parser);
    }

    private static Named<Sample> sample(String fileName, byte[] bytes, Parser parser) {
        return Named.of(fileName, new Sample(fileName, bytes, parser));
    }

    private Object read(Sample sample, byte[] bytes) throws IOException {
        Path path = folder.resolve(sample.fileName);
        // Some file systems flush to the disk whenever a file is overwritten.
        Files.deleteIfExists(path);
        return sample.parser.read(Files.write(path, bytes));
    }
}
