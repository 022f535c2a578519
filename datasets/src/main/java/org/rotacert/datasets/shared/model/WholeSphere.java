package org.rotacert.datasets.shared.model;

import org.rotacert.datasets.shared.ImageSize;
import org.rotacert.datasets.shared.model.SparseModel.Image;
import org.rotacert.twoview.Distortion;
import org.rotacert.twoview.Intrinsics;

/**
 * The 360° × 180° picture that a cropped panorama was cut from. COLMAP's 360° camera has no principal point, so it can
 * describe only that picture. For any other photo, this is the photo itself.
 */
public final class WholeSphere {
    /** A principal point that is off by less is rounding, and no crop. */
    private static final double TOLERANCE_PX = 0.01;

    private final Image part;
    private final Image whole;
    private final boolean cropped;

    public WholeSphere(Image photo) {
        part = photo;
        Intrinsics lens = photo.intrinsics();
        ImageSize size = photo.size();
        Intrinsics uncropped = Intrinsics.equirectangular(size.width(), size.height());
        cropped = lens.distortion() instanceof Distortion.Equirectangular
                && Math.PI * (Math.abs(lens.fx() - uncropped.fx()) + Math.abs(lens.fy() - uncropped.fy()))
                                + Math.abs(lens.cx() - uncropped.cx())
                                + Math.abs(lens.cy() - uncropped.cy())
                        > TOLERANCE_PX;
        int width = (int) Math.round(2 * Math.PI * lens.fx()), height = (int) Math.round(Math.PI * lens.fy());
        whole = cropped
                ? new Image(
                        photo.name(),
                        new ImageSize(width, height),
                        Intrinsics.equirectangular(width, height),
                        photo.cameraFromWorld(),
                        photo.centre())
                : photo;
    }

    /** Whether the photo is a 360° photo that lacks a part of the sphere. */
    public boolean isCropped() {
        return cropped;
    }

    /** The same pose, with the size and lens of the whole picture. */
    public Image image() {
        return whole;
    }

    /** The column of the whole picture that shows one of the photo's. A crop may run across the seam. */
    public double x(double photoX) {
        if (!cropped) {
            return photoX;
        }
        Intrinsics from = part.intrinsics(), to = whole.intrinsics();
        return to.cx() + to.fx() * Math.IEEEremainder((photoX - from.cx()) / from.fx(), 2 * Math.PI);
    }

    /** The row of the whole picture that shows one of the photo's. */
    public double y(double photoY) {
        Intrinsics from = part.intrinsics(), to = whole.intrinsics();
        return cropped ? to.cy() + to.fy() * (photoY - from.cy()) / from.fy() : photoY;
    }
}
