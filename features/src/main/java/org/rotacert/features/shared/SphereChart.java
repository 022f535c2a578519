package org.rotacert.features.shared;

import boofcv.struct.image.GrayU8;
import georegression.struct.point.Vector3D_F64;

/**
 * An equirectangular photo as six overlapping stereographic views, one for each face of a cube, in two rows of three.
 * They have no seam and no pole, and they keep angles, so a spot looks the same in any of them up to a turn and a scale.
 */
public final class SphereChart implements PhotoLayout {
    private static final int COLUMNS = 3, ROWS = 2;

    /** Each face's axes to the right, down and ahead: four round the equator, then the poles. */
    private static final Vector3D_F64[][] FACES = {
        face(1, 0, 0, 0, 1, 0), face(0, 0, -1, 0, 1, 0), face(-1, 0, 0, 0, 1, 0),
        face(0, 0, 1, 0, 1, 0), face(1, 0, 0, 0, 0, -1), face(1, 0, 0, 0, 0, 1)
    };

    /** A face reaches 2 tan(22.5°) from its middle. The margin holds the patches and descriptors of its outermost points. */
    private static final double HALF_FACE = 0.83, MARGIN = 0.06, MIN_MARGIN_PX = 32;

    private final int width, height, binning, side;
    private final double pixelsPerRad;

    /** For a photo of this size, at the resolution that it has when binned. */
    public SphereChart(int width, int height, int binning) {
        this.width = width;
        this.height = height;
        this.binning = binning;
        pixelsPerRad = width / (2 * Math.PI * binning);
        side = 2 * (int) Math.ceil(HALF_FACE * pixelsPerRad + Math.max(MIN_MARGIN_PX, MARGIN * pixelsPerRad));
    }

    private static Vector3D_F64[] face(int rightX, int rightY, int rightZ, int downX, int downY, int downZ) {
        Vector3D_F64 right = new Vector3D_F64(rightX, rightY, rightZ), down = new Vector3D_F64(downX, downY, downZ);
        return new Vector3D_F64[] {right, down, right.crossWith(down)};
    }

    /** The six views, from the binned photo. */
    public GrayU8 draw(GrayU8 binned) {
        GrayU8 image = new GrayU8(COLUMNS * side, ROWS * side);
        for (int v = 0; v < side; v++) {
            for (int u = 0; u < side; u++) {
                // The other faces differ from these two by a quarter turn or a mirror, which spares their trigonometry.
                Vector3D_F64 ahead = direction(0, u, v), below = direction(4, u, v);
                double x = column(ahead), y = row(ahead);
                for (int face = 0; face < 4; face++) {
                    image.set(left(face) + u, top(face) + v, sample(binned, x + face * width / 4.0, y));
                }
                x = column(below);
                y = row(below);
                image.set(left(4) + u, top(4) + v, sample(binned, x, y));
                image.set(left(5) + u, top(5) + side - 1 - v, sample(binned, x, height - 1 - y));
            }
        }
        return image;
    }

    @Override
    public PatchWarp fromPhoto(PatchWarp patch) {
        Vector3D_F64[] compass = compassAt(patch.x(), patch.y());
        return tangent(nearestFace(compass[2]), compass, patch.y()).after(patch.at(0, 0));
    }

    @Override
    public TrackedPatch toPhoto(TrackedPatch patch) {
        int face = faceAt(patch.warp().x(), patch.warp().y());
        Vector3D_F64 direction =
                direction(face, patch.warp().x() - left(face), patch.warp().y() - top(face));
        double x = column(direction), y = row(direction);
        return patch.mapped(PatchWarp.IDENTITY.at(x, y).afterInverseOf(tangent(face, compassAt(x, y), y)));
    }

    @Override
    public double stretchAt(double photoY) {
        return 1 / Math.max(1.0 / width, StrictMath.sin(Math.PI * (photoY + 0.5) / height));
    }

    @Override
    public boolean owns(double x, double y) {
        int face = faceAt(x, y);
        return nearestFace(direction(face, x - left(face), y - top(face))) == face;
    }

