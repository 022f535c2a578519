/**
 * File formats and error metrics: files of rotacert and of the field's other tools go in, and graphs and rotations in
 * rotacert's conventions come out. Start from {@link org.rotacert.datasets.GraphFile} or {@link
 * org.rotacert.datasets.RotationsFile}, and compare rotations with {@link org.rotacert.datasets.RotationErrors}. Every
 * reader refuses a faulty file with a {@link org.rotacert.datasets.BadInputException}.
 */
@NullMarked
package org.rotacert.datasets;

import org.jspecify.annotations.NullMarked;
