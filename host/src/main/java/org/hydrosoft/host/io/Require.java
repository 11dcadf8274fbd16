package org.hydrosoft.host.io;

import java.math.BigDecimal;
import java.util.List;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Pose;
import org.hydrosoft.Vector3;

/** The range checks of the scene's parts. Each returns its value, and names it as a scene file does. */
public final class Require {
    public static final int MOST_OBJECTS = 8;
    public static final int MOST_BODIES = 64;

    /** Beyond these, products of a scene's numbers leave the range of a float. */
    public static final double SMALLEST_LENGTH = 1e-6;

    public static final double LARGEST_LENGTH = 1e4;
    public static final double FARTHEST = 1e7;
    public static final double STIFFEST = 1e15;

    private static final int LONGEST_NAME = 100;

    private Require() {}

    public static String name(String name) {
        if (name.isBlank() || name.length() > LONGEST_NAME || name.chars().anyMatch(Character::isISOControl)) {
            throw new InvalidInputException("name must be one line of 1 to " + LONGEST_NAME + " characters");
        }
        return name;
    }

    public static double normalStiffness(double value) {
        return between("normal_stiffness", value, 1e-6, STIFFEST);
    }

    public static double shearStiffness(double value) {
        return between("shear_stiffness", value, 0, STIFFEST);
    }

    public static double friction(double value) {
        return between("friction", value, 0, 1e6);
    }

    /** An object's place in a scene of so many. */
    public static int object(int index, int objects) {
        return between("an object's index", index, 0, objects - 1);
    }

    public static double between(String name, double value, double min, double max) {
        if (!(value >= min && value <= max)) {
            String rule = value < 0 && min >= 0
                    ? (min > 0 ? "must be positive" : "must not be negative")
                    : "must be from " + text(min) + " to " + text(max);
            throw new InvalidInputException(name + " " + rule + ", but is " + text(value));
        }
        return value;
    }

    public static int between(String name, int value, int min, int max) {
        return (int) between(name, (double) value, (double) min, (double) max);
    }

    public static double length(String name, double metres) {
        return between(name + " (in metres)", metres, SMALLEST_LENGTH, LARGEST_LENGTH);
    }

    public static Vector3 lengths(String name, Vector3 metres) {
        for (double component : metres.toArray()) {
            length(name, component);
        }
        return metres;
    }

    public static Pose nearby(Pose pose) {
        for (double component : pose.position().toArray()) {
            between("position (in metres)", component, -FARTHEST, FARTHEST);
        }
        return pose;
    }

    /** A copy of the six numbers of an action: translation, then rotation. */
    public static double[] six(String name, double[] values, double min, double max) {
        if (values.length != 6) {
            throw new InvalidInputException(
                    name + " must be six numbers (translation, then rotation), but there are " + values.length);
        }
        double[] copy = values.clone();
        for (double value : copy) {
            between(name, value, min, max);
        }
        return copy;
    }

    public static List<Double> parameters(String name, List<Double> values, int most) {
        between("the number of " + name, values.size(), 0, most);
        values.forEach(value -> between(name, value, -1e30, 1e30));
        return List.copyOf(values);
    }

    public static String text(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal exact = BigDecimal.valueOf(value).stripTrailingZeros();
        double size = Math.abs(value);
        return size == 0 || (size >= 1e-4 && size < 1e7)
                ? exact.toPlainString()
                : exact.toString().replace("E+", "e").replace('E', 'e');
    }
}
