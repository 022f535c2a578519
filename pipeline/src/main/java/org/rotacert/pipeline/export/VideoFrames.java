package org.rotacert.pipeline.export;

import com.fasterxml.jackson.databind.JsonNode;
import georegression.struct.point.Point3D_F64;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rotacert.datasets.BadInputException;
import org.rotacert.datasets.RotationsFile;
import org.rotacert.datasets.shared.TrajectoryFile;
import org.rotacert.datasets.shared.TrajectoryFile.Row;
import org.rotacert.pipeline.internal.pinhole.ShutterTurn;
import org.rotacert.pipeline.model.StoredModel;
import org.rotacert.pipeline.model.StoredModel.Image;
import org.rotacert.reconstruction.CameraPrior;
import org.rotacert.reconstruction.Position;
import org.rotacert.reconstruction.View;
import org.rotacert.reconstruction.shared.scene.Frame;
import org.rotacert.reconstruction.shared.scene.Readout;
import org.rotacert.reconstruction.shared.scene.Scene;
import org.rotacert.reconstruction.shared.scene.Takes;
import org.rotacert.twoview.Intrinsics;

/**
 * Puts together a video's frames, of which the model holds only the keyframes. The trajectory has a row for each frame
 * that has a rotation, in order; the rotations files have their names, and the summary has their focal lengths.
 */
final class VideoFrames {
    private final Path folder;
    private final StoredModel model;
    private final JsonNode lenses;
    private final Map<String, Integer> imageOfName = new HashMap<>();

    /** A frame that has a rotation, and whether its group of photos is the model's. */
    private record Named(String name, boolean inModelsFrame) {}

    VideoFrames(Path folder, StoredModel model, JsonNode lenses) {
        this.folder = folder;
        this.model = model;
        this.lenses = lenses;
        model.images().forEach(image -> imageOfName.put(image.name(), imageOfName.size()));
    }

    /** The frames that share the model's world frame; none if the model has no keyframe of this video. */
    List<PosedPicture> of(String video, Path trajectory) throws BadInputException {
        NavigableMap<Integer, Named> posed = posedFrames(video);
        NavigableMap<Integer, Integer> keyframes = new TreeMap<>();
        posed.forEach((number, frame) -> {
            if (imageOfName.containsKey(frame.name())) {
                keyframes.put(number, imageOfName.get(frame.name()));
            }
        });
        if (keyframes.isEmpty()) {
            return List.of();
        }
        List<Row> rows = TrajectoryFile.read(trajectory);
        if (rows.size() != posed.size()) {
            throw new BadInputException(
                    trajectory,
                    "it has " + rows.size() + " poses, but " + posed.size() + " frames have a rotation",
                    "restore the files as the run wrote them, or run again");
        }
        List<PosedPicture> pictures = new ArrayList<>();
        int index = 0;
        for (Map.Entry<Integer, Named> frame : posed.entrySet()) {
            Row row = rows.get(index);
            Integer own = keyframes.get(frame.getKey());
            var moment = new PosedPicture.Moment(
                    frame.getKey(), row.timeS(), own != null || !repeatsNeighbour(rows, index), null);
            if (own != null) {
                pictures.add(new PosedPicture(model.images().get(own), own, true, moment));
            } else if (frame.getValue().inModelsFrame()) {
                pictures.add(between(frame.getValue().name(), row, moment, keyframes));
            }
            index++;
        }
        return pictures;
    }

    /**
     * The same frames, each with the turn that its neighbours imply for the time of its readout.
     *
     * @param takes the name of the first frame after each cut
     */
    static List<PosedPicture> withShutter(List<PosedPicture> pictures, List<String> takes, Readout readout) {
        Scene scene = Scene.of(pictures.stream()
                .map(PosedPicture::image)
                .map(image -> View.of(
                        image.name(),
                        0,
                        CameraPrior.known(image.width(), image.height(), image.intrinsics()),
                        image.cameraFromWorld()))
                .toList());
        List<Frame> frames = new ArrayList<>();
        for (PosedPicture picture : pictures) {
            Frame frame = scene.frames().get(frames.size());
            int take = (int) takes.stream()
                    .filter(first -> first.compareTo(picture.name()) <= 0)
                    .count();
            frames.add(frame.withCapture(
                    frame.capture().inTake(take, picture.inVideo().timeS())));
        }
        List<Frame> moving = Takes.withVelocities(scene.withFrames(frames)).frames();
        return IntStream.range(0, pictures.size())
                .mapToObj(index -> pictures.get(index)
                        .withShutter(new ShutterTurn(readout, moving.get(index).velocity())))
                .toList();
    }

    private NavigableMap<Integer, Named> posedFrames(String video) throws BadInputException {
        Pattern frameName = Pattern.compile(Pattern.quote(video.isEmpty() ? "" : video + "/") + "frame-(\\d{6})\\.jpg");
        NavigableMap<Integer, Named> frames = new TreeMap<>();
        Path file = folder.resolve("rotations.txt");
        for (int group = 1; group == 1 || Files.exists(file); file = folder.resolve("rotations-" + ++group + ".txt")) {
            Set<String> names = RotationsFile.read(file).rotations().keySet();
            boolean inModelsFrame = names.stream().anyMatch(imageOfName::containsKey);
            for (String name : names) {
                Matcher match = frameName.matcher(name);
                if (match.matches()) {
                    frames.put(Integer.parseInt(match.group(1)), new Named(name, inModelsFrame));
                }
            }
        }
        return frames;
    }

    private static boolean repeatsNeighbour(List<Row> rows, int index) {
        Point3D_F64 centre = rows.get(index).centre();
        return (index > 0 && rows.get(index - 1).centre().distance2(centre) == 0)
                || (index + 1 < rows.size() && rows.get(index + 1).centre().distance2(centre) == 0);
    }

    /** A frame has the lens of the nearer keyframe of its size, zoomed as the summary says. */
    private PosedPicture between(
            String name, Row row, PosedPicture.Moment moment, NavigableMap<Integer, Integer> keyframes) {
        int nearest = Stream.of(keyframes.floorEntry(moment.number()), keyframes.ceilingEntry(moment.number()))
                .filter(Objects::nonNull)
                .min(Comparator.comparing((Map.Entry<Integer, Integer> key) -> isResized(name, key.getValue()))
                        .thenComparingInt(key -> Math.abs(key.getKey() - moment.number())))
                .orElseThrow()
                .getValue();
        Image key = model.images().get(nearest);
        double ratio = value(name, "fx") / value(key.name(), "fx"),
                zoom = ratio > 0 && Double.isFinite(ratio) ? ratio : 1;
        Intrinsics lens = key.intrinsics();
        var zoomed = new Intrinsics(
                zoom * lens.fx(), zoom * lens.fy(), zoom * lens.skew(), lens.cx(), lens.cy(), lens.distortion());
        var centre = new Position(row.centre().x, row.centre().y, row.centre().z);
        return new PosedPicture(
                new Image(name, key.width(), key.height(), zoomed, row.cameraFromWorld(), centre),
                nearest,
                false,
                moment);
    }

    /** The summary has no sizes, but a change of size moves the principal point by far more than any zoom does. */
    private boolean isResized(String name, int keyframe) {
        Image key = model.images().get(keyframe);
        return Math.abs(value(name, "cx") - value(key.name(), "cx")) > key.width() / 50.0
                || Math.abs(value(name, "cy") - value(key.name(), "cy")) > key.height() / 50.0;
    }

    private double value(String frame, String parameter) {
        return lenses.path(frame).path(parameter).asDouble(Double.NaN);
    }
}
