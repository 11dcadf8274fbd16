package org.hydrosoft.kernels.schedule;

import java.util.LinkedHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Keeps the most recently used values, so that a process that meets new scenes for ever stays bounded. */
public final class RecentCache<K, V> {
    /** It is made once, under a lock of its own, so that other keys need not wait. */
    private final class Entry {
        private @Nullable V value;

        synchronized V get(K key, Function<K, V> make) {
            if (value == null) {
                value = make.apply(key);
            }
            return value;
        }
    }

    private final int capacity;
    private final LinkedHashMap<K, Entry> entries = new LinkedHashMap<>(16, 0.75f, true);

    public RecentCache(int capacity) {
        this.capacity = capacity;
    }

    public V get(K key, Function<K, V> make) {
        return entryOf(key).get(key, make);
    }

    private synchronized Entry entryOf(K key) {
        Entry entry = entries.computeIfAbsent(key, _ -> new Entry());
        if (entries.size() > capacity) {
            entries.pollFirstEntry();
        }
        return entry;
    }
}
