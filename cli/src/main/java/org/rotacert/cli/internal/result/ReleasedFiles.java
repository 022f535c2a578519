package org.rotacert.cli.internal.result;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rotacert.features.shared.receipt.Receipt;

/**
 * Releases 0.1 and 0.2 kept no receipt for the proof, the report or the COLMAP model. Such a file counts as theirs if it
 * has the form that they wrote and is no newer than their summary, which they wrote last.
 */
final class ReleasedFiles {
    /** Copying a folder gives its files new times, in any order. */
    private static final Duration COPYING = Duration.ofMinutes(1);

    private static final String NUMBER = " [-+.\\dE]+";
    private static final Predicate<String> ROTATION = line("[^#].*(" + NUMBER + "){4}");
    private static final Predicate<String> GRAPH_ROW = line("camera \\d+ .+|edge(" + NUMBER + ")+");
    private static final Predicate<String> MODEL_ROW = line("|-?\\d.*");
    private static final Predicate<String> NAME_WITH_BLANK = line("(\\S+ ){9}.*\\s.*");

    private final Path folder;
    private final Instant latest;
    private final List<Path> found = new ArrayList<>();

    private ReleasedFiles(Path folder, Instant latest) {
        this.folder = folder;
        this.latest = latest;
    }

    /** The receipt that a release would have kept, given the summary of its last run; empty if that is none. */
    static Receipt receipt(Path folder, Path summary) throws IOException {
        if (!SummaryClaims.isOurs(summary)) {
            return Receipt.of(folder, List.of());
        }
        var files = new ReleasedFiles(
                folder, Files.getLastModifiedTime(summary).toInstant().plus(COPYING));
        files.addProof(SummaryClaims.read(summary).number("components"));
        files.addReport();
        files.addModel();
        return Receipt.of(folder, files.found);
    }

    private void addProof(double components) throws IOException {
        Path summary = folder.resolve(ResultNames.SUMMARY);
        if (isOldEnough(summary) && SummaryClaims.isOurs(summary)) {
            addText(summary, 1, "{", line(" +[\\]}\"{].*|}"));
        }
        addText(folder.resolve(ResultNames.GRAPH), 1, "rotacert-graph 1", GRAPH_ROW);
        addText(folder.resolve(ResultNames.CERTIFICATE), 1, "rotacert-certificate 1", GRAPH_ROW);
        for (int index = 0; index < components && Files.exists(folder.resolve(ResultNames.rotations(index))); index++) {
            addText(folder.resolve(ResultNames.rotations(index)), 0, "", ROTATION);
        }
    }

    private void addReport() throws IOException {
        Path report = folder.resolve(ResultNames.REPORT);
        if (isOldEnough(report)) {
            String page = Files.readString(report, ISO_8859_1);
            if (page.startsWith("<!doctype html>")
                    && page.contains("<title>rotacert report</title>")
                    && page.stripTrailing().endsWith("</script>\n</body>\n</html>")) {
                found.add(report);
            }
        }
    }

    /** COLMAP starts its own text files with other comments. Binary twins were written only for names with a blank. */
    private void addModel() throws IOException {
        Path model = folder.resolve(ResultNames.COLMAP), images = model.resolve("images.txt");
        addText(model.resolve("cameras.txt"), 1, "# CAMERA_ID MODEL", MODEL_ROW);
        addText(model.resolve("points3D.txt"), 1, "# POINT3D_ID X", MODEL_ROW);
        addText(model.resolve("points3D.txt"), 1, "# No points.", MODEL_ROW);
        addText(images, 2, "# IMAGE_ID QW", MODEL_ROW);
        if (found.contains(images) && hasNameWithBlank(images)) {
            for (String twin : List.of("cameras.bin", "images.bin", "points3D.bin")) {
                if (isOldEnough(model.resolve(twin))) {
                    found.add(model.resolve(twin));
                }
            }
        }
    }

    /** After two comments, every other line is an image's. */
    private static boolean hasNameWithBlank(Path images) throws IOException {
        try (var lines = Files.newBufferedReader(images, ISO_8859_1)) {
            int number = 0;
            for (String line = lines.readLine(); line != null; line = lines.readLine(), number++) {
                if (number >= 2 && number % 2 == 0 && NAME_WITH_BLANK.test(line)) {
                    return true;
                }
            }
            return false;
        }
    }

    private void addText(Path file, int headerLines, String start, Predicate<String> row) throws IOException {
        if (isOldEnough(file)) {
            try (Stream<String> first = Files.lines(file, ISO_8859_1);
                    Stream<String> all = Files.lines(file, ISO_8859_1)) {
                if (first.limit(1).anyMatch(line -> line.startsWith(start))
                        && all.skip(headerLines).allMatch(row)) {
                    found.add(file);
                }
            }
        }
    }

    private boolean isOldEnough(Path file) throws IOException {
        return Files.isRegularFile(file, NOFOLLOW_LINKS)
                && Files.isReadable(file)
                && !Files.getLastModifiedTime(file).toInstant().isAfter(latest);
    }

    private static Predicate<String> line(String pattern) {
        return Pattern.compile(pattern, Pattern.DOTALL).asMatchPredicate();
    }
}
