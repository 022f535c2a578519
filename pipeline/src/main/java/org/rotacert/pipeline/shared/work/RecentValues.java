package org.rotacert.pipeline.shared.work;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** The most recently used values that fit a budget of bytes. Threads that want the same value load it once. */
final class RecentValues<V> {
    private final long budgetBytes;
    private final ToLongFunction<V> bytesOf;
    private final Map<String, Slot<V>> slots = new LinkedHashMap<>(16, 0.75f, /* accessOrder= */ true);
    private long heldBytes;

    private static final class Slot<V> {
        /** Zero until the value has been loaded and weighed. */
        long bytes;

        private @Nullable V value;

        synchronized V get(Supplier<V> loader) {
            if (value == null) {
                value = loader.get();
            }
            return value;
        }
    }

    RecentValues(long budgetBytes, ToLongFunction<V> bytesOf) {
        this.budgetBytes = budgetBytes;
        this.bytesOf = bytesOf;
    }

    V get(String key, Supplier<V> loader) {
        Slot<V> slot = slot(key);
        V value = slot.get(loader);
        weigh(key, slot, bytesOf.applyAsLong(value));
        return value;
    }

    private synchronized Slot<V> slot(String key) {
        return slots.computeIfAbsent(key, unseen -> new Slot<>());
    }

    private synchronized void weigh(String key, Slot<V> slot, long bytes) {
        if (slot.equals(slots.get(key))) {
            heldBytes += bytes - slot.bytes;
            slot.bytes = bytes;
            for (Iterator<Slot<V>> oldest = slots.values().iterator(); heldBytes > budgetBytes; oldest.remove()) {
                heldBytes -= oldest.next().bytes;
            }
        }
    }
}
