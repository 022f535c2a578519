/**
 * Registers the video reader as a service, so that modules which do not depend on this one can decode frames. Not API.
 */
@NullMarked
package org.rotacert.video.shared;

import org.jspecify.annotations.NullMarked;
