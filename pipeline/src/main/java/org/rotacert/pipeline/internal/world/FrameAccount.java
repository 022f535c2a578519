package org.rotacert.pipeline.internal.world;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rotacert.averaging.ViewGraph;
import org.rotacert.datasets.shared.text.Names;
import org.rotacert.datasets.shared.text.Quoted;
import org.rotacert.pipeline.WorldChoice;
import org.rotacert.pipeline.WorldException;
import org.rotacert.pipeline.WorldFit;
import org.rotacert.reconstruction.Position;
import org.rotacert.reconstruction.shared.world.ControlTarget;
import org.rotacert.reconstruction.shared.world.FrameFit;
import org.rotacert.reconstruction.shared.world.KindFit;
import org.rotacert.reconstruction.shared.world.ReadingKind;
import org.rotacert.reconstruction.shared.world.Similarity;
import org.rotacert.reconstruction.shared.world.Vector3;

/**
 * Says what has fixed a frame, and what has not fitted. No sentence holds a coordinate, since the report shows them all.
 *
 * @param worldFromModel into the frame of the result
 */
record FrameAccount(Survey survey, GroupFit fit, Similarity worldFromModel) {
    /** A kind has a part in the frame if this much of a parameter rests on it. */
    private static final double LEAST_LEVERAGE = 0.1;

    private static final int WRONG_SHOWN = 10;
    private static final String DEGREES = "deg", PIXELS = "px", METRES = "m", OWN_UNITS = "units", PERCENT = "%";

    /** How a kind of reading is called in the summary and in a sentence. */
    private record Wording(String label, String noun, String unit) {}

    /** The frame of a graph that was solved as it was given: with gravity, y is down; without edges, nothing is known. */
    static WorldFit ofGraph(ViewGraph graph, Set<String> photos) {
        double precision = graph.edges().stream()
                .filter(edge -> graph.camera(edge.first()).isWorld())
                .mapToDouble(edge -> edge.weight() * edge.hessian().trace() / 2)
                .sum();
        return new WorldFit(
                precision > 0 ? WorldChoice.Kind.UPRIGHT : WorldChoice.Kind.FIRST,
                false,
                Optional.empty(),
                new Position(0, 1, 0),
                precision > 0 ? List.of("gravity") : List.of(),
                Math.min(90, Math.toDegrees(Math.sqrt(2 / precision))),
                OptionalDouble.empty(),
                OptionalDouble.empty(),
                List.of(),
                List.of(),
                List.of(),
                photos);
    }

    static WorldException whyUnfixed(Survey survey, GroupFit fit) {
        String cause = survey.world().kind() == WorldChoice.Kind.RESULT
                ? "too few photos of the earlier result are in the largest group, and placed where they were; give more of them"
                : !fit.readings().hasPositions()
                        ? "the photos have no positions, and no gimbal tells north; ask for an upright frame"
                        : "the positions and control points of the placed photos are too few, too close together or too"
                                + " much at odds to fix the heading and the scale; check them, or ask for an upright frame";
        return new WorldException(cause + ".");
    }

    WorldFit frame(Set<String> photos) {
        WorldChoice.Kind kind = survey.world().kind();
        boolean isFirst = kind == WorldChoice.Kind.FIRST,
                isWhole = kind == WorldChoice.Kind.EARTH || kind == WorldChoice.Kind.RESULT;
        FrameFit frame = fit.fit();
        return new WorldFit(
                kind,
                kind == WorldChoice.Kind.EARTH && survey.isLocal(),
                kind == WorldChoice.Kind.EARTH
                        ? survey.origin()
                        : survey.world().origin().filter(place -> isWhole),
                fit.down().turnedBy(worldFromModel.rotation()).toPosition(),
                frame.kinds().stream()
                        .filter(one ->
                                !isFirst && one.leverage() >= LEAST_LEVERAGE && (isWhole || tellsTilt(one.kind())))
                        .sorted(Comparator.comparingDouble(one -> -one.leverage()))
                        .map(one -> wording(one.kind()).label)
                        .distinct()
                        .toList(),
                Math.min(90, Math.toDegrees(frame.tiltSigmaRad())),
                isWhole ? OptionalDouble.of(Math.toDegrees(frame.headingSigmaRad())) : OptionalDouble.empty(),
                isWhole && fit.hasScale() ? OptionalDouble.of(frame.logScaleSigma()) : OptionalDouble.empty(),
                isFirst
                        ? List.of()
                        : Stream.concat(
                                        measured().map(one -> sensorFit(one, true)),
                                        fit.misfits().stream().map(one -> sensorFit(one, false)))
                                .toList(),
                isFirst ? List.of() : wrong(),
                kind == WorldChoice.Kind.EARTH ? control() : List.of(),
                photos);
    }

