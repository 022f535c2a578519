package org.rotacert.benchmarks.kernels;

import boofcv.struct.image.GrayU8;
import java.awt.image.BufferedImage;
import org.rotacert.datasets.shared.render.Scenes;
import org.rotacert.datasets.shared.render.VirtualScene;

/** The input of the feature kernels: neighbouring views of a rendered scene, at the size that SIFT works at. */
final class RenderedPhotos {
    private static final int WIDTH = 1448;

    private RenderedPhotos() {}

    static GrayU8 grey(int shot) {
        VirtualScene scene = Scenes.orbit(0).withWidth(WIDTH);
        BufferedImage photo = scene.render(scene.shots().get(shot));
        GrayU8 grey = new GrayU8(photo.getWidth(), photo.getHeight());
        grey.forEachPixel((x, y, unset) -> grey.set(x, y, (photo.getRGB(x, y) >> 8) & 0xFF));
        return grey;
    }
}
