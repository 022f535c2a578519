package org.rotacert.datasets.internal;

/** The sizes beyond which a file is refused. */
public final class Limits {
    public static final int MAX_CAMERAS = 1_000_000;
    public static final int MAX_EDGES = 20_000_000;

    /** Non-zero 3×3 blocks in one matrix of a MAT-file, which compression lets a tiny file claim. */
    public static final int MAX_MAT_BLOCKS = 1_000_000;

    /** What to do about a file beyond a limit. */
    public static final String REMEDY = "check that it is the right file, or split the problem";

    private Limits() {}

    /** The cause of a refusal, for things such as "cameras". */
    public static String exceeded(int limit, String things) {
        return "there are more " + things + " than the limit of " + limit;
    }
}
