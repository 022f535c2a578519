/** Geometry that rotacert's own modules share. Not part of the API: it may change in any release. */
@NullMarked
package org.rotacert.twoview.internal;

import org.jspecify.annotations.NullMarked;
