package org.rotacert.cli.internal.result;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rotacert.averaging.Component;
import org.rotacert.averaging.Rotation;
import org.rotacert.datasets.shared.colmap.ColmapExport;
import org.rotacert.datasets.shared.model.HuginProject;
import org.rotacert.datasets.shared.model.NerfstudioFile;
import org.rotacert.datasets.shared.model.PlyFile;
import org.rotacert.datasets.shared.model.SparseModel;
import org.rotacert.datasets.shared.model.SparseModel.Image;
import org.rotacert.pipeline.PhotoResult;
import org.rotacert.pipeline.shared.attitude.Attitudes;
import org.rotacert.pipeline.shared.model.ExportedViews;
import org.rotacert.pipeline.shared.model.LevelFrame;
import org.rotacert.reconstruction.AdjustedView;
import org.rotacert.reconstruction.Reconstruction;
import org.rotacert.reconstruction.Rig;
import org.rotacert.reconstruction.RigSensor;
import org.rotacert.twoview.Distortion;

/**
 * Writes aside what other programs take: a COLMAP model always; with positions, the points and nerfstudio's cameras; and
 * from one spot, a Hugin project.
 *
 * @param warn is told what a format could not hold
 */
public record ModelFiles(ResultFolder folder, ModelPhotos photos, Consumer<String> warn) {
    /** How a database's name shows a byte that is not UTF-8. */
    private static final Pattern ESCAPED_BYTE = Pattern.compile("%[89A-F][0-9A-F]");

    public void write(PhotoResult result, PhotoModel model, List<Rig> rigs) throws OutputException {
        writeColmap(model.sparse(), rigs.stream().map(this::ofFiles).toList());
        writeFurtherGroups(result);
        warnOfPaths(model.sparse().images());
        folder.writeExtra(ResultNames.CAMERAS, new CamerasFile(result, photos.orientations())::write);
        if (model.kind() == PhotoModel.Kind.POSITIONS) {
            warnOfUnplaced(result, model);
            String points = folder.writeExtra(
                    ResultNames.POINTS,
                    path -> PlyFile.write(path, model.sparse().points()));
            writeTransforms(model.sparse().images(), points);
        } else if (model.kind() == PhotoModel.Kind.ONE_SPOT) {
            writePanorama(result);
        }
    }

    /** Each further group gets a COLMAP model, numbered as its rotations file is. Two photos make none. */
    private void writeFurtherGroups(PhotoResult result) throws OutputException {
        List<Component> groups = result.averaging().components();
        for (Reconstruction scene : result.reconstructions()) {
            Set<String> names = scene.views().stream().map(AdjustedView::name).collect(Collectors.toSet());
            int group = IntStream.range(0, groups.size())
                    .filter(index -> groups.get(index).rotations().keySet().stream()
                            .anyMatch(camera -> names.contains(camera.name())))
                    .findFirst()
                    .orElse(0);
            if (group > 0 && groups.get(group).rotations().size() > 2) {
                SparseModel model = ExportedViews.of(scene, photos.fileNames()::get);
                folder.writeExtra(
                        ResultNames.colmap(group), path -> ColmapExport.write(path, model, photos.database()));
            }
        }
    }

    /** A rig with its photos under their files' names. */
    private Rig ofFiles(Rig rig) {
        return new Rig(rig.sensors().stream()
                .map(sensor -> {
                    Map<String, String> files = new HashMap<>(sensor.photos());
                    files.replaceAll((moment, name) -> photos.fileNames().getOrDefault(name, name));
                    return new RigSensor(sensor.name(), files, sensor.mounting());
                })
                .toList());
    }

