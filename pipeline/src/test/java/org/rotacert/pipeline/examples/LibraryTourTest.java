package org.rotacert.pipeline.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import boofcv.abst.geo.bundle.SceneStructureMetric;
import georegression.struct.point.Point3D_F64;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rotacert.averaging.AveragingResult;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.Status;
import org.rotacert.datasets.shared.render.Scenes;
import org.rotacert.datasets.shared.render.Shot;
import org.rotacert.datasets.shared.render.VirtualScene;
import org.rotacert.features.Features;
import org.rotacert.features.Matches;
import org.rotacert.features.photo.PhotoFolder;
import org.rotacert.marginalize.PoseWithHessian;
import org.rotacert.pipeline.PairChoice.Names;
import org.rotacert.pipeline.PhotoResult;
import org.rotacert.pipeline.Rendered;
import org.rotacert.pipeline.model.StoredModel;
import org.rotacert.reconstruction.CameraPrior;
import org.rotacert.reconstruction.Reconstruction;
import org.rotacert.twoview.Correspondences;
import org.rotacert.twoview.Intrinsics;
import org.rotacert.twoview.PoseConfig;

class LibraryTourTest {
    private static final VirtualScene SCENE = Scenes.orbit(5).withWidth(400);
    private static final Rendered PHOTOS = Rendered.of(SCENE, SCENE.shots().subList(3, 7));
    private static final Intrinsics CAMERA = PHOTOS.shots().get(0).intrinsics();

    @TempDir
    static Path images;

    private static Map<String, Features> features;
    private static Map<Names, Matches> matches;

    @BeforeAll
    static void writeAndMatchThePhotos() throws IOException {
        for (Shot shot : PHOTOS.shots()) {
            Files.write(images.resolve(shot.name()), SCENE.jpeg(shot));
        }
        features = LibraryTour.extract(PhotoFolder.scan(images).photos());
        matches = LibraryTour.match(features);
    }

    @Test
    void theManualsBlocksJoinIntoTheWholeProgram() throws IOException {
        String source = Files.readString(Path.of("src/test/java/org/rotacert/pipeline/examples/LibraryTour.java"));
        String blocks = Pattern.compile("```java\n(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(Path.of("../docs/library.md")))
                .results()
                .map(block -> block.group(1))
                .collect(Collectors.joining());
        assertThat(blocks).isEqualToIgnoringWhitespace(source.substring(source.indexOf("import ")));
    }

    @Test
    void theProgramSavesAModelAndExportsItWithAFurtherPhoto(@TempDir Path out) throws IOException {
        LibraryTour.main(new String[] {images.toString(), String.valueOf(CAMERA.fx()), out.toString()});

        StoredModel saved = StoredModel.read(out.resolve("colmap")),
                exported = StoredModel.read(out.resolve("training/sparse/0"));
        assertThat(saved.images()).hasSize(3);
        assertThat(exported.images()).hasSize(4);
        assertThat(PHOTOS.rmsDeg(rotations(exported))).isLessThan(0.2);
        assertThat(exported.points()).hasSizeGreaterThan(saved.points().size());
        assertThat(out.resolve("scene.glb")).isNotEmptyFile();
    }

    @Test
    void singleStagesLeadFromImagesToCertifiedRotations() {
        AveragingResult result = LibraryTour.average(LibraryTour.measure(features, matches, CAMERA));
        Map<String, Rotation> byName = new HashMap<>();
        result.rotations()
                .forEach((id, rotation) -> byName.put(PHOTOS.shots().get(id).name(), rotation));
        assertThat(result.verdict().status()).isEqualTo(Status.CERTIFIED);
        assertThat(byName).hasSize(4);
        assertThat(PHOTOS.rmsDeg(byName)).isLessThan(0.2);
    }

    @Test
    void boofCvsSurfLeadsThroughAWholeRun() {
        PhotoResult result = LibraryTour.orientBySurf(PHOTOS.calibrated());
        assertThat(result.rotations()).hasSize(4);
        assertThat(PHOTOS.rmsDeg(result.rotations())).isLessThan(0.2);
    }

    @Test
    void ownMatchesWithoutPixelsLeadToAModel() {
        PhotoResult result = LibraryTour.orientByMatches(features, matches, 400, 300);
        assertThat(result.reconstruction().orElseThrow().points()).hasSizeGreaterThan(100);
        assertThat(PHOTOS.rmsDeg(result.rotations())).isLessThan(0.5);
    }

    @Test
    void anExistingPoseGetsAboutTheHessianOfTheEstimatedOne() {
        Correspondences pixels = LibraryTour.pixels(matches.keySet().iterator().next(), features, matches);
        PoseWithHessian pair = PoseWithHessian.estimate(pixels, CAMERA, CAMERA, PoseConfig.defaults())
                .get(0);
        double trace = CommonOps_DDRM.trace(LibraryTour.hessianOfPose(pixels, CAMERA));
        assertThat(trace / CommonOps_DDRM.trace(pair.hessian())).isBetween(0.3, 1.1);
    }

    @Test
    void boofCvBringsBackTheDisplacedCentresOfAReconstructionFromOwnTracks() {
        AveragingResult averaged = LibraryTour.average(LibraryTour.measure(features, matches, CAMERA));
        Reconstruction model =
                LibraryTour.reconstruct(averaged, features, matches, CameraPrior.known(400, 300, CAMERA));
        SceneStructureMetric scene = model.toScene();
        assertThat(scene.points.size).isGreaterThan(100);
        assertThat(worstDirectionError(scene)).isLessThan(0.005);

        double baseline = centreSeenFromFirst(scene, 1).norm();
        for (int view = 1; view < PHOTOS.shots().size(); view++) {
            scene.getParentToView(view).T.y += 0.1 * baseline;
        }
        assertThat(worstDirectionError(scene)).isGreaterThan(0.05);

        LibraryTour.adjust(scene, model.toObservations());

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
        PhotoResult result = LibraryTour.orient(PHOTOS.calibrated());
        Reconstruction scene = result.reconstruction().orElseThrow();

        StoredModel model = LibraryTour.saveAndRead(result, folder);

        assertThat(rotations(model)).containsOnlyKeys(PHOTOS.byName().keySet());
        assertThat(PHOTOS.rmsDeg(rotations(model))).isLessThan(0.2);
        assertThat(model.points()).hasSameSizeAs(scene.points());
        assertThat(model.points().get(7).position())
                .isEqualTo(scene.points().get(7).position());
        assertThat(StoredModel.of(scene)).isEqualTo(StoredModel.of(result));
        assertThatThrownBy(() -> model.write(folder)).hasMessageContaining("already holds");
    }

    private static Map<String, Rotation> rotations(StoredModel model) {
        return model.images().stream()
                .collect(Collectors.toMap(StoredModel.Image::name, StoredModel.Image::cameraFromWorld));
    }
}
