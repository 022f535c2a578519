package org.rotacert.reconstruction.shared.steps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.rotacert.averaging.Rotation;
import org.rotacert.reconstruction.AdjustedView;
import org.rotacert.reconstruction.AdjustedView.Precision;
import org.rotacert.reconstruction.AdjustedView.Support;
import org.rotacert.reconstruction.Position;
import org.rotacert.reconstruction.Reconstruction;
import org.rotacert.reconstruction.Reconstruction.Agreement;
import org.rotacert.reconstruction.Reconstruction.Kind;
import org.rotacert.reconstruction.shared.adjust.Fit;
import org.rotacert.reconstruction.shared.scene.Capture;
import org.rotacert.reconstruction.shared.scene.Frame;
import org.rotacert.reconstruction.shared.scene.Rigging;
import org.rotacert.reconstruction.shared.scene.Scene;
import org.rotacert.reconstruction.shared.scene.TrackTable;

/** Puts a {@link Reconstruction} together: what the adjusted frames rest on, how precise they are, and the points. */
final class Assembly {
    /** A frame's pose rests on its observations if at least so many of them fit, and at least this share. */
    private static final int MIN_INLIERS = 12;

    private static final double MIN_INLIER_SHARE = 0.25;

    private final Fit adjusted, inliers;
    private final TrackTable given;
    private final Precisions precisions;
    private final boolean[] supported;

    /** Takes the last adjustment of the whole scene, all tracks as they were given, and those of their observations that fit. */
    Assembly(Fit adjusted, Fit inliers, TrackTable given, Precisions precisions) {
        this.adjusted = adjusted;
        this.inliers = inliers;
        this.given = given;
        this.precisions = precisions;
        supported = new boolean[inliers.scene().frames().size()];
        int[] seen = given.countByFrame(supported.length),
                fitting = inliers.scene().tracks().countByFrame(supported.length);
        for (int frame = 0; frame < supported.length; frame++) {
            supported[frame] = fitting[frame] >= Math.max(MIN_INLIERS, MIN_INLIER_SHARE * seen[frame]);
        }
        for (List<Rigging.Seat> seats : inliers.scene().rigging().moments()) {
            // A rig poses a photo that shows too little, but not one whose tracks contradict it.
            if (seats.stream().anyMatch(seat -> supported[seat.frame()])) {
                seats.forEach(seat -> supported[seat.frame()] |= MIN_INLIER_SHARE * seen[seat.frame()] < MIN_INLIERS);
            }
        }
    }

    MappedScene assemble(IntPredicate hasPicture) {
        Scene scene = RollingShutter.withGlobalShutter(inliers.scene());
        TrackTable tracks = scene.tracks();
        Placement placement = Placement.of(scene, supported);
        boolean oneSpot =
                scene.oneSpot() && IntStream.range(0, supported.length).anyMatch(frame -> supported[frame]);
        Kind kind = oneSpot ? Kind.ONE_SPOT : placement.frames().isEmpty() ? Kind.TOO_FEW_TRACKS : Kind.POSITIONS;
        Agreement agreement = new Agreement(
                tracks.observationCount() / Math.max(1.0, given.observationCount()),
                Math.sqrt(adjusted.noise().variance()),
                PixelErrors.pattern(adjusted));
        List<int[]> groups = new ArrayList<>();
        List<Optional<Position>> positions = new ArrayList<>();
        for (int track = 0; track < tracks.size(); track++) {
            int[] all = tracks.observations(track),
                    shown =
                            Arrays.stream(all)
                                    .filter(at -> hasPicture.test(tracks.frames[at]) && inliers.fits(at))
                                    .toArray();
            boolean hasPoint = placement.points().get(track)
                    && Arrays.stream(all).allMatch(at -> hasPicture.test(tracks.frames[at]))
                    && Arrays.stream(shown)
                                    .filter(at -> placement.frames().get(tracks.frames[at]))
                                    .count()
                            > 1;
            if (shown.length > 1) {
                groups.add(shown);
                positions.add(hasPoint ? Optional.of(scene.points().position(track)) : Optional.empty());
            }
        }
        Reconstruction model = Reconstruction.of(
                kind,
                agreement,
                views(scene, placement.frames()),
                tracks.regrouped(groups).toTracks(),
                positions::get);
        RigPrecision rigs = precisions.ofRigs();
        return new MappedScene(
                rigs.scale() == 1 ? model : model.movedBy(rigs.scale(), Rotation.IDENTITY, Position.ORIGIN),
                inliers,
                adjusted.converged(),
                placement.unscaled(),
                rigs.rigs());
    }

    private List<AdjustedView> views(Scene scene, BitSet placed) {
        List<Precision> precision = precisions.byFrame(supported);
        return IntStream.range(0, supported.length)
                .mapToObj(index -> {
                    Frame frame = scene.frames().get(index);
                    Capture capture = frame.capture();
                    Support support =
                            placed.get(index) ? Support.POSITION : supported[index] ? Support.ROTATION : Support.NONE;
                    return new AdjustedView(
                            capture.name(),
                            capture.width(),
                            capture.height(),
                            scene.lens(index).intrinsics(),
                            frame.cameraFromWorld(),
                            placed.get(index) ? frame.centre() : Position.ORIGIN,
                            support,
                            precision.get(index));
                })
                .toList();
    }
}
