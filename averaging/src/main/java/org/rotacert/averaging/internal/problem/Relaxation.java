package org.rotacert.averaging.internal.problem;

/**
 * What an SDP solver proposes for a {@link Problem}. Neither half need be feasible or optimal, only finite: the primal
 * is rounded and polished, and the dual is judged.
 *
 * @param primal a factor of X, of any width
 * @param dual the multipliers, at the scale of the problem's own cost
 */
public record Relaxation(Factor primal, Multipliers dual) {}
