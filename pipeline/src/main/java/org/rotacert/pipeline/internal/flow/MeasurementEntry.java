package org.rotacert.pipeline.internal.flow;

import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.function.Supplier;
import org.rotacert.pipeline.shared.work.Cache;
import org.rotacert.pipeline.shared.work.LargeEntry;

/** A {@link Measurement} in the cache, in Java's serial form. Reading makes no object but the values that one holds. */
final class MeasurementEntry {
    private static final ObjectInputFilter VALUES_ONLY = ObjectInputFilter.Config.createFilter(
            "org.rotacert.**;java.util.CollSer;java.util.ImmutableCollections$*;java.lang.Enum;java.lang.Object;java.lang.String;!*");

    private MeasurementEntry() {}

    /** The stored measurement, or else the computed one, which is then stored. */
    static Measurement findOrCompute(Cache cache, Cache.Key key, Supplier<Measurement> computation) {
        return LargeEntry.read(cache, key).flatMap(MeasurementEntry::decode).orElseGet(() -> {
            Measurement measurement = computation.get();
            encode(measurement, LargeEntry.write(cache, key));
            return measurement;
        });
    }

    private static void encode(Measurement measurement, OutputStream entry) {
        try (ObjectOutputStream out = new ObjectOutputStream(entry)) {
            out.writeObject(measurement);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    /** Empty for an entry that another build wrote, whose classes differ, or that has lost a part. */
    private static Optional<Measurement> decode(InputStream entry) {
        try (ObjectInputStream in = new ObjectInputStream(entry)) {
            in.setObjectInputFilter(VALUES_ONLY);
            return in.readObject() instanceof Measurement measurement ? Optional.of(measurement) : Optional.empty();
        } catch (IOException | ClassNotFoundException outdated) {
            return Optional.empty();
        }
    }
}
