package org.rotacert.pipeline.examples;

import boofcv.abst.feature.associate.ScoreAssociateEuclideanSq;
import boofcv.abst.geo.bundle.SceneObservations;
import boofcv.abst.geo.bundle.SceneStructureMetric;
import boofcv.factory.feature.associate.ConfigAssociateGreedy;
import boofcv.factory.feature.associate.FactoryAssociation;
import boofcv.factory.feature.detdesc.FactoryDetectDescribe;
import boofcv.factory.geo.FactoryMultiView;
import boofcv.struct.calib.CameraPinholeBrown;
import boofcv.struct.geo.AssociatedPair;
import boofcv.struct.image.GrayF32;
import boofcv.struct.image.GrayU8;
import georegression.struct.se.Se3_F64;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.rotacert.averaging.AveragingResult;
import org.rotacert.averaging.Edge;
import org.rotacert.averaging.RobustWeights;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.RotationAveraging;
import org.rotacert.averaging.Symmetric3;
import org.rotacert.averaging.ViewGraph;
import org.rotacert.features.FeatureConfig;
import org.rotacert.features.FeatureExtractor;
import org.rotacert.features.FeatureMatcher;
import org.rotacert.features.Features;
import org.rotacert.features.Keypoint;
import org.rotacert.features.Matches;
import org.rotacert.marginalize.PoseWithHessian;
import org.rotacert.marginalize.RotationHessian;
import org.rotacert.pipeline.FeatureSource;
import org.rotacert.pipeline.PairChoice;
import org.rotacert.pipeline.PhotoInput;
import org.rotacert.pipeline.PhotoResult;
import org.rotacert.pipeline.PipelineConfig;
import org.rotacert.pipeline.Progress;
import org.rotacert.pipeline.Rotacert;
import org.rotacert.pipeline.export.Export;
import org.rotacert.pipeline.export.ExportConfig;
import org.rotacert.pipeline.export.Exported;
import org.rotacert.pipeline.export.StoredResult;
import org.rotacert.pipeline.model.Located;
import org.rotacert.pipeline.model.StoredModel;
import org.rotacert.reconstruction.CameraPrior;
import org.rotacert.reconstruction.Reconstruction;
import org.rotacert.reconstruction.Reconstructor;
import org.rotacert.reconstruction.Tracks;
import org.rotacert.reconstruction.View;
import org.rotacert.twoview.Correspondences;
import org.rotacert.twoview.Intrinsics;
import org.rotacert.twoview.PoseConfig;
import org.rotacert.twoview.RelativePose;
import org.rotacert.twoview.TwoViewGeometry;

/** The examples of docs/library.md, word for word. */
final class LibraryExamples {
    private LibraryExamples() {}

    static PhotoResult orient(Map<String, GrayU8> images, CameraPinholeBrown camera) {
        List<PhotoInput> photos = images.keySet().stream()
                .map(name -> PhotoInput.of(name, images.get(name)).withIntrinsics(Intrinsics.of(camera)))
                .toList();
        return Rotacert.run(photos);
    }

    static PhotoResult orientBySurf(List<PhotoInput> photos) {
        FeatureSource surf = new FeatureSource.BoofCv<>(
                "stable SURF, greedy",
                () -> FactoryDetectDescribe.surfStable(null, null, null, GrayF32.class),
                () -> FactoryAssociation.greedy(
                        new ConfigAssociateGreedy(true, 0.7, -1), new ScoreAssociateEuclideanSq.F64()));
        return Rotacert.run(photos, PipelineConfig.defaults().withSource(surf), Progress.NONE);
    }

    static PhotoResult orientByMatches(
            Map<String, List<Keypoint>> keypoints, Map<PairChoice.Names, Matches> matches, int width, int height) {
        List<PhotoInput> photos = keypoints.keySet().stream()
                .map(name -> PhotoInput.withoutPixels(name, width, height))
                .toList();
        PipelineConfig config = PipelineConfig.defaults().withSource(FeatureSource.of(keypoints, matches));
        return Rotacert.run(photos, config, Progress.NONE);
    }

    static List<AssociatedPair> match(GrayU8 firstImage, GrayU8 secondImage) {
        FeatureExtractor extractor = new FeatureExtractor(FeatureConfig.defaults());
        Features first = extractor.extract(firstImage), second = extractor.extract(secondImage);
        Matches matches = FeatureMatcher.match(first, second);
        List<AssociatedPair> pixels = new ArrayList<>();
        for (int i = 0; i < matches.size(); i++) {
            Keypoint a = first.keypoints().get(matches.first(i));
            Keypoint b = second.keypoints().get(matches.second(i));
            pixels.add(new AssociatedPair(a.x(), a.y(), b.x(), b.y()));
        }
        return pixels;
    }

    static Optional<PoseWithHessian> measure(List<AssociatedPair> pixels, CameraPinholeBrown camera) {
        Correspondences matches = Correspondences.of(pixels, /* sigmaPx= */ 0.5);
        Intrinsics intrinsics = Intrinsics.of(camera);
        return PoseWithHessian.estimate(matches, intrinsics, intrinsics, PoseConfig.defaults()).stream()
                .findFirst();
    }

    static DMatrixRMaj hessian(Se3_F64 secondFromFirst, List<AssociatedPair> inliers, CameraPinholeBrown camera) {
        Intrinsics intrinsics = Intrinsics.of(camera);
        Correspondences matches = Correspondences.of(inliers, /* sigmaPx= */ 0.5);
        return RotationHessian.of(
                TwoViewGeometry.of(matches, intrinsics, intrinsics, RelativePose.of(secondFromFirst)));
    }

    static Edge edge(int first, int second, PoseWithHessian pair) {
        Rotation secondFromFirst = Rotation.of(pair.geometry().pose().rotation());
        return Edge.of(first, second, secondFromFirst, Symmetric3.of(pair.hessian()))
                .withInliers(pair.geometry().inliers().size());
    }

    static AveragingResult average(int cameras, List<Edge> edges) {
        ViewGraph.Builder graph = ViewGraph.builder();
        IntStream.range(0, cameras).forEach(graph::addCamera);
        edges.forEach(graph::addEdge);
        return RotationAveraging.solve(RobustWeights.reweight(graph.build()));
    }

    static Reconstruction reconstruct(List<Rotation> camerasFromWorld, Tracks tracks, CameraPinholeBrown camera) {
        CameraPrior prior = CameraPrior.known(camera.width, camera.height, Intrinsics.of(camera));
        List<View> views = IntStream.range(0, camerasFromWorld.size())
                .mapToObj(i -> View.of("photo " + i, /* cameraId= */ 0, prior, camerasFromWorld.get(i)))
                .toList();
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

    static Exported exportForSplatting(Path result, Path folder) throws IOException {
        StoredResult stored = StoredResult.read(result);
        Export.gltf(stored, folder.resolve("scene.glb"));
        return Export.splat(stored, folder, ExportConfig.defaults().withMaxSidePx(1600), Progress.NONE);
    }

    static Located addPhotos(StoredModel model, List<PhotoInput> known, List<PhotoInput> more) {
        return Rotacert.locate(model, known, more, PipelineConfig.defaults(), Progress.NONE);
    }
}
