package org.rotacert.cli.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rotacert.averaging.AveragingConfig;
import org.rotacert.averaging.Edge;
import org.rotacert.averaging.Method;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.RotationAveraging;
import org.rotacert.averaging.ViewGraph;
import org.rotacert.averaging.shared.synthetic.GraphRecipe;
import org.rotacert.averaging.shared.synthetic.SyntheticGraph;
import org.rotacert.cli.internal.result.PhotoModel;
import org.rotacert.cli.internal.result.Summary;
import org.rotacert.datasets.shared.model.SparseModel;
import org.rotacert.datasets.shared.model.SparseModel.Point;
import org.rotacert.datasets.shared.model.SparseModel.Vector;
import org.rotacert.features.photo.PhotoHeader;
import org.rotacert.pipeline.Doubt;
import org.rotacert.pipeline.PhotoQuality;
import org.rotacert.twoview.Intrinsics;

/** The page as a browser shows it. Every test also checks that it raised no error and asked for nothing. */
class ReportTest {
    private static final int WIDE_PX = 1200;
    private static final int NARROW_PX = 360;

    private static final List<String> HOSTILE_NAMES = List.of(
            "</script><script>alert(1)</script>.jpg",
            "<img src=x onerror=alert(2)>.jpg",
            "<!--<script>",
            "\"double\" 'single' `back` \\ ${x} &amp;.jpg",
            "line\u2028paragraph\u2029.jpg",
            "photo\u202egpj.exe",
            "שלום/صورة.jpg",
            "📷 two  spaces.jpg",
            "@include main.js",
            "long".repeat(60));

    private static final PhotoQuality BLURRED = new PhotoQuality(
            OptionalDouble.of(0.2),
            40,
            0.25,
            OptionalDouble.of(0.75),
            Optional.of(new PhotoQuality.Weakness(PhotoQuality.Flaw.BLURRED, "it is blurred")));

    @TempDir
    static Path scratch;

    private static Chromium browser;
    private Path page;

    @BeforeAll
    static void startBrowser() throws IOException {
        Optional<Path> program = Chromium.onPath();
        assumeTrue(program.isPresent(), "chromium is not on the PATH");
        browser = new Chromium(program.get(), scratch);
    }

    @AfterAll
    static void quitBrowser() throws IOException, InterruptedException {
        if (browser != null) {
            browser.quit();
        }
    }

    @AfterEach
    void pageRaisedNoErrorAndLoadedNothing() throws IOException {
        browser.evaluate("0");
        assertThat(browser.complaints()).isEmpty();
        assertThat(browser.requests()).containsExactly(page.toUri().toString());
    }

    @ParameterizedTest
    @CsvSource({
        "CSO3, Certified, No rotations fit, Cholesky, measurements are right",
        "CSO3_ISO, Certified, No rotations fit, global optimum, isotropic method ignores",
        "O3_ANISO, Bounded, not proved to be the best, admits reflections, choice of weights",
        "SPECTRAL, Uncertified, without a proof, gives no lower bound, measurements are right"
    })
    void verdictSaysWhatIsProvedAndWhatIsNot(Method method, String status, String headline, String proved, String limit)
            throws IOException {
        show(solve(GraphRecipe.random(8, 20).generate(1).graph(), method));

        assertThat(text("#status")).isEqualTo(status);
        assertThat(text("h1")).contains(headline);
        assertThat(text("#proved")).contains(proved);
        assertThat(text("#not-covered")).contains(limit);
        assertThat(text("#verdict")).contains("8 of 8 cameras posed").doesNotContain("Cost", "Lower bound");
        assertThat(text("#worked"))
                .contains(status.equals("Certified") ? "not whether the edges are right" : "not proved");
        assertThat(number("document.querySelector('#verdict').getBoundingClientRect().bottom"))
                .isBetween(1.0, 900.0);
    }

    @Test
    void doubtComesFirstAndThePageIsNotGreen() throws IOException {
        show(smallRun().withDoubts(List.of(new Doubt(Doubt.LENS_MODEL, "the lens does not fit; try another."))));

        assertThat(text("#verdict"))
                .startsWith("Doubtful")
                .containsSubsequence("The lens does not fit", "is certified");
        assertThat(browser.evaluate("getComputedStyle(document.querySelector('#verdict')).borderTopColor")
                        .getAsString())
                .isEqualTo("rgb(194, 47, 61)");
    }

