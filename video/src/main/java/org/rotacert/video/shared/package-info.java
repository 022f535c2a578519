/** Lends the video reader to the modules below, as a service. */
@NullMarked
package org.rotacert.video.shared;

import org.jspecify.annotations.NullMarked;
