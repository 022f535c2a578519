package org.rotacert.pipeline;

/** The readings do not fix the {@link WorldChoice} that was asked for. The message is one sentence, fit to show to a user. */
public final class WorldException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    public WorldException(String sentence) {
        super(sentence);
    }
}
