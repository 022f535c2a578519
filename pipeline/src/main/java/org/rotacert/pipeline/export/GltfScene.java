package org.rotacert.pipeline.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.javagl.jgltf.impl.v2.AnimationChannelTarget;
import de.javagl.jgltf.impl.v2.GlTF;
import de.javagl.jgltf.model.AccessorModel;
import de.javagl.jgltf.model.AnimationModel.Interpolation;
import de.javagl.jgltf.model.NodeModel;
import de.javagl.jgltf.model.creation.AccessorModels;
import de.javagl.jgltf.model.creation.GltfModelBuilder;
import de.javagl.jgltf.model.creation.MeshPrimitiveBuilder;
import de.javagl.jgltf.model.impl.DefaultAnimationModel;
import de.javagl.jgltf.model.impl.DefaultAnimationModel.DefaultChannel;
import de.javagl.jgltf.model.impl.DefaultAnimationModel.DefaultSampler;
import de.javagl.jgltf.model.impl.DefaultMeshModel;
import de.javagl.jgltf.model.impl.DefaultNodeModel;
import de.javagl.jgltf.model.impl.DefaultSceneModel;
import de.javagl.jgltf.model.io.v2.GltfAssetV2;
import de.javagl.jgltf.model.io.v2.GltfAssetWriterV2;
import de.javagl.jgltf.model.io.v2.GltfAssetsV2;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.rotacert.datasets.BadInputException;
import org.rotacert.datasets.shared.model.SparseModel.Vector;
import org.rotacert.reconstruction.Observation;
import org.rotacert.reconstruction.ScenePoint;

/** Builds and writes a result's glTF scene. It serves once. */
final class GltfScene {
    /** glTF's core animates only nodes. This extension, which a reader may ignore, animates the field of view. */
    private static final String POINTER = "KHR_animation_pointer";

    /** The library refuses the extension's path, so a channel of zoom goes by this one until the structure is finished. */
    private static final String ZOOM_PATH = "weights";

    private final StoredResult result;
    private final Upright upright;
    private final DefaultSceneModel scene = new DefaultSceneModel();
    private final DefaultAnimationModel animation = new DefaultAnimationModel();
    private final float nearest;
    private double offsetPx;

    GltfScene(StoredResult result) {
        this.result = result;
        upright = Upright.yUp(result);
        double least = Double.POSITIVE_INFINITY;
        for (ScenePoint point : result.model.points()) {
            for (Observation seen : point.observations()) {
                least = Math.min(
                        least,
                        point.position()
                                .toPoint()
                                .distance(result.model
                                        .images()
                                        .get(seen.view())
                                        .centre()
                                        .toPoint()));
            }
        }
        // What is added to the scene may come much nearer than any point.
        nearest = (float) (least > 0 && Double.isFinite(least) ? least / 100 : 0.01);
    }

    Exported write(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new BadInputException(file, "this is a folder", "name a file that ends in .glb");
        }
        String name = String.valueOf(file.getFileName());
        String receipt = "gltf-" + UUID.nameUUIDFromBytes(name.getBytes(UTF_8));
        try (var target =
                new Destination(file.toAbsolutePath().resolveSibling(""), receipt, List.of(name), List.of())) {
            GltfAssetV2 asset = build();
            try (OutputStream out = Files.newOutputStream(target.aside(name))) {
                new GltfAssetWriterV2().writeBinary(asset, out);
            }
            target.commit();
        }
        List<String> warnings = new ArrayList<>(result.warnings);
        if (offsetPx > 1) {
            warnings.add("glTF's cameras have no distortion and no principal point, so the scene lies up to "
                    + Math.round(offsetPx) + " px off the footage; use the undistorted plates as the background.");
        }
        return Exported.of(result.pictures().size(), result.model.points(), warnings);
    }

    private GltfAssetV2 build() {
        for (PosedVideo video : result.videos) {
            var camera = new GltfCamera(video.title(), video.frames(), result, upright);
            animate(add(camera), camera);
        }
        result.stills().forEach(picture -> add(new GltfCamera(picture.name(), List.of(picture), result, upright)));
        if (!result.model.points().isEmpty()) {
            scene.addNode(points());
        }
        GltfModelBuilder builder = GltfModelBuilder.create();
        builder.addSceneModel(scene);
        if (!result.videos.isEmpty()) {
            animation.setName("cameras");
            builder.addAnimationModel(animation);
        }
        GltfAssetV2 asset = GltfAssetsV2.createBinary(builder.build());
        asset.getGltf().getAsset().setGenerator("rotacert");
        if (!result.videos.isEmpty()) {
            pointAtCameras(asset.getGltf());
        }
        return asset;
    }

    private NodeModel add(GltfCamera camera) {
        NodeModel node = camera.node(nearest);
        scene.addNode(node);
        offsetPx = Math.max(offsetPx, camera.offsetPx());
        return node;
    }

    private void animate(NodeModel node, GltfCamera camera) {
        AccessorModel times = AccessorModels.createFloatScalar(camera.timesS());
        addChannel(node, "translation", times, AccessorModels.createFloat3D(camera.translations()));
        addChannel(node, "rotation", times, AccessorModels.createFloat4D(camera.rotations()));
        if (camera.zooms()) {
            addChannel(node, ZOOM_PATH, times, AccessorModels.createFloatScalar(camera.fieldsRad()));
        }
    }

    private void addChannel(NodeModel node, String path, AccessorModel times, AccessorModel values) {
        animation.addChannel(new DefaultChannel(new DefaultSampler(times, Interpolation.LINEAR, values), node, path));
    }

    /** The library's model knows only channels of nodes, so those of zoom are redirected in the finished structure. */
    private static void pointAtCameras(GlTF gltf) {
        for (var channel : gltf.getAnimations().get(0).getChannels()) {
            if (channel.getTarget().getPath().equals(ZOOM_PATH)) {
                int camera = gltf.getNodes().get(channel.getTarget().getNode()).getCamera();
                channel.setTarget(new PointerTarget());
                channel.getTarget()
                        .addExtensions(POINTER, Map.of("pointer", "/cameras/" + camera + "/perspective/yfov"));
                gltf.setExtensionsUsed(List.of(POINTER));
            }
        }
    }

    private static final class PointerTarget extends AnimationChannelTarget {
        @Override
        public String getPath() {
            return "pointer";
        }
    }

    private NodeModel points() {
        FloatBuffer positions = FloatBuffer.allocate(3 * result.model.points().size());
        FloatBuffer colours = FloatBuffer.allocate(positions.capacity());
        for (ScenePoint point : result.model.points()) {
            Vector at = upright.of(point.position());
            positions.put((float) at.x()).put((float) at.y()).put((float) at.z());
            for (int shift = 16; shift >= 0; shift -= 8) {
                colours.put(linear((point.rgb() >> shift & 0xFF) / 255.0));
            }
        }
        var mesh = new DefaultMeshModel();
        mesh.setName("points");
        mesh.addMeshPrimitiveModel(MeshPrimitiveBuilder.create()
                .setPoints()
                .addPositions3D(positions.rewind())
                .addAttribute("COLOR_0", AccessorModels.createFloat3D(colours.rewind()))
                .build());
        var node = new DefaultNodeModel();
        node.setName("points");
        node.addMeshModel(mesh);
        return node;
    }

    /** glTF's vertex colours are in linear light, and a photo's in sRGB. */
    private static float linear(double srgb) {
        return (float) (srgb <= 0.04045 ? srgb / 12.92 : StrictMath.pow((srgb + 0.055) / 1.055, 2.4));
    }
}
