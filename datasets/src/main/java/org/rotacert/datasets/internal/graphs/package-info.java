/**
 * One class for each format of view graph: a file goes in, and edges in rotacert's convention come out. Start from
 * {@link org.rotacert.datasets.GraphFile}, which chooses among them.
 *
 * <p>Not part of the API: it may change in any release.
 */
@NullMarked
package org.rotacert.datasets.internal.graphs;

import org.jspecify.annotations.NullMarked;
