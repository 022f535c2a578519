/**
 * TracedRay-cast photos with exactly known cameras, for the demo, tests and benchmarks. Start from {@link
 * org.rotacert.datasets.shared.render.Scenes}.
 *
 * <p>Not part of the API: it may change in any release.
 */
@NullMarked
package org.rotacert.datasets.shared.render;

import org.jspecify.annotations.NullMarked;
