package org.rotacert.reconstruction.shared.world;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;
import org.rotacert.reconstruction.AdjustedView;
import org.rotacert.twoview.shared.Lens;

/**
 * A surveyed target in a model. Its marks are intersected first, so that they outvote a wrong one among them, and the
 * target then is one reading that other targets can outvote. Marks that do not meet are a reading each.
 */
public final class ControlTarget {
    /** Of a photo's longer side: a mark that lies further from the others' intersection is in the wrong place. */
    private static final double WRONG_MARK = 0.004;

    /** The marks whose pairs are tried as the intersection. */
    private static final int MAX_TRIED = 20;

    /** A target's pixel in a placed photo, and its ray in the model. */
    public record Mark(AdjustedView view, double x, double y, Vector3 ray) {
        /** Empty for a pixel at which the lens sees nothing. */
        public static Optional<Mark> of(AdjustedView view, double x, double y) {
            double[] ray = new double[3];
            return Lens.of(view.intrinsics()).unproject(x, y, ray, null)
                    ? Optional.of(new Mark(
                            view,
                            x,
                            y,
                            Vector3.of(ray).turnedBy(view.cameraFromWorld().inverse())))
                    : Optional.empty();
        }

        Vector3 centre() {
            return Vector3.of(view.centre());
        }

        double[] missPx(Vector3 point) {
            double[] miss = ray.offsetRad(point.minus(centre()));
            return new double[] {
                view.intrinsics().fx() * miss[0], view.intrinsics().fx() * miss[1]
            };
        }

        /** How far a point of the model appears from the mark. */
        public double distancePx(Vector3 point) {
            double[] miss = missPx(point);
            return StrictMath.hypot(miss[0], miss[1]);
        }

        /** The distance as a share of the largest that a right mark has, and at most 1. */
        double wrongness(Vector3 point) {
            return Math.min(1, distancePx(point) / (WRONG_MARK * Math.max(view.width(), view.height())));
        }

        /** What a pixel covers at a point. */
        double footprint(Vector3 point) {
            return point.distance(centre()) / view.intrinsics().fx();
        }
    }

    private final String name;
    private final Vector3 surveyed;
    private final boolean hasHeight;
    private final List<Mark> marks, agreeing;
    private final @Nullable Vector3 point;

    /** Takes the target's place in the world. */
    public ControlTarget(String name, Vector3 surveyed, boolean hasHeight, List<Mark> marks) {
        this.name = name;
        this.surveyed = surveyed;
        this.hasHeight = hasHeight;
        this.marks = List.copyOf(marks);
        Optional<Vector3> rough = bestOfPairs(marks);
        agreeing = rough.map(near ->
                        marks.stream().filter(mark -> mark.wrongness(near) < 1).toList())
                .orElse(List.of());
        point = agreeing.size() < 2 ? null : intersection(agreeing, rough.orElseThrow());
    }

    public String name() {
        return name;
    }

    /** Where the marks meet in the model, if two or more do. */
    public Optional<Vector3> point() {
        return Optional.ofNullable(point);
    }

    /** Those that the others do not outvote. */
    public List<Mark> marks() {
        return point == null ? marks : agreeing;
    }

    public List<Mark> wrongMarks() {
        return marks.stream().filter(mark -> !marks().contains(mark)).toList();
    }

    /** The surveyed place. One without a height is as high as the model has it. */
    public Vector3 inWorld(Similarity worldFromModel) {
        return hasHeight || point == null
                ? surveyed
                : new Vector3(
                        surveyed.x(),
                        surveyed.y(),
                        worldFromModel.toWorld(point).z());
    }

    public boolean hasHeight() {
        return hasHeight;
    }

