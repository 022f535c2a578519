package org.rotacert.pipeline.export;

import org.jspecify.annotations.Nullable;
import org.rotacert.pipeline.model.StoredModel.Image;

/**
 * A posed photo, or a posed frame of a video.
 *
 * @param modelImage its index in the model. A frame between keyframes is not in the model, and has its nearest keyframe's
 * @param hasFile false for a frame between keyframes
 */
record PosedPicture(
        Image image,
        int modelImage,
        boolean hasFile,
        @Nullable Moment moment) {
    /**
     * A frame's place in its video.
     *
     * @param placed false if its position only repeats a neighbour's
     */
    record Moment(int number, double timeS, boolean placed) {}

    String name() {
        return image.name();
    }

    Moment inVideo() {
        if (moment == null) {
            throw new IllegalStateException(name() + " is no frame of a video");
        }
        return moment;
    }
}
