package org.hydrosoft.cli.release;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.reflect.TypeToken;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * What an interface promises, as short facts about each of its parts. A later version may offer more and require less,
 * but not the reverse.
 */
final class Promises {
    private static final String REQUIRES = "requires ";
    private static final Gson JSON =
            new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();

    private final SortedMap<String, SortedSet<String>> parts = new TreeMap<>();

    static Promises read(Path file) throws IOException {
        Promises promises = new Promises();
        promises.parts.putAll(
                JSON.fromJson(Files.readString(file), new TypeToken<SortedMap<String, SortedSet<String>>>() {}));
        return promises;
    }

    void write(Path file) throws IOException {
        Files.writeString(file, JSON.toJson(parts) + "\n");
    }

    /** Notes something that a user may rely on. */
    void offer(String part, String fact) {
        parts.computeIfAbsent(part, _ -> new TreeSet<>()).add(fact);
    }

    /** Notes something that a user has to supply. */
    void require(String part, String what) {
        offer(part, REQUIRES + what);
    }

    /** The ways in which a later version breaks these promises. */
    List<String> brokenBy(Promises later) {
        List<String> breaks = new ArrayList<>();
        parts.forEach((part, promised) -> {
            SortedSet<String> kept = later.parts.get(part);
            if (kept == null) {
                breaks.add(part + " is gone");
                return;
            }
            promised.stream()
                    .filter(fact -> !fact.startsWith(REQUIRES) && !kept.contains(fact))
                    .forEach(fact -> breaks.add(part + " lost: " + fact));
            kept.stream()
                    .filter(fact -> fact.startsWith(REQUIRES) && !promised.contains(fact))
                    .forEach(fact -> breaks.add(part + " now " + fact));
        });
        return breaks;
    }
}
