/**
 * A view graph as the solvers see it, one {@code Problem} to a component, and what a solver of the relaxation hands back,
 * a {@code Relaxation}. Not API.
 */
@NullMarked
package org.rotacert.averaging.internal.problem;

import org.jspecify.annotations.NullMarked;
