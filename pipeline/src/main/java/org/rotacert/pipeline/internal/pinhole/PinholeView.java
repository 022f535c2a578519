package org.rotacert.pipeline.internal.pinhole;

import boofcv.struct.image.GrayU8;
import org.rotacert.averaging.Rotation;
import org.rotacert.features.photo.Mask;
import org.rotacert.twoview.Intrinsics;

/**
 * An ideal camera at a photo's centre: square pixels, no distortion, and the principal point in the very middle.
 *
 * @param label tells the views of one photo apart; empty if there is only one
 */
public record PinholeView(
        PhotoField field, String label, Rotation cameraFromView, int width, int height, double focalPx) {
    private interface PixelSink {
        void accept(int index, double photoX, double photoY);
    }

    public Intrinsics intrinsics() {
        return Intrinsics.centred(focalPx, width, height);
    }

    /** The same view with no side longer than this. */
    public PinholeView within(int maxSidePx) {
        int side = Math.max(width, height);
        return side <= maxSidePx
                ? this
                : new PinholeView(
                        field,
                        label,
                        cameraFromView,
                        (int) Math.max(1, (long) width * maxSidePx / side),
                        (int) Math.max(1, (long) height * maxSidePx / side),
                        focalPx * maxSidePx / side);
    }

    /** What this view sees of the photo; black where that shows nothing. */
    public RgbImage draw(RgbImage photo) {
        // A reduction by less than a tenth aliases too little to be worth a second filter's blur.
        double zoom = focalPx < 0.9 * field.focalPx() ? focalPx / field.focalPx() : 1;
        RgbImage source = zoom < 1 ? photo.shrunk(zoom) : photo, drawn = new RgbImage(width, height);
        forEachPixel((index, x, y) -> drawn.rgb[index] = source.sample((x + 0.5) * zoom - 0.5, (y + 0.5) * zoom - 0.5));
        return drawn;
    }

    /** 255 where the photo's mask keeps the scene, and else 0. */
    public GrayU8 draw(Mask mask) {
        var drawn = new GrayU8(width, height);
        forEachPixel((index, x, y) -> drawn.data[index] = (byte)
                (mask.keeps(Math.max(0, Math.min(field.width() - 1, x)), Math.max(0, Math.min(field.height() - 1, y)))
                        ? 255
                        : 0));
        return drawn;
    }

    /** Whether a pixel of the photo lies in this view, and where. Like a model's pixels, it is one of a global shutter. */
    public boolean fromPhoto(double x, double y, double[] pixel) {
        double[] ray = new double[3];
        if (!field.lens().unproject(x, y, ray, null)) {
            return false;
        }
        ray = cameraFromView.inverse().apply(ray[0], ray[1], ray[2]);
        double u = focalPx * ray[0] / ray[2], v = focalPx * ray[1] / ray[2];
        pixel[0] = u + (width - 1) / 2.0;
        pixel[1] = v + (height - 1) / 2.0;
        return ray[2] > 0 && Math.abs(u) <= width / 2.0 && Math.abs(v) <= height / 2.0;
    }

    private void forEachPixel(PixelSink sink) {
        double[] step = cameraFromView.apply(1, 0, 0), pixel = new double[2];
        for (int y = 0; y < height; y++) {
            double[] start = cameraFromView.apply(-(width - 1) / 2.0, y - (height - 1) / 2.0, focalPx);
            for (int x = 0; x < width; x++) {
                if (field.shows(start[0] + x * step[0], start[1] + x * step[1], start[2] + x * step[2], pixel)) {
                    sink.accept(y * width + x, pixel[0], pixel[1]);
                }
            }
        }
    }
}
