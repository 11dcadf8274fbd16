package org.hydrosoft.cli;

import java.io.FilterWriter;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.hydrosoft.kernels.activity.Activity;

/** Standard error, on which a command that has been silent for two seconds says what it is doing. */
final class Waits extends FilterWriter {
    private static final Duration SILENCE = Duration.ofSeconds(2);

    /** While it goes on, each line waits this many times longer than the last, up to a limit. */
    private static final int BACKING_OFF = 2;

    private static final Duration LONGEST_SILENCE = Duration.ofSeconds(30);
    private static final Duration POLL = Duration.ofMillis(100);

    private final boolean serves;
    private final long began = System.nanoTime();
    private long lastWords = began;
    private Duration patience = SILENCE;

    /** A server is mostly idle, and its clients know what they asked for. So it speaks only of preparing a scene. */
    Waits(Writer err, boolean serves) {
        super(err);
        this.serves = serves;
    }

    /** For as long as the process lasts. */
    void watch() {
        Thread.ofPlatform().daemon().name("hydrosoft-waits").start(() -> {
            while (true) {
                LockSupport.parkNanos(POLL.toNanos());
                lineAt(System.nanoTime(), Activity.ongoing()).ifPresent(new PrintWriter(out, true)::println);
            }
        });
    }

    synchronized Optional<String> lineAt(long now, List<Activity> ongoing) {
        List<Activity> shown =
                ongoing.stream().filter(each -> !serves || each.prepares()).toList();
        if (serves && shown.isEmpty()) {
            spoke(now);
        }
        if (now - lastWords < patience.toNanos()) {
            return Optional.empty();
        }
        lastWords = now;
        patience = Duration.ofNanos(Math.min(BACKING_OFF * patience.toNanos(), LONGEST_SILENCE.toNanos()));
        String what = shown.isEmpty()
                ? "working"
                : shown.stream().map(Activity::text).distinct().collect(Collectors.joining("; "));
        return Optional.of(serves ? what : Console.format("%.0f s: %s", (now - began) / 1e9, what));
    }

    @Override
    public void write(String text, int from, int length) throws IOException {
        spoke(System.nanoTime());
        super.write(text, from, length);
    }

    private synchronized void spoke(long now) {
        lastWords = now;
        patience = SILENCE;
    }
}
