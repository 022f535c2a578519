/**
 * Solves the normal equations of an adjustment, on several threads. Start from {@code SchurSystem}, which eliminates
 * the points. {@code DirectSchur} then factorises the reduced camera system, or {@code IterativeSchur} solves it by
 * conjugate gradients without forming it. Not part of the API.
 */
@NullMarked
package org.rotacert.reconstruction.internal.solve;

import org.jspecify.annotations.NullMarked;
