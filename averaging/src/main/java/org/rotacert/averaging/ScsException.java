package org.rotacert.averaging;

/** {@link Solver#SCS} is not installed or cannot take a problem. The message is one sentence with the remedy. */
public final class ScsException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** An exception with a sentence for the user. */
    public ScsException(String sentence) {
        super(sentence);
    }
}
