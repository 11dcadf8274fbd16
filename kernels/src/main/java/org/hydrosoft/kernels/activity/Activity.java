package org.hydrosoft.kernels.activity;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** Something that may take seconds, from when it is made until it is closed. Thread-safe. */
public final class Activity implements AutoCloseable {
    private static final Set<Activity> ONGOING = ConcurrentHashMap.newKeySet();

    private final long began = System.nanoTime();
    private final Supplier<String> text;
    private final boolean prepares;

    private Activity(Supplier<String> text, boolean prepares) {
        this.text = text;
        this.prepares = prepares;
    }

    /** What a user has asked for. */
    public static Activity working(String text) {
        return working(() -> text);
    }

    /** The same, with a text that any thread may ask for. */
    public static Activity working(Supplier<String> text) {
        return begun(new Activity(text, false));
    }

    /** What is done once, before a scene can be used at full speed. */
    public static Activity preparing(Supplier<String> text) {
        return begun(new Activity(text, true));
    }

    /** Does some such work. */
    public static <T> T preparing(String text, Supplier<T> work) {
        try (var _ = preparing(() -> text)) {
            return work.get();
        }
    }

    /** The oldest first. */
    public static List<Activity> ongoing() {
        return ONGOING.stream()
                .sorted(Comparator.comparingLong(activity -> activity.began))
                .toList();
    }

    private static Activity begun(Activity activity) {
        ONGOING.add(activity);
        return activity;
    }

    public String text() {
        return text.get();
    }

    public boolean prepares() {
        return prepares;
    }

    @Override
    public void close() {
        ONGOING.remove(this);
    }
}
