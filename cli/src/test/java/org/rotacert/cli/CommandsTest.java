package org.rotacert.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.rotacert.cli.Invocation.rotacert;
import static org.rotacert.cli.Invocation.summary;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.rotacert.averaging.Edge;
import org.rotacert.averaging.Method;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.Scs;
import org.rotacert.averaging.SdpaExport;
import org.rotacert.averaging.Symmetric3;
import org.rotacert.averaging.ViewGraph;
import org.rotacert.datasets.GraphFile;
import org.rotacert.datasets.RotationsFile;
import picocli.CommandLine;

/** {@code average}, {@code verify} and {@code evaluate} on eight cameras, all joined, with 0.06° of noise. */
class CommandsTest {
    private static final List<String> NAMES =
            List.of("a.jpg", "#b.jpg", "day 2/c.jpg", "\"d\".jpg", "ë", "5", "g", "h");

    private final Map<String, Rotation> truth = new LinkedHashMap<>();
    private final ViewGraph.Builder scene = ViewGraph.builder();

    @TempDir
    Path folder;

    private Path graph;
    private Path reference;
    private Path out;

    @BeforeEach
    void writeScene() throws IOException {
        Random random = new Random(5);
        for (int j = 0; j < NAMES.size(); j++) {
            truth.put(NAMES.get(j), turn(random, 1));
            scene.addCamera(10 * j, NAMES.get(j));
            for (int i = 0; i < j; i++) {
                Rotation exact =
                        truth.get(NAMES.get(j)).times(truth.get(NAMES.get(i)).inverse());
                Symmetric3 hessian = new Symmetric3(3e6, 0, 0, 1e6, 0, 5e5).rotatedBy(turn(random, 1));
                scene.addEdge(Edge.of(10 * i, 10 * j, turn(random, 1e-3).times(exact), hessian));
            }
        }
        graph = folder.resolve("scene.txt");
        reference = folder.resolve("truth.txt");
        out = folder.resolve("out");
        GraphFile.write(graph, scene.build());
        RotationsFile.write(reference, truth);
    }

    @Test
    void averageWritesACertifiedResultWithEveryKey() throws IOException {
        Invocation run = average("--require-certificate", "--quiet").succeeds();
        assertThat(run.out()).startsWith("certified").contains("8 of 8 cameras");
        assertThat(run.err()).isEmpty();
        assertThat(summary(out).keySet())
                .contains("format", "method", "solver", "status", "proof", "cost", "lowerBound", "rank", "cameras")
                .contains("posedCameras", "components", "edges", "rejectedEdges", "indefiniteFraction", "skipped")
                .contains("intrinsics", "seconds", "warnings");
        assertThat(summary(out).getAsJsonObject("seconds").keySet()).containsOnly("averaging", "total");
        assertThat(summary(out).getAsJsonObject("sigmaDeg").keySet()).containsExactlyElementsOf(NAMES);
        assertThat(rmsDeg()).isLessThan(0.1);
    }

    @ParameterizedTest
    @EnumSource
    void everyMethodsFilesBackItsSummary(Method method) throws IOException {
        average("--method", method.label(), "--time-limit", "20").succeeds();
        assertThat(summary(out).get("method").getAsString()).isEqualTo(method.label());
        assertThat(rotacert("verify", out).succeeds().out())
                .contains(summary(out).get("status").getAsString() + ":");
    }

    @Test
    void missingCertificateExitsWith3AfterWritingTheResult() {
        assertThat(average("--method", "spectral", "--require-certificate").exitCode())
                .isEqualTo(3);
        assertThat(out.resolve("certificate.txt")).hasContent("rotacert-certificate 1");
    }

    @Test
    void sdpIsExportedButNeverOverAnInputOrAResult() throws IOException {
        average("--export-sdpa", out.resolve("problem.dat-s")).succeeds();
        var expected = new StringBuilder();
        SdpaExport.write(scene.build(), Method.CSO3, expected);
        assertThat(out.resolve("problem.dat-s")).hasContent(expected.toString());

        average("--export-sdpa", graph).fails(2, "is an input");
        average("--export-sdpa", out.resolve("rotations.txt")).fails(2, "belongs to the result");
        average("--export-sdpa", out.resolve("missing/a")).fails(2, "does not exist");
        average("--export-sdpa", out.resolve("a"), "--method", "spectral").fails(2, "no SDP");
        rotacert("verify", out).succeeds();
    }

    @Test
    void scsSolvesOrSaysWhatToInstall() throws IOException {
        Invocation run = average("--solver", "scs");
        if (Scs.obstacle().isPresent()) {
            run.fails(2, "SCS");
        } else {
            run.succeeds();
            assertThat(summary(out).get("solver").getAsString()).isEqualTo("scs");
        }
    }

