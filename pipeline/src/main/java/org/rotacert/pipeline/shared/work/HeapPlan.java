package org.rotacert.pipeline.shared.work;

import org.rotacert.features.Features;
import org.rotacert.features.shared.detection.Detections;

/** How a run divides the heap: half to its threads, and a quarter to what it keeps at hand between tasks. */
public record HeapPlan(long heapBytes) {

    /** A keypoint, and its descriptor twice: once more, with its sketch, in the matcher's order. */
    private static final int FEATURE_BYTES = 80 + 2 * Features.DESCRIPTOR_LENGTH;

    /** Two working images that have dropped out of those kept, and two photos' features. */
    private static final long TASK_BYTES = 32L << 20;

    /** For this JVM. */
    public static HeapPlan current() {
        return new HeapPlan(Runtime.getRuntime().maxMemory());
    }

    /** How many of the wanted threads fit, if decoding and detection take so much. At least one is used. */
    public int threads(int wanted, long workingBytes) {
        long perThread = workingBytes + TASK_BYTES;
        return (int) Math.max(1, Math.min(wanted, heapBytes / 2 / perThread));
    }

    /** For decoded images. */
    public long imageBytes() {
        return heapBytes / 5;
    }

    long featureBytes() {
        return heapBytes / 20;
    }

    static long bytesOf(Detections found) {
        return (long) found.features().size() * FEATURE_BYTES
                + found.ownDescriptors().capacity();
    }
}