    private void writeColmap(SparseModel model, List<Rig> rigs) throws OutputException {
        folder.writeExtra(
                ResultNames.COLMAP,
                path -> warnOf(
                        ColmapExport.write(
                                path,
                                model,
                                photos.database(),
                                rigs,
                                () -> warn.accept(
                                        "the photos do not keep one pose and one lens for each sensor of the rig, so "
                                                + (photos.database() == null
                                                        ? "the COLMAP model has no rigs and frames."
                                                        : "COLMAP 3.12 and later will move them onto it or refuse the model; take the rig out of the database."))),
                        "the database's cameras cannot hold the intrinsics of %s, so the COLMAP model has others, and"
                                + " COLMAP may refuse it beside that database."));
        if (model.images().stream()
                .anyMatch(image -> image.intrinsics().distortion() instanceof Distortion.Equirectangular)) {
            warn.accept("the COLMAP model has 360° cameras, so it needs COLMAP 4.1 or later; earlier ones have none.");
        }
        WholeSphereCopies.write(folder, model.images(), photos.sources())
                .ifPresent(name -> warn.accept("COLMAP has no camera for a cropped 360° photo, so its model describes"
                        + " the whole sphere; give it the padded photos in " + name + " in place of yours."));
    }

    private void warnOfPaths(List<Image> images) {
        if (photos.isAbsolute()) {
            warn.accept("no relative path leads from the result to the photos, so other programs will look for them in "
                    + photos.folder() + ".");
        }
        if (photos.database() != null) {
            warnOf(
                    images.stream()
                            .map(Image::name)
                            .filter(ESCAPED_BYTE.asPredicate())
                            .toList(),
                    "the model spells a name that is not UTF-8 as in a URL, so other programs may not find %s; rename"
                            + " the files to match.");
        }
    }

    private void warnOfUnplaced(PhotoResult result, PhotoModel model) {
        warnOf(
                result.rotations().keySet().stream()
                        .filter(name -> photos.fileNames().containsKey(name)
                                && !model.centres().containsKey(name))
                        .toList(),
                "the model leaves out %s, for which there is a rotation but no position; too few points there are seen"
                        + " from two other places.");
    }

    private void writeTransforms(List<Image> images, String pointsFile) throws OutputException {
        Map<String, String> masks = NerfstudioMasks.write(folder, images, photos.sources());
        folder.writeExtra(
                ResultNames.TRANSFORMS,
                path -> warnOf(
                        NerfstudioFile.write(path, images, photos.folder(), pointsFile, masks),
                        "nerfstudio takes one kind of lens for all photos, so its file leaves out %s."));
    }

    private void writePanorama(PhotoResult result) throws OutputException {
        Reconstruction scene = result.reconstruction().orElseThrow();
        var exported =
                new ExportedViews(scene, view -> view.support() != AdjustedView.Support.NONE, photos.fileNames()::get);
        List<String> unnameable = exported.images().stream()
                .map(image -> photos.folder() + image.name())
                .filter(path -> !HuginProject.canName(path))
                .toList();
        warnOf(unnameable, "there is no Hugin project, since Hugin cannot read a double quote in a path, as in %s.");
        if (exported.images().isEmpty() || !unnameable.isEmpty()) {
            return;
        }
        warnOf(
                scene.views().stream()
                        .filter(view -> view.support() == AdjustedView.Support.NONE)
                        .map(AdjustedView::name)
                        .toList(),
                "the Hugin project leaves out %s, where too few matches fit a turn on one spot.");
        Rotation worldFromLevel = levelFrame(result).inverse();
        List<Image> level = exported.images().stream()
                .map(image -> new Image(
                        image.name(),
                        image.size(),
                        image.intrinsics(),
                        image.cameraFromWorld().times(worldFromLevel),
                        image.centre()))
                .toList();
        folder.writeExtra(
                ResultNames.PANORAMA, path -> HuginProject.write(path, level, exported.tracks(), photos.folder()));
    }

    private Rotation levelFrame(PhotoResult result) {
        List<Rotation> shown = new ArrayList<>();
        result.rotations()
                .forEach((name, rotation) -> shown.add(
                        Attitudes.shown(rotation, photos.orientations().getOrDefault(name, 1))));
        return LevelFrame.of(result.world().down(), shown);
    }

    /** Says a sentence of some photos, if there are any, with them in place of its {@code %s}. */
    private void warnOf(List<String> names, String sentence) {
        if (!names.isEmpty()) {
            int others = names.size() - 1;
            String more = others == 0 ? "" : " and " + others + (others == 1 ? " other photo" : " other photos");
            warn.accept(sentence.replace("%s", names.get(0) + more));
        }
    }
}
