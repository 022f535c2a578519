package org.rotacert.averaging.internal.certificate;

import java.util.DoubleSummaryStatistics;
import org.rotacert.averaging.internal.linalg.BlockMatrix;
import org.rotacert.averaging.internal.linalg.SymmetricEigen3;
import org.rotacert.averaging.internal.problem.Multipliers;
import org.rotacert.averaging.internal.problem.Problem;
import org.rotacert.averaging.shared.Mat3;
import org.rotacert.averaging.shared.SignedSvd3;

/** Σ tr M − Σ σ(Υ) − Σ tr Λ, from below. The terms nearly cancel, so their sum is compensated. */
final class DualObjective {
    /** What rounding may have added to a term, as a share of its size. */
    private static final double ROUNDING = 4 * Math.ulp(1.0);

    /** The same for what comes of a product with R̃ or an eigendecomposition, as a share of the sum of all entries' sizes. */
    private static final double FRAME_ROUNDING = 32 * Math.ulp(1.0);

    /**
     * As a share of Σ tr M. The proof does not need it, but whoever evaluates the plain formula in doubles errs by as
     * much, and must still find the gap closed.
     */
    private static final double CHECKER_ROUNDING = Math.ulp(1.0);

    private DualObjective() {}

    /** By the formula as it stands, which loses some 10⁻¹⁵ Σ tr M. */
    static double plain(Problem problem, Multipliers dual) {
        DoubleSummaryStatistics terms = lambdaTerms(dual);
        SignedSvd3 svd = new SignedSvd3();
        for (int edge = 0; edge < problem.edgeCount(); edge++) {
            addPlainTerm(problem, edge, dual, svd, terms);
        }
        return terms.getSum();
    }

    /** With each edge's term taken in the frame of its residual, where that says more. Z is that of the dual point. */
    static double sharp(Problem problem, Multipliers dual, BlockMatrix z) {
        DoubleSummaryStatistics terms = lambdaTerms(dual);
        SignedSvd3 svd = new SignedSvd3();
        SymmetricEigen3 eigen = new SymmetricEigen3();
        for (int edge = 0; edge < problem.edgeCount(); edge++) {
            DoubleSummaryStatistics plain = new DoubleSummaryStatistics();
            addPlainTerm(problem, edge, dual, svd, plain);
            double sharp = residualFrameTerm(problem, edge, z, eigen) - CHECKER_ROUNDING * problem.traceM(edge);
            if (sharp > plain.getSum()) {
                terms.accept(sharp);
            } else {
                terms.combine(plain);
            }
        }
        return terms.getSum();
    }

    private static DoubleSummaryStatistics lambdaTerms(Multipliers dual) {
        DoubleSummaryStatistics terms = new DoubleSummaryStatistics();
        for (int at = 0; at < dual.lambda().length; at += 9) {
            double trace = Mat3.trace(dual.lambda(), at);
            terms.accept(-trace);
            terms.accept(-ROUNDING * Math.abs(trace));
        }
        return terms;
    }

    private static void addPlainTerm(
            Problem problem, int edge, Multipliers dual, SignedSvd3 svd, DoubleSummaryStatistics terms) {
        double traceM = problem.traceM(edge);
        terms.accept(traceM - svd.decompose(dual.upsilon(), 9 * edge).support());
        terms.accept(-ROUNDING * (traceM + svd.value(0)));
    }

    /**
     * tr M − σ(Υ) without subtracting the two, or −∞. Let B = C − Υ be exactly what Z holds, so that the rounding of C
     * only makes Υ another multiplier. The term is then the least of the edge's cost plus ⟨B, Q⟩ over rotations Q. For
     * Q = Δ R̃, with (w, v) the quaternion of Δ and N = B R̃ᵀ, that is
     *
     * <pre>tr N + 2 w gᵀv + vᵀ D v ≥ tr N − gᵀ D⁻¹ g,   g = vee(N − Nᵀ),   D = 2 (H + sym N − tr N · I),</pre>
     *
     * if D is positive definite. Its rounding is a share of B, which may be far smaller than H.
     */
    private static double residualFrameTerm(Problem problem, int edge, BlockMatrix z, SymmetricEigen3 eigen) {
        double[] n = new double[9];
        Mat3.addScaled(-2, z.offDiagonal(), 9 * edge, n, 0);
        double errorOfN = FRAME_ROUNDING * absoluteSum(n);
        Mat3.multiplyTransposeB(n, 0, problem.measured(edge).toMatrix().data, 0, n, 0);
        double trace = Mat3.trace(n, 0);
        double[] g = {n[7] - n[5], n[2] - n[6], n[3] - n[1]};

        double[] d = problem.hessian(edge).toMatrix().data;
        double errorOfD = 2 * FRAME_ROUNDING * absoluteSum(d) + 8 * errorOfN;
        Mat3.symmetrise(n, 0);
        for (int k = 0; k < 9; k++) {
            d[k] = 2 * (d[k] + n[k] - (k % 4 == 0 ? trace : 0));
        }
        eigen.decompose(d, 0);
        // gᵀ D⁻¹ g errs by the share that rounding has in the least eigenvalue: once for D, and once for its inverse.
        double least = eigen.value(2), share = errorOfD / least;
        if (!(least > 0 && share < 0.25)) {
            return Double.NEGATIVE_INFINITY;
        }
        eigen.compose(1 / eigen.value(0), 1 / eigen.value(1), 1 / least, d, 0);
        double quadratic = 0;
        for (int k = 0; k < 9; k++) {
            quadratic += g[k / 3] * d[k] * g[k % 3];
        }
        // An error in g moves 2 w gᵀv by no more than its own length.
        return trace - 2 * errorOfN - quadratic / (1 - 2 * share);
    }

    private static double absoluteSum(double[] block) {
        double sum = 0;
        for (double entry : block) {
            sum += Math.abs(entry);
        }
        return sum;
    }
}
