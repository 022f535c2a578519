package org.rotacert.pipeline.internal.world;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rotacert.averaging.Rotation;
import org.rotacert.pipeline.WorldChoice;
import org.rotacert.pipeline.shared.attitude.Attitudes;
import org.rotacert.reconstruction.AdjustedView;
import org.rotacert.reconstruction.shared.world.CentreReading;
import org.rotacert.reconstruction.shared.world.ControlTarget;
import org.rotacert.reconstruction.shared.world.DownReading;
import org.rotacert.reconstruction.shared.world.Habits;
import org.rotacert.reconstruction.shared.world.Reading;
import org.rotacert.reconstruction.shared.world.ReadingKind;
import org.rotacert.reconstruction.shared.world.RotationReading;
import org.rotacert.reconstruction.shared.world.Vector3;
import org.rotacert.twoview.Distortion;

/** A survey's readings for the photos of one group, each beside the pose that it is about. */
final class GroupReadings {
    private static final double RELATIVE_HEIGHT_SIGMA_M = 0.5;
    private static final double GIMBAL_TILT_SIGMA_RAD = Math.toRadians(1), GIMBAL_YAW_SIGMA_RAD = Math.toRadians(3);

    /** How far two results of the same photos usually differ: in rotation, and as a share of the cameras' extent. */
    private static final double EARLIER_SIGMA_RAD = Math.toRadians(0.1), EARLIER_SIGMA = 0.005;

    private final Survey survey;
    private final PosedGroup group;
    private final Map<String, AdjustedView> placed;
    private final Map<Survey.Target, ControlTarget> targets = new LinkedHashMap<>();
    private @Nullable List<Reading> planes;

    GroupReadings(Survey survey, PosedGroup group) {
        this.survey = survey;
        this.group = group;
        placed = group.placed();
        for (Survey.Target target : survey.targets()) {
            List<ControlTarget.Mark> marks = target.marks().stream()
                    .flatMap(mark -> Optional.ofNullable(placed.get(mark.photo()))
                            .flatMap(view -> ControlTarget.Mark.of(view, mark.x(), mark.y()))
                            .stream())
                    .toList();
            boolean hasHeight = target.given().place().z().isPresent();
            targets.put(target, new ControlTarget(target.given().name(), target.place(), hasHeight, marks));
        }
    }

    Map<Survey.Target, ControlTarget> targets() {
        return Collections.unmodifiableMap(targets);
    }

    boolean hasPositions() {
        return placed.size() > 1;
    }

    /** Positions and control points. */
    List<Reading> places() {
        List<Reading> readings = new ArrayList<>();
        placed.forEach((name, view) -> {
            Survey.Fix fix = survey.fixes().get(name);
            if (fix != null) {
                var place = new Reading.Anchor(Vector3.of(view.centre()), fix.place(), fix.hasHeight());
                readings.add(new CentreReading(ReadingKind.POSITION, name, fix.horizontalSigma(), place));
                if (fix.hasHeight()) {
                    readings.add(new CentreReading(ReadingKind.HEIGHT, name, fix.verticalSigma(), place));
                }
            }
        });
        targets.forEach(
                (given, target) -> readings.addAll(given.given().isCheckPoint() ? List.of() : target.readings()));
        return readings;
    }

    List<Reading> relativeHeights() {
        List<Reading> readings = new ArrayList<>();
        placed.forEach((name, view) -> survey.readings(name)
                .relativeHeightM()
                .ifPresent(height -> readings.add(new CentreReading(
                        ReadingKind.RELATIVE_HEIGHT,
                        name,
                        RELATIVE_HEIGHT_SIGMA_M,
                        new Reading.Anchor(Vector3.of(view.centre()), new Vector3(0, 0, height), true)))));
        return readings;
    }

    List<Reading> baselines() {
        return group.baselines();
    }

    List<Reading> compass() {
        List<Reading> readings = new ArrayList<>();
        group.rotations()
                .forEach((name, rotation) -> survey.attitude(name)
                        .ifPresent(attitude -> readings.add(new RotationReading(
                                ReadingKind.GIMBAL_YAW, name, GIMBAL_YAW_SIGMA_RAD, rotation, attitude))));
        return readings;
    }

    /** Accelerometers and gimbals. */
    List<Reading> gravity() {
        List<Reading> readings = new ArrayList<>();
        group.rotations().forEach((name, rotation) -> {
            survey.readings(name)
                    .gravity()
                    .ifPresent(g -> readings.add(new DownReading(
                            ReadingKind.GRAVITY,
                            name,
                            Math.toRadians(g.sigmaDeg()),
                            rotation,
                            new Vector3(g.x(), g.y(), g.z()).unit())));
            survey.attitude(name)
                    .ifPresent(attitude -> readings.add(new DownReading(
                            ReadingKind.GIMBAL_TILT,
                            name,
                            GIMBAL_TILT_SIGMA_RAD,
                            rotation,
                            Vector3.of(attitude.apply(0, 0, -1)))));
        });
        return readings;
    }

    Habits habits() {
        List<Rotation> shown = new ArrayList<>();
        group.rotations()
                .forEach((name, rotation) -> shown.add(
                        Attitudes.shown(rotation, survey.readings(name).orientation())));
        // A 360° photo has its horizon all round.
        group.model().stream()
                .flatMap(model -> model.views().stream())
                .filter(view -> view.intrinsics().distortion() instanceof Distortion.Equirectangular
                        && view.support() != AdjustedView.Support.NONE)
                .forEach(view -> shown.add(Rotation.exp(0, Math.PI / 2, 0).times(view.cameraFromWorld())));
        if (planes == null) {
            planes = group.model()
                    .map(model -> Habits.ofPlanes(
                            model.points(), view -> model.views().get(view).centre()))
                    .orElse(List.of());
        }
        List<Vector3> centres =
                placed.values().stream().map(view -> Vector3.of(view.centre())).toList();
        return new Habits(shown, centres, planes);
    }

    /** The poses in an earlier result. */
    List<Reading> earlier() {
        List<Reading> readings = new ArrayList<>();
        List<Vector3> centres = survey.earlier().values().stream()
                .map(pose -> Vector3.of(pose.centre()))
                .distinct()
                .toList();
        double sigma = EARLIER_SIGMA * Survey.extent(centres);
        group.rotations().forEach((name, rotation) -> {
            WorldChoice.Pose pose = survey.earlier().get(name);
            AdjustedView view = placed.get(name);
            if (pose != null) {
                readings.add(new RotationReading(
                        ReadingKind.EARLIER_ROTATION, name, EARLIER_SIGMA_RAD, rotation, pose.cameraFromWorld()));
            }
            if (pose != null && view != null && centres.size() > 1) {
                var place = new Reading.Anchor(Vector3.of(view.centre()), Vector3.of(pose.centre()), true);
                readings.add(new CentreReading(ReadingKind.EARLIER_CENTRE, name, sigma, place));
            }
        });
        return readings;
    }
}
