package org.rotacert.pipeline.internal.flow;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rotacert.datasets.shared.colmap.ColmapDatabase;
import org.rotacert.pipeline.PhotoGraph;
import org.rotacert.pipeline.PipelineConfig;
import org.rotacert.pipeline.Progress;
import org.rotacert.pipeline.internal.calibration.CameraHint;
import org.rotacert.pipeline.internal.calibration.CameraHint.Knowledge;
import org.rotacert.pipeline.internal.world.Survey;
import org.rotacert.pipeline.shared.work.LocalWorkers;
import org.rotacert.pipeline.shared.work.NoPixels;
import org.rotacert.pipeline.shared.work.Pixels;
import org.rotacert.reconstruction.CameraPrior.Parameter;
import org.rotacert.twoview.Distortion;
import org.rotacert.twoview.Intrinsics;
import org.rotacert.twoview.shared.Lens;

/** From a COLMAP database to a view graph: its images are photos without pixels, and its inliers their given matches. */
public final class DatabaseFlow {
    private DatabaseFlow() {}

    /** Measures the database's pairs. */
    public static PhotoGraph measure(
            ColmapDatabase database, Map<String, Intrinsics> given, PipelineConfig config, Progress progress)
            throws IOException {
        Map<String, CameraHint> hints = new LinkedHashMap<>();
        Map<String, Pixels> pixels = new HashMap<>();
        for (ColmapDatabase.Image image : database.images()) {
            CameraHint stored = hint(image.camera());
            Intrinsics known = given.get(image.name());
            hints.put(image.name(), known == null ? stored : stored.withIntrinsics(known));
            pixels.put(image.name(), new NoPixels());
        }
        PipelineConfig reading = config.withSource(new DatabaseMatches(database))
                .withRigs(config.rigs().isEmpty() ? database.rigs().toRigs(database.images()) : config.rigs())
                .withWorld(Survey.completed(config.world(), database.posePriors()));
        try (LocalWorkers workers = LocalWorkers.start(pixels, reading)) {
            return PhotoFlow.measure(hints, List.of(), workers, reading, progress);
        } catch (UncheckedIOException unreadable) {
            throw unreadable.getCause();
        }
    }

    /**
     * Without COLMAP's flag, a camera is a placeholder. The flag stands on a focal length from EXIF just as on the user's
     * calibration, and only the latter has anything else beside it.
     */
    private static CameraHint hint(ColmapDatabase.Camera camera) {
        int width = camera.size().width(), height = camera.size().height();
        Intrinsics stored = camera.intrinsics();
        Lens lens = Lens.of(stored);
        Intrinsics undistorted = stored.withDistortion(
                lens.model() == Lens.Model.FISHEYE ? new Distortion.Fisheye(0, 0, 0, 0) : Distortion.NONE);
        boolean onlyFocal =
                stored.equals(Intrinsics.centred(stored.fx(), width, height).withDistortion(undistorted.distortion()));
        CameraHint blank = CameraHint.unknown(width, height);
        CameraHint hint = !lens.has(Lens.LOG_FOCAL) || (camera.hasFocalPrior() && !onlyFocal)
                ? blank.withIntrinsics(stored)
                : blank.believing(undistorted, camera.hasFocalPrior() ? Knowledge.FOCAL_FROM_EXIF : Knowledge.NOTHING);
        return hint.ofStoredCamera(camera.id(), lacking(camera.model()));
    }

    /** The parameters that a camera must keep at their values to stay of its model. */
    private static Set<Parameter> lacking(ColmapDatabase.Model model) {
        List<Parameter> terms = List.of(Parameter.K1, Parameter.K2, Parameter.TANGENTIAL);
        Set<Parameter> lacking = new HashSet<>(terms.subList(Math.min(terms.size(), model.lensTerms()), terms.size()));
        if (model.focalLengths() < 2) {
            lacking.add(Parameter.ASPECT_RATIO);
        }
        return lacking;
    }
}
