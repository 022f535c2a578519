package org.rotacert.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rotacert.cli.internal.result.WorldSummary;
import org.rotacert.datasets.CameraPositions;
import org.rotacert.datasets.ControlPoints;
import org.rotacert.datasets.shared.text.Quoted;
import org.rotacert.features.photo.Readings;
import org.rotacert.pipeline.WorldChoice;
import org.rotacert.pipeline.WorldException;
import org.rotacert.pipeline.model.StoredModel;
import picocli.CommandLine.Option;

/** The options that choose a result's frame. */
final class WorldOptions {
    @Option(
            names = "--world",
            paramLabel = "FRAME",
            description =
                    "The result's frame: first (the first camera's; the default), upright (y down), earth (metres;"
                            + " x east, y north, z up), or the folder of an earlier result that shares photos.")
    @Nullable
    String frame;

    @Option(
            names = "--control",
            paramLabel = "FILE",
            description =
                    "Surveyed targets and their pixels, as in OpenDroneMap's gcp_list.txt. Implies --world earth.")
    @Nullable
    Path control;

    @Option(
            names = "--positions",
            paramLabel = "FILE",
            description = "Where the photos were taken, as in OpenDroneMap's geo.txt, in place of their GPS. Implies"
                    + " --world earth.")
    @Nullable
    Path positions;

    private Function<String, Path> locate = Path::of;

    /** On a cluster, a folder's name may be a URI. */
    void locateFilesBy(Function<String, Path> other) {
        locate = other;
    }

    /** The files, for the result folder to protect. An earlier result is read whole at the start, and may be replaced. */
    List<Path> inputs() {
        return Stream.of(control, positions).filter(Objects::nonNull).toList();
    }

    /** Reads the files. */
    WorldChoice read() throws IOException {
        WorldChoice world = switch (name()) {
            case "first" -> WorldChoice.first();
            case "upright" -> WorldChoice.upright();
            case "earth" -> WorldChoice.earth();
            default -> earlier(name());
        };
        if (!inputs().isEmpty() && world.kind() != WorldChoice.Kind.EARTH && world.kind() != WorldChoice.Kind.UPRIGHT) {
            throw Failure.badCall(
                    "--control and --positions put the result on the earth; leave out --world " + frame + ".");
        }
        world = control == null ? world : world.withControl(ControlPoints.read(control));
        return positions == null ? world : world.withPositions(CameraPositions.read(positions));
    }

    /** A refusal of the library's, as the user is to read it. */
    String explain(WorldException refusal) {
        return "--world " + name() + ": " + refusal.getMessage();
    }

    /** Says so if the photos know more than the frame uses. */
    static void noteUnused(WorldChoice world, Console console) {
        Collection<Readings> readings = world.readings().values();
        boolean hasGps = world.positions().map(given -> given.byPhoto().size()).orElse(0)
                        + readings.stream()
                                .filter(photo -> photo.gps().isPresent())
                                .count()
                > 2;
        boolean hasGravity = readings.stream()
                .anyMatch(photo -> photo.gravity().isPresent() || photo.gimbal().isPresent());
        if (world.kind() == WorldChoice.Kind.FIRST && (hasGps || hasGravity)) {
            console.note("the photos record " + (!hasGps ? "gravity" : hasGravity ? "GPS and gravity" : "GPS")
                    + ", which the first camera's frame does not use; add "
                    + (hasGps ? "--world earth for metres, north and up." : "--world upright for a level result."));
        }
        if (hasGps
                && world.positions().isEmpty()
                && world.control().filter(ControlPoints::isLocal).isPresent()) {
            console.note("the control points are local, so the photos' GPS is not used.");
        }
    }

    private String name() {
        return frame != null ? frame : inputs().isEmpty() ? "first" : "earth";
    }

    private WorldChoice earlier(String name) throws IOException {
        Path folder = locate.apply(name);
        if (name.isEmpty() || !Files.isDirectory(folder)) {
            throw Failure.badCall(
                    "--world takes first, upright, earth or the folder of an earlier result, but there is no"
                            + " folder " + Quoted.of(name) + ".");
        }
        WorldChoice world = StoredModel.read(folder).frame();
        return WorldSummary.originIn(folder).map(world::withOrigin).orElse(world);
    }
}
