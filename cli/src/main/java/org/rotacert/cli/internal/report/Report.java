package org.rotacert.cli.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.rotacert.cli.internal.result.Summary;

/** Writes the page: the template {@code report.html}, with each line {@code @include NAME} replaced by that resource. */
public final class Report {
    private static final String INCLUDE = "@include ";

    /** The one part that is no resource. */
    private static final String DATA = "data.json";

    private Report() {}

    /** Writes the report of a run, given the names of what it wrote for other programs. */
    public static void write(Path path, Summary summary, Album album, List<String> extras) throws IOException {
        try (OutputStream page = new BufferedOutputStream(Files.newOutputStream(path), 1 << 16)) {
            for (String line : new String(resource("report.html"), UTF_8).split("\n", -1)) {
                if (line.equals(INCLUDE + DATA)) {
                    ReportData.write(page, summary, album, extras);
                } else if (line.startsWith(INCLUDE)) {
                    page.write(resource(line.substring(INCLUDE.length())));
                } else {
                    page.write(line.getBytes(UTF_8));
                }
                page.write('\n');
            }
        }
    }

    private static byte[] resource(String name) throws IOException {
        try (InputStream content = Objects.requireNonNull(Report.class.getResourceAsStream(name), name)) {
            return content.readAllBytes();
        }
    }
}