    @Test
    void doubtAboutSomeCamerasMarksThoseAlone() throws IOException {
        show(smallRun().withDoubts(List.of(new Doubt(Doubt.WEAK_LINK, "two hang on few matches.", List.of("2", "5")))));

        assertThat(text("h1")).startsWith("2 of these 8 rotations");
        assertThat(texts(".tile:has(b.flag) .tile-name")).containsExactly("2", "5");
    }

    @Test
    void weakPhotoIsNamedAtTheTopAndAZoomAndAShutterAreSaid() throws IOException {
        Summary run = smallRun();
        Map<String, Summary.Calibration> zoom = new HashMap<>();
        IntStream.range(0, 8)
                .forEach(id -> zoom.put(
                        "" + id,
                        new Summary.Calibration(Intrinsics.centred(400 + 10 * id, 64, 48), "estimated", 0.027)));
        var model = new PhotoModel(PhotoModel.Kind.ONE_SPOT, noModel().sparse(), Map.of(), 0, 0, 0, List.of());
        show(new Summary(
                run.averaging(),
                run.sigmaDeg(),
                List.of(),
                zoom,
                run.seconds(),
                List.of(),
                List.of(),
                Optional.of(model),
                Optional.empty(),
                Map.of("3", BLURRED)));

        assertThat(text("#verdict"))
                .containsSubsequence(
                        "Certified", "1 weak photo", "3: it is blurred", "Take 3 again", "400 to 470 px", "27 ms");
        assertThat(browser.evaluate("getComputedStyle(document.querySelector('#verdict')).borderTopColor")
                        .getAsString())
                .isEqualTo("rgb(168, 98, 0)");
        assertThat(text(".tile.weak")).containsSubsequence("3", "Blurred", "0.20", "40", "25", "0.75");
        assertThat(texts(".tile-name")).as("the one keyframe").containsExactly("3");
        choose("#frames", 1);
        assertThat(texts(".tile-name")).hasSize(8);
        assertThat(texts("#intrinsics td:nth-child(3)")).containsExactly("400.0 to 470.0");
    }

    @Test
    void camerasStandInTheirPlacesAmongThePointsAndTheGlobeIsAChoice() throws IOException {
        ViewGraph.Builder graph = ViewGraph.builder().addCamera(0, "middle");
        graph.addCamera(1, "left").addEdge(Edge.of(0, 1, Rotation.IDENTITY, Edge.ISOTROPIC_HESSIAN));
        graph.addCamera(2, "right").addEdge(Edge.of(0, 2, Rotation.IDENTITY, Edge.ISOTROPIC_HESSIAN));
        List<Point> redWall = IntStream.range(0, 2 * PointList.LIMIT)
                .mapToObj(k -> new Point(new Vector(k % 401 / 200.0 - 1, k % 97 / 200.0, 1), 0xFF0000, 0, List.of()))
                .toList();
        Map<String, Vector> centres =
                Map.of("middle", Vector.ZERO, "left", new Vector(-3, 0, 0), "right", new Vector(3, 0, 0));
        show(withModel(
                solve(graph.build(), Method.CSO3),
                new PhotoModel(
                        PhotoModel.Kind.POSITIONS,
                        new SparseModel(List.of(), redWall),
                        centres,
                        2,
                        0.3,
                        0,
                        List.of())));

        assertThat(redPixels("#globe")).isGreaterThan(2_000);
        assertThat(text("#picture-note").replace("\u202f", "")).contains("no part of the proof", "50000 of the 100000");
        assertThat(Files.size(page)).isLessThan(700_000);
        double x = middleOfGlobe("x", "width") + 310, y = middleOfGlobe("y", "height") - 45;
        mouse("mousePressed", x, y);
        mouse("mouseReleased", x, y);
        assertThat(text("#selected h3")).isEqualTo("right");
        choose("#picture", 1);
        assertThat(redPixels("#globe")).isZero();
    }

    @Test
    void runWithoutPositionsSaysWhyAndThatItsBarsAreOptimistic() throws IOException {
        show(withModel(smallRun(), noModel()));

        assertThat(text("#picture-note")).contains("--rotations-only");
        assertThat(text("#accuracy")).contains("optimistic");
    }

