package org.hydrosoft.kernels.memory;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Shares a value for as long as anything uses it, and keeps the most recently wanted ones beyond that, up to a total size.
 * So a process that meets new scenes for ever stays bounded. A key must not refer to its value. Thread-safe.
 */
public final class RecentCache<K, V> {
    /** An entry with a small key. It bounds the number of values that are small. */
    private static final long ENTRY_BYTES = 256;

    /** It is made once, under a lock of its own, so that other keys need not wait. */
    private final class Entry {
        private volatile @Nullable V value;
        // Guarded by the cache.
        private long bytes;

        synchronized V get(K key, Function<K, V> make) {
            V known = value;
            if (known == null) {
                known = make.apply(key);
                value = known;
            }
            return known;
        }
    }

    private final class Dropped extends WeakReference<V> {
        private final K key;

        Dropped(K key, V value) {
            super(value, collected);
            this.key = key;
        }
    }

    private final long capacity;
    private final ToLongFunction<V> size;
    private final LinkedHashMap<K, Entry> recent = new LinkedHashMap<>(16, 0.75f, true);
    private final Map<K, Dropped> dropped = new HashMap<>();
    private final ReferenceQueue<V> collected = new ReferenceQueue<>();
    private long bytes;

    /** The capacity and the sizes are in bytes. The last value is kept whatever its size. */
    public RecentCache(long capacity, ToLongFunction<V> size) {
        this.capacity = capacity;
        this.size = size;
    }

    /** A capacity: one of so many equal parts of the heap, or of 2 GB if the heap is larger. */
    public static long partOfHeap(int parts) {
        return Math.min(Runtime.getRuntime().maxMemory(), 2L << 30) / parts;
    }

    public V get(K key, Function<K, V> make) {
        Entry entry = entryOf(key);
        try {
            V value = entry.get(key, make);
            weigh(key, entry);
            return value;
        } catch (RuntimeException | Error failure) {
            forget(key, entry);
            throw failure;
        }
    }

    private synchronized Entry entryOf(K key) {
        for (Reference<?> gone = collected.poll(); gone != null; gone = collected.poll()) {
            dropped.remove(((RecentCache<?, ?>.Dropped) gone).key, gone);
        }
        return recent.computeIfAbsent(key, _ -> {
            Entry entry = new Entry();
            Dropped earlier = dropped.remove(key);
            entry.value = earlier == null ? null : earlier.get();
            return entry;
        });
    }

    private synchronized void weigh(K key, Entry entry) {
        V value = entry.value;
        // Other keys may have pushed it out while it was being made.
        if (!entry.equals(recent.computeIfAbsent(key, _ -> entry)) || entry.bytes > 0) {
            return;
        }
        entry.bytes = ENTRY_BYTES + (value == null ? 0 : size.applyAsLong(value));
        bytes += entry.bytes;
        while (bytes > capacity && recent.size() > 1) {
            Map.Entry<K, Entry> oldest = recent.pollFirstEntry();
            drop(oldest.getKey(), oldest.getValue());
        }
    }

    private synchronized void forget(K key, Entry entry) {
        if (entry.bytes == 0) {
            recent.remove(key, entry);
        }
    }

    private void drop(K key, Entry entry) {
        bytes -= entry.bytes;
        entry.bytes = 0;
        V value = entry.value;
        if (value != null) {
            dropped.put(key, new Dropped(key, value));
        }
    }
}
