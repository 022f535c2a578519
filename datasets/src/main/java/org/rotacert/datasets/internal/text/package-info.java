/**
 * The one place where text is read: a file in any common encoding and with any common separator goes in, and rows of
 * names and numbers come out. Start from {@link org.rotacert.datasets.internal.text.TextFile}.
 *
 * <p>Not part of the API: it may change in any release.
 */
@NullMarked
package org.rotacert.datasets.internal.text;

import org.jspecify.annotations.NullMarked;
