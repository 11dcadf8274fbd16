package org.hydrosoft.host.io;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.hydrosoft.Quaternion;
import org.hydrosoft.Vector3;

/** Says what numbers that were given as a quaternion, and are not a unit one, probably are. */
public final class QuaternionHints {
    /** It lets through a unit quaternion that was rounded to two decimals. */
    private static final double TOLERANCE = 0.02;

    private static final double FULL_TURN = 2 * Math.PI + TOLERANCE;

    private QuaternionHints() {}

    /** Whether the four numbers from an offset on have a length of 1, but for rounding. */
    public static boolean isUnit(double[] values, int at) {
        return isUnit(length(values, at));
    }

    /** What four numbers are read as, and what they may have meant; empty for a unit quaternion. */
    public static Optional<String> warning(double[] values, int at) {
        if (isUnit(values, at)) {
            return Optional.empty();
        }
        Quaternion read = new Quaternion(values[at], values[at + 1], values[at + 2], values[at + 3]);
        return Optional.of(text(Arrays.copyOfRange(values, at, at + 4)) + " is not a unit quaternion, and is read as "
                + text(read) + ", a turn of "
                + text(Math.toDegrees(read.rotationVector().length())) + " degrees: "
                + diagnosis(values, at));
    }

    /** The length of four numbers, and the likely cause of its not being 1. */
    public static String diagnosis(double[] values, int at) {
        double length = length(values, at);
        return "its length is " + text(length) + ". "
                + (length > 0 && Double.isFinite(length) ? likelyCause(values, at) : "No rotation is [1, 0, 0, 0]");
    }

    /** The quaternion of three numbers, if they are Euler angles. */
    public static String ifEulerAngles(Vector3 angles) {
        boolean degrees = Arrays.stream(angles.toArray()).anyMatch(angle -> Math.abs(angle) > FULL_TURN);
        Vector3 radians = degrees ? angles.times(Math.PI / 180) : angles;
        Quaternion turn = Quaternion.ofRotationVector(new Vector3(0, 0, radians.z()))
                .times(Quaternion.ofRotationVector(new Vector3(0, radians.y(), 0)))
                .times(Quaternion.ofRotationVector(new Vector3(radians.x(), 0, 0)));
        return advice("Euler angles (roll, pitch, yaw)", degrees, turn);
    }

    private static String likelyCause(double[] values, int at) {
        Vector3 head = Vector3.of(values, at);
        Vector3 tail = Vector3.of(values, at + 1);
        if (isUnit(head.length())) {
            return ifAxisAndAngle("an axis and an angle", head, values[at + 3]);
        }
        if (isUnit(tail.length())) {
            return ifAxisAndAngle("an angle and an axis", tail, values[at]);
        }
        if (values[at] == 0 || values[at + 3] == 0) {
            return ifEulerAngles(values[at] == 0 ? tail : head);
        }
        return "A turn by an angle a about a unit axis is [cos(a/2), x sin(a/2), y sin(a/2), z sin(a/2)]";
    }

    private static String ifAxisAndAngle(String form, Vector3 axis, double angle) {
        boolean degrees = Math.abs(angle) > FULL_TURN;
        double radians = degrees ? Math.toRadians(angle) : angle;
        return advice(form, degrees, Quaternion.ofRotationVector(axis.times(radians / axis.length())));
    }

    private static String advice(String form, boolean degrees, Quaternion meant) {
        return "For " + form + " in " + (degrees ? "degrees" : "radians") + ", write " + text(meant);
    }

    private static boolean isUnit(double length) {
        return Math.abs(length - 1) <= TOLERANCE;
    }

    private static double length(double[] values, int at) {
        return Math.hypot(values[at], Vector3.of(values, at + 1).length());
    }

    private static String text(Quaternion turn) {
        // Rounding first turns the sine of a half turn into a plain zero.
        return text(DoubleStream.of(turn.w(), turn.x(), turn.y(), turn.z())
                .map(part -> Math.rint(part * 1e6) / 1e6)
                .toArray());
    }

    private static String text(double[] numbers) {
        return Arrays.stream(numbers).mapToObj(QuaternionHints::text).collect(Collectors.joining(", ", "[", "]"));
    }

    private static String text(double number) {
        return String.format(Locale.ROOT, "%.5g", number + 0.0).replaceFirst("\\.0*$|(\\.\\d*[1-9])0+$", "$1");
    }
}
