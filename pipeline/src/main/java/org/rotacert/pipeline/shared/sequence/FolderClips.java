package org.rotacert.pipeline.shared.sequence;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.rotacert.pipeline.shared.work.Step;
import org.rotacert.pipeline.shared.work.StepRunner;

/** Finds the photos of a list that are a film's consecutive frames. They are tracked, and only their keyframes are matched. */
@SuppressWarnings("serial") // Only this program reads its serialised tasks.
public final class FolderClips {
    /** Fewer photos of one camera in a row are quickly matched. */
    private static final int MIN_RUN = 31;

    /** Workers track so many steps each. The count is fixed, so that the result does not depend on theirs. */
    private static final int BLOCK_STEPS = 50;

    private static final double USUAL_FRAMES_PER_SECOND = 30;

    private FolderClips() {}

    /** Photos of one camera and size that follow each other in the list. */
    public record Run(List<String> names, int width, int height) {}

    /** The clips among some runs. */
    public static List<Clip> find(List<Run> runs, StepRunner steps) {
        List<Clip> clips = new ArrayList<>();
        for (Run run : runs) {
            List<Segment> segments = steps.map(Step.TRACKING, blocks(run), TrackingStage::of).stream()
                    .flatMap(List::stream)
                    .toList();
            if (!segments.isEmpty()) {
                List<Double> times = IntStream.range(0, run.names.size())
                        .mapToObj(frame -> frame / USUAL_FRAMES_PER_SECOND)
                        .toList();
                clips.add(new Clip(run.names, times, segments, /* isVideo= */ false));
            }
        }
        return clips;
    }

    /** Neighbouring blocks share a photo. */
    private static List<TrackingStage.Block> blocks(Run run) {
        int count = run.names.size();
        List<TrackingStage.Block> blocks = new ArrayList<>();
        for (int first = 0; count >= MIN_RUN && first + 2 < count; first += BLOCK_STEPS) {
            blocks.add(new TrackingStage.Block(
                    first,
                    List.copyOf(run.names.subList(first, Math.min(count, first + BLOCK_STEPS + 1))),
                    run.width,
                    run.height));
        }
        return blocks;
    }
}
