/**
 * The list of files that rotacert wrote to an output folder. The command line replaces no others, and a scan for photos
 * passes over these. Start from {@link org.rotacert.features.shared.receipt.Receipt}.
 *
 * <p>Not part of the API: it may change in any release.
 */
@NullMarked
package org.rotacert.features.shared.receipt;

import org.jspecify.annotations.NullMarked;