    @Test
    void probabilisticProofIsCalledSo() throws IOException {
        write(smallRun(), Album.EMPTY);
        Files.writeString(
                page, Files.readString(page).replace("\"proof\":\"cholesky\"", "\"proof\":\"probabilistic\""));
        browser.open(page, WIDE_PX);

        assertThat(text("#proved")).contains("one in a million").doesNotContain("Cholesky");
    }

    @Test
    void treeIsSaidToFitExactlyHoweverWrongItIs() throws IOException {
        show(solve(GraphRecipe.video(4, 1).generate(1).graph(), Method.CSO3));

        assertThat(text("#proved")).contains("without loops");
    }

    @Test
    void policyRefusesWhatAScriptWouldLoadOrParse() throws IOException {
        show(smallRun());
        Files.writeString(scratch.resolve("beside.svg"), "<svg xmlns='http://www.w3.org/2000/svg'/>");

        String load = "await new Promise(done => Object.assign(new Image(),"
                + " {onload: () => done('loaded'), onerror: () => done('refused'), src: 'beside.svg'}))";
        String parse = "await (async () => document.body.innerHTML = '<p>')().catch(() => 'refused')";
        assertThat(browser.evaluate(load).getAsString()).isEqualTo("refused");
        assertThat(browser.evaluate(parse).getAsString()).isEqualTo("refused");
        assertThat(browser.complaints()).isNotEmpty();
        show(smallRun());
    }

    @Test
    void hostileNamesStayTextEverywhereAndFitANarrowScreen() throws IOException {
        ViewGraph.Builder graph = ViewGraph.builder();
        Map<String, Summary.Calibration> intrinsics = new HashMap<>();
        for (String name : HOSTILE_NAMES) {
            graph.addCamera(intrinsics.size(), name);
            intrinsics.put(
                    name,
                    new Summary.Calibration(
                            Intrinsics.centred(900 + intrinsics.size(), 64 + intrinsics.size(), 48), "exif", 0));
        }
        GraphRecipe.random(HOSTILE_NAMES.size(), 25).generate(1).graph().edges().forEach(graph::addEdge);
        Summary solved = solve(graph.build(), Method.CSO3);
        List<Summary.Skipped> skipped = HOSTILE_NAMES.stream()
                .limit(8)
                .map(name -> new Summary.Skipped(name, name))
                .toList();
        write(
                new Summary(
                        solved.averaging(),
                        solved.sigmaDeg(),
                        skipped,
                        intrinsics,
                        solved.seconds(),
                        HOSTILE_NAMES,
                        HOSTILE_NAMES.stream()
                                .limit(4)
                                .map(name -> new Doubt(name, name))
                                .toList(),
                        Optional.of(noModel()),
                        Optional.empty(),
                        HOSTILE_NAMES.stream().collect(Collectors.toMap(name -> name, name -> BLURRED))),
                Album.EMPTY);
        browser.open(page, NARROW_PX);

        assertThat(texts(".tile-name")).isEqualTo(HOSTILE_NAMES);
        assertThat(texts("#warnings li")).isEqualTo(HOSTILE_NAMES.subList(4, 10));
        assertThat(texts("#doubts li")).isEqualTo(HOSTILE_NAMES.subList(0, 4));
        assertThat(texts("#intrinsics td:first-child")).isEqualTo(HOSTILE_NAMES);
        assertThat(texts("#skipped b")).isEqualTo(texts("#skipped .note")).isEqualTo(HOSTILE_NAMES.subList(0, 8));
        assertThat(texts("#weak bdi")).hasSize(5).isSubsetOf(HOSTILE_NAMES);
        assertThat(texts("#largest bdi")).isNotEmpty().isSubsetOf(HOSTILE_NAMES);
        assertThat(text("#intrinsics")).contains("from EXIF", "909.0");
        assertThat(texts("script, img")).hasSize(2);
        assertThat(number("document.documentElement.scrollWidth")).isLessThanOrEqualTo(NARROW_PX);
    }

