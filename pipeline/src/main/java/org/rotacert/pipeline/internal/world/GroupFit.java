package org.rotacert.pipeline.internal.world;

import java.util.List;
import java.util.stream.Stream;
import org.rotacert.pipeline.WorldChoice;
import org.rotacert.reconstruction.shared.world.FrameFit;
import org.rotacert.reconstruction.shared.world.KindFit;
import org.rotacert.reconstruction.shared.world.Reading;
import org.rotacert.reconstruction.shared.world.Vector3;

/**
 * One group's frame, from the readings that bear on the kind of world.
 *
 * @param misfits the kinds of reading that do not fit, and were left out
 * @param down the direction of gravity in the group's own frame
 */
record GroupFit(GroupReadings readings, FrameFit fit, List<KindFit> misfits, Vector3 down) {
    /** Beyond this error of the heading, in radians, or of the scale's logarithm, the readings have not fixed it. */
    private static final double UNFIXED = 0.3;

    /** Beyond this error of their tilt, local axes are taken to have z up. */
    private static final double UNFIXED_TILT_RAD = Math.toRadians(5);

    private GroupFit(GroupReadings readings, FrameFit fit) {
        this(readings, fit, List.of(), fit.worldFromModel().down());
    }

    static GroupFit of(Survey survey, PosedGroup group) {
        var readings = new GroupReadings(survey, group);
        if (survey.world().kind() == WorldChoice.Kind.RESULT) {
            return new GroupFit(readings, FrameFit.of(readings.earlier()), List.of(), level(survey, readings).down);
        }
        if (survey.world().kind() != WorldChoice.Kind.EARTH) {
            return level(survey, readings);
        }
        if (!survey.isLocal()) {
            return onEarth(readings);
        }
        GroupFit alone = withoutMisfits(readings, readings.places());
        GroupFit local = alone.isFixed() && alone.fit.tiltSigmaRad() < UNFIXED_TILT_RAD
                ? alone
                : withoutMisfits(
                        readings,
                        joined(List.of(
                                readings.places(),
                                readings.gravity(),
                                readings.habits().guesses())));
        // Local axes may point anywhere. Where z is up as far as anything tells, it is taken to be so exactly.
        GroupFit level = level(survey, readings);
        boolean isZUp = level.down.distance(local.down) < Math.max(UNFIXED, 3 * level.fit.tiltSigmaRad());
        return new GroupFit(readings, local.fit, local.misfits, isZUp ? local.down : level.down);
    }

    /** A compass is often wrong in every photo alike, so it has no say in the search where the places fix the heading. */
    private static GroupFit onEarth(GroupReadings readings) {
        List<Reading> others = joined(List.of(
                readings.places(),
                readings.relativeHeights(),
                readings.baselines(),
                readings.gravity(),
                readings.habits().guesses()));
        List<Reading> all = joined(List.of(others, readings.compass()));
        var search = new GroupFit(readings, FrameFit.of(others));
        if (all.size() == others.size()) {
            return search.withoutMisfits();
        }
        return new GroupFit(
                        readings, search.isFixed() ? FrameFit.from(all, search.fit.worldFromModel()) : FrameFit.of(all))
                .withoutMisfits();
    }

    /** Places help to find the vertical only if they fix the whole frame. */
    private static GroupFit level(Survey survey, GroupReadings readings) {
        if (!survey.isLocal() && !readings.places().isEmpty()) {
            GroupFit whole = onEarth(readings);
            if (whole.isFixed()) {
                return whole;
            }
        }
        if (!readings.gravity().isEmpty()) {
            return withoutMisfits(
                    readings,
                    joined(List.of(readings.gravity(), readings.habits().guesses())));
        }
        return new GroupFit(readings, readings.habits().fit());
    }

    private static GroupFit withoutMisfits(GroupReadings source, List<Reading> readings) {
        return new GroupFit(source, FrameFit.of(readings)).withoutMisfits();
    }

    /** A kind that does not fit stays only where nothing else fixes the frame. */
    private GroupFit withoutMisfits() {
        List<KindFit> wrong = fit.kinds().stream().filter(kind -> !kind.fits()).toList();
        List<Reading> others = fit.kinds().stream()
                .filter(KindFit::fits)
                .flatMap(kind -> kind.verdicts().stream())
                .map(KindFit.Verdict::reading)
                .toList();
        if (wrong.isEmpty() || others.isEmpty()) {
            return this;
        }
        FrameFit refit = FrameFit.from(others, fit.worldFromModel());
        var rest = new GroupFit(readings, refit, wrong, refit.worldFromModel().down());
        return rest.isFixed() || !isFixed() ? rest : this;
    }

    /** The kinds that were fitted, and those that were left out. */
    List<KindFit> allKinds() {
        return Stream.concat(fit.kinds().stream(), misfits.stream()).toList();
    }

    /** Whether the readings fix the heading, and the scale and the shift if there are positions. */
    boolean isFixed() {
        boolean hasPlaces = fit.kinds().stream()
                .flatMap(kind -> kind.verdicts().stream())
                .anyMatch(verdict -> verdict.reading().anchor().isPresent());
        return fit.headingSigmaRad() < UNFIXED && (!readings.hasPositions() || (hasPlaces && hasScale()));
    }

    boolean hasScale() {
        return fit.logScaleSigma() < UNFIXED;
    }

    private static List<Reading> joined(List<List<Reading>> parts) {
        return parts.stream().flatMap(List::stream).toList();
    }
}
