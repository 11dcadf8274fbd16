package org.hydrosoft.host.io;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.hydrosoft.InvalidInputException;

/** Names as people type them: in any letter case, and sometimes misspelt. */
public final class Names {
    private static final int LONGEST_QUOTE = 60;

    private Names() {}

    /** The name of a constant in files and on the command line, such as {@code nh-smooth}. */
    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static List<String> all(Class<? extends Enum<?>> type) {
        return Arrays.stream(type.getEnumConstants()).map(Names::of).toList();
    }

    /** The constant with a name; {@code what} is the kind of thing, for the refusal. */
    public static <E extends Enum<E>> E parse(Class<E> type, String what, String name) {
        List<String> names = all(type);
        return type.getEnumConstants()[names.indexOf(choose(what, name, names))];
    }

    /** The choice that a name spells. */
    public static String choose(String what, String name, Collection<String> choices) {
        return choices.stream()
                .filter(choice -> fold(choice).equals(fold(name)))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(unknown(what, name, choices)));
    }

    /** The form in which two spellings of one name are equal. */
    public static String fold(String name) {
        return name.strip().toLowerCase(Locale.ROOT).replace('-', '_').replace(' ', '_');
    }

    /** Says that a name is none of the choices, and suggests the nearest. */
    public static String unknown(String what, String name, Collection<String> choices) {
        String suggestion = nearest(name, choices)
                .map(near -> "; did you mean '" + near + "'?")
                .orElse(".");
        return "unknown " + what + " " + quote(name) + suggestion + " Choose from: " + String.join(", ", choices);
    }

    /** The choice that a name is most likely a slip for. */
    public static Optional<String> nearest(String name, Collection<String> choices) {
        String typed = fold(name);
        if (typed.isEmpty() || typed.length() > LONGEST_QUOTE) {
            return Optional.empty();
        }
        return choices.stream()
                .filter(choice -> isNear(typed, fold(choice)))
                .min(Comparator.comparingInt(choice -> edits(typed, fold(choice))));
    }

    /** Someone's text, made short and printable for a message. */
    public static String quote(String text) {
        String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return "'" + shown.replaceAll("[\\p{Cc}\\p{Cf}]", "?") + "'";
    }

    private static boolean isNear(String typed, String choice) {
        return edits(typed, choice) <= Math.max(1, 2 * Math.max(typed.length(), choice.length()) / 5)
                || (Math.min(typed.length(), choice.length()) >= 3
                        && (choice.contains(typed) || typed.contains(choice)));
    }

    /** The insertions, deletions, changes and swaps of neighbours that turn one word into another. */
    private static int edits(String from, String to) {
        int[][] cost = new int[from.length() + 1][to.length() + 1];
        for (int i = 0; i <= from.length(); i++) {
            for (int j = 0; j <= to.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int change = cost[i - 1][j - 1] + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(change, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
                if (i > 1
                        && j > 1
                        && from.charAt(i - 1) == to.charAt(j - 2)
                        && from.charAt(i - 2) == to.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[from.length()][to.length()];
    }
}
