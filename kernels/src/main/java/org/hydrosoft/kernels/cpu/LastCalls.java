package org.hydrosoft.kernels.cpu;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.hydrosoft.kernels.schedule.Channel;
import org.hydrosoft.kernels.schedule.Job;
import org.hydrosoft.kernels.schedule.Port;
import org.jspecify.annotations.Nullable;

/**
 * The calls that a {@link Runner}'s last job made. They depend only on a job's registers and on which ports it binds, and
 * a planner's next job is alike in both. Walking the routine again would visit every pair, however far. Thread-safe.
 */
final class LastCalls {
    /** The words of a {@link Playlist}, and the ports that they refer to by number. Neither is ever changed. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Calls(int[] words, List<Port> ports) {}

    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Entry(int[] registers, List<Port> bound, Calls calls) {}

    private static final int MOST_WORDS = 1 << 20;

    private volatile SoftReference<@Nullable Entry> last = new SoftReference<>(null);

    @Nullable
    Calls of(Job job) {
        Entry entry = last.get();
        return entry != null && Arrays.equals(entry.registers, job.registers()) && entry.bound.equals(boundBy(job))
                ? entry.calls
                : null;
    }

    /** Copies all of a job's calls, unless they are too many. */
    void keep(Job job, int[] words, int size, List<Port> ports) {
        if (size <= MOST_WORDS) {
            Calls calls = new Calls(Arrays.copyOf(words, size), List.copyOf(ports));
            last = new SoftReference<>(new Entry(job.registers().clone(), boundBy(job), calls));
        }
    }

    private static List<Port> boundBy(Job job) {
        return Stream.of(Channel.values())
                .flatMap(channel -> Stream.of(channel.port(), channel.derivative()))
                .filter(port -> job.binding(port) != null)
                .toList();
    }
}
