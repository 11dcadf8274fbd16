package org.hydrosoft.mpc.contact;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.hydrosoft.Cost;
import org.hydrosoft.Pose;
import org.hydrosoft.Shape;
import org.hydrosoft.State;
import org.hydrosoft.Vector3;

/** A scene as the search for contact and the manoeuvres share it. One thread uses it at a time. */
record Stage(Kinematics kinematics, Clearance clearance, Rehearsals rehearsals, RandomGenerator random) {
    /** The most actions of a manoeuvre that are worked out ahead. */
    static final int LONGEST_SCRIPT = 400;

    private static final int SETTLING_STEPS = 2;

    /** Margins by which the bodies withdraw to see what stays: more than a squashed object follows them. */
    private static final double LETTING_GO = 8;

    /** Of the error: a lasting gain is this much, or a margin. */
    private static final double LASTING_SHARE = 0.3;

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

    /**
     * Whether an object is well nearer its goal once the bodies have let go, after some motion than before it. What is
     * gained by squashing things springs back.
     */
    boolean isLasting(State before, State after, Aim aim) {
        double error = letGo(before, aim).map(aim::worst).orElse(0.0);
        return error - letGo(after, aim).map(aim::worst).orElse(error)
                > Math.min(LASTING_SHARE * error, clearance.margin);
    }

    private Optional<List<Pose>> letGo(State state, Aim aim) {
        Posture clear =
                clearance.withdrawn(kinematics.measured(state), state.objectPoses(), LETTING_GO * clearance.margin);
        return rehearsals.after(leaving(state, clear), aim).map(State::objectPoses);
    }

    /** The bodies go to a posture, and the objects settle. */
    Rehearsals.Script leaving(State state, Posture clear) {
        List<float[]> actions =
                new Course(kinematics, List.of(clear)).ahead(kinematics.commanded(state), rest(), LONGEST_SCRIPT);
        actions.addAll(Collections.nCopies(SETTLING_STEPS, rest()));
        return new Rehearsals.Script(state, actions);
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
