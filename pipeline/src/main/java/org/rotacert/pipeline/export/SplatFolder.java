package org.rotacert.pipeline.export;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.rotacert.datasets.BadInputException;
import org.rotacert.datasets.shared.colmap.ColmapExport;
import org.rotacert.datasets.shared.model.SparseModel;
import org.rotacert.datasets.shared.model.SparseModel.Point;
import org.rotacert.datasets.shared.model.SparseModel.Sighting;
import org.rotacert.features.shared.receipt.Receipt;
import org.rotacert.pipeline.Progress;
import org.rotacert.pipeline.export.TrainingViews.Drawn;
import org.rotacert.pipeline.internal.points.MorePoints;
import org.rotacert.pipeline.internal.points.PosedView;
import org.rotacert.pipeline.shared.work.LocalWorkers;
import org.rotacert.reconstruction.Observation;
import org.rotacert.reconstruction.ScenePoint;

/** Writes a training folder: draws the views, finds points in them, and writes their model. */
record SplatFolder(StoredResult result, ExportConfig config) {
    private static final List<String> ENTRIES = List.of(TrainingViews.IMAGES, TrainingViews.MASKS, "sparse");

    Exported write(Path folder, Progress progress) throws IOException {
        if (result.model.points().isEmpty()) {
            throw new BadInputException(
                    result.files.result(),
                    "its model has no positions, and a splat needs them",
                    "move between photos, and run without --rotations-only");
        }
        List<String> warnings = new ArrayList<>(result.warnings);
        PictureSource source = PictureSource.placed(result, config.framesPerVideo());
        Map<String, Path> masks = result.files.masksOf(result.stills(), result.videos, warnings::add);
        List<Path> inputs = new ArrayList<>(source.inputs());
        inputs.addAll(masks.values());
        Upright upright = Upright.level(result);
        var training = new TrainingViews(result, source, masks, upright, config.maxSidePx());
        int threads = source.threads(config.threads(), training.workBytes());
        try (var target = new Destination(folder, Receipt.EXPORT_FILE, ENTRIES, inputs);
                LocalWorkers workers = LocalWorkers.start(threads)) {
            List<Drawn> drawn = source
                    .map(workers, threads, progress, (picture, pixels) -> training.draw(picture, pixels, target))
                    .stream()
                    .flatMap(List::stream)
                    .sorted(Comparator.comparing(one -> one.posed().image.name()))
                    .toList();
            List<PosedView> views = drawn.stream().map(Drawn::posed).toList();
            List<Point> points = MorePoints.find(views, knownPoints(drawn, upright), workers, progress);
            if (points.isEmpty()) {
                throw new BadInputException(
                        result.files.result(),
                        "no point is seen in two of the exported views",
                        "take more frames, or larger pictures");
            }
            var model = new SparseModel(views.stream().map(view -> view.image).toList(), points);
            // The trainers read the binary model in sparse/0. OpenMVS looks in sparse, and its older releases for text.
            ColmapExport.writePinholes(model, target.aside("sparse/0"), target.aside("sparse"));
            target.commit();
            return new Exported(views.size(), points.size(), meanErrorPx(points), warnings);
        }
    }

    /** All of the model's points in their order, each with the sightings that the views show. */
    private List<Point> knownPoints(List<Drawn> drawn, Upright upright) {
        List<List<Integer>> viewsOfImage = new ArrayList<>();
        result.model.images().forEach(image -> viewsOfImage.add(new ArrayList<>()));
        for (int view = 0; view < drawn.size(); view++) {
            if (drawn.get(view).picture().hasFile()) {
                viewsOfImage.get(drawn.get(view).picture().modelImage()).add(view);
            }
        }
        List<Point> points = new ArrayList<>();
        double[] pixel = new double[2];
        for (ScenePoint point : result.model.points()) {
            List<Sighting> sightings = new ArrayList<>();
            for (Observation seen : point.observations()) {
                for (int view : viewsOfImage.get(seen.view())) {
                    if (drawn.get(view)
                            .view()
                            .fromPhoto(seen.pixel().x(), seen.pixel().y(), pixel)) {
                        sightings.add(new Sighting(view, seen.keypoint(), pixel[0], pixel[1]));
                        break;
                    }
                }
            }
            points.add(new Point(upright.of(point.position()), point.rgb(), point.errorPx(), sightings));
        }
        return points;
    }

    private static double meanErrorPx(List<Point> points) {
        return points.stream()
                        .mapToDouble(
                                point -> point.errorPx() * point.sightings().size())
                        .sum()
                / points.stream().mapToInt(point -> point.sightings().size()).sum();
    }
}