    @Test
    void mouseFingerAndKeysTurnTheViewAndHomeResetsIt() throws IOException {
        show(smallRun());
        browser.evaluate("document.querySelector('#globe').focus()");
        double x = middleOfGlobe("x", "width"), y = middleOfGlobe("y", "height");
        String start = pixels("#globe");

        mouse("mousePressed", x, y);
        mouse("mouseMoved", x + 60, y + 20);
        mouse("mouseReleased", x + 60, y + 20);
        String dragged = pixels("#globe");
        touch("touchStart", List.of(Map.of("x", x, "y", y)));
        touch("touchMove", List.of(Map.of("x", x + 60, "y", y)));
        touch("touchEnd", List.of());
        String swiped = pixels("#globe");
        press("ArrowRight");
        String keyed = pixels("#globe");
        press("+");
        assertThat(List.of(start, dragged, swiped, keyed, pixels("#globe"))).doesNotHaveDuplicates();

        press("Home");
        assertThat(pixels("#globe")).isEqualTo(start);
    }

    @Test
    void cameraThatLooksRightStandsOnTheLeftAndCanBePicked() throws IOException {
        // A turn of the world about y by a negative angle is a turn of the camera to its right.
        ViewGraph.Builder graph = ViewGraph.builder().addCamera(0, "ahead");
        graph.addCamera(1, "looks right").addEdge(Edge.of(0, 1, Rotation.exp(0, -1.2, 0), Edge.ISOTROPIC_HESSIAN));
        graph.addCamera(2, "looks left").addEdge(Edge.of(0, 2, Rotation.exp(0, 1.2, 0), Edge.ISOTROPIC_HESSIAN));
        show(solve(graph.build(), Method.CSO3));
        double x = middleOfGlobe("x", "width") - 190, y = middleOfGlobe("y", "height") + 20;

        mouse("mousePressed", x, y);
        mouse("mouseReleased", x, y);

        assertThat(text("#selected h3")).isEqualTo("looks right");
    }

    @Test
    void groupsGravityAndRejectedEdgesAreShown() throws IOException {
        SyntheticGraph large = GraphRecipe.random(6, 12).generate(1);
        ViewGraph.Builder graph =
                large.graph().toBuilder().addCamera(6).addCamera(7).addCamera(8, "alone");
        Rotation wrong = Rotation.exp(Math.toRadians(40), 0, 0)
                .times(large.truth().get(1).times(large.truth().get(0).inverse()));
        graph.addEdge(Edge.of(6, 7, wrong, Edge.ISOTROPIC_HESSIAN));
        for (int other : List.of(1, 8)) {
            graph.addEdge(Edge.of(0, other, wrong, Edge.ISOTROPIC_HESSIAN).withWeight(0));
        }
        show(solve(graph.addGravity(6, 0, 1, 0, 0.01).build(), Method.CSO3));

        assertThat(text("#not-covered")).contains("2 rejected edges", "2 groups");
        assertThat(text("#skipped")).contains("alone");
        assertThat(text("#frame")).contains("Up is a guess", "rotations.txt");
        assertThat(redPixels("#edges")).isGreaterThan(100);
        choose("#component", 1);
        assertThat(text("#frame")).contains("set by gravity", "rotations-2.txt");
        choose("#largest select", 1);
        List<String> residuals = texts("#largest td:nth-child(2)");
        assertThat(residuals).hasSize(2).startsWith("no common frame");
        assertThat(Double.parseDouble(residuals.get(1).replace("°", ""))).isCloseTo(40, within(3.0));
    }

    @Test
    void cameraHeldByGravityAloneGivesAPageWithoutGaps() throws IOException {
        ViewGraph.Builder graph = ViewGraph.builder().addCamera(0).addCamera(1);
        graph.addEdge(Edge.of(0, 1, Rotation.IDENTITY, Edge.ISOTROPIC_HESSIAN).withWeight(0));
        show(solve(graph.addGravity(0, 0, 0, 1, 0.01).build(), Method.CSO3));

        assertThat(text("main")).contains("set by gravity", "no rotation").doesNotContain("NaN", "undefined");
    }

    @Test
    void graphWithoutRejectedEdgesHasNoRedInEitherLayout() throws IOException {
        show(smallRun());

        assertThat(redPixels("#edges")).isZero();
        String ring = pixels("#edges");
        choose("#graph-layout", 1);
        assertThat(pixels("#edges")).isNotEqualTo(ring);
        assertThat(redPixels("#edges")).isZero();
    }

