/** One connected problem goes in; rotations and a dual point come out. Start from {@code ComponentSolver}. Not API. */
@NullMarked
package org.rotacert.averaging.internal.solver;

import org.jspecify.annotations.NullMarked;
