package org.hydrosoft.cli;

import org.hydrosoft.InvalidInputException;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.host.io.Numbers;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Checks and converts the values of options. */
public final class Arguments {
    private Arguments() {}

    /** An option's value, or status 2 if it is out of range. */
    public static int inRange(String option, int value, int min, int max) {
        if (value < min || value > max) {
            throw new InvalidInputException(option + " must be from " + Numbers.grouped(min) + " to "
                    + Numbers.grouped(max) + ", but is " + value);
        }
        return value;
    }

    /** Reads a constant spelled as in {@code nh-smooth}. Register it in {@link Commands}. */
    static <E extends Enum<E>> ITypeConverter<E> choice(Class<E> type) {
        return name -> {
            try {
                return Names.parse(type, "value", name);
            } catch (InvalidInputException refusal) {
                throw new TypeConversionException(refusal.getMessage());
            }
        };
    }
}
