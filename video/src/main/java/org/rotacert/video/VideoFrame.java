package org.rotacert.video;

import boofcv.struct.image.GrayU8;
import java.awt.image.BufferedImage;
import org.rotacert.features.shared.codec.YuvPicture;

/** A frame as a player shows it: upright, with square pixels. It holds no native memory, and outlives its reader. */
public final class VideoFrame {
    private final int number;
    private final double timeS;
    private final YuvPicture picture;

    VideoFrame(int number, double timeS, YuvPicture picture) {
        this.number = number;
        this.timeS = timeS;
        this.picture = picture;
    }

    /** Its place in the file, from 0. */
    public int number() {
        return number;
    }

    /** When it is shown, in seconds after the first frame. It is later than the frame before. */
    public double timeS() {
        return timeS;
    }

    /** The frame's own pixels, not a copy. */
    public GrayU8 luminance() {
        return picture.luma();
    }

    /** A new image in colour. */
    public BufferedImage toImage() {
        return picture.toImage();
    }
}
