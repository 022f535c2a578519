package org.rotacert.datasets.shared.colmap;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.rotacert.datasets.BadInputException;
import org.rotacert.datasets.CameraPositions;
import org.rotacert.datasets.Place;
import org.rotacert.datasets.shared.colmap.ColmapDatabase.Image;

/**
 * What a database knows of its images' poses. Up to COLMAP 3.9 that is three columns of the images, then a table by
 * image, and from 4.0 a table by sensor, which also holds gravity. Priors that are not numbers are passed over.
 *
 * @param gravity by image name, which way is down in the camera's axes
 */
public record PosePriors(Optional<CameraPositions> positions, Map<String, double[]> gravity) {
    /** The values of {@code coordinate_system}. On WGS 84 a position is the latitude, the longitude and the height. */
    private static final int UNDEFINED = -1, WGS84 = 0;

    private static final int MAX_ROWS = 2_000_000;

    /** Where the system is not stated, positions within so many degrees of each other are taken for GPS. */
    private static final double GPS_SPREAD_DEG = 0.5;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Prior(long image, int system, double[] position, double[] covariance, double[] gravity) {
        boolean isPlaced() {
            return Double.isFinite(position[0] + position[1]) && (system != WGS84 || mayBeGps());
        }

        boolean mayBeGps() {
            return Math.abs(position[0]) <= 90 && Math.abs(position[1]) <= 180;
        }

        boolean isGpsNear(Prior other) {
            return mayBeGps()
                    && Math.abs(position[0] - other.position[0]) + Math.abs(position[1] - other.position[1])
                            < GPS_SPREAD_DEG;
        }
    }

    static PosePriors read(SqliteFile file, List<Image> images) throws BadInputException {
        Map<Long, Prior> byImage = new HashMap<>();
        rows(file).forEach(prior -> byImage.put(prior.image, prior));
        Map<String, Prior> placed = new LinkedHashMap<>();
        Map<String, double[]> gravity = new LinkedHashMap<>();
        for (Image image : images) {
            Prior prior = byImage.get((long) image.id());
            if (prior != null && prior.isPlaced()) {
                placed.put(image.name(), prior);
            }
            if (prior != null && isDirection(prior.gravity)) {
                gravity.put(image.name(), prior.gravity);
            }
        }
        return new PosePriors(positions(placed), Collections.unmodifiableMap(gravity));
    }

    private static List<Prior> rows(SqliteFile file) throws BadInputException {
        List<String> columns = columns(file, "pose_priors");
        List<Prior> priors = new ArrayList<>();
        if (columns(file, "images").containsAll(List.of("prior_tx", "prior_ty", "prior_tz"))) {
            priors.addAll(file.query("SELECT image_id, prior_tx, prior_ty, prior_tz FROM images", PosePriors::ofImage));
        }
        boolean bySensor = columns.containsAll(List.of("corr_data_id", "corr_sensor_type"));
        if (columns.containsAll(List.of("position", "coordinate_system"))
                && (bySensor || columns.contains("image_id"))) {
            file.requireTable("pose_priors", MAX_ROWS);
            String query = "SELECT " + (bySensor ? "corr_data_id" : "image_id") + ", coordinate_system, position, "
                    + (columns.contains("position_covariance") ? "position_covariance, " : "NULL, ")
                    + (columns.contains("gravity") ? "gravity" : "NULL") + " FROM pose_priors"
                    + (bySensor ? " WHERE corr_sensor_type = 0" : "");
            priors.addAll(file.query(query, PosePriors::ofTable));
        }
        return priors;
    }

    private static List<String> columns(SqliteFile file, String table) throws BadInputException {
        return file.query("SELECT name FROM pragma_table_info('" + table + "')", row -> row.getString(1));
    }

    private static Prior ofImage(ResultSet row) throws SQLException {
        double[] position = new double[3];
        for (int k = 0; k < 3; k++) {
            position[k] = row.getObject(k + 2) instanceof Number value ? value.doubleValue() : Double.NaN;
        }
        return new Prior(row.getLong(1), UNDEFINED, position, numbers(null, 9), numbers(null, 3));
    }

    private static Prior ofTable(ResultSet row) throws SQLException {
        return new Prior(
                row.getLong(1),
                row.getInt(2),
                numbers(row.getBytes(3), 3),
                numbers(row.getBytes(4), 9),
                numbers(row.getBytes(5), 3));
    }

    private static double[] numbers(byte @Nullable [] blob, int count) {
        double[] values = new double[count];
        Arrays.fill(values, Double.NaN);
        if (blob != null && blob.length == count * Double.BYTES) {
            ByteBuffer.wrap(blob)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asDoubleBuffer()
                    .get(values);
        }
        return values;
    }

    /** Scripts that fill a database write zeros for no position, and so does a receiver without a fix. */
    private static Optional<CameraPositions> positions(Map<String, Prior> placed) {
        List<Prior> all = placed.values().stream()
                .filter(prior -> prior.position[0] != 0 || prior.position[1] != 0)
                .toList();
        if (all.isEmpty()) {
            return Optional.empty();
        }
        Prior middle = all.get(all.size() / 2);
        boolean isGps = middle.system == WGS84
                || (middle.system == UNDEFINED
                        && 4 * all.stream().filter(middle::isGpsNear).count() > 3L * all.size());
        Map<String, CameraPositions.Entry> entries = new LinkedHashMap<>();
        placed.forEach((name, prior) -> {
            double[] p = prior.position;
            if (prior.system == middle.system && (!isGps || (prior.mayBeGps() && (p[0] != 0 || p[1] != 0)))) {
                OptionalDouble z = Double.isFinite(p[2]) ? OptionalDouble.of(p[2]) : OptionalDouble.empty();
                entries.put(
                        name,
                        new CameraPositions.Entry(
                                isGps ? new Place(p[1], p[0], z) : new Place(p[0], p[1], z),
                                sigma(Math.max(prior.covariance[0], prior.covariance[4])),
                                sigma(prior.covariance[8]),
                                Optional.empty()));
            }
        });
        return Optional.of(new CameraPositions(!isGps, entries));
    }

    private static OptionalDouble sigma(double variance) {
        return variance > 0 && Double.isFinite(variance)
                ? OptionalDouble.of(Math.sqrt(variance))
                : OptionalDouble.empty();
    }

    private static boolean isDirection(double[] v) {
        double squaredLength = v[0] * v[0] + v[1] * v[1] + v[2] * v[2];
        return squaredLength >= Double.MIN_NORMAL && Double.isFinite(squaredLength);
    }
}
