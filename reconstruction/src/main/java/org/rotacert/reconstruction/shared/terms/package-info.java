/** What is known of a scene beside its tracks, one kind to a file. Each is a {@code Term} of the adjustment. Not API. */
@NullMarked
package org.rotacert.reconstruction.shared.terms;

import org.jspecify.annotations.NullMarked;
