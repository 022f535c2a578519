package org.rotacert.pipeline.internal.stages;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.rotacert.features.Features;
import org.rotacert.features.Keypoint;
import org.rotacert.features.photo.ColourPreview;
import org.rotacert.features.shared.detection.Detections;

/**
 * A photo's features in the cache: their number, the keypoints as floats, their colours, the descriptors, and what else the
 * detector keeps.
 */
final class FeatureEntry {
    static final int KEYPOINT_BYTES = 4 * Float.BYTES;

    private static final int FEATURE_BYTES = KEYPOINT_BYTES + Integer.BYTES + Features.DESCRIPTOR_LENGTH;

    private FeatureEntry() {}

    /** Takes the keypoints in the photo's pixels, in place of those that were found in its working image. */
    static byte[] encode(List<Keypoint> inPhoto, Detections found, ColourPreview colours) {
        ByteBuffer own = found.ownDescriptors().duplicate();
        ByteBuffer entry = ByteBuffer.allocate(Integer.BYTES + inPhoto.size() * FEATURE_BYTES + own.remaining());
        entry.putInt(inPhoto.size());
        inPhoto.forEach(keypoint -> put(entry, keypoint));
        inPhoto.forEach(keypoint -> entry.putInt(colours.rgbAt(keypoint.x(), keypoint.y())));
        return entry.put(found.features().descriptors()).put(own).array();
    }

    static int[] colours(ByteBuffer entry) {
        int[] rgb = new int[entry.getInt()];
        entry.position(entry.position() + rgb.length * KEYPOINT_BYTES)
                .asIntBuffer()
                .get(rgb);
        return rgb;
    }

    static Detections decode(ByteBuffer entry) {
        int count = entry.getInt();
        List<Keypoint> keypoints = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            keypoints.add(keypointAt(entry, entry.position() + i * KEYPOINT_BYTES));
        }
        byte[] descriptors = new byte[count * Features.DESCRIPTOR_LENGTH];
        entry.position(entry.position() + count * (KEYPOINT_BYTES + Integer.BYTES))
                .get(descriptors);
        return new Detections(
                new Features(keypoints, descriptors),
                ByteBuffer.allocate(entry.remaining()).put(entry).flip());
    }

    static void put(ByteBuffer entry, Keypoint keypoint) {
        entry.putFloat((float) keypoint.x()).putFloat((float) keypoint.y());
        entry.putFloat((float) keypoint.scalePx()).putFloat((float) keypoint.angleRad());
    }

    static Keypoint keypointAt(ByteBuffer entry, int at) {
        return new Keypoint(
                entry.getFloat(at), entry.getFloat(at + 4), entry.getFloat(at + 8), entry.getFloat(at + 12));
    }
}
