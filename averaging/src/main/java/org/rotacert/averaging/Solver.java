package org.rotacert.averaging;

/** What solves the relaxation. Every solver has its answer judged in the same way. */
public enum Solver {
    /** The dedicated solver, in pure Java. */
    BUILTIN("builtin"),
    /** The general conic solver SCS, which must be installed. */
    SCS("scs");

    private final String label;

    Solver(String label) {
        this.label = label;
    }

    /** The name on the command line and in files. */
    public String label() {
        return label;
    }
}
