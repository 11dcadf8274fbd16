package org.hydrosoft.mpc.contact;

import java.util.List;
import java.util.random.RandomGenerator;
import org.hydrosoft.host.scene.Dimensions;

/** A scene as the search for contact and the manoeuvres share it. One thread uses it at a time. */
record Stage(Kinematics kinematics, Clearance clearance, Rehearsals rehearsals, RandomGenerator random) {
    /** The most actions of a manoeuvre that are worked out ahead. */
    static final int LONGEST_SCRIPT = 400;

    /** A way round an object is about this many times the straight one, and takes a few steps to leave and to arrive. */
    private static final double DETOUR = 1.4;

    private static final double OVERHEAD = 6;

    double travelSteps(Posture from, Posture to) {
        return OVERHEAD + DETOUR * kinematics.steps(from, to);
    }

    float[] rest() {
        return new float[Dimensions.of(kinematics.scene).action()];
    }

    <T> T anyOf(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
