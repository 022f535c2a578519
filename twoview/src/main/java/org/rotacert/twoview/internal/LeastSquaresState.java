package org.rotacert.twoview.internal;

/**
 * A point on the manifold of a least-squares problem whose parameters are a {@code Motion} and any number of 3D points.
 *
 * @param <S> the implementing type
 */
public interface LeastSquaresState<S extends LeastSquaresState<S>> {
    int parameterCount();

    int residualCount();

    void residuals(double[] residuals);

    /** Adds JᵀJ and Jᵀr, with J taken by the argument of {@link #stepped} at zero. */
    void linearize(ArrowHessian hessian, double[] gradient);

    S stepped(double[] step);
}
