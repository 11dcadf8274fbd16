package org.hydrosoft.cli.view;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.host.io.NumpyArray;

/** Checks that arrays fit each other. A shape is written as in "1, K, M, 6"; a name takes the size that it first meets. */
final class Layout {
    private final Map<String, Integer> sizes = new HashMap<>();

    Layout with(String name, int size) {
        sizes.put(name, size);
        return this;
    }

    int sizeOf(String name) {
        return sizes.getOrDefault(name, 0);
    }

    NumpyArray require(String name, NumpyArray array, String shape) {
        String[] wanted = shape.split(", ", -1);
        int[] found = array.shape();
        boolean fits = wanted.length == found.length;
        for (int axis = 0; fits && axis < found.length; axis++) {
            if (Character.isDigit(wanted[axis].charAt(0))) {
                fits = Integer.parseInt(wanted[axis]) == found[axis];
            } else {
                sizes.putIfAbsent(wanted[axis], found[axis]);
                fits = sizeOf(wanted[axis]) == found[axis];
            }
        }
        if (!fits) {
            String known = Arrays.stream(wanted)
                    .map(axis -> sizes.containsKey(axis) ? axis + " = " + sizeOf(axis) : axis)
                    .collect(Collectors.joining(", ", "(", ")"));
            throw new InvalidInputException(
                    "the array '" + name + "' has shape " + array.shapeText() + ", but needs " + known);
        }
        return array;
    }

    /** Checks one column of an array of indices against the number of things that they count. */
    static void requireIndices(String name, int[] values, int column, int columns, int count) {
        for (int at = column; at < values.length; at += columns) {
            if (values[at] < 0 || values[at] >= count) {
                throw new InvalidInputException(
                        "the array '" + name + "' holds the index " + values[at] + ", outside 0 to " + (count - 1));
            }
        }
    }

    static void requireFinite(String name, NumpyArray array) {
        for (float value : array.floats()) {
            if (!Float.isFinite(value)) {
                throw new InvalidInputException("the array '" + name + "' holds " + value + ", not a finite number");
            }
        }
    }
}
