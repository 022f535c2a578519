/** Matches the features of two photos whose poses are known. Start from {@code EpipolarSearch}. */
@NullMarked
package org.rotacert.features.shared.guided;

import org.jspecify.annotations.NullMarked;
