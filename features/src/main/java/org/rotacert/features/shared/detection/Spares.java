package org.rotacert.features.shared.detection;

import java.lang.ref.WeakReference;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.function.Supplier;

/** Objects that serve one thread at a time. Idle ones are held weakly, so that their large buffers go after the last use. */
final class Spares<T> {
    private final Supplier<? extends T> factory;
    private final Queue<WeakReference<T>> idle = new ConcurrentLinkedQueue<>();

    Spares(Supplier<? extends T> factory) {
        this.factory = factory;
    }

    /** Works with an idle object, or else with a new one. */
    <R> R lend(Function<T, R> work) {
        T spare = Optional.ofNullable(idle.poll()).map(WeakReference::get).orElseGet(factory);
        R result = work.apply(spare);
        idle.add(new WeakReference<>(spare));
        return result;
    }
}
