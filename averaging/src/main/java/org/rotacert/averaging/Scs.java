package org.rotacert.averaging;

import java.util.Optional;
import org.rotacert.averaging.internal.conic.ScsSolver;

/** Tells whether {@link Solver#SCS} can run, so that a program need not find out after long work. */
public final class Scs {
    private Scs() {}

    /** One sentence on why SCS cannot be used and what to install, or nothing if it can. */
    public static Optional<String> obstacle() {
        return ScsSolver.obstacle();
    }
}