    /** The stored photo is black but for its top left quarter; EXIF's definition says where that must appear. */
    @Test
    void thumbnailsAreUprightForEveryExifOrientation() throws IOException {
        List<String> corners = List.of("LT", "RT", "RB", "LB", "LT", "RT", "RB", "LB");
        Map<String, PhotoHeader> headers = new HashMap<>();
        IntStream.range(0, 8)
                .forEach(id -> headers.put("" + id, new PhotoHeader(64, 48, id + 1, "", Optional.empty(), 0)));
        byte[] jpeg = markedPhoto();
        write(smallRun(), new Album(headers, name -> Optional.of(jpeg)));
        browser.open(page, WIDE_PX);
        browser.evaluate("document.querySelector('#tiles').scrollIntoView()");
        browser.evaluate("await Promise.all([...document.images].map(image => image.decode()))");
        String png =
                browser.call("Page.captureScreenshot", Map.of()).get("data").getAsString();
        BufferedImage screen =
                ImageIO.read(new ByteArrayInputStream(Base64.getDecoder().decode(png)));

        for (int id = 0; id < 8; id++) {
            String box = "document.querySelectorAll('.tile .photo')[" + id + "].getBoundingClientRect()";
            int x = (int) number(box + ".x + " + box + ".width / 2")
                    + (corners.get(id).startsWith("L") ? -20 : 20);
            int y = (int) number(box + ".y + " + box + ".height / 2")
                    + (corners.get(id).endsWith("T") ? -20 : 20);
            assertThat(screen.getRGB(x, y) & 0xff).as("orientation %d", id + 1).isGreaterThan(200);
        }
    }

    @Test
    void darkSchemeRepaintsTheCanvases() throws IOException {
        show(smallRun());
        String light = pixels("#globe");

        scheme("dark");
        String dark = pixels("#globe");
        scheme("light");

        assertThat(dark).isNotEqualTo(light);
    }

    @Test
    void fiveThousandCamerasAndHalfAMillionEdgesAreAllThere() throws IOException {
        ViewGraph dense = GraphRecipe.video(5_000, 101).generate(1).graph();
        // Rejected edges cost the solver nothing, and the page as much as any others.
        double[] weights = IntStream.range(0, dense.edges().size())
                .mapToDouble(edge -> Math.abs(dense.firstIndex(edge) - dense.secondIndex(edge)) <= 2 ? 1 : 0)
                .toArray();
        show(solve(dense.withWeights(weights), Method.CSO3));

        assertThat(text("#graph .legend").replace("\u202f", "")).contains("9997 used", "489852 rejected");
        assertThat(text("main")).doesNotContain("shows a sample");
        assertThat(redPixels("#edges")).isGreaterThan(1_000);
        assertThat(pixelsWhere("#globe", "a > 200 && Math.abs(r - b) > 60")).isGreaterThan(10_000);
        assertThat(texts("main *").size()).isLessThan(2_000);
        browser.evaluate("Object.assign(document.querySelector('#search'), {value: '4999'}).oninput()");
        assertThat(texts(".tile-name")).containsExactly("4999");
    }

    @Test
    void largerGraphIsSampledEvenlyAndThePageSaysSo() throws IOException {
        show(solve(GraphRecipe.video(2 * CameraList.LIMIT, 3).generate(1).graph(), Method.CSO3));

        assertThat(text("#omissions").replace("\u202f", ""))
                .contains("6000 of 12000 cameras", "30000 of 35994 used edges");
        assertThat(texts(".tile-name")).startsWith("0", "2", "4");
        assertThat(text("main")).doesNotContain("↔");
    }

    private static Summary smallRun() {
        return solve(GraphRecipe.random(8, 20).generate(1).graph(), Method.CSO3);
    }

    private static Summary solve(ViewGraph graph, Method method) {
        return Summary.of(RotationAveraging.solve(
                        graph, AveragingConfig.defaults().withMethod(method)))
                .plusSeconds("averaging", 0.2)
                .plusSeconds("total", 0.5);
    }

    private static Summary withModel(Summary run, PhotoModel model) {
        return new Summary(
                run.averaging(),
                run.sigmaDeg(),
                List.of(),
                Map.of(),
                run.seconds(),
                List.of(),
                List.of(),
                Optional.of(model),
                Optional.empty(),
                Map.of());
    }

