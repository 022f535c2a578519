package org.rotacert.pipeline.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import boofcv.abst.geo.bundle.SceneStructureMetric;
import boofcv.struct.calib.CameraPinholeBrown;
import boofcv.struct.geo.AssociatedPair;
import georegression.struct.point.Point3D_F64;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rotacert.averaging.AveragingResult;
import org.rotacert.averaging.Edge;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.Status;
import org.rotacert.datasets.shared.render.Scene;
import org.rotacert.datasets.shared.render.Scenes;
import org.rotacert.datasets.shared.render.Shot;
import org.rotacert.features.FeatureConfig;
import org.rotacert.features.FeatureExtractor;
import org.rotacert.features.FeatureMatcher;
import org.rotacert.features.Features;
import org.rotacert.features.Keypoint;
import org.rotacert.features.Matches;
import org.rotacert.marginalize.PoseWithHessian;
import org.rotacert.pipeline.PairChoice;
import org.rotacert.pipeline.PhotoInput;
import org.rotacert.pipeline.PhotoResult;
import org.rotacert.pipeline.Progress;
import org.rotacert.pipeline.Rendered;
import org.rotacert.pipeline.Rotacert;
import org.rotacert.pipeline.export.Exported;
import org.rotacert.pipeline.model.Located;
import org.rotacert.pipeline.model.StoredModel;
import org.rotacert.reconstruction.Reconstruction;
import org.rotacert.reconstruction.Tracks;
import org.rotacert.twoview.Intrinsics;

class LibraryExamplesTest {
    private static final Scene SCENE = Scenes.orbit(5).withWidth(400);
    private static final Rendered PHOTOS = Rendered.of(SCENE, SCENE.shots().subList(3, 7));
    private static final Intrinsics K = PHOTOS.shots().get(0).intrinsics();
    private static final CameraPinholeBrown CAMERA =
            new CameraPinholeBrown(K.fx(), K.fy(), 0, K.cx(), K.cy(), 400, 300);

