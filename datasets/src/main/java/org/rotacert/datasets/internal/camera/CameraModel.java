package org.rotacert.datasets.internal.camera;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.rotacert.twoview.Distortion;
import org.rotacert.twoview.Intrinsics;
import org.rotacert.twoview.shared.Lens;

/** COLMAP's camera models. A model's parameters are one or two focal lengths, the principal point, then lens terms. */
public enum CameraModel {
    SIMPLE_PINHOLE(0, Family.BROWN, 1, 0),
    PINHOLE(1, Family.BROWN, 2, 0),
    SIMPLE_RADIAL(2, Family.BROWN, 1, 1),
    RADIAL(3, Family.BROWN, 1, 2),
    OPENCV(4, Family.BROWN, 2, 4),
    FULL_OPENCV(6, Family.BROWN, 2, 8),
    SIMPLE_RADIAL_FISHEYE(8, Family.FISHEYE, 1, 1),
    RADIAL_FISHEYE(9, Family.FISHEYE, 1, 2),
    OPENCV_FISHEYE(5, Family.FISHEYE, 2, 4),
    // Older releases lack these two. Coming after a model that covers them, they are read but never written.
    SIMPLE_FISHEYE(14, Family.FISHEYE, 1, 0),
    FISHEYE(15, Family.FISHEYE, 2, 0),
    FOV(7),
    THIN_PRISM_FISHEYE(10),
    RAD_TAN_THIN_PRISM_FISHEYE(11),
    SIMPLE_DIVISION(12),
    DIVISION(13),
    EUCM(16),
    /** Its parameters are the photo's width and height alone. Older releases lack it. */
    EQUIRECTANGULAR(17, Family.EQUIRECTANGULAR, 2, 0);

    /** COLMAP puts the centre of the top-left pixel at (0.5, 0.5), and we at (0, 0). */
    public static final double PIXEL_SHIFT = 0.5;

    /** What to tell a user whose camera is refused. */
    public static final String REMEDY =
            "use a pinhole, radial, OPENCV, plain fisheye or equirectangular camera with sound parameters";

    private static final int MOST_LENS_TERMS = 8;

    /**
     * COLMAP takes a camera whose terms are all within 10⁻⁸ of zero for a pinhole, even a fisheye, and then does not
     * undistort its photos. Such a fisheye is written with this k1, which moves no pixel by a thousandth.
     */
    private static final double LEAST_FISHEYE_TERM = 2e-8;

    private enum Family {
        /** The terms are k1, k2, p1, p2, k3, and the k4, k5, k6 of a denominator. */
        BROWN,
        /** The terms are k1 to k4. */
        FISHEYE,
        EQUIRECTANGULAR,
        UNSUPPORTED
    }

    private final int id;
    private final Family family;
    private final int focalLengths;
    private final int lensTerms;

    CameraModel(int id) {
        this(id, Family.UNSUPPORTED, 0, 0);
    }

    CameraModel(int id, Family family, int focalLengths, int lensTerms) {
        this.id = id;
        this.family = family;
        this.focalLengths = focalLengths;
        this.lensTerms = lensTerms;
    }

    /** The number by which databases and binary files know the model. */
    public int id() {
        return id;
    }

    public int focalLengths() {
        return focalLengths;
    }

    public int lensTerms() {
        return lensTerms;
    }

    /** The length of a supported model's list of parameters. */
    public int parameterCount() {
        return family == Family.EQUIRECTANGULAR ? 2 : focalLengths + 2 + lensTerms;
    }

    public static Optional<CameraModel> withId(long id) {
        return Arrays.stream(values()).filter(model -> model.id == id).findFirst();
    }

    public static Optional<CameraModel> named(String name) {
        return Arrays.stream(values())
                .filter(model -> model.name().equalsIgnoreCase(name))
                .findFirst();
    }

