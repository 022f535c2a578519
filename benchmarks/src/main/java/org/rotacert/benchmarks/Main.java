package org.rotacert.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code benchmarks/run}. */
@Command(
        name = "benchmarks/run",
        description = "Measure rotacert beside its peers, and print Markdown tables.",
        footer = {
            "%nBenchmarks:",
            "  scs       LU Sphinx against SCS (needs SCS_HOME)",
            "  csdp      hard graphs against CSDP, which must agree",
            "  acd       the solver against anisotropic coordinate descent, which has no proof",
            "  scale     two large graphs against graphs a tenth their size",
            "  kernels   hand-written kernels against the libraries', under JMH",
            "  accuracy  real and predicted errors on every scene",
            "  bars      error bars on fifty rendered scenes",
            "  photos    time and errors of whole runs against COLMAP",
            "  features  whole runs on BoofCV's features against the built-in ones",
            "  shortcuts a second run against the first, and retrieval against all pairs",
            "  path      a thousand photos against a hundred",
            "  retrieval whether it closes a loop of 5000 shuffled photos",
            "  cameras   self-calibration of 300 photos, each from another camera",
            "  heap      24-megapixel photos in a 1 GB heap",
            "%nOne whose peer or data is missing is skipped. The exit code is 1 if one fails."
        })
public final class Main implements Callable<Integer> {
    private static final Path ROOT = Path.of(System.getProperty("rotacert.root", "."));

    @Parameters(paramLabel = "NAME", description = "The benchmarks to run (default: all).")
    List<Name> names = new ArrayList<>();

    @Option(names = "--data", paramLabel = "DIR", description = "The scenes and graphs (default: ../shared/data).")
    Path data = ROOT.resolve("../shared/data");

    @Option(
            names = "--colmap-program",
            paramLabel = "PATH",
            description = "The COLMAP to run; 3.13 is the faster peer (default: colmap, on the PATH).")
    String colmapProgram = "colmap";

    @Option(
            names = "--colmap-settings",
            paramLabel = "quick|defaults",
            description = "Limit photos to COLMAP at 1600 pixels, or with its defaults.")
    List<Colmap.Settings> colmapSettings = List.of(Colmap.Settings.values());

    @Option(
            names = "--colmap",
            paramLabel = "SCRIPT",
            description = "Another peer for photos. Called as SCRIPT PHOTOS OUT [fx,fy,cx,cy], it leaves a COLMAP"
                    + " text model in OUT/text.")
    Optional<Path> colmapScript = Optional.empty();

    @Option(
            names = "--scene",
            paramLabel = "FOLDER",
            description = "Run accuracy, photos and features on this folder or video, named from --data; repeatable.")
    List<String> scenes = new ArrayList<>();

    @Option(
            names = "--intrinsics",
            paramLabel = "given|none",
            description = "Limit accuracy, photos, features and bars to the runs with or without them.")
    List<Prior> intrinsics = List.of(Prior.values());

    @Option(
            names = "--size",
            paramLabel = "FACTOR",
            description =
                    "Scale the number of scenes in bars, and of photos in path, retrieval and cameras (default: 1).")
    double size = 1;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "Of the generated graphs and scenes (default: a new one each time).")
    long seed = new Random().nextInt(1_000_000);

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    private Main() {}

    /** Runs the named benchmarks, or all of them. */
    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Main())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(arguments));
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        System.out.println(Runtime.getRuntime().availableProcessors() + " cores, " + System.getProperty("os.arch")
                + ", Java " + Runtime.version() + ", seed " + seed + ".");
        boolean allRight = true;
        for (Name name : names.isEmpty() ? List.of(Name.values()) : names) {
            allRight &= run(name);
        }
        return allRight ? 0 : 1;
    }

    private boolean run(Name name) throws IOException, InterruptedException {
        System.out.println("\n## " + name.toString().toLowerCase(Locale.ROOT) + "\n");
        Path scratch = Files.createTempDirectory("rotacert-benchmark");
        try {
            benchmark(name)
                    .run(new Setup(
                            ROOT.resolve("rotacert"),
                            data,
                            colmapProgram,
                            colmapSettings,
                            colmapScript,
                            scenes,
                            intrinsics,
                            size,
                            seed,
                            scratch));
            return true;
        } catch (Missing missing) {
            System.out.println("Skipped: " + missing.getMessage());
            return true;
        } catch (IOException failure) {
            System.out.println("\nFAILED: " + failure.getMessage());
            return false;
        } finally {
            delete(scratch);
        }
    }

    private static Benchmark benchmark(Name name) {
        return switch (name) {
            case SCS -> new SphinxAgainstScs();
            case CSDP -> new HardGraphsAgainstCsdp();
            case ACD -> new AgainstCoordinateDescent();
            case SCALE -> new LargeGraphs();
            case KERNELS -> new Kernels();
            case ACCURACY -> new Accuracy();
            case BARS -> new ErrorBars();
            case PHOTOS -> new PhotosAgainstColmap();
            case FEATURES -> new FeatureSources();
            case SHORTCUTS -> new Shortcuts();
            case PATH -> new LongPath();
            case RETRIEVAL -> new RetrievalRecall();
            case CAMERAS -> new ManyCameras();
            case HEAP -> new LargePhotos();
        };
    }

    private static void delete(Path folder) throws IOException {
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        }
    }

    enum Name {
        SCS,
        CSDP,
        ACD,
        SCALE,
        KERNELS,
        ACCURACY,
        BARS,
        PHOTOS,
        FEATURES,
        SHORTCUTS,
        PATH,
        RETRIEVAL,
        CAMERAS,
        HEAP
    }
}
