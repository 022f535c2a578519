package org.rotacert.features.shared.detection;

import java.nio.ByteBuffer;
import org.rotacert.features.Features;

/**
 * What a {@link Detector} has found in one image.
 *
 * @param features the keypoints, with descriptors that a {@link org.rotacert.features.Vocabulary} can read
 * @param ownDescriptors what else the detector's matcher needs, in a form of its own; never changed
 */
public record Detections(Features features, ByteBuffer ownDescriptors) {}
