package org.rotacert.reconstruction.shared.world;

import static org.rotacert.reconstruction.shared.world.Similarity.HEADING;
import static org.rotacert.reconstruction.shared.world.Similarity.LOG_SCALE;
import static org.rotacert.reconstruction.shared.world.Similarity.PARAMETERS;
import static org.rotacert.reconstruction.shared.world.Similarity.SHIFT;
import static org.rotacert.reconstruction.shared.world.Similarity.TURN;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.simple.SimpleMatrix;
import org.rotacert.averaging.shared.Cancellation;

/**
 * The most probable frame, given readings of any kinds and the model of their errors in {@link SensorErrors}. The best
 * {@link Hypotheses} are refined by expectation-maximisation, and the one with the highest evidence wins.
 *
 * @param tiltSigmaRad the predicted RMS angle between the frame's vertical and the true one
 * @param headingSigmaRad over one radian, like the scale's error over 1, where no reading tells
 * @param logEvidence comparable among fits to equally many readings
 */
public record FrameFit(
        Similarity worldFromModel,
        double tiltSigmaRad,
        double headingSigmaRad,
        double logScaleSigma,
        List<KindFit> kinds,
        double logEvidence) {
    /** Hypotheses are ranked on so many readings of a kind, and refined on so many. */
    private static final int RANKED_READINGS = 24, REFINED_READINGS = 150;

    /** So many of the best hypotheses are refined, and as many again that are turned well away from all before them. */
    private static final int REFINED = 3;

    private static final double ANOTHER_ANSWER_RAD = Math.toRadians(20);
    private static final int MAX_ITERATIONS = 60;
    private static final double MAX_STEP = 0.3, NUDGE = 1e-7, CONVERGED = 1e-3;

    /** Of a turn and of the scale's logarithm, where no reading tells. */
    private static final double UNKNOWN_SIGMA = 2;

    /**
     * Fits a frame.
     *
     * @param readings those of one kind in the order in which they were taken
     */
    public static FrameFit of(List<Reading> readings) {
        Map<ReadingKind, List<Reading>> kinds = byKind(readings);
        FrameFit best = starts(kinds).stream()
                .map(start -> refined(thinned(kinds, REFINED_READINGS), start))
                .max(Comparator.comparingDouble(FrameFit::logEvidence))
                .orElseThrow();
        boolean isWhole = kinds.values().stream().allMatch(some -> some.size() <= REFINED_READINGS);
        return isWhole ? best : refined(kinds, best.worldFromModel);
    }

    /** The same from a frame near the answer, which also keeps whatever the readings leave open. */
    public static FrameFit from(List<Reading> readings, Similarity start) {
        return refined(byKind(readings), start);
    }

    private static Map<ReadingKind, List<Reading>> byKind(List<Reading> readings) {
        Map<ReadingKind, List<Reading>> kinds = new EnumMap<>(ReadingKind.class);
        readings.forEach(one ->
                kinds.computeIfAbsent(one.kind(), kind -> new ArrayList<>()).add(one));
        return kinds;
    }

    private static List<Similarity> starts(Map<ReadingKind, List<Reading>> kinds) {
        record Ranked(Similarity frame, double logLikelihood) {}
        Map<ReadingKind, List<Reading>> few = thinned(kinds, RANKED_READINGS);
        List<Similarity> ranked = Hypotheses.of(kinds.values()).stream()
                .distinct()
                .map(frame -> new Ranked(
                        frame,
                        errorsAt(few, frame).stream()
                                .mapToDouble(SensorErrors::logLikelihood)
                                .sum()))
                .sorted(Comparator.comparingDouble(one -> -one.logLikelihood))
                .map(Ranked::frame)
                .toList();
        List<Similarity> starts = new ArrayList<>();
        for (Similarity frame : ranked) {
            boolean isNew = starts.stream()
                    .allMatch(other -> other.rotation().angleRadTo(frame.rotation()) > ANOTHER_ANSWER_RAD);
            if (starts.size() < REFINED || (isNew && starts.size() < 2 * REFINED)) {
                starts.add(frame);
            }
        }
        return starts;
    }

    private static FrameFit refined(Map<ReadingKind, List<Reading>> kinds, Similarity start) {
        List<SensorErrors> sensors = errorsAt(kinds, start);
        List<Vector3> places = kinds.values().stream()
                .flatMap(List::stream)
                .flatMap(one -> one.anchor().stream())
                .map(Reading.Anchor::inModel)
                .toList();
        Vector3 pivot = Vector3.mean(places);
        double extent = start.scale() * PrincipalAxes.ofPlaces(places).extents().get(0);
        double[] units = new double[PARAMETERS];
        Arrays.setAll(units, parameter -> parameter < SHIFT || !(extent > 0) ? 1 : extent);
        Similarity frame = start;
        SimpleMatrix covariance = SimpleMatrix.identity(PARAMETERS);
        double change = Double.POSITIVE_INFINITY;
        for (int iteration = 0; iteration < MAX_ITERATIONS && change > CONVERGED; iteration++) {
            Cancellation.check();
            SimpleMatrix information = new SimpleMatrix(PARAMETERS, PARAMETERS),
                    gradient = new SimpleMatrix(PARAMETERS, 1);
            List<Similarity> nudged = new ArrayList<>();
            for (int parameter = 0; parameter < PARAMETERS; parameter++) {
                double[] step = new double[PARAMETERS];
                step[parameter] = NUDGE * units[parameter];
                nudged.add(frame.stepped(step, pivot));
                information.set(parameter, parameter, StrictMath.pow(UNKNOWN_SIGMA * units[parameter], -2));
            }
            for (SensorErrors sensor : sensors) {
                sensor.linearise(
                        nudged, Arrays.stream(units).map(unit -> NUDGE * unit).toArray());
                information = information.plus(sensor.information());
                gradient = gradient.plus(sensor.frameGradient());
            }
            covariance = inverse(information);
            SimpleMatrix step = covariance.mult(gradient).negative();
            step = step.scale(Math.min(1, MAX_STEP / step.rows(TURN, SHIFT).normF()));
            frame = frame.stepped(step.getDDRM().data, pivot);
            change = -step.dot(gradient);
            for (SensorErrors sensor : sensors) {
                change += sensor.follow(frame, step, covariance);
            }
        }
        return outcome(frame, covariance, sensors);
    }

    private static FrameFit outcome(Similarity frame, SimpleMatrix covariance, List<SensorErrors> sensors) {
        double evidence = 0.5 * logDeterminant(covariance)
                + sensors.stream().mapToDouble(SensorErrors::logEvidence).sum();
        return new FrameFit(
                frame,
                Math.sqrt(covariance.get(TURN, TURN) + covariance.get(TURN + 1, TURN + 1)),
                Math.sqrt(covariance.get(HEADING, HEADING)),
                Math.sqrt(covariance.get(LOG_SCALE, LOG_SCALE)),
                sensors.stream().map(sensor -> sensor.outcome(covariance)).toList(),
                Double.isNaN(evidence) ? Double.NEGATIVE_INFINITY : evidence);
    }

    private static List<SensorErrors> errorsAt(Map<ReadingKind, List<Reading>> kinds, Similarity frame) {
        return kinds.values().stream()
                .map(readings -> new SensorErrors(readings, kinds.containsKey(ReadingKind.CONTROL), frame))
                .toList();
    }

    private static Map<ReadingKind, List<Reading>> thinned(Map<ReadingKind, List<Reading>> kinds, int most) {
        Map<ReadingKind, List<Reading>> few = new EnumMap<>(ReadingKind.class);
        kinds.forEach((kind, readings) -> few.put(kind, Thinning.evenly(readings, most)));
        return few;
    }

    /** Of a positive definite matrix whose unknowns differ in scale by many orders. */
    static SimpleMatrix inverse(SimpleMatrix matrix) {
        SimpleMatrix scales = SimpleMatrix.diag(matrix.diag().elementPower(-0.5).getDDRM().data);
        SimpleMatrix balanced =
                scales.mult(matrix).mult(scales).plus(1e-13, SimpleMatrix.identity(matrix.getNumRows()));
        return scales.mult(balanced.invert()).mult(scales);
    }

    /** The determinant itself may well underflow. */
    static double logDeterminant(SimpleMatrix matrix) {
        var lu = DecompositionFactory_DDRM.lu();
        lu.decompose(matrix.getDDRM().copy());
        DMatrixRMaj upper = lu.getUpper(null);
        return IntStream.range(0, upper.numRows)
                .mapToDouble(k -> StrictMath.log(Math.abs(upper.get(k, k))))
                .sum();
    }
}