    private static PhotoModel noModel() {
        return new PhotoModel(
                PhotoModel.Kind.ROTATIONS_ONLY, new SparseModel(List.of(), List.of()), Map.of(), 0, 0, 0, List.of());
    }

    private static byte[] markedPhoto() throws IOException {
        var image = new BufferedImage(64, 48, BufferedImage.TYPE_BYTE_GRAY);
        for (int y = 0; y < 24; y++) {
            for (int x = 0; x < 32; x++) {
                image.getRaster().setSample(x, y, 0, 255);
            }
        }
        var jpeg = new ByteArrayOutputStream();
        ImageIO.write(image, "jpeg", jpeg);
        return jpeg.toByteArray();
    }

    private void write(Summary summary, Album album) throws IOException {
        page = Files.createTempFile(scratch, "report", ".html");
        Report.write(page, summary, album, List.of());
    }

    private void show(Summary summary) throws IOException {
        write(summary, Album.EMPTY);
        browser.open(page, WIDE_PX);
    }

    /** What can be seen of an element's text. */
    private static String text(String selector) throws IOException {
        return browser.evaluate("document.querySelector('" + selector + "').innerText")
                .getAsString();
    }

    private static List<String> texts(String selector) throws IOException {
        String all = "[...document.querySelectorAll('" + selector + "')].map(node => node.textContent)";
        return browser.evaluate(all).getAsJsonArray().asList().stream()
                .map(text -> text.getAsString())
                .toList();
    }

    private static double number(String expression) throws IOException {
        return browser.evaluate(expression).getAsDouble();
    }

    private static double middleOfGlobe(String start, String extent) throws IOException {
        browser.evaluate("document.querySelector('#globe').scrollIntoView({block: 'center'})");
        String box = "document.querySelector('#globe').getBoundingClientRect().";
        return number(box + start + " + " + box + extent + " / 2");
    }

    private static String pixels(String canvas) throws IOException {
        return browser.evaluate("document.querySelector('" + canvas + "').toDataURL()")
                .getAsString();
    }

    private static double redPixels(String canvas) throws IOException {
        return pixelsWhere(canvas, "a > 100 && r > g + 40 && Math.abs(g - b) < 30");
    }

    /** Counts on a copy, since reading a canvas twice draws a warning. */
    private static double pixelsWhere(String canvas, String condition) throws IOException {
        return number("""
                (({width, height}, source) => {
                  const pen = new OffscreenCanvas(width, height).getContext('2d');
                  pen.drawImage(source, 0, 0);
                  const passes = (r, g, b, a) => %2$s;
                  const pixels = new Uint32Array(pen.getImageData(0, 0, width, height).data.buffer);
                  return pixels.filter(p => passes(p & 255, p >> 8 & 255, p >> 16 & 255, p >>> 24)).length;
                })(document.querySelector('%1$s'), document.querySelector('%1$s'))""".formatted(canvas, condition));
    }

    private static void choose(String select, int option) throws IOException {
        browser.evaluate("Object.assign(document.querySelector('" + select + "'), {selectedIndex: " + option
                + "}).dispatchEvent(new Event('change'))");
    }

    private static void mouse(String type, double x, double y) throws IOException {
        browser.call(
                "Input.dispatchMouseEvent", Map.of("type", type, "x", x, "y", y, "button", "left", "clickCount", 1));
    }

    private static void touch(String type, List<Map<String, Double>> points) throws IOException {
        browser.call("Input.dispatchTouchEvent", Map.of("type", type, "touchPoints", points));
    }

    private static void press(String key) throws IOException {
        browser.call("Input.dispatchKeyEvent", Map.of("type", "keyDown", "key", key));
    }

    /** The browser answers before the page has heard of the change, so this waits for the page's own event. */
    private static void scheme(String name) throws IOException {
        browser.evaluate("void (window.schemeChange = new Promise(done =>"
                + " (window.darkQuery = matchMedia('(prefers-color-scheme: dark)')).onchange = () => done(0)))");
        browser.call(
                "Emulation.setEmulatedMedia",
                Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", name))));
        browser.evaluate("await schemeChange");
    }
}
