package org.hydrosoft.cli.server;

import java.time.Duration;
import java.util.Objects;
import org.hydrosoft.cli.Arguments;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A mixin for the server's limits. Half the heap is for handles and computing, and a quarter for requests. */
final class LimitOptions {
    @Option(
            names = "--max-message-mb",
            order = 10,
            paramLabel = "N",
            description = "The largest request. Default: a quarter of the heap over --max-calls, at most 256.")
    private @Nullable Integer messageMegabytes;

    @Option(
            names = "--max-batch",
            order = 11,
            paramLabel = "N",
            description = "The most trajectories, simulations or samples in a call. Default: 1048576.")
    private int batch = 1 << 20;

    @Option(
            names = "--max-memory-mb",
            order = 12,
            paramLabel = "N",
            description = "The memory of all handles and running calls together. Default: half the heap.")
    private @Nullable Integer memoryMegabytes;

    @Option(
            names = "--max-handles",
            order = 13,
            paramLabel = "N",
            description = "The most simulators, controllers and other handles open at once. Default: 1024.")
    private int handles = 1024;

    @Option(
            names = "--max-calls",
            order = 14,
            paramLabel = "N",
            description = "The most calls that run at once; four times as many may wait. Default: 16.")
    private int calls = 16;

    @Option(
            names = "--idle-seconds",
            order = 15,
            paramLabel = "N",
            description = "Close a handle that is unused for this long. Default: 1800. 0 means never.")
    private int idleSeconds = 1800;

    Limits checked() {
        int heap = (int) (Runtime.getRuntime().maxMemory() / Limits.MEGABYTE);
        Arguments.inRange("--max-calls", calls, 1, 1024);
        int message = Objects.requireNonNullElse(messageMegabytes, Math.clamp(heap / 4 / calls, 1, 256));
        int memory = Objects.requireNonNullElse(memoryMegabytes, heap / 2);
        return new Limits(
                Arguments.inRange("--max-message-mb", message, 1, Math.min(heap / 4, 2000)) * Limits.MEGABYTE,
                Arguments.inRange("--max-batch", batch, 1, Integer.MAX_VALUE),
                (long) Arguments.inRange("--max-memory-mb", memory, 1, heap / 4 * 3) * Limits.MEGABYTE,
                Arguments.inRange("--max-handles", handles, 1, 1_000_000),
                calls,
                Duration.ofSeconds(Arguments.inRange("--idle-seconds", idleSeconds, 0, Integer.MAX_VALUE)));
    }
}
