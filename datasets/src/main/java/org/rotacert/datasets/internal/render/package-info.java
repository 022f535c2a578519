/**
 * Ray-cast photos with exactly known cameras, for the demo, tests and benchmarks. Start from {@link
 * org.rotacert.datasets.internal.render.Scenes}.
 *
 * <p>Not part of the API: it may change in any release.
 */
@NullMarked
package org.rotacert.datasets.internal.render;

import org.jspecify.annotations.NullMarked;
