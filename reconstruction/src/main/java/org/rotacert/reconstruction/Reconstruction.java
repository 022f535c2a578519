package org.rotacert.reconstruction;

import boofcv.abst.geo.bundle.SceneObservations;
import boofcv.abst.geo.bundle.SceneStructureMetric;
import java.io.Serializable;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.rotacert.averaging.Rotation;

/** Cameras and points after bundle adjustment, in one world frame. Nothing in it is certified. Immutable. */
public final class Reconstruction implements Serializable {
    private static final long serialVersionUID = 1;

    /** What could be had. */
    public enum Kind {
        /** Positions and points. */
        POSITIONS,
        /** The photos were taken from one spot, so rotations and intrinsics were adjusted alone. */
        ONE_SPOT,
        /** Too few tracks have parallax and fit, so no photo is placed. */
        TOO_FEW_TRACKS
    }

    /**
     * How well one rigid scene explains the tracks.
     *
     * @param inlierShare the share of all observations that fit
     * @param noise their errors' standard deviation over what their covariances claim
     * @param pattern the RMS of what the errors in one part of the frame have in common, over the photos' longer side
     */
    public record Agreement(double inlierShare, double noise, double pattern) implements Serializable {}

    private final Kind kind;
    private final Agreement agreement;
    private final AdjustedView[] views;
    private final Tracks inliers;
    private final PointCloud cloud;

    Reconstruction(Kind kind, Agreement agreement, List<AdjustedView> views, Tracks inliers, PointCloud cloud) {
        this.kind = kind;
        this.agreement = agreement;
        this.views = views.toArray(AdjustedView[]::new);
        this.inliers = inliers;
        this.cloud = cloud;
    }

    /**
     * Puts a reconstruction together from its parts. Its points are grey.
     *
     * @param inliers they refer to the views by index
     * @param positionOfTrack empty for a track that has no point. Two or more placed views must see any other
     */
    public static Reconstruction of(
            Kind kind,
            Agreement agreement,
            List<AdjustedView> views,
            Tracks inliers,
            IntFunction<Optional<Position>> positionOfTrack) {
        return new Reconstruction(kind, agreement, views, inliers, PointCloud.of(views, inliers, positionOfTrack));
    }

    public Kind kind() {
        return kind;
    }

    public Agreement agreement() {
        return agreement;
    }

    /** All photos, in the order in which they were given. Observations refer to them by index. */
    public List<AdjustedView> views() {
        return Collections.unmodifiableList(Arrays.asList(views));
    }

    /** The observations that fit, among them those of points too far away to have a position. */
    public Tracks inliers() {
        return inliers;
    }

    /** The points that placed photos see under enough parallax. Each is made when it is asked for. */
    public List<ScenePoint> points() {
        return new AbstractList<>() {
            @Override
            public ScenePoint get(int point) {
                return new ScenePoint(
                        cloud.position(point),
                        cloud.rgb(point),
                        cloud.errorPx(point),
                        inliers.track(cloud.track(point)).stream()
                                .filter(seen -> views[seen.view()].isPlaced())
                                .toList());
            }

            @Override
            public int size() {
                return cloud.size();
            }
        };
    }

    /** The mean number of observations of a point; 0 without points. */
    public double meanTrackLength() {
        return IntStream.range(0, cloud.size()).map(this::length).average().orElse(0);
    }

    /** The mean reprojection error over the points' observations; 0 without points. */
    public double meanErrorPx() {
        double sum = IntStream.range(0, cloud.size())
                .mapToDouble(point -> length(point) * cloud.errorPx(point))
                .sum();
        return cloud.size() == 0 ? 0 : sum / (meanTrackLength() * cloud.size());
    }

    /**
     * The same with each point in the mean colour of its observations. Until then points are grey.
     *
     * @param rgbAt from a view and a keypoint to its colour, as 0xRRGGBB
     */
    public Reconstruction withColours(IntBinaryOperator rgbAt) {
        PointCloud coloured = cloud.withColours(track -> {
            return IntStream.range(inliers.start(track), inliers.end(track))
                    .map(at -> rgbAt.applyAsInt(inliers.view(at), inliers.keypoint(at)))
                    .toArray();
        });
        return new Reconstruction(kind, agreement, views(), inliers, coloured);
    }

    /**
     * The same with further photos and points, which were posed in its world frame by other means. The photos follow the
     * present ones, and the points' observations refer to both; they become their photos' next keypoints.
     */
    public Reconstruction plus(List<AdjustedView> moreViews, List<ScenePoint> morePoints) {
        List<AdjustedView> all =
                Stream.concat(Arrays.stream(views), moreViews.stream()).toList();
        if (morePoints.isEmpty()) {
            return new Reconstruction(kind, agreement, all, inliers, cloud);
        }
        List<List<Observation>> tracks = new ArrayList<>();
        IntStream.range(0, inliers.size()).forEach(track -> tracks.add(inliers.track(track)));
        int[] free = new int[all.size()];
        tracks.stream()
                .flatMap(List::stream)
                .forEach(seen -> free[seen.view()] = Math.max(free[seen.view()], seen.keypoint() + 1));
        for (ScenePoint point : morePoints) {
            tracks.add(point.observations().stream()
                    .map(seen -> new Observation(seen.view(), free[seen.view()]++, seen.pixel()))
                    .sorted(Comparator.comparingInt(Observation::view))
                    .toList());
        }
        return new Reconstruction(kind, agreement, all, Tracks.of(tracks), cloud.plus(morePoints, inliers.size()));
    }

    /** The same in the world frame that brings its rotations closest to some others, which are given by name. */
    public Reconstruction alignedTo(Map<String, Rotation> camerasFromWorld) {
        DMatrixRMaj sum = new DMatrixRMaj(3, 3);
        for (AdjustedView view : views) {
            Rotation other = camerasFromWorld.get(view.name());
            if (other != null && view.support() != AdjustedView.Support.NONE) {
                CommonOps_DDRM.addEquals(
                        sum, other.inverse().times(view.cameraFromWorld()).toMatrix());
            }
        }
        Rotation newFromOld = Rotation.nearestTo(sum);
        List<AdjustedView> turned =
                Arrays.stream(views).map(view -> view.inWorld(newFromOld)).toList();
        return new Reconstruction(kind, agreement, turned, inliers, cloud.turnedBy(newFromOld));
    }

    /** The same in another frame and at another scale, where a place x of this one is scale · R x + shift. */
    public Reconstruction movedBy(double scale, Rotation newFromOld, Position shift) {
        List<AdjustedView> moved = Arrays.stream(views)
                .map(view -> view.movedBy(scale, newFromOld, shift))
                .toList();
        return new Reconstruction(
                kind, agreement, moved, inliers, cloud.turnedBy(newFromOld).scaledAndShifted(scale, shift));
    }

    /**
     * A new scene for BoofCV, with a view for each placed photo in turn, and all points. Photos of equal intrinsics share
     * a fixed camera, and the first view is fixed.
     *
     * @throws IllegalArgumentException for 360° photos, for which BoofCV's bundle adjustment has no camera
     */
    public SceneStructureMetric toScene() {
        return new BoofExport(this).structure();
    }

    /** The observations that go with {@link #toScene}. */
    public SceneObservations toObservations() {
        return new BoofExport(this).observations();
    }

    private int length(int point) {
        int track = cloud.track(point);
        return (int) IntStream.range(inliers.start(track), inliers.end(track))
                .filter(observation -> views[inliers.view(observation)].isPlaced())
                .count();
    }
}