    @Test
    void theManualShowsTheCodeThatIsTestedHere() throws IOException {
        String source = squeezed(
                Files.readString(Path.of("src/test/java/org/rotacert/pipeline/examples/LibraryExamples.java")));
        List<String> blocks = Pattern.compile("```java\n(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(Path.of("../docs/library.md")))
                .results()
                .map(block -> squeezed(block.group(1)))
                .toList();
        assertThat(blocks)
                .hasSizeGreaterThan(4)
                .allSatisfy(block -> assertThat(source).contains(block));
    }

    @Test
    void singleStagesLeadFromImagesToCertifiedRotations() {
        List<Edge> edges = new ArrayList<>();
        for (int first = 0; first < 3; first++) {
            for (int second = first + 1; second < 3; second++) {
                edges.add(LibraryExamples.edge(
                        first,
                        second,
                        LibraryExamples.measure(matches(first, second), CAMERA).orElseThrow()));
            }
        }
        AveragingResult result = LibraryExamples.average(3, edges);
        Map<String, Rotation> byName = new HashMap<>();
        result.rotations()
                .forEach((id, rotation) -> byName.put(PHOTOS.shots().get(id).name(), rotation));
        assertThat(result.verdict().status()).isEqualTo(Status.CERTIFIED);
        assertThat(PHOTOS.rmsDeg(byName)).isLessThan(0.2);
    }

    @Test
    void boofCvsSurfLeadsThroughAWholeRun() {
        PhotoResult result = LibraryExamples.orientBySurf(PHOTOS.calibrated());
        assertThat(result.rotations()).hasSize(4);
        assertThat(PHOTOS.rmsDeg(result.rotations())).isLessThan(0.2);
    }

    @Test
    void ownMatchesWithoutPixelsLeadToAModel() {
        FeatureExtractor extractor = new FeatureExtractor(FeatureConfig.defaults());
        Map<String, Features> features = new TreeMap<>();
        PHOTOS.byName().forEach((name, image) -> features.put(name, extractor.extract(image)));
        Map<String, List<Keypoint>> keypoints = new TreeMap<>();
        Map<PairChoice.Names, Matches> matches = new HashMap<>();
        features.forEach((name, own) -> {
            keypoints
                    .keySet()
                    .forEach(earlier -> matches.put(
                            new PairChoice.Names(name, earlier), FeatureMatcher.match(own, features.get(earlier))));
            keypoints.put(name, own.keypoints());
        });
        PhotoResult result = LibraryExamples.orientByMatches(keypoints, matches, 400, 300);
        assertThat(result.reconstruction().orElseThrow().points()).hasSizeGreaterThan(100);
        assertThat(PHOTOS.rmsDeg(result.rotations())).isLessThan(0.5);
    }

    @Test
    void anExistingPoseGetsAboutTheHessianOfTheEstimatedOne() {
        List<AssociatedPair> matches = matches(0, 1);
        PoseWithHessian pair = LibraryExamples.measure(matches, CAMERA).orElseThrow();
        List<AssociatedPair> inliers = IntStream.of(pair.geometry().inlierIndices())
                .mapToObj(matches::get)
                .toList();
        double trace = CommonOps_DDRM.trace(
                LibraryExamples.hessian(pair.geometry().pose().secondFromFirst(), inliers, CAMERA));
        assertThat(trace / CommonOps_DDRM.trace(pair.hessian())).isBetween(0.3, 1.1);
    }

    @Test
    void boofCvBringsBackTheDisplacedCentresOfAReconstructionFromOwnTracks() {
        PhotoResult result = LibraryExamples.orient(PHOTOS.byName(), CAMERA);
        Tracks tracks = result.reconstruction().orElseThrow().inliers();
        Reconstruction model =
                LibraryExamples.reconstruct(List.copyOf(result.rotations().values()), tracks, CAMERA);
        SceneStructureMetric scene = model.toScene();
        assertThat(scene.points.size).isGreaterThan(100);
        assertThat(worstDirectionError(scene)).isLessThan(0.005);

        double baseline = centreSeenFromFirst(scene, 1).norm();
        for (int view = 1; view < PHOTOS.shots().size(); view++) {
            scene.getParentToView(view).T.y += 0.1 * baseline;
        }
        assertThat(worstDirectionError(scene)).isGreaterThan(0.05);

        LibraryExamples.adjust(scene, model.toObservations());

        assertThat(worstDirectionError(scene)).isLessThan(0.005);
    }

    /** Of the unit vectors from the first camera to the others. */
    private static double worstDirectionError(SceneStructureMetric scene) {
        double worst = 0;
        for (int view = 1; view < PHOTOS.shots().size(); view++) {
            Point3D_F64 found = centreSeenFromFirst(scene, view),
                    truth = centreSeenFrom(PHOTOS.shots().get(0), PHOTOS.shots().get(view));
            worst = Math.max(worst, found.times(1 / found.norm()).distance(truth.times(1 / truth.norm())));
        }
        return worst;
    }

    private static Point3D_F64 centreSeenFromFirst(SceneStructureMetric scene, int view) {
        return scene.getParentToView(0)
                .transform(scene.getParentToView(view).transformReverse(new Point3D_F64(), null), null);
    }

    private static Point3D_F64 centreSeenFrom(Shot origin, Shot shot) {
        Shot.Point from = origin.centre(), to = shot.centre();
        double[] offset = origin.cameraFromWorld().apply(to.x() - from.x(), to.y() - from.y(), to.z() - from.z());
        return new Point3D_F64(offset[0], offset[1], offset[2]);
    }

    @Test
    void aSavedModelComesBackWithItsPhotosAndPoints(@TempDir Path folder) throws IOException {
        PhotoResult result = LibraryExamples.orient(PHOTOS.byName(), CAMERA);
        Reconstruction scene = result.reconstruction().orElseThrow();

        StoredModel model = LibraryExamples.saveAndRead(result, folder);

        Map<String, Rotation> rotations = new HashMap<>();
        model.images().forEach(image -> rotations.put(image.name(), image.cameraFromWorld()));
        assertThat(rotations).containsOnlyKeys(PHOTOS.byName().keySet());
        assertThat(PHOTOS.rmsDeg(rotations)).isLessThan(0.2);
        assertThat(model.points()).hasSameSizeAs(scene.points());
        assertThat(model.points().get(7).position())
                .isEqualTo(scene.points().get(7).position());
        assertThat(StoredModel.of(scene)).isEqualTo(StoredModel.of(result));
        assertThatThrownBy(() -> model.write(folder)).hasMessageContaining("already holds");
    }

    @Test
    void aModelTakesAFurtherPhotoAndIsExported(@TempDir Path folder) throws IOException {
        List<PhotoInput> all = PHOTOS.calibrated(), known = all.subList(0, 3);
        StoredModel model = StoredModel.of(Rotacert.run(known, Rendered.QUICK, Progress.NONE));

        Located located = LibraryExamples.addPhotos(model, known, all.subList(3, 4));
        located.model().write(folder.resolve("colmap"));
        SCENE.withShots(PHOTOS.shots()).writeTo(folder.resolve("images"));
        Exported exported = LibraryExamples.exportForSplatting(folder, folder.resolve("training"));

        Map<String, Rotation> rotations = new HashMap<>();
        located.model().images().forEach(image -> rotations.put(image.name(), image.cameraFromWorld()));
        assertThat(rotations).hasSize(4);
        assertThat(PHOTOS.rmsDeg(rotations)).isLessThan(0.2);
        assertThat(exported.points()).isGreaterThan(model.points().size());
    }

    private static List<AssociatedPair> matches(int first, int second) {
        return LibraryExamples.match(PHOTOS.images().get(first), PHOTOS.images().get(second));
    }

    private static String squeezed(String code) {
        return code.replaceAll("\\s+", "");
    }
}
