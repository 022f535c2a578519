package org.rotacert.pipeline.internal.calibration;

import java.util.EnumSet;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rotacert.features.photo.LensMetadata;
import org.rotacert.features.photo.Panorama;
import org.rotacert.features.photo.PhotoHeader;
import org.rotacert.reconstruction.CameraPrior;
import org.rotacert.reconstruction.CameraPrior.Parameter;
import org.rotacert.twoview.Distortion;
import org.rotacert.twoview.Intrinsics;
import org.rotacert.twoview.shared.Lens;

/**
 * What is known of a photo's camera before its pixels are looked at.
 *
 * @param isModelOpen whether the lens may be of another model than the prior's
 * @param sharedId equal for photos that must keep one calibration, as a database's camera id is
 */
public record CameraHint(CameraPrior prior, Knowledge knowledge, boolean isModelOpen, OptionalLong sharedId) {

    /** Over the longer side: a focal length between a phone's and a standard lens's, and that of a 160° fisheye. */
    private static final double GUESSED_FOCAL = 1.0, GUESSED_FISHEYE_FOCAL = 0.36;

    /** Of log f. EXIF is rounded, and ignores focusing and crops; a guess may be out by a factor of two. */
    private static final double EXIF_SIGMA = 0.05, GUESS_SIGMA = 0.5;

    private static final Distortion EQUIDISTANT = new Distortion.Fisheye(0, 0, 0, 0);

    /** How much of the prior's intrinsics can be relied on. */
    public enum Knowledge {
        ALL,
        FOCAL,
        FOCAL_FROM_EXIF,
        NOTHING
    }

    public static CameraHint unknown(int width, int height) {
        int columns = Math.max(1, width), rows = Math.max(1, height);
        Intrinsics guess = Intrinsics.centred(GUESSED_FOCAL * Math.max(columns, rows), columns, rows);
        return new CameraHint(CameraPrior.guessed(columns, rows, guess), Knowledge.NOTHING, true, OptionalLong.empty());
    }

    public static CameraHint of(PhotoHeader header) {
        LensMetadata lens = header.lens();
        CameraHint blank = unknown(header.width(), header.height());
        CameraHint guess = new CameraHint(
                blank.prior.withDevice(header.cameraKey()), Knowledge.NOTHING, true, OptionalLong.empty());

        if (lens.panorama().isPresent()) {
            return guess.withIntrinsics(intrinsicsOf(lens.panorama().get()));
        }
        CameraHint hint = header.focalPrior()
                .map(exif -> guess.believing(guess.centred(exif.focalPx()), Knowledge.FOCAL_FROM_EXIF))
                .orElse(guess);
        return lens.fisheye() ? hint.asFisheye() : hint;
    }

    /** What the header says, unless the intrinsics are known, or else the focal length. */
    public static CameraHint of(PhotoHeader header, @Nullable Intrinsics known, @Nullable Double focalPx) {
        CameraHint hint = of(header);
        return known != null ? hint.withIntrinsics(known) : focalPx != null ? hint.withFocal(focalPx) : hint;
    }

    public int width() {
        return prior.width();
    }

    public int height() {
        return prior.height();
    }

    public Lens.Model model() {
        return Lens.of(prior.intrinsics()).model();
    }

    public CameraHint withIntrinsics(Intrinsics known) {
        return believing(known, Knowledge.ALL);
    }

    public CameraHint withFocal(double focalPx) {
        return believing(centred(focalPx), Knowledge.FOCAL);
    }

    /** This hint with other intrinsics, known so far. */
    public CameraHint believing(Intrinsics intrinsics, Knowledge known) {
        Set<Parameter> unknown = switch (known) {
            case ALL -> Set.of();
            case FOCAL -> EnumSet.of(Parameter.K1, Parameter.K2);
            case FOCAL_FROM_EXIF, NOTHING -> EnumSet.allOf(Parameter.class);
        };
        double sigma = known == Knowledge.NOTHING ? GUESS_SIGMA : known == Knowledge.FOCAL_FROM_EXIF ? EXIF_SIGMA : 0;
        CameraPrior other = new CameraPrior(width(), height(), intrinsics, unknown, sigma, prior.device());
        return new CameraHint(other, known, isModelOpen, sharedId);
    }

    /** This hint for a camera whose lens model is settled, and lacks some parameters. */
    public CameraHint ofStoredCamera(long id, Set<Parameter> lacking) {
        CameraPrior limited = prior;
        for (Parameter parameter : lacking) {
            limited = limited.holding(parameter);
        }
        return new CameraHint(limited, knowledge, false, OptionalLong.of(id));
    }

    /** This hint for a lens that the user says is of some model. Given intrinsics stay as they are. */
    public CameraHint restrictedTo(Lens.Model wanted) {
        CameraHint hint = knowledge == Knowledge.ALL || wanted == model()
                ? this
                : switch (wanted) {
                    case PERSPECTIVE -> believing(prior.intrinsics().withDistortion(Distortion.NONE), knowledge);
                    case FISHEYE -> asFisheye();
                    case EQUIRECTANGULAR -> asEquirectangular();
                };
        return new CameraHint(hint.prior, hint.knowledge, false, sharedId);
    }

    /** This hint for a camera that is told from others by some name. */
    CameraHint onDevice(String name) {
        return new CameraHint(prior.withDevice(name), knowledge, isModelOpen, sharedId);
    }

    /** Another photo's hint, for this photo of the same camera. */
    CameraHint like(CameraHint other) {
        return new CameraHint(other.prior, other.knowledge, isModelOpen, sharedId);
    }

    /** EXIF's focal length is nominal for a fisheye, so it is no more than a guess. */
    CameraHint asFisheye() {
        double focal = knowledge == Knowledge.NOTHING
                ? GUESSED_FISHEYE_FOCAL * Math.max(width(), height())
                : prior.intrinsics().fx();
        return believing(
                centred(focal).withDistortion(EQUIDISTANT),
                knowledge == Knowledge.FOCAL ? knowledge : Knowledge.NOTHING);
    }

    CameraHint asEquirectangular() {
        return withIntrinsics(Intrinsics.equirectangular(width(), height()));
    }

    private Intrinsics centred(double focalPx) {
        return Intrinsics.centred(focalPx, width(), height());
    }

    private static Intrinsics intrinsicsOf(Panorama part) {
        return new Intrinsics(
                part.fullWidthPx() / (2 * Math.PI),
                part.fullHeightPx() / Math.PI,
                0,
                part.centreX(),
                part.centreY(),
                new Distortion.Equirectangular());
    }
}
