package org.rotacert.cli;

import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rotacert.averaging.ViewGraph;
import org.rotacert.datasets.BadInputException;
import org.rotacert.datasets.GravityFile;
import org.rotacert.features.photo.Photo;
import org.rotacert.features.photo.Readings;
import org.rotacert.pipeline.WorldChoice;
import picocli.CommandLine.Option;

/** The options that make a result upright. */
final class GravityOptions {
    private static final double SMALLEST_SIGMA_DEG = 1e-6;

    @Option(
            names = "--gravity",
            paramLabel = "FILE",
            description = "Lines NAME GX GY GZ: the direction of gravity in a camera's frame. The result is then"
                    + " upright, with y down.")
    @Nullable
    Path file;

    @Option(
            names = "--gravity-sigma",
            paramLabel = "DEGREES",
            converter = Converters.Positive.class,
            description = "The uncertainty of those directions (default: 1).")
    @Nullable
    Double sigmaDeg;

    /** Reads the file, if one was given. */
    Optional<GravityFile> read() throws BadInputException {
        if (sigmaDeg != null && file == null) {
            throw Failure.badCall("--gravity-sigma has no effect on its own; add --gravity FILE.");
        }
        if (sigmaDeg != null && sigmaDeg < SMALLEST_SIGMA_DEG) {
            throw Failure.badCall("--gravity-sigma is too small to compute with; give at least 0.000001 degrees.");
        }
        return file == null ? Optional.empty() : Optional.of(GravityFile.read(file));
    }

    double sigmaRad() {
        return sigmaDeg == null ? ViewGraph.DEFAULT_GRAVITY_SIGMA_RAD : Math.toRadians(sigmaDeg);
    }

    /** The file, if any, for the result folder to protect. */
    List<Path> inputs() {
        return file == null ? List.of() : List.of(file);
    }

    /** Warns of names in the file that match no camera, and refuses a file in which none does. */
    void checkNames(GravityFile gravity, Collection<String> cameras, Console console) {
        List<String> unknown = gravity.namesMissingFrom(cameras);
        if (unknown.size() == gravity.names().size()) {
            throw Failure.badCall(file + ": none of its names (" + Wording.some(unknown) + ") is a camera's ("
                    + Wording.some(cameras) + "); write each line as NAME GX GY GZ.");
        }
        if (!unknown.isEmpty()) {
            console.warn(file + ": no camera is named " + Wording.some(unknown) + "; check the spelling.");
        }
    }

    /** A world in which the file's directions take the place of the photos' own. */
    WorldChoice addTo(WorldChoice world, GravityFile gravity, List<Photo> photos) {
        Map<String, Readings> own = new HashMap<>(), given = new LinkedHashMap<>();
        photos.forEach(photo -> own.put(photo.name(), photo.header().readings()));
        for (String name : gravity.names()) {
            double[] g = gravity.directionOf(name).orElseThrow();
            var down = new Readings.Gravity(g[0], g[1], g[2], Math.toDegrees(sigmaRad()));
            given.put(name, own.getOrDefault(name, Readings.NONE).withGravity(down));
        }
        return world.withReadings(given);
    }
}
