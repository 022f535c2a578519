/** One connected problem goes in, and a weight for each edge comes out. Start from {@code Reweighting}. Not API. */
@NullMarked
package org.rotacert.averaging.internal.robust;

import org.jspecify.annotations.NullMarked;
