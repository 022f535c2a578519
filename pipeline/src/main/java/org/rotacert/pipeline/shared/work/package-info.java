/**
 * Where the stages run, and where their results are kept. {@link org.rotacert.pipeline.shared.work.Workers} apply a
 * stage's function to its inputs. The function gets large data, such as a photo's features, from a
 * {@link org.rotacert.pipeline.shared.work.Workspace}, which loads it from the cache or computes it. Not part of the
 * API: it may change in any release.
 */
@NullMarked
package org.rotacert.pipeline.shared.work;

import org.jspecify.annotations.NullMarked;
