package org.rotacert.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.Symmetric3;
import org.rotacert.datasets.shared.ImageSize;
import org.rotacert.experiments.shared.CostCurves;
import org.rotacert.experiments.shared.ExperimentResult;
import org.rotacert.experiments.shared.PairFit;
import org.rotacert.features.photo.Photo;
import org.rotacert.features.photo.PhotoReader;
import org.rotacert.features.photo.UnreadablePhotoException;
import org.rotacert.marginalize.RotationHessian;
import org.rotacert.pipeline.PhotoCamera;
import org.rotacert.pipeline.PhotoInput;
import org.rotacert.pipeline.PipelineConfig;
import org.rotacert.twoview.Intrinsics;
import org.rotacert.twoview.TwoViewGeometry;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code rotacert pair}. */
@Command(
        name = "pair",
        description = "Measure two photos' rotation and Hessian, and plot the true cost beside its quadratic model.")
final class PairCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "PHOTO", description = "The first photo.")
    Path firstFile = Path.of("");

    @Parameters(index = "1", paramLabel = "PHOTO", description = "The second, whose camera is turned.")
    Path secondFile = Path.of("");

    @Mixin
    FigureOptions options = new FigureOptions();

    @Mixin
    IntrinsicsOptions calibration = new IntrinsicsOptions();

    private final Console console;

    PairCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        calibration.validate();
        List<PhotoInput> pair = readPair();
        List<Path> inputs = Stream.concat(Stream.of(firstFile, secondFile), calibration.inputs().stream())
                .toList();
        FigureFiles files = FigureFiles.claim(options.folder, "pair", inputs);

        PipelineConfig defaults = PipelineConfig.defaults();
        PipelineConfig config =
                defaults.withPose(defaults.pose().withSeed(options.seed)).withThreads(options.threads);
        PairFit fit = PairFit.of(pair, config, (stage, done, total) -> console.progress(stage.label(), done, total));
        TwoViewGeometry geometry = requireGeometry(fit);
        warnOfDoubts(fit);

        String title = firstFile.getFileName() + " and " + secondFile.getFileName();
        ExperimentResult curves = CostCurves.run(geometry, title, options.runner("true cost", console));
        files.publish(curves, describe(geometry), console);
        return ExitCode.OK;
    }

    private List<PhotoInput> readPair() throws IOException {
        List<Photo> photos = List.of(probe(firstFile), probe(secondFile));
        if (Files.isSameFile(firstFile, secondFile)) {
            throw Failure.badCall(firstFile + " is given twice; name two photos.");
        }
        Path folder = firstFile.resolveSibling("");
        if (Files.isSameFile(folder, secondFile.resolveSibling(""))) {
            calibration.lookForCalibrationIn(folder, console);
        }
        Map<String, ImageSize> sizes = new LinkedHashMap<>();
        photos.forEach(p ->
                sizes.put(p.name(), new ImageSize(p.header().width(), p.header().height())));
        Map<String, Intrinsics> known = calibration.intrinsicsAmongOthers(sizes, console);

        List<PhotoInput> pair = new ArrayList<>();
        for (Photo photo : photos) {
            pair.add(FolderInput.input(photo, known.get(photo.name()), calibration.focalPx));
        }
        return pair;
    }

    /** The name is the path as it was given, on one line, which an intrinsics file may shorten. */
    private static Photo probe(Path file) {
        if (!Files.exists(file)) {
            throw Failure.badCall(file + ": there is no such file; check the path.");
        }
        if (Files.isDirectory(file)) {
            throw Failure.badCall(file + ": this is a folder; name a photo, or use 'rotacert run' for a folder.");
        }
        try {
            return new Photo(file.toString().replaceAll("\\R", " "), file, PhotoReader.probe(file));
        } catch (UnreadablePhotoException unreadable) {
            throw Failure.badCall(file + ": " + unreadable.getMessage() + ".");
        }
    }

    private TwoViewGeometry requireGeometry(PairFit fit) {
        fit.photos().skipped().forEach((name, reason) -> {
            if (!fit.photos().cameras().containsKey(name)) {
                throw Failure.badCall(name + ": " + reason + ".");
            }
        });
        if (fit.geometries().isEmpty()) {
            throw Failure.noResult(firstFile + " and " + secondFile + " have too few matches that fit one pose; take"
                    + " photos that share at least half their view, and check the intrinsics.");
        }
        return fit.geometries().get(0);
    }

    private void warnOfDoubts(PairFit fit) {
        fit.photos().cameras().forEach((name, camera) -> {
            String focal = String.format(
                    Locale.ROOT,
                    "the focal length of %s, %.0f pixels,",
                    name,
                    camera.intrinsics().fx());
            if (camera.source() == PhotoCamera.Source.EXIF) {
                console.note(focal + " is from EXIF.");
            } else if (camera.source() != PhotoCamera.Source.GIVEN) {
                console.warn(focal + " is only " + camera.source().label()
                        + ", and the Hessian takes it as exact; give --intrinsics or --focal.");
            }
        });
        if (fit.geometries().size() > 1) {
            double apartRad = rotation(fit.geometries().get(0))
                    .angleRadTo(rotation(fit.geometries().get(1)));
            console.warn(String.format(
                    Locale.ROOT,
                    "the scene is so flat that another rotation, %.2f° from the one shown, fits about as well; only"
                            + " further photos can tell which is right.",
                    Math.toDegrees(apartRad)));
        }
    }

    private static List<String> describe(TwoViewGeometry geometry) {
        Rotation r = rotation(geometry);
        Symmetric3 h = Symmetric3.of(RotationHessian.of(geometry));
        double[] eigenvalues = h.eigenvalues();
        List<String> lines = new ArrayList<>();
        lines.add(geometry.inliers().size() + " inliers"
                + (geometry.pose().hasBaseline()
                        ? ""
                        : " with no baseline, as from a tripod, so the model is a pure rotation"));
        lines.add(String.format(
                Locale.ROOT,
                "rotation R₂ R₁ᵀ: %.4f°, quaternion (w x y z) %.9f %.9f %.9f %.9f",
                Math.toDegrees(r.angleRad()),
                r.w(),
                r.x(),
                r.y(),
                r.z()));
        lines.add("Hessian, rad⁻²:");
        lines.add(matrixRow(h.xx(), h.xy(), h.xz()));
        lines.add(matrixRow(h.xy(), h.yy(), h.yz()));
        lines.add(matrixRow(h.xz(), h.yz(), h.zz()));
        lines.add(String.format(
                Locale.ROOT,
                "standard deviations about its principal axes: %.3g°, %.3g°, %.3g°; M is %s",
                sigmaDeg(eigenvalues[0]),
                sigmaDeg(eigenvalues[1]),
                sigmaDeg(eigenvalues[2]),
                2 * eigenvalues[0] > h.trace() ? "indefinite" : "semidefinite"));
        return lines;
    }

    private static String matrixRow(double x, double y, double z) {
        return String.format(Locale.ROOT, "%15.6e%15.6e%15.6e", x, y, z);
    }

    private static double sigmaDeg(double precision) {
        return Math.toDegrees(1 / Math.sqrt(Math.max(0, precision)));
    }

    private static Rotation rotation(TwoViewGeometry geometry) {
        return Rotation.of(geometry.pose().rotation());
    }
}
