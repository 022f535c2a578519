package org.rotacert.reconstruction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.rotacert.reconstruction.SyntheticScene.HEIGHT;
import static org.rotacert.reconstruction.SyntheticScene.WIDTH;

import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rotacert.reconstruction.AdjustedView.Support;
import org.rotacert.reconstruction.Reconstruction.Kind;
import org.rotacert.twoview.Distortion;
import org.rotacert.twoview.ImagePoint;
import org.rotacert.twoview.Intrinsics;

class ReconstructorTest {
    private static final SyntheticScene ARC = SyntheticScene.arc(8);

    @Test
    void twoViewPointsPlaceAPhotoFromTwoDirectionsButNotFromOne() {
        Reconstruction crossed = withLastSeenOnlyBeside(0, 6), open = withLastSeenOnlyBeside(6);

        assertThat(crossed.views()).allMatch(AdjustedView::isPlaced);
        assertThat(ARC.centreError(crossed)).isLessThan(0.01);
        assertThat(open.views().get(7).support()).isEqualTo(AdjustedView.Support.ROTATION);
    }

    /** The arc's last photo shares points with some partners, and no other photo sees those. */
    private static Reconstruction withLastSeenOnlyBeside(int... partners) {
        Tracks all = ARC.tracks(0.3, 0, 0);
        List<List<Observation>> tracks = IntStream.range(0, all.size())
                .mapToObj(track -> all.track(track).stream()
                        .filter(seen -> track % 2 == 0
                                ? seen.view() < 7
                                : seen.view() == 7 || seen.view() == partners[track / 2 % partners.length])
                        .toList())
                .filter(track -> track.size() > 1)
                .toList();
        return Reconstructor.reconstruct(ARC.calibrated(0.002), Tracks.of(tracks));
    }

    @Test
    void wrongObservationsAreLeftOutAndTheRestGiveTheScene() {
        Reconstruction model = Reconstructor.reconstruct(ARC.calibrated(0.01), ARC.tracks(0.5, 0.1, 0));

        assertThat(model.kind()).isEqualTo(Kind.POSITIONS);
        assertThat(model.views()).allMatch(AdjustedView::isPlaced);
        assertThat(ARC.rmsDeg(model)).isLessThan(0.04);
        assertThat(ARC.centreError(model)).isLessThan(0.002);
        assertThat(model.agreement().inlierShare()).isCloseTo(0.9, within(0.02));
        assertThat(model.meanErrorPx()).isBetween(0.45, 0.65);
    }

    @Test
    void aStraightPathKeepsItsUnevenSteps() {
        SyntheticScene drive = SyntheticScene.straight(40);

        Reconstruction model = Reconstructor.reconstruct(drive.calibrated(0.002), drive.tracks(0.5, 0.02, 0));

        assertThat(model.views()).allMatch(AdjustedView::isPlaced);
        assertThat(drive.centreError(model)).isLessThan(0.003);
    }

    @Test
    void aPathWithoutTurnsKeepsTheGuessedFocalLength() {
        SyntheticScene drive = SyntheticScene.straight(8);

        Reconstruction model = Reconstructor.reconstruct(drive.uncalibrated(), drive.tracks(0.5, 0, 0));

        assertThat(model.views()).allSatisfy(view -> {
            assertThat(view.intrinsics().fx()).isEqualTo(900);
            assertThat(view.precision().logFocalSigma()).isGreaterThan(0.15);
        });
    }

    @Test
    void aTripodYieldsRotationsAndTheFocalLengthButNoPoints() {
        SyntheticScene tripod = SyntheticScene.tripod(6);

        Reconstruction model = Reconstructor.reconstruct(tripod.uncalibrated(), tripod.tracks(0.5, 0.05, 0));

        assertThat(model.kind()).isEqualTo(Kind.ONE_SPOT);
        assertThat(model.points()).isEmpty();
        assertThat(model.views()).extracting(AdjustedView::support).containsOnly(Support.ROTATION);
        assertThat(model.views().get(0).intrinsics().fx()).isCloseTo(700, withinPercentage(0.3));
    }

    @Test
    void aPlainLensStaysCentredAndSquare() {
        Reconstruction model = Reconstructor.reconstruct(ARC.uncalibrated(), ARC.tracks(0.5, 0.02, 0));

        Intrinsics found = model.views().get(0).intrinsics();
        assertThat(model.views()).extracting(AdjustedView::intrinsics).containsOnly(found);
        assertThat(found.fx()).isCloseTo(700, withinPercentage(0.5));
        assertThat(new double[] {found.fy(), found.cx(), found.cy()})
                .containsExactly(new double[] {found.fx(), 399.5, 299.5}, within(0.1));
    }

    @Test
    void aCroppedAndSqueezedPictureIsCalibratedAsOneCamera() {
        SyntheticScene scene =
                ARC.through(view -> new Intrinsics(600, 760, 0, 310, 350, new Distortion.Brown(-0.1, 0, 0, 0, 0)));

        Reconstruction model = Reconstructor.reconstruct(scene.uncalibrated(), scene.tracks(0.3, 0.02, 0));

        Intrinsics found = model.views().get(0).intrinsics();
        assertThat(model.views()).extracting(AdjustedView::intrinsics).containsOnly(found);
        assertThat(new double[] {found.fx(), found.fy(), found.cx(), found.cy()})
                .containsExactly(new double[] {600, 760, 310, 350}, within(4.0));
    }

