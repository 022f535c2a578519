package org.rotacert.pipeline.examples;

import boofcv.abst.feature.associate.ScoreAssociateEuclideanSq;
import boofcv.abst.geo.bundle.SceneObservations;
import boofcv.abst.geo.bundle.SceneStructureMetric;
import boofcv.factory.feature.associate.ConfigAssociateGreedy;
import boofcv.factory.feature.associate.FactoryAssociation;
import boofcv.factory.feature.detdesc.FactoryDetectDescribe;
import boofcv.factory.geo.FactoryMultiView;
import boofcv.struct.geo.AssociatedPair;
import boofcv.struct.image.GrayF32;
import georegression.struct.se.Se3_F64;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.rotacert.averaging.AveragingResult;
import org.rotacert.averaging.Edge;
import org.rotacert.averaging.RobustWeights;
import org.rotacert.averaging.RotationAveraging;
import org.rotacert.averaging.ViewGraph;
import org.rotacert.features.FeatureConfig;
import org.rotacert.features.FeatureExtractor;
import org.rotacert.features.FeatureMatcher;
import org.rotacert.features.Features;
import org.rotacert.features.Keypoint;
import org.rotacert.features.Matches;
import org.rotacert.features.photo.Photo;
import org.rotacert.features.photo.PhotoFolder;
import org.rotacert.features.photo.PhotoReader;
import org.rotacert.marginalize.RotationHessian;
import org.rotacert.pipeline.FeatureSource;
import org.rotacert.pipeline.PairChoice.Names;
import org.rotacert.pipeline.PairEdge;
import org.rotacert.pipeline.PhotoInput;
import org.rotacert.pipeline.PhotoResult;
import org.rotacert.pipeline.PipelineConfig;
import org.rotacert.pipeline.Progress;
import org.rotacert.pipeline.Rotacert;
import org.rotacert.pipeline.export.Export;
import org.rotacert.pipeline.export.ExportConfig;
import org.rotacert.pipeline.export.StoredResult;
import org.rotacert.pipeline.model.Located;
import org.rotacert.pipeline.model.StoredModel;
import org.rotacert.reconstruction.CameraPrior;
import org.rotacert.reconstruction.Reconstruction;
import org.rotacert.reconstruction.Reconstructor;
import org.rotacert.reconstruction.TrackBuilder;
import org.rotacert.reconstruction.Tracks;
import org.rotacert.reconstruction.View;
import org.rotacert.twoview.BundleAdjustment;
import org.rotacert.twoview.Correspondences;
import org.rotacert.twoview.ImagePoint;
import org.rotacert.twoview.Intrinsics;
import org.rotacert.twoview.PoseConfig;
import org.rotacert.twoview.PoseEstimator;
import org.rotacert.twoview.RelativePose;
import org.rotacert.twoview.TwoViewGeometry;

/** The program of docs/library.md. Its arguments are a folder of photos, their focal length in pixels, and a new folder. */
public final class LibraryTour {
    private LibraryTour() {}

    public static void main(String[] args) throws IOException {
        Path folder = Path.of(args[0]), out = Path.of(args[2]);
        List<Photo> all = PhotoFolder.scan(folder).photos();
        int width = all.get(0).header().width(), height = all.get(0).header().height();
        Intrinsics camera = Intrinsics.centred(Double.parseDouble(args[1]), width, height);
        // The last photo is kept back, to be added to the finished model.
        List<Photo> files = all.subList(0, all.size() - 1), more = all.subList(all.size() - 1, all.size());

        // Whole runs.
        List<PhotoInput> photos = inputs(files, camera);
        PhotoResult result = orient(photos);
        System.out.println(
                "by SURF: " + orientBySurf(photos).averaging().verdict().status());

        // Stage by stage.
        Map<String, Features> features = extract(files);
        Map<Names, Matches> matches = match(features);
        System.out.println("by own matches: "
                + orientByMatches(features, matches, width, height)
                        .averaging()
                        .verdict()
                        .status());
        Names firstPair = new Names(files.get(0).name(), files.get(1).name());
        System.out.println("the first pair's Hessian: " + hessianOfPose(pixels(firstPair, features, matches), camera));
        AveragingResult averaged = average(measure(features, matches, camera));
        Reconstruction scene = reconstruct(averaged, features, matches, CameraPrior.known(width, height, camera));
        adjust(scene.toScene(), scene.toObservations());
        System.out.println("by stages: " + averaged.verdict().status() + ", "
                + scene.points().size() + " points");

        // After a run.
        StoredModel model = saveAndRead(result, out.resolve("colmap"));
        export(addPhotos(model, photos, inputs(more, camera)), folder, out);
    }