    /** One for the whole target, or else one for each of {@link #marks}. */
    public List<Reading> readings() {
        if (point == null) {
            return marks.stream()
                    .filter(mark -> hasHeight)
                    .<Reading>map(mark -> new Sighting(this, mark))
                    .toList();
        }
        // A survey is planned to be about as accurate as a pixel covers, which also holds for any unit of length.
        double surveyVariance = StrictMath.pow(footprint(), 2);
        SimpleMatrix covariance = information(agreeing, point).invert().plus(surveyVariance, SimpleMatrix.identity(3));
        var svd = covariance.svd();
        return List.of(new Intersection(
                this,
                point,
                SimpleMatrix.diag(svd.getW().diag().elementPower(-0.5).getDDRM().data)
                        .mult(svd.getV().transpose())));
    }

    /** What a pixel covers at the target, on average and in the model's units. */
    double footprint() {
        return agreeing.stream()
                .mapToDouble(mark -> mark.footprint(point().orElseThrow()))
                .average()
                .orElseThrow();
    }

    /** A reading of a target, whose miss is in units of what one pixel's error would cause. */
    public interface TargetReading extends Reading {
        ControlTarget target();

        @Override
        default ReadingKind kind() {
            return ReadingKind.CONTROL;
        }

        @Override
        default String name() {
            return target().name;
        }

        @Override
        default double sigma() {
            return 1;
        }
    }

    /** Where the marks meet. */
    private record Intersection(ControlTarget target, Vector3 point, SimpleMatrix whitening) implements TargetReading {
        @Override
        public double[] miss(Similarity worldFromModel) {
            Vector3 miss = point.minus(worldFromModel.toModel(target.inWorld(worldFromModel)));
            if (target.hasHeight) {
                return whitening.mult(column(miss)).getDDRM().data;
            }
            Vector3 level = miss.turnedBy(worldFromModel.rotation()).times(1 / target.footprint());
            return new double[] {level.x(), level.y()};
        }

        @Override
        public Optional<Anchor> anchor() {
            return Optional.of(new Anchor(point, target.surveyed, target.hasHeight));
        }
    }

    /** One mark. */
    public record Sighting(ControlTarget target, Mark mark) implements TargetReading {
        @Override
        public double[] miss(Similarity worldFromModel) {
            return mark.missPx(worldFromModel.toModel(target.surveyed));
        }
    }

    private static Optional<Vector3> bestOfPairs(List<Mark> marks) {
        List<Mark> tried = Thinning.evenly(marks, MAX_TRIED);
        List<Vector3> candidates = new ArrayList<>();
        for (int second = 0; second < tried.size(); second++) {
            for (Mark first : tried.subList(0, second)) {
                Mark other = tried.get(second);
                // Rays that are parallel to within a few pixels tell no depth.
                if (first.wrongness(first.centre().plus(other.ray)) == 1
                        && !first.view.centre().equals(other.view.centre())) {
                    Vector3 between = first.centre().plus(other.centre()).times(0.5);
                    candidates.add(intersection(List.of(first, other), between));
                }
            }
        }
        return candidates.stream()
                .min(Comparator.comparingDouble(candidate -> marks.stream()
                        .mapToDouble(mark -> mark.wrongness(candidate))
                        .sum()));
    }

    /** The point nearest to the rays, in the pixels that they have at a point close by. */
    private static Vector3 intersection(List<Mark> marks, Vector3 near) {
        SimpleMatrix pull = new SimpleMatrix(3, 1);
        for (Mark mark : marks) {
            pull = pull.plus(information(List.of(mark), near).mult(column(mark.centre())));
        }
        return Vector3.of(information(marks, near).pseudoInverse().mult(pull).getDDRM().data);
    }

    /** Σ (I − d dᵀ) / footprint², the inverse covariance of a point for marks that err by a pixel. */
    private static SimpleMatrix information(List<Mark> marks, Vector3 near) {
        SimpleMatrix sum = new SimpleMatrix(3, 3);
        for (Mark mark : marks) {
            SimpleMatrix across = SimpleMatrix.identity(3)
                    .minus(column(mark.ray).mult(column(mark.ray).transpose()));
            sum = sum.plus(StrictMath.pow(mark.footprint(near), -2), across);
        }
        return sum;
    }

    private static SimpleMatrix column(Vector3 vector) {
        return new SimpleMatrix(vector.toArray());
    }
}
