package org.hydrosoft.host.contact;

import java.util.ArrayList;
import java.util.List;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Scene;
import org.hydrosoft.host.io.Numbers;
import org.hydrosoft.kernels.activity.Activity;

/**
 * A scene's pairs, in rows: one for each body, with its pairs against every object, and then one for each two objects.
 * States and results hold their forces in this order. Immutable.
 *
 * @param warnings of what could not be sampled as the scene asks
 */
public record ContactPairs(List<List<Pair>> rows, List<String> warnings) {
    /** A state of this many takes a gigabyte. */
    private static final long MOST_POINTS = 64_000_000;

    public List<Pair> pairs() {
        return rows.stream().flatMap(List::stream).toList();
    }

    /** The points in each row. */
    public List<Integer> lengths() {
        return rows.stream()
                .map(row -> row.stream().mapToInt(pair -> pair.points().size()).sum())
                .toList();
    }

    private long pointCount() {
        return pairs().stream().mapToLong(pair -> pair.points().size()).sum();
    }

    /** Samples a scene's contacts, which can take seconds. */
    public static ContactPairs choose(Scene scene, ContactModel contact, Sampling sampling) {
        return Activity.preparing("laying out contacts", () -> chosen(scene, contact, sampling));
    }

    private static ContactPairs chosen(Scene scene, ContactModel contact, Sampling sampling) {
        List<String> warnings = new ArrayList<>();
        PairChooser chooser = new PairChooser(scene, contact, sampling, warnings::add);
        int objects = scene.objects().size();
        List<List<Pair>> rows = new ArrayList<>();
        for (int body = 0; body < scene.bodies().size(); body++) {
            List<Pair> row = new ArrayList<>();
            for (int object = 0; object < objects; object++) {
                row.addAll(chooser.withBody(object, body));
            }
            rows.add(List.copyOf(row));
        }
        for (int one = 0; one < objects; one++) {
            for (int other = one + 1; other < objects; other++) {
                rows.add(chooser.between(one, other));
            }
        }
        ContactPairs chosen = new ContactPairs(List.copyOf(rows), List.copyOf(warnings));
        if (chosen.pointCount() > MOST_POINTS * 1.01) {
            throw new InvalidInputException("the scene's contacts have " + Numbers.grouped(chosen.pointCount())
                    + " points in all, over the limit of " + Numbers.grouped(MOST_POINTS)
                    + ": use fewer objects, bodies or samples");
        }
        return chosen;
    }
}
