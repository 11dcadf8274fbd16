package org.hydrosoft.host.io;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.hydrosoft.kernels.memory.Derived;

/** Reaches the private {@link Derived} of a final, exported class, where an accessor would be offered to users too. */
public final class Owners {
    private static final Map<Class<?>, Function<Object, Derived>> FIELDS = new ConcurrentHashMap<>();

    private Owners() {}

    /** For the class's static initialiser. */
    public static <T> void register(Class<T> type, Function<T, Derived> field) {
        FIELDS.put(type, field.compose(type::cast));
    }

    public static Derived derivedFrom(Object owner) {
        return Objects.requireNonNull(FIELDS.get(owner.getClass())).apply(owner);
    }
}
