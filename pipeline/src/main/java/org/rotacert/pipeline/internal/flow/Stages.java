package org.rotacert.pipeline.internal.flow;

import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import org.rotacert.pipeline.Progress;
import org.rotacert.pipeline.Stage;
import org.rotacert.pipeline.shared.work.Step;
import org.rotacert.pipeline.shared.work.StepRunner;
import org.rotacert.pipeline.shared.work.Workers;

/** Reports the engine's steps as the stages that callers know. Those are fixed, since callers may switch over them. */
final class Stages {
    private Stages() {}

    static StepRunner reportingTo(Progress progress, Workers workers) {
        return new StepRunner(
                workers,
                (step, done, total) -> progress.update(of(step), step.name().toLowerCase(Locale.ROOT), done, total));
    }

    static Map<Stage, Double> seconds(StepRunner steps) {
        Map<Stage, Double> seconds = new EnumMap<>(Stage.class);
        steps.seconds().forEach((step, time) -> seconds.merge(of(step), time, Double::sum));
        return seconds;
    }

    private static Stage of(Step step) {
        return switch (step) {
            case TRACKING, FEATURES -> Stage.FEATURES;
            case RETRIEVAL -> Stage.RETRIEVAL;
            case MATCHING -> Stage.MATCHING;
            case CALIBRATION -> Stage.CALIBRATION;
            case VERIFICATION -> Stage.VERIFICATION;
            case JOINING, ALIGNMENT, RECONSTRUCTION, REFINEMENT -> Stage.REFINEMENT;
        };
    }
}
