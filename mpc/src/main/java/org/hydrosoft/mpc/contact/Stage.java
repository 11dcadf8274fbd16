package org.hydrosoft.mpc.contact;

import java.util.List;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.hydrosoft.Cost;
import org.hydrosoft.Pose;
import org.hydrosoft.Shape;
import org.hydrosoft.Vector3;

/** A scene as the search for contact and the manoeuvres share it. One thread uses it at a time. */
record Stage(Kinematics kinematics, Clearance clearance, Rehearsals rehearsals, RandomGenerator random) {
    /** The most actions of a manoeuvre that are worked out ahead. */
    static final int LONGEST_SCRIPT = 400;

    /** A way round an object is about this many times the straight one, and takes a few steps to leave and to arrive. */
    private static final double DETOUR = 1.4;

    private static final double OVERHEAD = 6;

    /** Radians from its goal's tilt: an object may be pushed to the first, and counts as upright to the second. */
    private static final double MOST_TILT = 0.03;

    private static final double UPRIGHT = 0.15;

    /** Whether an upright object is being tipped over. That can bring it nearer its goal, but is hard to undo. */
    boolean tips(List<Pose> before, List<Pose> after, Aim aim) {
        Vector3 up = Poses.unit(kinematics.scene.gravity()).times(-1);
        return aim.goals().keySet().stream().anyMatch(object -> {
            Vector3 upright = aim.goalOf(object).orientation().inverse().rotate(up);
            double was =
                    before.get(object).orientation().rotate(upright).minus(up).length();
            double now =
                    after.get(object).orientation().rotate(upright).minus(up).length();
            return was < UPRIGHT && now > Math.max(was, MOST_TILT) && !mayRoll(object);
        });
    }

    private boolean mayRoll(int object) {
        Set<Cost.Axis> ignored = kinematics.scene.cost().ignoredAxes();
        return ignored.contains(Cost.Axis.RX)
                || ignored.contains(Cost.Axis.RY)
                || kinematics
                        .scene
                        .objects()
                        .get(object)
                        .surface()
                        .shape()
                        .filter(Shape.Sphere.class::isInstance)
                        .isPresent();
    }

    double travelSteps(Posture from, Posture to) {
        return OVERHEAD + DETOUR * kinematics.steps(from, to);
    }

    float[] rest() {
        return new float[kinematics.model.sizes().action()];
    }

    <T> T anyOf(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
