package org.rotacert.pipeline.internal.world;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.rotacert.reconstruction.Observation;
import org.rotacert.reconstruction.shared.adjust.Fit;
import org.rotacert.reconstruction.shared.adjust.Term;
import org.rotacert.reconstruction.shared.scene.Scene;
import org.rotacert.reconstruction.shared.steps.Mapper;
import org.rotacert.reconstruction.shared.terms.ControlPointPrior;
import org.rotacert.reconstruction.shared.terms.GravityPrior;
import org.rotacert.reconstruction.shared.terms.PositionPrior;
import org.rotacert.reconstruction.shared.world.CentreReading;
import org.rotacert.reconstruction.shared.world.ControlTarget;
import org.rotacert.reconstruction.shared.world.DownReading;
import org.rotacert.reconstruction.shared.world.KindFit;
import org.rotacert.reconstruction.shared.world.Reading;
import org.rotacert.reconstruction.shared.world.ReadingKind;
import org.rotacert.reconstruction.shared.world.Similarity;
import org.rotacert.reconstruction.shared.world.Vector3;
import org.rotacert.twoview.ImagePoint;

/**
 * Puts a survey's readings into a scene's adjustment, where they take out the bend that the tracks leave open. A fit of the
 * frame gives the similarity and the size of the readings' errors. What all readings of a kind have in common is taken out,
 * since it says nothing about the scene's shape.
 */
public final class ReadingPriors {

    private static final Vector3 EAST = new Vector3(1, 0, 0), NORTH = new Vector3(0, 1, 0), UP = new Vector3(0, 0, 1);

    private final Map<String, Integer> frameOfName = new HashMap<>();
    private final GroupFit fit;
    private final Similarity worldFromScene;

    private ReadingPriors(Scene scene, Survey survey) {
        scene.frames().forEach(frame -> frameOfName.put(frame.capture().name(), frameOfName.size()));
        fit = GroupFit.of(survey, PosedGroup.of(scene));
        worldFromScene = fit.fit().worldFromModel();
    }

    /**
     * In a bent scene right readings look wrong, so at first all take part, under their robust loss. A kind that did not fit has
     * to be within its stated error after that, or the scene goes back to how it was. The last adjustment does without the
     * readings that are still outvoted.
     */
    public static Fit anchor(Fit refined, Survey survey, Mapper mapper) {
        if (!survey.shapesScene()) {
            return refined;
        }
        var bent = new ReadingPriors(refined.scene(), survey);
        List<Term> all = bent.terms(Set.of(), /* withOutvoted= */ true);
        if (all.isEmpty()) {
            return refined;
        }
        Fit fit = mapper.anchor(refined, all);
        var straight = new ReadingPriors(fit.scene(), survey);
        Set<ReadingKind> refused = bent.kindsThat(kind -> !kind.fits());
        refused.retainAll(straight.kindsThat(kind -> kind.rmsOfAll() > kind.typicalSigma()));
        if (!refused.isEmpty()) {
            fit = mapper.anchor(refined, bent.terms(refused, /* withOutvoted= */ true));
            straight = new ReadingPriors(fit.scene(), survey);
        }
        refused.addAll(straight.kindsThat(kind -> !kind.fits()));
        return mapper.anchor(fit, straight.terms(refused, /* withOutvoted= */ false));
    }

    private Set<ReadingKind> kindsThat(Predicate<KindFit> test) {
        return fit.allKinds().stream().filter(test).map(KindFit::kind).collect(Collectors.toCollection(HashSet::new));
    }

    private List<Term> terms(Set<ReadingKind> refused, boolean withOutvoted) {
        boolean isPlaced = fit.readings().hasPositions() && fit.isFixed();
        List<Term> terms = new ArrayList<>();
        for (KindFit kind : fit.allKinds()) {
            List<Reading> readings = kind.verdicts().stream()
                    .filter(verdict -> !refused.contains(kind.kind()) && (withOutvoted || !verdict.isWrong()))
                    .map(KindFit.Verdict::reading)
                    .toList();
            // The scatter of a kind that does not fit is not that of a working sensor.
            double scatter = kind.fits() ? Math.max(1, kind.scatter()) : 1;
            List<DownReading> downs = among(readings, DownReading.class);
            List<CentreReading> centres = among(readings, CentreReading.class);
            if (!downs.isEmpty() && kind.fits()) {
                terms.add(gravity(downs, scatter));
            }
            if (!centres.isEmpty() && isPlaced) {
                terms.add(positions(centres, scatter));
            }
            among(readings, ControlTarget.TargetReading.class).stream()
                    .filter(reading -> isPlaced)
                    .map(ControlTarget.TargetReading::target)
                    .distinct()
                    .forEach(target -> terms.add(control(target, scatter)));
        }
        return terms;
    }

    private Term gravity(List<DownReading> readings, double scatter) {
        Vector3 down = worldFromScene.down();
        Vector3 bias = Vector3.median(readings.stream()
                .map(one -> down.turnedBy(one.cameraFromModel()).minus(one.downInCamera()))
                .toList());
        return new GravityPrior(
                down,
                readings.stream()
                        .map(one -> new GravityPrior.Measured(
                                frame(one.name()), one.downInCamera().plus(bias).unit(), scatter * one.sigma()))
                        .toList(),
                Math.min(KindFit.STRETCHES, readings.size()));
    }

    private Term positions(List<CentreReading> readings, double scatter) {
        Vector3 bias = Vector3.median(readings.stream()
                .map(one -> worldFromScene
                        .toWorld(one.place().inModel())
                        .minus(one.place().inWorld()))
                .toList());
        List<Vector3> axes = readings.get(0).kind() == ReadingKind.POSITION ? List.of(EAST, NORTH) : List.of(UP);
        return new PositionPrior(
                worldFromScene,
                readings.stream()
                        .map(one -> new PositionPrior.Measured(
                                frame(one.name()), one.place().inWorld().plus(bias), axes, scatter * one.sigma()))
                        .toList(),
                Math.min(KindFit.STRETCHES, readings.size()));
    }

    private Term control(ControlTarget target, double sigmaPx) {
        return new ControlPointPrior(
                worldFromScene.toModel(target.inWorld(worldFromScene)),
                target.marks().stream()
                        .map(mark -> new Observation(
                                frame(mark.view().name()), 0, ImagePoint.of(mark.x(), mark.y(), sigmaPx)))
                        .toList());
    }

    private int frame(String name) {
        return Objects.requireNonNull(frameOfName.get(name));
    }

    private static <T> List<T> among(List<Reading> readings, Class<T> type) {
        return readings.stream().filter(type::isInstance).map(type::cast).toList();
    }
}
