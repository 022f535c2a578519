/**
 * JMH benchmarks of hand-written kernels. Each class has two benchmark methods, {@code ours} and {@code peer}, where the
 * peer is the library code that the kernel replaces. {@code benchmarks/run kernels} finds every such class.
 */
@NullMarked
package org.rotacert.benchmarks.kernels;

import org.jspecify.annotations.NullMarked;
