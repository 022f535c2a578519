package org.rotacert.reconstruction;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rotacert.averaging.Rotation;
import org.rotacert.averaging.shared.Mat3;
import org.rotacert.twoview.ImagePoint;
import org.rotacert.twoview.shared.Lens;

/** The points of a {@link Reconstruction} in flat arrays, each with the track that shows it. Immutable. */
final class PointCloud implements Serializable {

    private static final long serialVersionUID = 1;
    private static final int GREY = 0x808080;

    private final int[] tracks;
    private final double[] positions;
    private final double[] errorsPx;
    private final int[] colours;

    private PointCloud(int[] tracks, double[] positions, double[] errorsPx) {
        this(tracks, positions, errorsPx, new int[tracks.length]);
        Arrays.fill(colours, GREY);
    }

    private PointCloud(int[] tracks, double[] positions, double[] errorsPx, int[] colours) {
        this.tracks = tracks;
        this.positions = positions;
        this.errorsPx = errorsPx;
        this.colours = colours;
    }

    /** The points of those tracks that have a position, with their mean errors in the placed views. */
    static PointCloud of(List<AdjustedView> views, Tracks inliers, IntFunction<Optional<Position>> positionOfTrack) {
        List<Lens> lenses =
                views.stream().map(view -> Lens.of(view.intrinsics())).toList();
        IntStream.Builder tracks = IntStream.builder();
        DoubleStream.Builder positions = DoubleStream.builder(), errors = DoubleStream.builder();
        for (int track = 0; track < inliers.size(); track++) {
            Position point = positionOfTrack.apply(track).orElse(null);
            if (point != null) {
                tracks.add(track);
                positions.add(point.x()).add(point.y()).add(point.z());
                errors.add(IntStream.range(inliers.start(track), inliers.end(track))
                        .filter(at -> views.get(inliers.view(at)).isPlaced())
                        .mapToDouble(at -> errorPx(
                                point, views.get(inliers.view(at)), lenses.get(inliers.view(at)), inliers.pixel(at)))
                        .average()
                        .orElse(0));
            }
        }
        return new PointCloud(
                tracks.build().toArray(),
                positions.build().toArray(),
                errors.build().toArray());
    }

    private static double errorPx(Position point, AdjustedView view, Lens lens, ImagePoint seen) {
        Position centre = view.centre();
        double[]
                ray =
                        view.cameraFromWorld()
                                .apply(point.x() - centre.x(), point.y() - centre.y(), point.z() - centre.z()),
                pixel = new double[2];
        lens.project(ray[0], ray[1], ray[2], pixel, null, null);
        double across = lens.wrapped(pixel[0] - seen.x()), down = pixel[1] - seen.y();
        return Math.sqrt(across * across + down * down);
    }

    int size() {
        return tracks.length;
    }

    int track(int point) {
        return tracks[point];
    }

    Position position(int point) {
        return new Position(positions[3 * point], positions[3 * point + 1], positions[3 * point + 2]);
    }

    double errorPx(int point) {
        return errorsPx[point];
    }

    int rgb(int point) {
        return colours[point];
    }

    PointCloud withColours(IntFunction<int[]> coloursOfTrack) {
        int[] means = Arrays.stream(tracks)
                .map(track -> mean(coloursOfTrack.apply(track)))
                .toArray();
        return new PointCloud(tracks, positions, errorsPx, means);
    }

    /** The same with further points, whose tracks are numbered from a first one. */
    PointCloud plus(List<ScenePoint> more, int firstTrack) {
        int size = size() + more.size();
        PointCloud all = new PointCloud(
                Arrays.copyOf(tracks, size),
                Arrays.copyOf(positions, 3 * size),
                Arrays.copyOf(errorsPx, size),
                Arrays.copyOf(colours, size));
        for (int at = size(); at < size; at++) {
            ScenePoint point = more.get(at - size());
            all.tracks[at] = firstTrack + at - size();
            all.positions[3 * at] = point.position().x();
            all.positions[3 * at + 1] = point.position().y();
            all.positions[3 * at + 2] = point.position().z();
            all.errorsPx[at] = point.errorPx();
            all.colours[at] = point.rgb();
        }
        return all;
    }

    PointCloud turnedBy(Rotation rotation) {
        double[] matrix = rotation.toMatrix().data, turned = new double[positions.length];
        for (int at = 0; at < turned.length; at += 3) {
            Mat3.addProduct(matrix, 0, positions, at, turned, at, 1);
        }
        return new PointCloud(tracks, turned, errorsPx, colours);
    }

    PointCloud scaledAndShifted(double scale, Position shift) {
        double[] offset = {shift.x(), shift.y(), shift.z()}, moved = new double[positions.length];
        Arrays.setAll(moved, at -> scale * positions[at] + offset[at % 3]);
        return new PointCloud(tracks, moved, errorsPx, colours);
    }

    private static int mean(int[] colours) {
        int mean = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            int sum = colours.length / 2;
            for (int colour : colours) {
                sum += (colour >> shift) & 0xFF;
            }
            mean |= (sum / colours.length) << shift;
        }
        return mean;
    }
}