    @Test
    void aPrincipalPointThatIsOffAlongOneAxisIsFreedAlongBoth() {
        SyntheticScene scene = ARC.through(view -> Intrinsics.pinhole(700, 700, 400.5, 330));

        Intrinsics found = Reconstructor.reconstruct(scene.uncalibrated(), scene.tracks(0.3, 0, 0))
                .views()
                .get(0)
                .intrinsics();

        assertThat(found.cy()).isCloseTo(330, within(3.0));
        assertThat(found.cx()).isCloseTo(400.5, within(3.0)).isNotEqualTo(SyntheticScene.PLAIN.cx());
    }

    @Test
    void twoFocalLengthsAreToldApartUnlessTheyHaveOneId() {
        SyntheticScene scene = ARC.through(view -> Intrinsics.centred(view % 2 == 0 ? 700 : 742, WIDTH, HEIGHT));
        Tracks tracks = scene.tracks(0.3, 0, 0);
        List<View> oneCamera = scene.uncalibrated().stream()
                .map(view -> View.of(view.name(), 0, view.prior(), view.cameraFromWorld()))
                .toList();

        Reconstruction apart = Reconstructor.reconstruct(scene.uncalibrated(), tracks);

        for (int view = 0; view < 8; view++) {
            assertThat(apart.views().get(view).intrinsics().fx())
                    .isCloseTo(scene.lensOfView().apply(view).fx(), withinPercentage(0.7));
        }
        assertThat(Reconstructor.reconstruct(oneCamera, tracks).views().stream()
                        .map(AdjustedView::intrinsics)
                        .distinct())
                .hasSize(1);
    }

    @Test
    void wrongGivenIntrinsicsStayAndShowAsBias() {
        Intrinsics wrong = Intrinsics.pinhole(700, 700, 430, 300);
        Reconstruction model = Reconstructor.reconstruct(
                ARC.views(view -> CameraPrior.known(WIDTH, HEIGHT, wrong), 0), ARC.tracks(0.1, 0, 0));

        assertThat(model.views()).extracting(AdjustedView::intrinsics).containsOnly(wrong);
        assertThat(SyntheticScene.rms(model.views().stream()
                        .mapToDouble(view -> view.precision().lensBiasDeg())))
                .isCloseTo(ARC.rmsDeg(model), withinPercentage(50));
    }

    @Test
    void predictedErrorsAreOfTheSizeOfRealOnes() {
        List<Reconstruction> models = IntStream.range(0, 6)
                .mapToObj(seed -> Reconstructor.reconstruct(ARC.uncalibrated(), ARC.tracks(0.5, 0, seed)))
                .toList();

        double real = SyntheticScene.rms(models.stream().mapToDouble(ARC::rmsDeg));
        double predicted = SyntheticScene.rms(models.stream()
                .flatMap(model -> model.views().stream())
                .mapToDouble(view -> view.precision().sigmaDeg()));

        assertThat(predicted).isBetween(0.8 * real, 2.5 * real);
    }

    @Test
    void aPhotoWhoseObservationsFitNothingIsNotPlaced() {
        Tracks right = ARC.tracks(0.5, 0, 0);
        Random random = new Random(0);
        Tracks tracks = right.withPixels(track -> right.track(track).stream()
                .map(seen -> seen.view() == 3
                        ? ImagePoint.of(random.nextInt(WIDTH), random.nextInt(HEIGHT), 0.5)
                        : seen.pixel())
                .toList());

        Reconstruction model = Reconstructor.reconstruct(ARC.calibrated(0.005), tracks);

        assertThat(model.views())
                .filteredOn(view -> !view.isPlaced())
                .extracting(AdjustedView::name)
                .containsExactly("v3");
        assertThat(model.views().get(3).support()).isEqualTo(Support.NONE);
        assertThat(model.toScene().views.size).isEqualTo(7);
    }

    @Test
    void withoutTracksNothingIsPlaced() {
        Reconstruction model = Reconstructor.reconstruct(ARC.uncalibrated(), Tracks.of(List.of()));

        assertThat(model.kind()).isEqualTo(Kind.TOO_FEW_TRACKS);
        assertThat(model.views()).extracting(AdjustedView::support).containsOnly(Support.NONE);
    }

    @Test
    void threadsChangeNoBit() {
        Tracks tracks = ARC.tracks(0.5, 0.05, 0);
        List<Reconstruction> models = Stream.of(1, 3)
                .map(threads -> Reconstructor.reconstruct(
                        ARC.uncalibrated(),
                        tracks,
                        ReconstructionConfig.defaults().withThreads(threads),
                        done -> {}))
                .toList();

        assertThat(models.get(0).views()).isEqualTo(models.get(1).views());
        assertThat(models.get(0).points()).isNotEmpty().isEqualTo(models.get(1).points());
    }

    @Test
    void anInterruptCancels() {
        assertThatThrownBy(() -> Reconstructor.reconstruct(
                        ARC.calibrated(0),
                        ARC.tracks(0.5, 0, 0),
                        ReconstructionConfig.defaults(),
                        done -> Thread.currentThread().interrupt()))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
    }

    @Test
    void tracksOfMorePhotosThanViewsAreRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Reconstructor.reconstruct(ARC.calibrated(0).subList(0, 3), ARC.tracks(0.5, 0, 0)))
                .withMessageContaining("3 given");
    }
}
