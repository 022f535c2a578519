package org.rotacert.datasets.shared.render;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.util.concurrent.CancellationException;
import org.rotacert.twoview.shared.Lens;

/** The rendering of one shot: a ray through the centre of each pixel, and more where an outline may cross it. */
final class Exposure {
    /** Samples along each side of a pixel on an outline. */
    private static final int SUBSAMPLES = 3;

    /** Stand for the surfaces of pixels at which the lens shows nothing, and of the still layer. */
    private static final int NO_RAY = -1, STILL = -2;

    private final Shot shot;
    private final Look look;
    private final Shader shader;
    private final Terrazzo stillTexture = new Terrazzo(1);
    private final double stillX, stillY, fieldCosine;
    private final long noiseSeed;
    private final double[] rotation;
    private final Lens lens;
    private final double[] direction = new double[3], byPixel = new double[6];
    private final TracedRay ray = new TracedRay();
    private final Colour sample = new Colour(), mean = new Colour();

    Exposure(World world, Look look, Shot shot) {
        this.look = look;
        this.shot = shot;
        shader = new Shader(world, look);
        lens = Lens.of(shot.intrinsics());
        noiseSeed = Hash.of(world.seed(), shot.name().hashCode(), 0);
        stillX = look.stillShiftPx() * (2 * Hash.part(noiseSeed, 0) - 1);
        stillY = look.stillShiftPx() * (2 * Hash.part(noiseSeed, 1) - 1);
        fieldCosine = StrictMath.cos(Math.toRadians(look.fieldDeg() / 2));
        rotation = shot.cameraFromWorld().toMatrix().data;
    }

    BufferedImage render() {
        int width = shot.size().width(), height = shot.size().height();
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        int[] pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
        int[] surfaces = new int[pixels.length];
        for (int y = 0; y < height; y++) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("rendering was interrupted");
            }
            renderRow(y, pixels, surfaces);
        }
        for (int y = 0; y < height; y++) {
            smoothOutlines(y, pixels, surfaces);
        }
        return image;
    }

    private void renderRow(int y, int[] pixels, int[] surfaces) {
        int width = shot.size().width();
        for (int x = 0; x < width; x++) {
            surfaces[y * width + x] = sampleAt(x, y);
            pixels[y * width + x] = sample.toRgb(noise(x, y));
        }
    }

    private void smoothOutlines(int y, int[] pixels, int[] surfaces) {
        int width = shot.size().width();
        for (int x = 0, k = y * width; x < width; x++, k++) {
            if ((x > 0 && surfaces[k - 1] != surfaces[k])
                    || (x + 1 < width && surfaces[k + 1] != surfaces[k])
                    || (y > 0 && surfaces[k - width] != surfaces[k])
                    || (k + width < surfaces.length && surfaces[k + width] != surfaces[k])) {
                pixels[k] = supersample(x, y);
            }
        }
    }

    /** The grid of samples is turned a little, so that no two share a row or a column. */
    private int supersample(int x, int y) {
        mean.set(0);
        for (int i = 0; i < SUBSAMPLES; i++) {
            for (int j = 0; j < SUBSAMPLES; j++) {
                double across = (i + 0.5) / SUBSAMPLES - 0.5, down = (j + 0.5) / SUBSAMPLES - 0.5;
                sampleAt(x + across + down / SUBSAMPLES, y + down - across / SUBSAMPLES);
                mean.add(sample, 1.0 / (SUBSAMPLES * SUBSAMPLES));
            }
        }
        return mean.toRgb(noise(x, y));
    }

    /** Leaves the colour at a place in the image in {@code sample}, and tells which surface it is on. */
    private int sampleAt(double u, double v) {
        if (!lens.unproject(u, v, direction, byPixel) || direction[2] < fieldCosine) {
            sample.set(0);
            return NO_RAY;
        }
        double x = direction[0], y = direction[1], z = direction[2];
        double[] r = rotation;
        ray.start(
                shot.centre().x(),
                shot.centre().y(),
                shot.centre().z(),
                r[0] * x + r[3] * y + r[6] * z,
                r[1] * x + r[4] * y + r[7] * z,
                r[2] * x + r[5] * y + r[8] * z);
        int surface = shader.shade(ray, pixelRad(), sample);
        surface = look.still() != StillLayer.NONE && paintStill(u + stillX, v + stillY) ? STILL : surface;
        sample.scale(look.brightness(), look.brightness(), look.brightness());
        return surface;
    }

    private boolean paintStill(double u, double v) {
        double width = shot.size().width(), height = shot.size().height() / width, blur = look.blurPx() / width;
        return look.still().paint(u / width, v / width, height, blur, ray.block != null, stillTexture, sample);
    }

    /** The root of the pixel's solid angle, which is the determinant of the ray and its two derivatives. */
    private double pixelRad() {
        double[] n = direction, j = byPixel;
        return Math.sqrt(Math.abs(n[0] * (j[2] * j[5] - j[4] * j[3])
                + n[1] * (j[4] * j[1] - j[0] * j[5])
                + n[2] * (j[0] * j[3] - j[2] * j[1])));
    }

    /** Three uniform numbers sum to nearly a Gaussian, of variance 1/4. */
    private double noise(int x, int y) {
        long bits = Hash.of(noiseSeed, x, y);
        return 2 * look.noise() * (Hash.part(bits, 0) + Hash.part(bits, 1) + Hash.part(bits, 2) - 1.5);
    }
}
