package org.hydrosoft.cli.release;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.hydrosoft.host.io.NumpyArray;

/**
 * How far results may move from the stored ones.
 *
 * @param position in metres, or in radians for a joint that turns
 * @param orientation in a quaternion's components
 * @param share for every other array, of its largest stored number
 */
record Tolerance(double position, double orientation, double share) {
    /** Several times the most that the stored results differ by on a processor with no fused multiply-add. */
    static final Tolerance ROUNDING = new Tolerance(2e-7, 1e-6, 1e-4);

    /** For a scene that leaves the solver's settings to their defaults. */
    static final Tolerance SOLVER = new Tolerance(5e-5, 1e-3, 0.03);

    /** A line for each expected array that is missing, has another shape, or is too far off. */
    List<String> differences(Map<String, NumpyArray> expected, Map<String, NumpyArray> actual) {
        List<String> differences = new ArrayList<>();
        expected.forEach((name, wanted) -> {
            NumpyArray found = actual.get(name);
            if (found == null || !Arrays.equals(found.shape(), wanted.shape())) {
                differences.add(name + " is missing, or not of shape " + wanted.shapeText());
            } else {
                compare(name, wanted.doubles(), found.doubles(), differences);
            }
        });
        return differences;
    }

    private void compare(String name, double[] expected, double[] actual, List<String> differences) {
        double largest = Arrays.stream(expected).map(Math::abs).max().orElse(0);
        for (int i = 0; i < expected.length; i++) {
            double allowed = switch (name) {
                case "object_pose", "object_poses", "body_pose" -> i % 7 < 3 ? position : orientation;
                case "joint_position" -> position;
                default -> share * largest;
            };
            if (!(Math.abs(actual[i] - expected[i]) <= allowed)) {
                differences.add("%s[%d] is %s, not %s ± %.1e".formatted(name, i, actual[i], expected[i], allowed));
                return;
            }
        }
    }
}
