package org.rotacert.pipeline.export;

import org.jspecify.annotations.Nullable;
import org.rotacert.features.shared.ImageCircle;
import org.rotacert.pipeline.internal.pinhole.PhotoField;
import org.rotacert.pipeline.internal.pinhole.ShutterTurn;
import org.rotacert.pipeline.model.StoredModel.Image;
import org.rotacert.twoview.shared.Lens;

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
     * @param shutter null for a global one
     */
    record Moment(
            int number,
            double timeS,
            boolean placed,
            @Nullable ShutterTurn shutter) {}

    String name() {
        return image.name();
    }

    Moment inVideo() {
        if (moment == null) {
            throw new IllegalStateException(name() + " is no frame of a video");
        }
        return moment;
    }

    PosedPicture withShutter(ShutterTurn turn) {
        Moment own = inVideo();
        return new PosedPicture(image, modelImage, hasFile, new Moment(own.number(), own.timeS(), own.placed(), turn));
    }

    /** What its pixels show, given where a fisheye's picture ends. */
    PhotoField field(@Nullable ImageCircle circle) {
        return new PhotoField(
                Lens.of(image.intrinsics()),
                image.width(),
                image.height(),
                circle,
                moment == null ? null : moment.shutter());
    }
}
