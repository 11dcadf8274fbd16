package org.hydrosoft;

import org.hydrosoft.host.io.Require;

/**
 * An immutable closed interval. Either end may be infinite.
 *
 * @param min the lower end
 * @param max the upper end
 */
public record Range(double min, double max) {
    /**
     * Checks the ends.
     *
     * @throws InvalidInputException if no finite number lies between them
     */
    public Range {
        if (!(min <= max) || min == Double.POSITIVE_INFINITY || max == Double.NEGATIVE_INFINITY) {
            throw new InvalidInputException(
                    "no number lies between min " + Require.text(min) + " and max " + Require.text(max));
        }
    }

    /** {@return whether a value lies in the interval, ends included} */
    public boolean contains(double value) {
        return value >= min && value <= max;
    }
}
