package org.hydrosoft.host.robotfile;

import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Quaternion;
import org.hydrosoft.Vector3;

/** The ways in which robot files give an orientation. */
final class Rotations {
    private static final double TINY = 1e-10;

    private Rotations() {}

    /** The letters name the axes in turn: a small one is of the moving frame, and a capital of the fixed one. */
    static Quaternion ofEuler(String sequence, Vector3 angles) {
        Quaternion whole = Quaternion.IDENTITY;
        for (int i = 0; i < 3; i++) {
            double[] turn = new double[3];
            turn[Character.toLowerCase(sequence.charAt(i)) - 'x'] = angles.toArray()[i];
            Quaternion next = Quaternion.ofRotationVector(Vector3.of(turn, 0));
            whole = Character.isLowerCase(sequence.charAt(i)) ? whole.times(next) : next.times(whole);
        }
        return whole;
    }

    /** The least turn that takes one direction to another. Between z and its opposite, that is about x. */
    static Quaternion between(Vector3 from, Vector3 to) {
        Vector3 axis = unit(from).cross(unit(to));
        double angle = Math.atan2(axis.length(), unit(from).dot(unit(to)));
        return Quaternion.ofRotationVector((axis.length() < TINY ? new Vector3(1, 0, 0) : unit(axis)).times(angle));
    }

    /** The y axis is first made square to the x axis. */
    static Quaternion ofAxes(Vector3 x, Vector3 y) {
        Quaternion tilt = between(new Vector3(0, 0, 1), x.cross(y));
        Vector3 untilted = tilt.inverse().rotate(x);
        return tilt.times(Quaternion.ofRotationVector(new Vector3(0, 0, Math.atan2(untilted.y(), untilted.x()))));
    }

    static Vector3 unit(Vector3 direction) {
        if (!(direction.length() > TINY)) {
            throw new InvalidInputException("an axis is zero, or two axes are parallel");
        }
        return direction.times(1 / direction.length());
    }
}