    @Test
    void fitWithinTwoArcsecondsIsNotCalledTheBest() throws IOException {
        Files.writeString(graph, """
                rotacert-graph 1
                edge 0 1 1 0 0 0 1e9 0 0 1e9 0 1e9 1 0
                edge 0 1 1 0 0 1e-8 1e9 0 0 1e9 0 1e9 1 0
                """);
        assertThat(average().succeeds().out()).contains("within two arcseconds").doesNotContain("no rotations fit");
        assertThat(summary(out).get("basis").getAsString()).isEqualTo("edges-within-two-arcseconds");
        assertThat(rotacert("verify", out).succeeds().out()).contains("within two arcseconds");

        Path summary = out.resolve("summary.json");
        Files.writeString(summary, Files.readString(summary).replace("edges-within-two-arcseconds", "lower-bound"));
        rotacert("verify", out).fails(1, "the basis is");
    }

    @Test
    void solveAndRobustWeightsShowTheirProgress() {
        assertThat(average("--robust").succeeds().err())
                .contains("robust weights 0/100", "averaging 0/100", "averaging 100/100: done");
    }

    @Test
    void cameraHeldByNoInformationIsWarnedOf() throws IOException {
        GraphFile.write(
                graph,
                scene.addCamera(99, "loose.jpg")
                        .addEdge(Edge.of(0, 99, Rotation.IDENTITY, Symmetric3.ZERO))
                        .build());
        assertThat(average().succeeds().err()).contains("warning: ", "loose.jpg", "no information");
    }

    @Test
    void outlierIsWarnedOfAndRejectedOnRequest() throws IOException {
        GraphFile.write(
                graph,
                scene.addEdge(Edge.of(0, 10, Rotation.IDENTITY, Symmetric3.scaledIdentity(1e6)))
                        .build());
        assertThat(average().succeeds().err()).contains("warning: ", "--robust");
        assertThat(summary(out).get("warnings").toString()).contains("--robust");
        Invocation strict = average("--strict");
        assertThat(strict.exitCode()).isEqualTo(ExitCode.NOT_CERTIFIED);
        assertThat(strict.out())
                .startsWith("doubtful: ")
                .containsPattern("\ncertified: .*, but the doubt is about the edges");
        assertThat(summary(out).get("trust").getAsString()).isEqualTo("doubtful");
        assertThat(summary(out).get("doubts").toString()).contains("\"kind\":\"outliers\"");

        assertThat(average("--robust", "--strict").succeeds().err()).doesNotContain("warning");
        assertThat(summary(out).get("rejectedEdges").getAsInt()).isEqualTo(1);
        assertThat(rmsDeg()).isLessThan(0.1);
    }

    @Test
    void eachComponentGetsItsFileAndALoneCameraIsSkipped() throws IOException {
        scene.addCamera(1, "x").addCamera(2, "y").addCamera(3, "alone");
        GraphFile.write(
                graph,
                scene.addEdge(Edge.of(1, 2, Rotation.IDENTITY, Edge.ISOTROPIC_HESSIAN))
                        .build());
        assertThat(average().succeeds().err()).contains("rotations-2.txt", "skipped alone");
        assertThat(RotationsFile.read(out.resolve("rotations-2.txt")).rotations())
                .containsOnlyKeys("x", "y");
        assertThat(summary(out).get("skipped").toString()).contains("\"name\":\"alone\"");
        assertThat(summary(out).get("cameras").getAsInt()).isEqualTo(11);
        rotacert("verify", out).succeeds();
    }

    @Test
    void graphWithoutHessiansIsSaidToBeSolvedIsotropically() throws IOException {
        Files.writeString(graph, "a b 1 0 0 0 0 0 1\nb c 0 1 0 0 0 0 1\n");
        assertThat(average().succeeds().err()).contains("isotropically");
    }

    @Test
    void gravityMakesTheResultUprightAndAnUnknownNameIsReported() throws IOException {
        var lines = new StringBuilder("typo.jpg 0 1 0\n");
        for (String name : List.of("a.jpg", "day 2/c.jpg")) {
            double[] down = truth.get(name).apply(0, 9.81, 0);
            lines.append(name + " " + down[0] + " " + down[1] + " " + down[2] + "\n");
        }
        Path gravity = Files.writeString(folder.resolve("gravity.txt"), lines);
        assertThat(average("--gravity", gravity, "--require-certificate")
                        .succeeds()
                        .err())
                .contains("\"typo.jpg\"");
        assertThat(RotationsFile.read(out).rotations())
                .hasSameSizeAs(NAMES)
                .allSatisfy((name, rotation) -> assertThat(rotation.apply(0, 1, 0))
                        .containsExactly(truth.get(name).apply(0, 1, 0), within(3e-3)));
        rotacert("verify", out).succeeds();

        Files.writeString(gravity, "typo.jpg 0 1 0\n");
        average("--gravity", gravity).fails(2, "gravity.txt", "none of its names");
    }

    @Test
    void gravityAloneJoinsNoCamerasAndGivesNoResult() throws IOException {
        ViewGraph.Builder apart = ViewGraph.builder().addCamera(0).addCamera(1);
        GraphFile.write(
                graph,
                apart.addGravity(0, 0, 1, 0, 0.01).addGravity(1, 1, 1, 0, 0.01).build());
        average().fails(1, "joins two cameras");
        average("--robust").fails(1, "joins two cameras");
        assertThat(out.resolve("summary.json")).doesNotExist();
    }

