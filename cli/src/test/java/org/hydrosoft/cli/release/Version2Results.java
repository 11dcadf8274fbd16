package org.hydrosoft.cli.release;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hydrosoft.Scene;
import org.hydrosoft.Surface;
import org.hydrosoft.host.io.NumpyArray;

/** Compares the results of a version 2 scene, which a better contact engine may move towards the right answer. */
final class Version2Results {
    private static final double METRES = 1e-4;
    private static final double SHARE_OF_FORCE = 0.03;

    /** These say how the answer was found, so only their shapes are held. */
    private static final Set<String> OF_THE_METHOD = Set.of("residual", "gradient", "joint_gradient");

    /** These are read from a file or given, not computed. */
    private static final Set<String> EXACT =
            Set.of(StoredFiles.STORED_FORCE, StoredFiles.ACTIONS, StoredFiles.JOINT_ACTIONS);

    private final int bodies;

    /** The smallest object's radius, at which a turn counts as a distance and a torque as a force. */
    private final double lever;

    Version2Results(Scene scene) {
        bodies = scene.bodies().size();
        lever = scene.objects().stream()
                .mapToDouble(object -> radius(object.surface()))
                .min()
                .orElseThrow();
    }

    List<String> differences(Map<String, NumpyArray> expected, Map<String, NumpyArray> actual) {
        // A quaternion's components change by half the angle.
        Tolerance tolerance = new Tolerance(METRES, METRES / lever / 2, SHARE_OF_FORCE);
        Map<String, NumpyArray> exact = new LinkedHashMap<>(expected);
        exact.keySet().retainAll(EXACT);
        return Stream.concat(
                        Tolerance.ROUNDING.differences(exact, actual).stream(),
                        tolerance.differences(comparable(expected), comparable(actual)).stream())
                .toList();
    }

    private Map<String, NumpyArray> comparable(Map<String, NumpyArray> arrays) {
        Map<String, NumpyArray> parts = new LinkedHashMap<>();
        arrays.forEach((name, array) -> {
            if (name.contains("wrench")) {
                // Each body by itself, or the table's load would hide a fingertip's.
                IntStream.range(0, bodies).forEach(body -> parts.put(name + " of body " + body, ofBody(array, body)));
            } else if (OF_THE_METHOD.contains(name)) {
                parts.put(name, NumpyArray.of(new float[array.size()], array.shape()));
            } else if (!EXACT.contains(name)) {
                parts.put(name, array);
            }
        });
        return parts;
    }

    private NumpyArray ofBody(NumpyArray wrenches, int body) {
        double[] all = wrenches.doubles();
        double[] forces = IntStream.range(0, all.length)
                .filter(i -> i / 6 % bodies == body)
                .mapToDouble(i -> i % 6 < 3 ? all[i] : all[i] / lever)
                .toArray();
        return NumpyArray.of(forces, forces.length);
    }

    private static double radius(Surface surface) {
        return IntStream.range(0, surface.size())
                .mapToDouble(point ->
                        surface.point(point).minus(surface.centreOfMass()).length())
                .max()
                .orElseThrow();
    }
}
