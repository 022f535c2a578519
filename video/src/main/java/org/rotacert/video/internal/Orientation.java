package org.rotacert.video.internal;

import boofcv.alg.misc.impl.ImplImageMiscOps;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.IntPointer;
import org.rotacert.features.shared.codec.YuvPicture;

/** What a display matrix asks for: to swap left and right or not, and then so many clockwise quarter turns. */
record Orientation(boolean mirrored, int quarterTurns) {
    static final Orientation AS_STORED = new Orientation(false, 0);

    /** The matrix is (a b u; c d v; x y w), and takes the pixel (p, q) to (a p + c q, b p + d q). */
    static Orientation of(BytePointer matrix, long bytes) {
        if (bytes < 9 * Integer.BYTES) {
            return AS_STORED;
        }
        IntPointer entries = new IntPointer(matrix);
        double a = entries.get(0), b = entries.get(1), c = entries.get(3), d = entries.get(4);
        boolean mirrored = a * d < b * c;
        double angleRad = mirrored ? Math.atan2(-b, -a) : Math.atan2(b, a);
        return new Orientation(mirrored, Math.floorMod(Math.round(angleRad / (Math.PI / 2)), 4));
    }

    /** May overwrite the picture that it is given. */
    YuvPicture applyTo(YuvPicture picture) {
        if (mirrored) {
            ImplImageMiscOps.flipHorizontal(picture.luma());
            ImplImageMiscOps.flipHorizontal(picture.blue());
            ImplImageMiscOps.flipHorizontal(picture.red());
        }
        return picture.turned(quarterTurns);
    }
}
