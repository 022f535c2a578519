/**
 * The relaxation in the forms that general conic solvers take, and the binding to SCS. Not API.
 *
 * <p>{@link org.rotacert.averaging.internal.conic.ScsSolver} takes one component's problem and returns SCS's primal and
 * dual solution. The native half lies in {@code src/main/c}.
 */
@NullMarked
package org.rotacert.averaging.internal.conic;

import org.jspecify.annotations.NullMarked;
