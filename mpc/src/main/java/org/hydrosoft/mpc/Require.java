package org.hydrosoft.mpc;

import org.hydrosoft.InvalidInputException;

/** Checks of single settings, with messages that name the setting. */
final class Require {
    private Require() {}

    static int within(String name, int value, int min, int max) {
        if (value < min || value > max) {
            throw new InvalidInputException(name + " must be from " + min + " to " + max + ", not " + value);
        }
        return value;
    }

    static double positiveUpTo(String name, double value, int max) {
        if (!(value > 0 && value <= max)) {
            throw new InvalidInputException(name + " must be above 0 and at most " + max + ", not " + value);
        }
        return value;
    }

    static float[] finite(String name, float[] values, int length) {
        if (values.length != length) {
            throw new InvalidInputException(name + " must have " + length + " numbers, not " + values.length);
        }
        for (float value : values) {
            if (!Float.isFinite(value)) {
                throw new InvalidInputException(name + " must be finite, not " + value);
            }
        }
        return values.clone();
    }
}
