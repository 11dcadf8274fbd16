package org.hydrosoft.host.state;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Joint;
import org.hydrosoft.Range;
import org.hydrosoft.Scene;
import org.hydrosoft.kernels.physics.JointSpring;

/** Refuses positions and targets that a scene's joints cannot have, and names the likely cause. */
public final class JointReadings {
    /** How far past its range an encoder may read, in radians and in metres. A file's ranges are often cautious. */
    private static final double TURNING_SLACK = 0.1;

    private static final double SLIDING_SLACK = 0.005;
    private static final double SHARE_OF_RANGE = 0.1;

    /** A heavy load, in N m and in N, under which a sprung joint's stop gives way. */
    private static final double TURNING_LOAD = 10;

    private static final double SLIDING_LOAD = 100;

    /** How far past its range a spring is commonly wound to press harder, in radians and in metres. */
    private static final double TURNING_WIND = Math.PI;

    private static final double SLIDING_WIND = 0.5;

    private JointReadings() {}

    /** Both arrays have a number for each joint. */
    public static void requirePossible(Scene scene, double[] positions, double[] targets) {
        List<Joint> joints = scene.joints();
        for (int i = 0; i < joints.size(); i++) {
            Joint joint = joints.get(i);
            if (!canBeAt(joint, positions[i])) {
                throw refusal(scene, i, "is at", positions[i], cause(joints, i, positions));
            }
            if (!canBeAt(joint, targets[i]) && (!joint.isSprung() || isInOtherUnits(joint, targets[i], positions[i]))) {
                throw refusal(scene, i, "has the target", targets[i], cause(joints, i, targets));
            }
        }
    }

    /** A spring may be wound any way past its range, unless that would be an ordinary target in degrees or millimetres. */
    private static boolean isInOtherUnits(Joint joint, double target, double position) {
        double meant = converted(joint, target);
        return excess(joint, target) > (joint.turns() ? TURNING_WIND : SLIDING_WIND)
                && joint.range().contains(meant)
                && Math.abs(meant - position) <= slack(joint);
    }

    private static double slack(Joint joint) {
        double width = joint.range().max() - joint.range().min();
        return Math.max(
                joint.turns() ? TURNING_SLACK : SLIDING_SLACK, Double.isFinite(width) ? SHARE_OF_RANGE * width : 0);
    }

    private static boolean canBeAt(Joint joint, double position) {
        double give = (joint.turns() ? TURNING_LOAD : SLIDING_LOAD) / (JointSpring.STOP * joint.stiffness());
        return excess(joint, position) <= slack(joint) + give;
    }

    private static double excess(Joint joint, double position) {
        return Math.max(joint.range().min() - position, position - joint.range().max());
    }

    /** As if it had been given in degrees or millimetres. */
    private static double converted(Joint joint, double value) {
        return joint.turns() ? Math.toRadians(value) : value / 1000;
    }

    /** Any value is small once it is converted, so an angle under a turn and a half is first taken to have wrapped. */
    private static Optional<String> cause(List<Joint> joints, int which, double[] values) {
        Joint joint = joints.get(which);
        double value = values[which];
        boolean allAreSmall = IntStream.range(0, joints.size())
                .allMatch(i -> Math.abs(values[i]) <= (joints.get(i).turns() ? 3 * Math.PI : 1));
        if (allAreSmall) {
            return joint.turns() && canBeAt(joint, value - Math.copySign(2 * Math.PI, value))
                    ? Optional.of("It is probably a whole turn off, or in degrees and not radians")
                    : Optional.empty();
        }
        return canBeAt(joint, converted(joint, value))
                ? Optional.of(
                        joint.turns()
                                ? "It is probably in degrees: give radians"
                                : "It is probably in millimetres: give metres")
                : Optional.empty();
    }

    private static InvalidInputException refusal(
            Scene scene, int which, String verb, double value, Optional<String> cause) {
        Joint joint = scene.joints().get(which);
        Range range = joint.range();
        return new InvalidInputException(String.format(
                Locale.ROOT,
                "joint '%s' %s %.4g %s, but its range is %s to %s. %s",
                scene.jointNames().get(which),
                verb,
                value,
                joint.turns() ? "rad" : "m",
                (float) range.min(),
                (float) range.max(),
                cause.orElse("Check its sign, that it is not in " + (joint.turns() ? "degrees" : "millimetres")
                        + ", and that the joints are in the order " + scene.jointNames())));
    }
}
