package org.rotacert.datasets.shared.model;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.rotacert.datasets.internal.camera.CameraModel;
import org.rotacert.datasets.internal.camera.SizedCamera;
import org.rotacert.datasets.shared.model.SparseModel.Image;
import org.rotacert.datasets.shared.model.SparseModel.Vector;
import org.rotacert.twoview.Intrinsics;
import org.rotacert.twoview.shared.Lens;

/** Writes {@code transforms.json}, as nerfstudio's {@code nerfstudio_dataparser.py} reads it. */
public final class NerfstudioFile {
    private final JsonGenerator json;

    private NerfstudioFile(JsonGenerator json) {
        this.json = json;
    }

    /**
     * Writes the photos that have the commonest kind of lens, since nerfstudio takes one kind for all.
     *
     * @param photoFolder what goes before a photo's name to give its path from this file's folder
     * @param pointsFile the path of the points from there
     * @param maskFiles by image name, the path of its mask from there. nerfstudio takes one for every photo or for none
     * @return the names of the photos that are left out
     */
    public static List<String> write(
            Path path, List<Image> images, String photoFolder, String pointsFile, Map<String, String> maskFiles)
            throws IOException {
        Lens.Model kind = Arrays.stream(Lens.Model.values())
                .max(Comparator.comparingInt(model -> withLens(images, model).size()))
                .orElseThrow();
        JsonFactory factory = JsonFactory.builder()
                .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
                .build();
        try (JsonGenerator json = factory.createGenerator(Files.newOutputStream(path))) {
            json.setPrettyPrinter(new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n")));
            new NerfstudioFile(json).writeAll(kind, withLens(images, kind), photoFolder, pointsFile, maskFiles);
            json.writeRaw('\n');
        }
        return images.stream()
                .filter(image -> Lens.of(image.intrinsics()).model() != kind)
                .map(Image::name)
                .toList();
    }

    private static List<Image> withLens(List<Image> images, Lens.Model kind) {
        return images.stream()
                .filter(image -> Lens.of(image.intrinsics()).model() == kind)
                .toList();
    }

    private void writeAll(
            Lens.Model kind, List<Image> images, String photoFolder, String pointsFile, Map<String, String> maskFiles)
            throws IOException {
        json.writeStartObject();
        json.writeStringField(
                "camera_model",
                switch (kind) {
                    case PERSPECTIVE -> "OPENCV";
                    case FISHEYE -> "OPENCV_FISHEYE";
                    case EQUIRECTANGULAR -> "EQUIRECTANGULAR";
                });
        // A value at the top level overrides the frames' own, so it stands there only if all share it.
        boolean oneCamera = images.stream()
                        .map(image -> new SizedCamera(image.intrinsics(), image.size()))
                        .distinct()
                        .count()
                == 1;
        if (oneCamera) {
            writeCamera(images.get(0));
        }
        json.writeStringField("ply_file_path", pointsFile);
        // Without this, nerfstudio assumes that the world's axes were exchanged if it finds a COLMAP model nearby.
        writeRows("applied_transform", new double[] {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0});
        json.writeArrayFieldStart("frames");
        for (Image image : images) {
            json.writeStartObject();
            json.writeStringField("file_path", photoFolder + image.name());
            if (!maskFiles.isEmpty()) {
                json.writeStringField("mask_path", maskFiles.get(image.name()));
            }
            if (!oneCamera) {
                writeCamera(image);
            }
            writeRows("transform_matrix", worldFromCamera(image));
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private void writeCamera(Image image) throws IOException {
        Intrinsics camera = image.intrinsics();
        Lens lens = Lens.of(camera);
        // nerfstudio measures a 360° photo's angles in half turns.
        double unit = lens.model() == Lens.Model.EQUIRECTANGULAR ? Math.PI : 1;
        json.writeNumberField("w", image.size().width());
        json.writeNumberField("h", image.size().height());
        json.writeNumberField("fl_x", unit * camera.fx());
        json.writeNumberField("fl_y", unit * camera.fy());
        json.writeNumberField("cx", camera.cx() + CameraModel.PIXEL_SHIFT);
        json.writeNumberField("cy", camera.cy() + CameraModel.PIXEL_SHIFT);
        List<String> terms = switch (lens.model()) {
            case PERSPECTIVE -> List.of("k1", "k2", "k3", "p1", "p2");
            case FISHEYE -> List.of("k1", "k2", "k3", "k4");
            case EQUIRECTANGULAR -> List.of();
        };
        for (int term = 0; term < terms.size(); term++) {
            json.writeNumberField(terms.get(term), lens.coefficients()[term]);
        }
    }

    /** For OpenGL's camera, which has y up and looks along −z. */
    private static double[] worldFromCamera(Image image) {
        double[] r = image.cameraFromWorld().toMatrix().data;
        Vector c = image.centre();
        return new double[] {r[0], -r[3], -r[6], c.x(), r[1], -r[4], -r[7], c.y(), r[2], -r[5], -r[8], c.z(), 0, 0, 0, 1
        };
    }

    private void writeRows(String key, double[] fourColumns) throws IOException {
        json.writeArrayFieldStart(key);
        for (int at = 0; at < fourColumns.length; at += 4) {
            json.writeArray(fourColumns, at, 4);
        }
        json.writeEndArray();
    }
}