    /** The first model that holds a camera exactly, but for its skew, which none does. */
    public static CameraModel simplestFor(Intrinsics camera) {
        return Arrays.stream(values())
                .filter(model -> model.holds(camera))
                .findFirst()
                .orElseThrow();
    }

    /** Whether this model has all of a camera's parameters but its skew. */
    public boolean holds(Intrinsics camera) {
        Lens lens = Lens.of(camera);
        Family needed = switch (lens.model()) {
            case PERSPECTIVE -> Family.BROWN;
            case FISHEYE -> Family.FISHEYE;
            case EQUIRECTANGULAR -> Family.EQUIRECTANGULAR;
        };
        return family == needed
                && (focalLengths == 2 || camera.fx() == camera.fy())
                && Arrays.stream(lensTerms(lens)).skip(lensTerms).allMatch(term -> term == 0);
    }

    /**
     * Converts COLMAP's parameters.
     *
     * @throws IllegalArgumentException with the cause as a clause, if the model is unsupported or the values are unsound
     */
    public Intrinsics toIntrinsics(double[] parameters) {
        if (family == Family.UNSUPPORTED) {
            throw new IllegalArgumentException("the camera model " + this + " is not supported");
        }
        int count = parameterCount();
        if (parameters.length != count) {
            throw new IllegalArgumentException(this + " takes " + count + " parameters, not " + parameters.length);
        }
        if (family == Family.EQUIRECTANGULAR) {
            return equirectangular(parameters[0], parameters[1]);
        }
        double[] k = Arrays.copyOfRange(parameters, focalLengths + 2, focalLengths + 2 + MOST_LENS_TERMS);
        if (k[5] != 0 || k[6] != 0 || k[7] != 0) {
            throw new IllegalArgumentException(this + " is supported only where k4, k5 and k6 are zero");
        }
        if (family == Family.FISHEYE && k[0] == LEAST_FISHEYE_TERM) {
            k[0] = 0;
        }
        return new Intrinsics(
                parameters[0],
                parameters[focalLengths - 1],
                0,
                parameters[focalLengths] - PIXEL_SHIFT,
                parameters[focalLengths + 1] - PIXEL_SHIFT,
                family == Family.FISHEYE
                        ? new Distortion.Fisheye(k[0], k[1], k[2], k[3])
                        : new Distortion.Brown(k[0], k[1], k[4], k[2], k[3]));
    }

    private Intrinsics equirectangular(double width, double height) {
        if (width != (int) width || height != (int) height || width < 1 || height < 1) {
            throw new IllegalArgumentException(this + " takes a width and a height in whole pixels");
        }
        return Intrinsics.equirectangular((int) width, (int) height);
    }

    /** COLMAP's parameters for a camera that this model holds. */
    public List<Double> parametersOf(Intrinsics camera) {
        if (family == Family.EQUIRECTANGULAR) {
            return List.of(Math.rint(2 * Math.PI * camera.fx()), Math.rint(Math.PI * camera.fy()));
        }
        double[] terms = lensTerms(Lens.of(camera)).clone();
        if (family == Family.FISHEYE && Arrays.stream(terms).allMatch(term -> Math.abs(term) < LEAST_FISHEYE_TERM)) {
            terms[0] = LEAST_FISHEYE_TERM;
        }
        return Stream.of(
                        DoubleStream.of(camera.fx(), camera.fy()).limit(focalLengths),
                        DoubleStream.of(camera.cx() + PIXEL_SHIFT, camera.cy() + PIXEL_SHIFT),
                        DoubleStream.of(terms).limit(lensTerms))
                .flatMap(DoubleStream::boxed)
                .toList();
    }

    private static double[] lensTerms(Lens lens) {
        double[] k = lens.coefficients();
        return switch (lens.model()) {
            case PERSPECTIVE -> new double[] {k[0], k[1], k[3], k[4], k[2], 0, 0, 0};
            case FISHEYE, EQUIRECTANGULAR -> k;
        };
    }
}
