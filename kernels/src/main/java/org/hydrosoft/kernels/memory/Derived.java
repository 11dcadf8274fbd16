package org.hydrosoft.kernels.memory;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What has been worked out from an immutable object, which has this as a field. So it is all collected with that object,
 * whereas a weak map would hold it until the map was next used. Thread-safe.
 */
public final class Derived {
    /** It names a kind of value, with all else that the value depends on. Compared by {@code equals}. */
    @SuppressWarnings("UnusedTypeParameter") // It gives the value its type.
    public interface Key<V> {}

    /** With a lock of its own, so that making one value may ask for another. */
    private static final class Cell {
        private @Nullable Object value;

        synchronized Object get(Supplier<?> make) {
            if (value == null) {
                value = make.get();
            }
            return value;
        }
    }

    private final Map<Key<?>, Cell> cells = new ConcurrentHashMap<>();

    /** A key that equals no other. */
    public static <V> Key<V> key() {
        return new Key<>() {};
    }

    /** The value for a key, which is made once. */
    @SuppressWarnings("unchecked") // Equal keys have one type.
    public <V> V get(Key<V> key, Supplier<V> make) {
        return (V) cells.computeIfAbsent(key, _ -> new Cell()).get(make);
    }
}
