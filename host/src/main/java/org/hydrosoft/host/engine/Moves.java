package org.hydrosoft.host.engine;

import org.hydrosoft.Pose;

/** Actions, from the poses that they lead to. */
public final class Moves {
    private Moves() {}

    /** Writes the six numbers that take a body from one pose to another. */
    public static void write(Pose from, Pose to, float[] actions, int at) {
        double[] shift = to.position().minus(from.position()).toArray();
        double[] turn = to.orientation()
                .times(from.orientation().inverse())
                .rotationVector()
                .toArray();
        for (int axis = 0; axis < 3; axis++) {
            actions[at + axis] = (float) shift[axis];
            actions[at + 3 + axis] = (float) turn[axis];
        }
    }
}
