package org.rotacert.averaging.shared;

import java.util.List;
import java.util.Random;

/** Arithmetic on arrays of one length. */
public final class Vectors {
    private Vectors() {}

    /** aᵀ b. */
    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += a[k] * b[k];
        }
        return sum;
    }

    /** ‖a‖. */
    public static double norm(double[] a) {
        return Math.sqrt(dot(a, a));
    }

    /** a ← factor · a. */
    public static void scale(double factor, double[] a) {
        for (int k = 0; k < a.length; k++) {
            a[k] *= factor;
        }
    }

    /** out ← out + factor · a. */
    public static void addScaled(double factor, double[] a, double[] out) {
        for (int k = 0; k < a.length; k++) {
            out[k] += factor * a[k];
        }
    }

    /** Takes from a its parts along orthonormal vectors. */
    public static void deflate(double[] a, List<double[]> orthonormal) {
        for (double[] q : orthonormal) {
            addScaled(-dot(q, a), q, a);
        }
    }

    /** Extends an orthonormal list by what is new in a, unless that is mere rounding. Overwrites a. */
    public static void extendBasis(List<double[]> orthonormal, double[] a) {
        double before = norm(a);
        // The second pass removes what cancellation left of the first.
        deflate(a, orthonormal);
        deflate(a, orthonormal);
        double after = norm(a);
        if (after > 1e-10 * before) {
            scale(1 / after, a);
            orthonormal.add(a);
        }
    }

    /** A vector of independent standard normal entries. */
    public static double[] gaussian(int length, Random random) {
        double[] a = new double[length];
        for (int k = 0; k < length; k++) {
            a[k] = random.nextGaussian();
        }
        return a;
    }
}
