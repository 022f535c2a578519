package org.rotacert.datasets.shared.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.rotacert.averaging.Rotation;
import org.rotacert.datasets.shared.ImageSize;
import org.rotacert.datasets.shared.model.SparseModel.Image;
import org.rotacert.datasets.shared.model.SparseModel.Point;
import org.rotacert.datasets.shared.model.SparseModel.Sighting;
import org.rotacert.datasets.shared.model.SparseModel.Vector;
import org.rotacert.twoview.Distortion;
import org.rotacert.twoview.Intrinsics;
import org.rotacert.twoview.shared.Lens;

/** Models without noise. */
public final class SampleModels {
    public static final ImageSize SIZE = new ImageSize(640, 480);
    public static final Intrinsics BROWN =
            new Intrinsics(500, 510, 0, 325, 231, new Distortion.Brown(-0.1, 0.03, 0.01, 0.002, -0.003));
    public static final Intrinsics FISHEYE =
            new Intrinsics(250, 255, 0, 325, 231, new Distortion.Fisheye(-0.04, 0.01, 0.002, -0.001));
    public static final int POINTS = 40;

    private SampleModels() {}

    /** The lens of a photo that was cut from a 360° picture of some width. */
    public static Intrinsics cropOfSphere(int fullWidth, int left, int top) {
        Intrinsics whole = Intrinsics.equirectangular(fullWidth, fullWidth / 2);
        return new Intrinsics(whole.fx(), whole.fy(), 0, whole.cx() - left, whole.cy() - top, whole.distortion());
    }

    /** A photo for each camera, named by a prefix and its index. Each point is missing from one of them. */
    public static SparseModel of(String prefix, Intrinsics... cameras) {
        Random random = new Random(1);
        List<Image> images = new ArrayList<>();
        for (Intrinsics camera : cameras) {
            Rotation rotation = Rotation.exp(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
            double[] centre = rotation.inverse().apply(0.2, -0.1, -4);
            images.add(new Image(
                    prefix + images.size() + ".jpg",
                    SIZE,
                    camera,
                    rotation,
                    new Vector(centre[0], centre[1], centre[2])));
        }
        List<Point> points = new ArrayList<>();
        for (int index = 0; index < POINTS; index++) {
            var at = new Vector(random.nextDouble(-1, 1), random.nextDouble(-1, 1), random.nextDouble(-1, 1));
            List<Sighting> sightings = new ArrayList<>();
            for (int image = 0; image < images.size(); image++) {
                if (image != index % images.size()) {
                    double[] pixel = project(images.get(image), at);
                    sightings.add(new Sighting(image, POINTS - 1 - index, pixel[0], pixel[1]));
                }
            }
            points.add(new Point(at, 0xF08000 + index, 0.25, sightings));
        }
        return new SparseModel(images, points);
    }

    static double[] project(Image image, Vector at) {
        Vector from = image.centre();
        double[] ray = image.cameraFromWorld().apply(at.x() - from.x(), at.y() - from.y(), at.z() - from.z());
        double[] pixel = new double[2];
        Lens.of(image.intrinsics()).project(ray[0], ray[1], ray[2], pixel, null, null);
        return pixel;
    }
}
