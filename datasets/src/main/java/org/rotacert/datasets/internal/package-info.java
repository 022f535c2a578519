/** What the readers of all formats share. Not part of the API: it may change in any release. */
@NullMarked
package org.rotacert.datasets.internal;

import org.jspecify.annotations.NullMarked;