    static List<PhotoInput> inputs(List<Photo> files, Intrinsics camera) {
        return files.stream()
                .map(file -> PhotoInput.of(file).withIntrinsics(camera))
                .toList();
    }

    static PhotoResult orient(List<PhotoInput> photos) {
        PhotoResult result = Rotacert.run(photos);
        System.out.println(result.averaging().verdict().status() + ", trust " + result.trust());
        result.rotations().forEach((name, rotation) -> System.out.println(name + ": " + rotation));
        result.edge(photos.get(0).name(), photos.get(1).name())
                .ifPresent(edge -> System.out.println("the first edge's Hessian: " + edge.hessian()));
        return result;
    }

    static PhotoResult orientBySurf(List<PhotoInput> photos) {
        FeatureSource surf = new FeatureSource.BoofCv<>(
                "stable SURF, greedy",
                () -> FactoryDetectDescribe.surfStable(null, null, null, GrayF32.class),
                () -> FactoryAssociation.greedy(
                        new ConfigAssociateGreedy(true, 0.7, -1), new ScoreAssociateEuclideanSq.F64()));
        return Rotacert.run(photos, PipelineConfig.defaults().withSource(surf), Progress.NONE);
    }

    static Map<String, Features> extract(List<Photo> files) throws IOException {
        FeatureExtractor extractor = new FeatureExtractor(FeatureConfig.defaults());
        Map<String, Features> features = new LinkedHashMap<>();
        for (Photo file : files) {
            features.put(file.name(), extractor.extract(PhotoReader.decode(file.path())));
        }
        return features;
    }

    static Map<Names, Matches> match(Map<String, Features> features) {
        List<String> names = List.copyOf(features.keySet());
        Map<Names, Matches> matches = new LinkedHashMap<>();
        for (int i = 0; i < names.size(); i++) {
            for (int j = i + 1; j < names.size(); j++) {
                Names pair = new Names(names.get(i), names.get(j));
                matches.put(pair, FeatureMatcher.match(features.get(pair.first()), features.get(pair.second())));
            }
        }
        return matches;
    }

    static Correspondences pixels(Names pair, Map<String, Features> features, Map<Names, Matches> matches) {
        Matches indices = matches.get(pair);
        List<AssociatedPair> pixels = new ArrayList<>();
        for (int k = 0; k < indices.size(); k++) {
            Keypoint a = features.get(pair.first()).keypoints().get(indices.first(k));
            Keypoint b = features.get(pair.second()).keypoints().get(indices.second(k));
            pixels.add(new AssociatedPair(a.x(), a.y(), b.x(), b.y()));
        }
        return Correspondences.of(pixels, /* sigmaPx= */ 0.5);
    }

    static PhotoResult orientByMatches(
            Map<String, Features> features, Map<Names, Matches> matches, int width, int height) {
        Map<String, List<Keypoint>> keypoints = new LinkedHashMap<>();
        features.forEach((name, found) -> keypoints.put(name, found.keypoints()));
        List<PhotoInput> photos = keypoints.keySet().stream()
                .map(name -> PhotoInput.withoutPixels(name, width, height))
                .toList();
        PipelineConfig config = PipelineConfig.defaults().withSource(FeatureSource.of(keypoints, matches));
        return Rotacert.run(photos, config, Progress.NONE);
    }

