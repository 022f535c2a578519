package org.rotacert.spark;

/** Spark and Hadoop nest their exceptions, and put whole stack traces in the messages. */
final class Causes {
    private Causes() {}

    /** What went wrong at the bottom, short enough to stand in a sentence. */
    static String firstLine(Throwable failure) {
        Throwable cause = failure;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        String line = cause.getMessage() == null
                ? ""
                : cause.getMessage().lines().findFirst().orElse("");
        return cause.getClass().getSimpleName() + (line.isEmpty() ? "" : ": " + line);
    }
}
