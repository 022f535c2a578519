package org.rotacert.averaging;

/** What is known about how good a set of rotations is. */
public enum Status {
    /** The lower bound meets the cost: no rotations are better. */
    CERTIFIED("certified"),
    /** The lower bound holds, but leaves a gap to the cost. */
    BOUNDED("bounded"),
    /** The method gives no bound. */
    UNCERTIFIED("uncertified");

    private final String label;

    Status(String label) {
        this.label = label;
    }

    /** The name on the command line and in files. */
    public String label() {
        return label;
    }
}
