package org.rotacert.pipeline.shared.sequence;

import boofcv.struct.image.GrayU8;
import java.util.Optional;
import java.util.function.IntBinaryOperator;
import org.rotacert.features.photo.Mask;

/** A frame, as a {@link Segmenter} sees it. */
interface TrackedPicture {
    GrayU8 luminance();

    Optional<Mask> mask();

    /** Tells the frame that it is a keyframe, and not a blank one. It answers with its colours, as 0xRRGGBB. */
    IntBinaryOperator becomeKeyframe();
}
