/**
 * Rigs in the view graph. {@link org.rotacert.pipeline.internal.rig.FirstMountings} finds the rotations of the sensors whose
 * mounting is unknown, {@link org.rotacert.pipeline.internal.rig.RiggedGroups} joins the groups of photos that a rig holds together, and
 * {@link org.rotacert.pipeline.internal.rig.RigEdges} puts the rig under the certificate.
 */
@NullMarked
package org.rotacert.pipeline.internal.rig;

import org.jspecify.annotations.NullMarked;
