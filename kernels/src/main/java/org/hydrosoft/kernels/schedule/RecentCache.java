package org.hydrosoft.kernels.schedule;

import java.util.LinkedHashMap;
import java.util.function.Function;

/** Keeps the most recently used values, so that a process that meets new scenes for ever stays bounded. */
public final class RecentCache<K, V> {
    private final int capacity;
    private final LinkedHashMap<K, V> entries = new LinkedHashMap<>(16, 0.75f, true);

    public RecentCache(int capacity) {
        this.capacity = capacity;
    }

    public synchronized V get(K key, Function<K, V> make) {
        V value = entries.computeIfAbsent(key, make);
        if (entries.size() > capacity) {
            entries.pollFirstEntry();
        }
        return value;
    }
}
