/**
 * The dedicated solver for SDP-cSO(3) and SDP-O(3). A problem and a guess go in, and ever better primal and dual points
 * come out. Start from {@code Staircase}. Not API.
 */
@NullMarked
package org.rotacert.averaging.internal.sdp;

import org.jspecify.annotations.NullMarked;
