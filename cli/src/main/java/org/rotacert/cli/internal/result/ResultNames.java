package org.rotacert.cli.internal.result;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The names of a result's files. Those of the proof are fixed, since {@code verify} and other programs find it by them.
 * All others are {@linkplain ResultFolder#writeExtra extras}, which take another name where a user's file has theirs.
 */
public final class ResultNames {
    public static final String GRAPH = "graph.txt";
    public static final String CERTIFICATE = "certificate.txt";
    public static final String SUMMARY = "summary.json";

    // The extras.
    public static final String REPORT = "report.html";
    public static final String COLMAP = "colmap";
    public static final String CAMERAS = "cameras.csv";
    public static final String POINTS = "points.ply";
    public static final String TRANSFORMS = "transforms.json";
    public static final String PANORAMA = "panorama.pto";
    public static final String IMAGES = "images";
    public static final String WHOLE_SPHERES = "colmap-images";
    public static final String MASKS = "nerfstudio-masks";
    public static final String TRAJECTORY = "trajectory.txt";

    private static final Pattern ROTATIONS = Pattern.compile("rotations(-([2-9]|[1-9]\\d+))?\\.txt");
    private static final Pattern MODEL_FOLDER = Pattern.compile("(.*-)?" + COLMAP + "(-\\d+)?");
    private static final Pattern MODEL_FILE = Pattern.compile("(cameras|images|points3D|rigs|frames)\\.(txt|bin)");

    private ResultNames() {}

    /** The rotations file of a component, where 0 is the largest. */
    public static String rotations(int component) {
        return component == 0 ? "rotations.txt" : "rotations-" + (component + 1) + ".txt";
    }

    /** The COLMAP model of a component, where 0 is the largest. */
    public static String colmap(int component) {
        return component == 0 ? COLMAP : COLMAP + "-" + (component + 1);
    }

    static boolean isFixed(String name) {
        return List.of(GRAPH, CERTIFICATE, SUMMARY).contains(name)
                || ROTATIONS.matcher(name).matches();
    }

    /** What a folder holds under fixed names. */
    static List<Path> fixedIn(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(entry -> isFixed(String.valueOf(entry.getFileName())))
                    .sorted()
                    .toList();
        }
    }

    /**
     * Whether a program that is given an entry of the result would take a file in it for a part of it. None reads a file
     * manager's dot files, and COLMAP reads only its model's files, so that a database may lie beside them.
     */
    static boolean isPartOf(Path entry, Path file) {
        if (file.equals(entry)) {
            return true;
        }
        return MODEL_FOLDER.matcher(String.valueOf(entry.getFileName())).matches()
                ? MODEL_FILE.matcher(entry.relativize(file).toString()).matches()
                : !String.valueOf(file.getFileName()).startsWith(".");
    }
}
