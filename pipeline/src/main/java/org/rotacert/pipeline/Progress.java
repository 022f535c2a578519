package org.rotacert.pipeline;

/** Is told how far a run has come, always on the thread that started the run. */
@FunctionalInterface
public interface Progress {
    /** Ignores all reports. */
    Progress NONE = (stage, done, total) -> {};

    /** A stage has done so many of its steps. Each round of a stage begins at 0 and ends at its total. */
    void update(Stage stage, int done, int total);
}
