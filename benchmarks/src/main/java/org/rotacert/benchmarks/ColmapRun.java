package org.rotacert.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One reconstruction by COLMAP on the CPU.
 *
 * @param seconds the wall time of extraction, matching and mapping
 * @param model the largest of its models, as text
 */
record ColmapRun(double seconds, Path model) {
    /**
     * Runs it in an empty folder.
     *
     * @param kFile the one camera's matrix, which is then held fixed
     * @param sequence whether the photos are frames of one camera, which are matched to their neighbours only
     */
    static ColmapRun of(
            Colmap colmap, Colmap.Settings settings, Path photos, Optional<Path> kFile, boolean sequence, Path folder)
            throws IOException, InterruptedException {
        String database = "--database_path=" + folder.resolve("database.db"), images = "--image_path=" + photos;
        Path models = Files.createDirectory(folder.resolve("models"));
        var extractor = new ArrayList<>(
                List.of("feature_extractor", database, images, colmap.stagePrefix() + "Extraction.use_gpu=0"));
        extractor.addAll(settings.ofExtractor());
        var matcher = List.of(
                sequence ? "sequential_matcher" : "exhaustive_matcher",
                database,
                colmap.stagePrefix() + "Matching.use_gpu=0");
        var mapper = new ArrayList<>(List.of("mapper", database, images, "--output_path=" + models));
        if (sequence || kFile.isPresent()) {
            extractor.add("--ImageReader.single_camera=1");
        }
        if (kFile.isPresent()) {
            extractor.add("--ImageReader.camera_model=PINHOLE");
            extractor.add("--ImageReader.camera_params=" + parameters(kFile.get()));
            mapper.add("--Mapper.ba_refine_focal_length=0");
        }
        Path log = folder.resolve("log");
        double seconds = colmap.seconds(extractor, log) + colmap.seconds(matcher, log) + colmap.seconds(mapper, log);

        Path text = Files.createDirectory(folder.resolve("text"));
        colmap.seconds(
                List.of(
                        "model_converter",
                        "--input_path=" + largest(models),
                        "--output_path=" + text,
                        "--output_type=TXT"),
                log);
        return new ColmapRun(seconds, text);
    }

    /** Leaves the work to a script of the user's. */
    static ColmapRun byScript(Path script, Path photos, Optional<Path> kFile, Path folder)
            throws IOException, InterruptedException {
        var command = new ProcessBuilder("bash", script.toString(), photos.toString(), folder.toString());
        if (kFile.isPresent()) {
            command.command().add(parameters(kFile.get()));
        }
        return new ColmapRun(Timing.seconds(command, folder.resolve("script.log"), 0), folder.resolve("text"));
    }

    private static Path largest(Path models) throws IOException {
        try (Stream<Path> folders = Files.list(models)) {
            return folders.max(Comparator.comparingLong(
                            model -> model.resolve("images.bin").toFile().length()))
                    .orElseThrow(() -> new IOException("COLMAP found no model"));
        }
    }

    /** COLMAP puts the centre of the first pixel at (0.5, 0.5), where K has (0, 0). */
    private static String parameters(Path kFile) throws IOException {
        List<String> words = Pattern.compile("\\s+")
                .splitAsStream(Files.readString(kFile).strip())
                .toList();
        if (words.size() != 9) {
            throw new IOException("COLMAP can be given only one 3×3 matrix, which " + kFile + " is not");
        }
        double[] k = words.stream().mapToDouble(Double::parseDouble).toArray();
        return k[0] + "," + k[4] + "," + (k[2] + 0.5) + "," + (k[5] + 0.5);
    }
}