    /** The unit vectors to the east, to the south and outward, at a pixel of the photo. */
    private Vector3D_F64[] compassAt(double x, double y) {
        double longitude = 2 * Math.PI * ((x + 0.5) / width - 0.5), dip = Math.PI * ((y + 0.5) / height - 0.5);
        double cos = StrictMath.cos(longitude), sin = StrictMath.sin(longitude);
        double level = StrictMath.cos(dip), down = StrictMath.sin(dip);
        return new Vector3D_F64[] {
            new Vector3D_F64(cos, 0, -sin),
            new Vector3D_F64(-down * sin, level, -down * cos),
            new Vector3D_F64(level * sin, down, level * cos)
        };
    }

    /** From small steps in the photo to the image: the projection 2 (a, b) / (1 + c) and its derivative. */
    private PatchWarp tangent(int face, Vector3D_F64[] compass, double photoY) {
        Vector3D_F64 east = inFace(face, compass[0]), south = inFace(face, compass[1]), out = inFace(face, compass[2]);
        double a = out.x / (1 + out.z), b = out.y / (1 + out.z), scale = 2 / (binning * (1 + out.z));
        double across = scale / stretchAt(photoY);
        return new PatchWarp(
                left(face) + (side - 1) / 2.0 + 2 * pixelsPerRad * a,
                top(face) + (side - 1) / 2.0 + 2 * pixelsPerRad * b,
                across * (east.x - a * east.z),
                scale * (south.x - a * south.z),
                across * (east.y - b * east.z),
                scale * (south.y - b * south.z));
    }

    private static Vector3D_F64 inFace(int face, Vector3D_F64 vector) {
        return new Vector3D_F64(FACES[face][0].dot(vector), FACES[face][1].dot(vector), FACES[face][2].dot(vector));
    }

    private Vector3D_F64 direction(int face, double u, double v) {
        double a = (u - (side - 1) / 2.0) / (2 * pixelsPerRad), b = (v - (side - 1) / 2.0) / (2 * pixelsPerRad);
        double scale = 2 / (1 + a * a + b * b);
        Vector3D_F64 right = FACES[face][0], down = FACES[face][1], ahead = FACES[face][2];
        return new Vector3D_F64(
                scale * (a * right.x + b * down.x + ahead.x) - ahead.x,
                scale * (a * right.y + b * down.y + ahead.y) - ahead.y,
                scale * (a * right.z + b * down.z + ahead.z) - ahead.z);
    }

    private double column(Vector3D_F64 direction) {
        return width * (StrictMath.atan2(direction.x, direction.z) / (2 * Math.PI) + 0.5) - 0.5;
    }

    private double row(Vector3D_F64 direction) {
        return height * (StrictMath.asin(Math.max(-1, Math.min(1, direction.y))) / Math.PI + 0.5) - 0.5;
    }

    /** Bilinear, at a place in the photo's pixels, and round the seam. */
    private int sample(GrayU8 binned, double photoX, double photoY) {
        double x = ((photoX + 0.5) % width) / binning - 0.5;
        double y = Math.max(0, Math.min(binned.height - 1, (photoY + 0.5) / binning - 0.5));
        int before = (int) Math.floor(x), top = (int) y, bottom = Math.min(top + 1, binned.height - 1);
        int left = before < 0 ? binned.width - 1 : before, right = before + 1 < binned.width ? before + 1 : 0;
        double across = x - before, down = y - top;
        double upper = (1 - across) * binned.unsafe_get(left, top) + across * binned.unsafe_get(right, top);
        double lower = (1 - across) * binned.unsafe_get(left, bottom) + across * binned.unsafe_get(right, bottom);
        return (int) ((1 - down) * upper + down * lower + 0.5);
    }

    private static int nearestFace(Vector3D_F64 direction) {
        int nearest = 0;
        for (int face = 1; face < FACES.length; face++) {
            nearest = FACES[face][2].dot(direction) > FACES[nearest][2].dot(direction) ? face : nearest;
        }
        return nearest;
    }

    private int faceAt(double x, double y) {
        return Math.min(ROWS - 1, (int) (y + 0.5) / side) * COLUMNS + Math.min(COLUMNS - 1, (int) (x + 0.5) / side);
    }

    private int left(int face) {
        return face % COLUMNS * side;
    }

    private int top(int face) {
        return face / COLUMNS * side;
    }
}