    /** All that the user should look at. */
    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (!survey.unknownNames().isEmpty()) {
            warnings.add("the positions or control points name " + Names.someQuoted(survey.unknownNames())
                    + ", which no single photo matches; check the spelling.");
        }
        survey.world().readings().entrySet().stream()
                .filter(photo -> photo.getValue().ignoredGravity().isPresent()
                        && survey.world().kind() != WorldChoice.Kind.RESULT)
                .collect(Collectors.groupingBy(
                        photo -> photo.getValue().ignoredGravity().orElseThrow(),
                        TreeMap::new,
                        Collectors.mapping(Map.Entry::getKey, Collectors.toList())))
                .forEach((reason, photos) -> warnings.add("the direction of gravity of "
                        + Names.someQuoted(photos, WRONG_SHOWN) + " is ignored, since " + reason + "."));
        if (survey.world().kind() == WorldChoice.Kind.EARTH
                && fit.down().turnedBy(worldFromModel.rotation()).z() > Math.sqrt(0.5)) {
            warnings.add("the z axis of the local coordinates seems to point down; if it should point up, x and y are"
                    + " swapped, since the axes must be right-handed.");
        }
        warnings.addAll(ofReadings());
        return warnings;
    }

    /** Those on this group's readings. */
    List<String> ofReadings() {
        List<String> warnings = new ArrayList<>();
        fit.misfits().forEach(kind -> warnings.add(misfit(kind) + ", so the frame does without it."));
        measured()
                .filter(kind -> !kind.fits())
                .forEach(kind -> warnings.add(misfit(kind) + ", but nothing else fixes the frame; check it."));
        for (KindFit kind : measured().toList()) {
            List<String> names = wrongOf(kind)
                    .map(one -> Quoted.of(one.name()) + " (" + amount(one.miss(), one.unit()) + ")")
                    .toList();
            if (!names.isEmpty()) {
                warnings.add(wording(kind.kind()).noun + " is outvoted for " + some(names) + ".");
            }
        }
        fit.readings()
                .targets()
                .values()
                .forEach(target -> wrongMarks(target)
                        .forEach(mark -> warnings.add("the mark of control point " + Quoted.of(target.name()) + " in "
                                + Quoted.of(mark.name()) + " lies " + amount(mark.miss(), PIXELS)
                                + " from where the others put it, and is ignored.")));
        return warnings;
    }

    private String misfit(KindFit kind) {
        Wording wording = wording(kind.kind());
        return wording.noun + " does not fit the photos: it misses by "
                + amount(inUnit(kind.rmsOfAll(), wording.unit), wording.unit) + " RMS";
    }

    private List<WorldFit.WrongReading> wrong() {
        return Stream.concat(
                        measured().flatMap(this::wrongOf),
                        fit.readings().targets().values().stream().flatMap(this::wrongMarks))
                .toList();
    }

    private Stream<WorldFit.WrongReading> wrongOf(KindFit kind) {
        Wording wording = wording(kind.kind());
        return kind.verdicts().stream()
                .filter(verdict -> verdict.isWrong() && !(verdict.reading() instanceof ControlTarget.Sighting))
                .map(verdict -> verdict.reading() instanceof ControlTarget.TargetReading of
                        ? new WorldFit.WrongReading(
                                wording.label,
                                of.name(),
                                offset(of.target()).orElseThrow().norm(),
                                lengthUnit())
                        : new WorldFit.WrongReading(
                                wording.label,
                                verdict.reading().name(),
                                inUnit(verdict.miss(), wording.unit),
                                wording.unit));
    }

    /** The marks that a target's other marks outvote, and single marks that the whole frame does. */
    private Stream<WorldFit.WrongReading> wrongMarks(ControlTarget target) {
        Vector3 point = target.point().orElseGet(() -> surveyedInModel(target));
        Stream<ControlTarget.Mark> single = verdictsOf(target)
                .filter(KindFit.Verdict::isWrong)
                .flatMap(verdict -> verdict.reading() instanceof ControlTarget.Sighting one
                        ? Stream.of(one.mark())
                        : Stream.empty());
        return Stream.concat(target.wrongMarks().stream(), single)
                .map(mark ->
                        new WorldFit.WrongReading("control-mark", mark.view().name(), mark.distancePx(point), PIXELS));
    }

    private List<WorldFit.ControlResidual> control() {
        return fit.readings().targets().values().stream()
                .map(target -> new WorldFit.ControlResidual(
                        target.name(),
                        offset(target).map(Vector3::toPosition),
                        target.marks().stream()
                                .filter(mark ->
                                        target.hasHeight() || target.point().isPresent())
                                .mapToDouble(mark -> StrictMath.pow(mark.distancePx(surveyedInModel(target)), 2))
                                .average()
                                .stream()
                                .map(Math::sqrt)
                                .findFirst(),
                        target.marks().size(),
                        verdictsOf(target).anyMatch(verdict -> !verdict.isWrong())))
                .toList();
    }

    private Vector3 surveyedInModel(ControlTarget target) {
        Similarity frame = fit.fit().worldFromModel();
        return frame.toModel(target.inWorld(frame));
    }

    private Optional<Vector3> offset(ControlTarget target) {
        Similarity frame = fit.fit().worldFromModel();
        return target.point().map(point -> frame.toWorld(point).minus(target.inWorld(frame)));
    }

    private Stream<KindFit.Verdict> verdictsOf(ControlTarget target) {
        return measured()
                .filter(kind -> kind.kind() == ReadingKind.CONTROL)
                .flatMap(kind -> kind.verdicts().stream())
                .filter(verdict -> verdict.reading() instanceof ControlTarget.TargetReading of
                        && of.target().equals(target));
    }

    private WorldFit.SensorFit sensorFit(KindFit kind, boolean isUsed) {
        Wording wording = wording(kind.kind());
        double rms = inUnit(isUsed ? kind.rmsMiss() : kind.rmsOfAll(), wording.unit);
        return new WorldFit.SensorFit(wording.label, kind.verdicts().size(), rms, wording.unit, isUsed);
    }

    private Stream<KindFit> measured() {
        return fit.fit().kinds().stream().filter(kind -> !kind.kind().isGuess());
    }

    private static boolean tellsTilt(ReadingKind kind) {
        return kind != ReadingKind.POSITION && kind != ReadingKind.GIMBAL_YAW && kind != ReadingKind.BASELINE;
    }

    private Wording wording(ReadingKind kind) {
        boolean isGps = survey.world().positions().isEmpty();
        String source = isGps ? "gps" : "given", noun = isGps ? "the GPS " : "the given ";
        return switch (kind) {
            case POSITION -> new Wording(source + "-position", noun + "position", lengthUnit());
            case HEIGHT -> new Wording(source + "-height", noun + "height", lengthUnit());
            case RELATIVE_HEIGHT -> new Wording("relative-height", "the relative height", METRES);
            case GRAVITY -> new Wording("gravity", "the direction of gravity", DEGREES);
            case GIMBAL_TILT -> new Wording("gimbal-tilt", "the gimbal's tilt", DEGREES);
            case GIMBAL_YAW -> new Wording("gimbal-yaw", "the gimbal's yaw", DEGREES);
            case CONTROL -> new Wording("control", "the control points' survey", PIXELS);
            case BASELINE -> new Wording("baseline", "the rig's baseline", PERCENT);
            case EARLIER_CENTRE -> new Wording("earlier-position", "the earlier result's position", OWN_UNITS);
            case EARLIER_ROTATION -> new Wording("earlier-rotation", "the earlier result's rotation", DEGREES);
            case LEVEL_HORIZON, USUAL_VIEW -> new Wording("how-held", "how the camera was held", DEGREES);
            case PLANE -> new Wording("planes", "a large plane", DEGREES);
        };
    }

    private String lengthUnit() {
        return survey.isLocal() ? OWN_UNITS : METRES;
    }

    private static double inUnit(double value, String unit) {
        return unit.equals(DEGREES) ? Math.toDegrees(value) : unit.equals(PERCENT) ? 100 * value : value;
    }

    private static String amount(double value, String unit) {
        String number =
                new BigDecimal(value, new MathContext(3)).stripTrailingZeros().toPlainString();
        return number + (unit.equals(DEGREES) ? "°" : " " + unit);
    }

    private static String some(List<String> items) {
        int others = items.size() - WRONG_SHOWN;
        return others > 0
                ? String.join(", ", items.subList(0, WRONG_SHOWN)) + " and " + others + " more"
                : String.join(", ", items);
    }
}
