package org.rotacert.reconstruction;

import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.rotacert.reconstruction.shared.adjust.Fit;
import org.rotacert.reconstruction.shared.scene.Scene;
import org.rotacert.reconstruction.shared.scene.TrackTable;
import org.rotacert.reconstruction.shared.steps.Mapper;

/** From the rotations of connected photos, and their tracks, to whole cameras and points. */
public final class Reconstructor {
    /** How many steps a reconstruction reports. */
    public static final int STEPS = 6;

    private Reconstructor() {}

    /** Reconstructs with the default settings. */
    public static Reconstruction reconstruct(List<View> views, Tracks tracks) {
        return reconstruct(views, tracks, ReconstructionConfig.defaults(), done -> {});
    }

    /**
     * A reconstruction always comes back; its kind and each view's support say what the tracks determine. The rotations
     * should be within a few degrees. The tracks may hold wrong observations.
     *
     * @param progress is told, on the calling thread, how many of the {@link #STEPS} are done
     * @throws IllegalArgumentException if there is no view, or a track refers to one that is not there
     * @throws java.util.concurrent.CancellationException if the thread is interrupted
     */
    public static Reconstruction reconstruct(
            List<View> views, Tracks tracks, ReconstructionConfig config, IntConsumer progress) {
        if (views.isEmpty()
                || IntStream.range(0, tracks.observationCount()).anyMatch(at -> tracks.view(at) >= views.size())) {
            throw new IllegalArgumentException("the tracks need more views than the " + views.size() + " given");
        }
        try (Mapper mapper = new Mapper(config)) {
            TrackTable table = TrackTable.of(tracks);
            Fit rough = mapper.initialise(Scene.of(views), table);
            IntStream.rangeClosed(1, STEPS / 2).forEach(progress);
            Fit fine = config.observationBudget() == 0 ? rough : mapper.refine(rough, table);
            IntStream.range(STEPS / 2 + 1, STEPS).forEach(progress);
            Reconstruction model = mapper.finish(fine, table, frame -> true).reconstruction();
            progress.accept(STEPS);
            return model;
        }
    }
}