    @Test
    void figuresAndResultsGoToTheSameFolderByDefault() {
        assertThat(CommandLine.populateCommand(new FigureOptions()).folder)
                .isEqualTo(CommandLine.populateCommand(new OutputOptions()).folder)
                .isEqualTo(Path.of("rotacert-out"));
    }

    @Test
    void resultsOwnGraphCanBeSolvedAgainButNeverChanged() throws IOException {
        average().succeeds();
        graph = out.resolve("graph.txt");
        String before = Files.readString(graph);
        average("--method", "o3-iso").succeeds();
        average("--robust").fails(2, "graph.txt", "--output");
        assertThat(graph).content().isEqualTo(before);
        assertThat(summary(out).get("method").getAsString()).isEqualTo("o3-iso");
    }

    @Test
    void graphWithNothingToSolveExitsWith1AndKeepsThePreviousResult() throws IOException {
        average().succeeds();
        Files.writeString(graph, "rotacert-graph 1\ncamera 0 a\ncamera 1 b\n");
        average().fails(1, "scene.txt", "no edge");
        rotacert("verify", out).succeeds();
    }

    @Test
    void localeWithADecimalCommaChangesNothing() throws IOException {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            assertThat(average().succeeds().out()).containsPattern("cost \\d+\\.\\d");
            assertThat(rotacert("evaluate", out, reference).out()).contains("RMS 0.0");
        } finally {
            Locale.setDefault(before);
        }
        assertThat(out.resolve("rotations.txt")).content().doesNotContain(",");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--method=best | not one of cso3,",
                "--threads=0 | whole number from 1 up",
                "--time-limit=-1 | from 0 up",
                "--time-limit=NaN | from 0 up",
                "--gravity-sigma=2 | add --gravity",
                "--gravity=missing.txt | no such file",
                "--robst | try --robust"
            })
    void wrongCallExitsWith2AndWritesNothing(String option, String phrase) {
        average(option).fails(2, phrase);
        assertThat(out).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "summary.json | '\"cost\": ' | '\"cost\": 1' | 1 | the cost is",
                "summary.json | '\"lowerBound\": ' | '\"lowerBound\": 1' | 1 | the lower bound is",
                "summary.json | '\"edges\": ' | '\"edges\": 1' | 1 | edges is 28",
                "summary.json | '\"cost\"' | cost | 2 | not valid JSON",
                "certificate.txt | '(?s)\\n.*' | '' | 1 | the status is bounded",
                "rotations.txt | '(?m)^g .*' | g 0 1 0 0 | 1 | the cost is",
                "rotations.txt | '(?m)^g .*' | '' | 2 | not one result",
                "graph.txt | '(?m) 1.0 0$' | ' 2.0 0' | 1 | the cost is"
            })
    void verifyCatchesATamperedFile(String file, String pattern, String replacement, int exitCode, String phrase)
            throws IOException {
        average().succeeds();
        edit(out.resolve(file), text -> text.replaceFirst(pattern, replacement));
        rotacert("verify", out).fails(exitCode, phrase);
    }

    @Test
    void evaluateReportsCamerasThatOneSideLacks() throws IOException {
        average().succeeds();
        edit(reference, text -> text.replace("a.jpg", "z.jpg"));
        Invocation run = rotacert("evaluate", out, reference, "--json", "--graph", graph);
        JsonObject errors = run.json();
        assertThat(errors.get("compared").getAsInt()).isEqualTo(7);
        assertThat(errors.get("reference").getAsInt()).isEqualTo(8);
        assertThat(errors.get("mahalanobis").getAsDouble()).isPositive();
        assertThat(run.err()).contains("\"a.jpg\"", "\"z.jpg\"");
    }

    @Test
    void evaluateWithNoSharedNamesShowsSomeOfEachSide() throws IOException {
        Path other = Files.writeString(folder.resolve("other.txt"), "x 1 0 0 0\ny 0 1 0 0\n");
        rotacert("evaluate", other, reference).fails(1, "\"x\"", "\"a.jpg\"");
    }

    @Test
    void lackOfMemoryIsOneSentenceWithTheRemedy() {
        assertThat(Failure.of(new OutOfMemoryError())).hasMessageContaining("JAVA_OPTS=-Xmx");
    }

    private Invocation average(Object... options) {
        return rotacert(Stream.concat(Stream.of("average", graph, "-o", out), Stream.of(options))
                .toArray());
    }

    private double rmsDeg() {
        return rotacert("evaluate", out, reference, "--json")
                .json()
                .get("rmsDeg")
                .getAsDouble();
    }

    private static void edit(Path file, UnaryOperator<String> change) throws IOException {
        Files.writeString(file, change.apply(Files.readString(file)));
    }

    private static Rotation turn(Random random, double sigmaRad) {
        return Rotation.exp(
                sigmaRad * random.nextGaussian(), sigmaRad * random.nextGaussian(), sigmaRad * random.nextGaussian());
    }
}
