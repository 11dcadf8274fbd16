package org.hydrosoft.host.io;

import java.util.Locale;
import java.util.regex.Pattern;

/** Decimal numbers as files spell them, which is narrower than what {@link Double#parseDouble} takes. */
public final class Numbers {
    private static final int LONGEST = 400;
    private static final Pattern DECIMAL = Pattern.compile("[-+]?(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?");

    private Numbers() {}

    /** The number that a text spells, which may be infinite, or NaN if it spells none. */
    public static double parse(String text) {
        if (text.length() > LONGEST) {
            return Double.NaN;
        }
        String plain = text.replace('\u2212', '-');
        if (DECIMAL.matcher(plain).matches()) {
            return Double.parseDouble(plain);
        }
        return switch (plain.toLowerCase(Locale.ROOT)) {
            case ".inf", "+.inf", "inf", "+inf", "infinity", "+infinity" -> Double.POSITIVE_INFINITY;
            case "-.inf", "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
            default -> Double.NaN;
        };
    }

    /** A count with its thousands marked, for messages. */
    public static String grouped(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }
}
