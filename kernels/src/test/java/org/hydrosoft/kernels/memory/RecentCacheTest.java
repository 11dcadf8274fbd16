package org.hydrosoft.kernels.memory;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.ref.WeakReference;
import org.junit.jupiter.api.Test;

class RecentCacheTest {
    private final RecentCache<String, byte[]> cache = new RecentCache<>(25_000, value -> value.length);

    @Test
    void keepsTheMostRecentValuesThatFitAndLetsTheOthersGo() {
        WeakReference<byte[]> first = new WeakReference<>(get("first", 10_000));
        WeakReference<byte[]> second = new WeakReference<>(get("second", 10_000));
        get("first", 10_000);
        get("third", 10_000);
        System.gc();

        assertThat(first.get()).isNotNull();
        assertThat(second.get()).isNull();
    }

    @Test
    void sharesAValueForAsLongAsItIsUsed() {
        byte[] used = get("used", 10_000);
        get("larger than the cache", 30_000);
        System.gc();

        assertThat(get("used", 10_000)).isSameAs(used);
    }

    private byte[] get(String key, int size) {
        return cache.get(key, _ -> new byte[size]);
    }
}
