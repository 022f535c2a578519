/**
 * The reconstruction as the pipeline drives it: {@code scene} is the data, {@code adjust} the one adjustment, {@code terms}
 * the priors that it takes, and {@code steps} the order of the work. Start from {@code steps.Mapper}. Not API.
 */
@NullMarked
package org.rotacert.reconstruction.shared;

import org.jspecify.annotations.NullMarked;
