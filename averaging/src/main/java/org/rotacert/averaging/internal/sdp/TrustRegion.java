package org.rotacert.averaging.internal.sdp;

import java.util.function.ToDoubleFunction;
import org.rotacert.averaging.shared.Vectors;

/**
 * Minimises a {@link Lagrangian} by the Riemannian trust-region method of Absil, Baker and Gallivan (2007). The region
 * is a ball in the preconditioner's norm, and its radius carries over from one minimisation to the next.
 */
final class TrustRegion {
    private static final int MAX_STEPS = 30;
    private static final int MAX_PRODUCTS = 200;

    /** The factor by which a step's conjugate gradients cut the squared residual. */
    private static final double FORCING = 0.01;

    private final Budget budget;
    private final double noise;
    private double radius;

    /** Changes of the value below the noise are rounding, and are not held against a step. */
    TrustRegion(Budget budget, double noise) {
        this.budget = budget;
        this.noise = noise;
    }

    /** Descends until a full Newton step promises no more than what is negligible at its point. */
    Lagrangian minimise(Lagrangian start, Preconditioner preconditioner, ToDoubleFunction<Lagrangian> negligible) {
        Lagrangian point = start;
        for (int count = 0; count < MAX_STEPS && !budget.isSpent(); count++) {
            Step step = new Step(point, preconditioner);
            if (!(step.residualSize > 0)) {
                break;
            }
            radius = count == 0 ? Math.max(radius, Math.sqrt(step.residualSize)) : radius;
            step.solve();
            Lagrangian candidate = point.at(Stiefel.retract(point.y(), 1, step.x));
            budget.spend(candidate.evaluationWork());
            double agreement = (point.value() - candidate.value() + noise) / (step.promise + noise);
            if (!(agreement > 0.25)) {
                radius = Math.sqrt(step.xx) / 4;
            } else if (agreement > 0.75 && step.onBoundary) {
                radius *= 2;
            }
            point = agreement > 0.01 ? candidate : point;
            if (!step.onBoundary && step.promise <= negligible.applyAsDouble(point)) {
                break;
            }
        }
        return point;
    }

    /** Steihaug and Toint's truncated conjugate gradients, which stop at the region's boundary and follow negative curvature to it. */
    private final class Step {
        private final Lagrangian point;
        private final Preconditioner preconditioner;
        private final double[] residual;
        private final double[] x;
        private double[] direction;
        private double residualSize;

        /** ⟨x, x⟩ in the preconditioner's inner product; likewise xd and dd with the direction. */
        private double xx;

        /** How far the quadratic model falls at x. */
        private double promise;

        private boolean onBoundary;

        Step(Lagrangian point, Preconditioner preconditioner) {
            this.point = point;
            this.preconditioner = preconditioner;
            residual = point.gradient();
            Vectors.scale(-1, residual);
            x = new double[residual.length];
            direction = preconditionedResidual();
            residualSize = Vectors.dot(residual, direction);
        }

        void solve() {
            double target = FORCING * residualSize, xd = 0, dd = residualSize;
            for (int k = 0; k < MAX_PRODUCTS && residualSize > target && !onBoundary && !budget.isSpent(); k++) {
                double[] image = point.hessianTimes(direction);
                budget.spend(point.productWork());
                double curvature = Vectors.dot(direction, image);
                double toBoundary = (Math.sqrt(xd * xd + dd * (radius * radius - xx)) - xd) / dd;
                onBoundary = !(curvature * toBoundary > residualSize);
                double length = onBoundary ? toBoundary : residualSize / curvature;
                Vectors.addScaled(length, direction, x);
                Vectors.addScaled(-length, image, residual);
                promise += length * (residualSize - length * curvature / 2);
                xx += length * (2 * xd + length * dd);
                double[] next = preconditionedResidual();
                double nextSize = Vectors.dot(residual, next), beta = nextSize / residualSize;
                Vectors.addScaled(beta, direction, next);
                xd = beta * (xd + length * dd);
                dd = nextSize + beta * beta * dd;
                direction = next;
                residualSize = nextSize;
            }
        }

        private double[] preconditionedResidual() {
            return Stiefel.project(point.y(), preconditioner.apply(residual));
        }
    }
}
