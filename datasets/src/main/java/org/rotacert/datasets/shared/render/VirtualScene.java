package org.rotacert.datasets.shared.render;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.rotacert.averaging.Rotation;
import org.rotacert.datasets.internal.camera.SizedCamera;
import org.rotacert.datasets.shared.ImageSize;
import org.rotacert.twoview.Distortion;
import org.rotacert.twoview.Intrinsics;

/** A world and the shots taken of it. It is immutable, so threads may render its shots side by side. */
public final class VirtualScene {
    private static final float JPEG_QUALITY = 0.92f;

    /** The world as it is when the shot of a given position is taken. */
    private final IntFunction<World> worldAt;

    private final List<Shot> shots;
    private final Look look;

    VirtualScene(IntFunction<World> worldAt, List<Shot> shots, Look look) {
        this.worldAt = worldAt;
        this.shots = List.copyOf(shots);
        this.look = look;
    }

    /** In the order of the camera's path, which is also that of their names. */
    public List<Shot> shots() {
        return shots;
    }

    /** The same poses with another landscape camera. Portrait shots get it with x and y exchanged. */
    public VirtualScene withCamera(Intrinsics intrinsics, int width, int height) {
        SizedCamera landscape = new SizedCamera(intrinsics, new ImageSize(width, height));
        return new VirtualScene(
                worldAt,
                shots.stream()
                        .map(shot -> withCamera(shot, shot.isPortrait() ? portrait(landscape) : landscape))
                        .toList(),
                look);
    }

    /** The same poses and field of view, in 4:3 photos of another width and without distortion. */
    public VirtualScene withWidth(int width) {
        SizedCamera camera = Scenes.camera(width);
        return withCamera(camera.intrinsics(), width, camera.size().height());
    }

    /** The same poses in square photos that hold the whole image circle of an equidistant fisheye. */
    public VirtualScene withFisheye(int width, double fieldDeg) {
        Intrinsics camera = Intrinsics.centred(width / Math.toRadians(fieldDeg), width, width)
                .withDistortion(new Distortion.Fisheye(0, 0, 0, 0));
        return withCamera(camera, width, width).with(look.withField(fieldDeg));
    }

    /** The same poses in 360° photos. */
    public VirtualScene withEquirectangular(int width) {
        return withCamera(Intrinsics.equirectangular(width, width / 2), width, width / 2);
    }

    /** Scales the light, normally by 1, and then adds noise of a standard deviation, normally 1.5 grey levels. */
    public VirtualScene withLight(double brightness, double noise) {
        return with(look.withLight(brightness, noise));
    }

    /** Sets the texture's contrast, normally 1, and the width of its edges, normally 1.3 pixels. */
    public VirtualScene withTexture(double contrast, double blurPx) {
        return with(look.withTexture(contrast, blurPx));
    }

    /** Adds a layer that stays in the frame, but for a random shift of up to {@code shiftPx} along either axis. */
    public VirtualScene withStill(StillLayer layer, double shiftPx) {
        return with(look.withStill(layer, shiftPx));
    }

    /** Other shots of this world, such as some of its own, or one of them repeated under new names. */
    public VirtualScene withShots(List<Shot> others) {
        return new VirtualScene(worldAt, others, look);
    }

    private VirtualScene with(Look other) {
        return new VirtualScene(worldAt, shots, other);
    }

    /** The frames of a film that moves evenly from one shot to another. */
    public VirtualScene filmed(Shot from, Shot to, int frames) {
        double[] turn =
                to.cameraFromWorld().times(from.cameraFromWorld().inverse()).log();
        Shot.Point a = from.centre(), b = to.centre();
        List<Shot> film = new ArrayList<>();
        for (int frame = 0; frame < frames; frame++) {
            double t = frame / (frames - 1.0);
            film.add(new Shot(
                    String.format(Locale.ROOT, "frame-%06d.jpg", frame),
                    Rotation.exp(t * turn[0], t * turn[1], t * turn[2]).times(from.cameraFromWorld()),
                    new Shot.Point(
                            a.x() + t * (b.x() - a.x()), a.y() + t * (b.y() - a.y()), a.z() + t * (b.z() - a.z())),
                    from.intrinsics(),
                    from.size()));
        }
        return withShots(film);
    }

    /** Renders a shot, which may be any that is taken from clear ground near this scene's path. */
    public BufferedImage render(Shot shot) {
        return new Exposure(worldAt.apply(Math.max(0, shots.indexOf(shot))), look, shot).render();
    }

    /** Renders a shot as the content of a JPEG file. */
    public byte[] jpeg(Shot shot) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg").next();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            ImageWriteParam param = writer.getDefaultWriteParam();
            param.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
            param.setCompressionQuality(JPEG_QUALITY);
            writer.setOutput(out);
            writer.write(null, new IIOImage(render(shot), null, null), param);
        } finally {
            writer.dispose();
        }
        return bytes.toByteArray();
    }

    /** Writes every photo and the files of {@link #writeTruth} to a folder, on this thread. */
    public void writeTo(Path folder) throws IOException {
        writeTruth(folder);
        for (Shot shot : shots) {
            Files.write(folder.resolve(shot.name()), jpeg(shot));
        }
    }

    /** Creates the folder, and writes {@code K.txt} and {@code reference_rotations.txt} to it. */
    public void writeTruth(Path folder) throws IOException {
        Files.createDirectories(folder);
        Files.writeString(folder.resolve("K.txt"), intrinsicsText());
        Files.writeString(
                folder.resolve("reference_rotations.txt"),
                shots.stream()
                        .map(shot ->
                                shot.name() + " " + line(shot.cameraFromWorld().toMatrix().data))
                        .collect(Collectors.joining()));
    }

    /** Writes a line {@code NAME X Y Z} for each camera's centre. */
    public void writeCentres(Path file) throws IOException {
        Files.writeString(
                file,
                shots.stream()
                        .map(shot -> shot.name() + " "
                                + line(
                                        shot.centre().x(),
                                        shot.centre().y(),
                                        shot.centre().z()))
                        .collect(Collectors.joining()));
    }

    /** A 3×3 matrix where that says it all; else COLMAP's camera lines, which go to the photos by size. */
    private String intrinsicsText() {
        List<SizedCamera> cameras = shots.stream()
                .map(shot -> new SizedCamera(shot.intrinsics(), shot.size()))
                .distinct()
                .toList();
        Intrinsics k = cameras.get(0).intrinsics();
        if (cameras.size() == 1 && k.distortion().equals(Distortion.NONE)) {
            return line(k.fx(), k.skew(), k.cx()) + line(0, k.fy(), k.cy()) + line(0, 0, 1);
        }
        if (k.skew() != 0) {
            throw new IllegalStateException(
                    "no intrinsics file holds skew together with distortion or a second camera");
        }
        return IntStream.range(0, cameras.size())
                .mapToObj(index -> cameras.get(index).toLine(index + 1))
                .collect(Collectors.joining());
    }

    private static String line(double... numbers) {
        return Arrays.stream(numbers).mapToObj(String::valueOf).collect(Collectors.joining(" ", "", "\n"));
    }

    static Shot withCamera(Shot shot, SizedCamera camera) {
        return new Shot(shot.name(), shot.cameraFromWorld(), shot.centre(), camera.intrinsics(), camera.size());
    }

    static SizedCamera portrait(SizedCamera landscape) {
        Intrinsics k = landscape.intrinsics();
        return new SizedCamera(
                new Intrinsics(k.fy(), k.fx(), k.skew(), k.cy(), k.cx(), k.distortion()),
                new ImageSize(landscape.size().height(), landscape.size().width()));
    }
}