    static ViewGraph measure(Map<String, Features> features, Map<Names, Matches> matches, Intrinsics camera) {
        List<String> names = List.copyOf(features.keySet());
        ViewGraph.Builder graph = ViewGraph.builder();
        names.forEach(name -> graph.addCamera(names.indexOf(name), name));
        for (Names pair : matches.keySet()) {
            List<PairEdge> edges =
                    PairEdge.estimate(pixels(pair, features, matches), camera, camera, PoseConfig.defaults());
            if (!edges.isEmpty()) {
                graph.addEdge(edges.get(0).toEdge(names.indexOf(pair.first()), names.indexOf(pair.second())));
            }
        }
        return graph.build();
    }

    static DMatrixRMaj hessianOfPose(Correspondences pixels, Intrinsics camera) {
        TwoViewGeometry found = PoseEstimator.estimate(pixels, camera, camera, PoseConfig.defaults())
                .get(0);
        Se3_F64 secondFromFirst = found.pose().secondFromFirst();
        Correspondences inliers = found.inliers();

        TwoViewGeometry given = TwoViewGeometry.of(inliers, camera, camera, RelativePose.of(secondFromFirst));
        return RotationHessian.of(BundleAdjustment.adjust(given));
    }

    static AveragingResult average(ViewGraph graph) {
        return RotationAveraging.solve(RobustWeights.reweight(graph));
    }

    static Reconstruction reconstruct(
            AveragingResult averaged, Map<String, Features> features, Map<Names, Matches> matches, CameraPrior camera) {
        List<String> names = List.copyOf(features.keySet());
        TrackBuilder builder = new TrackBuilder(features.values().stream()
                .mapToInt(found -> found.keypoints().size())
                .toArray());
        for (Edge edge : averaged.graph().edges()) {
            // A weight of 0 marks a pair that the robust weights have rejected.
            if (edge.weight() > 0) {
                Matches indices = matches.get(new Names(names.get(edge.first()), names.get(edge.second())));
                for (int k = 0; k < indices.size(); k++) {
                    builder.add(edge.first(), indices.first(k), edge.second(), indices.second(k));
                }
            }
        }
        Tracks tracks = builder.build((view, index) -> {
            Keypoint keypoint = features.get(names.get(view)).keypoints().get(index);
            return ImagePoint.of(keypoint.x(), keypoint.y(), /* sigmaPx= */ 0.5);
        });
        List<View> views = new ArrayList<>();
        for (int view = 0; view < names.size(); view++) {
            views.add(View.of(
                    names.get(view),
                    /* cameraId= */ 0,
                    camera,
                    averaged.rotations().get(view)));
        }
        return Reconstructor.reconstruct(views, tracks);
    }

    static void adjust(SceneStructureMetric scene, SceneObservations observations) {
        var adjustment = FactoryMultiView.bundleSparseMetric(null);
        adjustment.configure(1e-10, 1e-10, 50);
        adjustment.setParameters(scene, observations);
        adjustment.optimize(scene);
    }

    static StoredModel saveAndRead(PhotoResult result, Path folder) throws IOException {
        StoredModel.of(result).write(folder);
        return StoredModel.read(folder);
    }

    static StoredModel addPhotos(StoredModel model, List<PhotoInput> known, List<PhotoInput> more) {
        Located located = Rotacert.locate(model, known, more, PipelineConfig.defaults(), Progress.NONE);
        located.skipped().forEach((name, reason) -> System.out.println(name + " was left out: " + reason));
        return located.model();
    }

    static void export(StoredModel model, Path photos, Path out) throws IOException {
        StoredResult stored = StoredResult.of(model, photos);
        Export.gltf(stored, out.resolve("scene.glb"));
        Export.splat(stored, out.resolve("training"), ExportConfig.defaults().withMaxSidePx(1600), Progress.NONE);
    }
}
