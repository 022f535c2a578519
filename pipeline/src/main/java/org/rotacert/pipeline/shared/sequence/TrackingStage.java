package org.rotacert.pipeline.shared.sequence;

import boofcv.struct.image.GrayU8;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.function.IntBinaryOperator;
import org.rotacert.features.photo.ColourPreview;
import org.rotacert.features.photo.DecodedPhoto;
import org.rotacert.features.photo.Mask;
import org.rotacert.pipeline.shared.work.Cache;
import org.rotacert.pipeline.shared.work.Fingerprint;
import org.rotacert.pipeline.shared.work.Pixels;
import org.rotacert.pipeline.shared.work.Workspace;

/** The segments among photos that follow each other in a list, tracked once and then found in the cache. */
final class TrackingStage {
    /** Photos are no film, and are better matched, once the keyframes are this many more than one in three. */
    private static final int MAX_EXCESS = 4;

    /** Photos of one size, the first of which has an index among all. */
    record Block(int first, List<String> names, int width, int height) implements Serializable {}

    private record PhotoFrame(DecodedPhoto photo, Optional<Mask> mask) implements TrackedPicture {
        @Override
        public GrayU8 luminance() {
            return photo.luminance();
        }

        @Override
        public IntBinaryOperator becomeKeyframe() {
            ColourPreview colours = photo.colours();
            return colours::rgbAt;
        }
    }

    private TrackingStage() {}

    /** A block with an unreadable photo is left to the flow for photos, which reports it. */
    static List<Segment> of(Workspace workspace, Block block) {
        try {
            StringBuilder contents = new StringBuilder();
            for (String name : block.names) {
                contents.append(workspace.pixels(name).fingerprint()).append(' ');
            }
            Cache.Key key = new Cache.Key("segments", Fingerprint.of(contents.toString()));
            return Segment.decode(workspace.cache().findOrCompute(key, () -> Segment.encode(track(workspace, block))))
                    .stream()
                    .map(segment -> segment.shiftedBy(block.first))
                    .toList();
        } catch (IOException | UncheckedIOException unreadable) {
            return List.of();
        }
    }

    private static List<Segment> track(Workspace workspace, Block block) {
        Segmenter segmenter = new Segmenter(/* isVideo= */ false);
        for (int index = 0; index < block.names.size(); index++) {
            if (index - 1.5 * segmenter.carried() >= MAX_EXCESS) {
                return List.of();
            }
            Pixels pixels = workspace.pixels(block.names.get(index));
            try {
                segmenter.add(new PhotoFrame(pixels.decodeWithColours(), pixels.mask(block.width, block.height)));
            } catch (IOException unreadable) {
                throw new UncheckedIOException(unreadable);
            }
        }
        return segmenter.finish();
    }
}
