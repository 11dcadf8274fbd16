package org.hydrosoft.mpc.contact;

import java.util.List;
import java.util.stream.IntStream;
import org.hydrosoft.Pose;
import org.hydrosoft.State;
import org.hydrosoft.Vector3;

/** Moves the bodies that hold an object as one, so that the object goes with them. It is made for one state. */
final class Grip {
    static final List<Vector3> AXES = List.of(new Vector3(1, 0, 0), new Vector3(0, 1, 0), new Vector3(0, 0, 1));

    /** Radians and metres: motions small enough to be linear, and large enough for inverse kinematics to resolve. */
    private static final double TRIAL_TURN = 0.01;

    private static final double TRIAL_SHIFT = 1e-3;

    /** With few joints, the position comes first, and the orientation takes the joints that are left. */
    private static final double FIRMNESS = 0.1;

    /** A turn about a point, and then a shift, in world axes. */
    record Motion(Vector3 shift, Vector3 turn) {
        Motion plus(Motion other) {
            return new Motion(shift.plus(other.shift), turn.plus(other.turn));
        }

        Motion times(double factor) {
            return new Motion(shift.times(factor), turn.times(factor));
        }
    }

    private final Kinematics kinematics;
    private final List<Integer> holders;
    private final Posture posture;
    private final Pose pivot;

    /** Where the holders share joints, the others are their fingers', and stay as they are. */
    private final List<Integer> fingerJoints;

    /** @param pivot the point that turns are about */
    Grip(Kinematics kinematics, List<Integer> holders, State state, Vector3 pivot) {
        this.kinematics = kinematics;
        this.holders = holders;
        this.pivot = Pose.IDENTITY.withPosition(pivot);
        posture = kinematics.commanded(state);
        List<List<Integer>> chains = holders.stream().map(kinematics::jointsOf).toList();
        List<Integer> own = chains.stream()
                .flatMap(List::stream)
                .filter(joint -> !chains.stream().allMatch(chain -> chain.contains(joint)))
                .toList();
        fingerJoints = own.containsAll(chains.getFirst()) ? List.of() : own;
    }

    /** The world's axes that the holders can turn about. */
    List<Vector3> turningAxes() {
        int first = holders.getFirst();
        return AXES.stream()
                .filter(axis -> {
                    Posture turned = kinematics.moved(posture, move(new Motion(Vector3.ZERO, axis.times(TRIAL_TURN))));
                    return Poses.turn(posture.of(first), turned.of(first)).dot(axis) > TRIAL_TURN / 2;
                })
                .toList();
    }

    /** Laid out as an action, with no regard for the limits of a step. */
    double[] move(Motion motion) {
        Pose moved = Poses.moved(pivot, motion.shift, motion.turn);
        double[] move = kinematics.difference(
                posture, kinematics.placed(posture, Carrying.carried(holders, posture, pivot, moved), FIRMNESS));
        fingerJoints.forEach(joint -> move[kinematics.model.sizes().twists() + joint] = 0);
        return move;
    }

    /** The same for each metre along a direction. */
    double[] along(Vector3 direction) {
        return Pacer.scaled(move(new Motion(direction.times(TRIAL_SHIFT), Vector3.ZERO)), 1 / TRIAL_SHIFT);
    }

    /** As much of a motion as the next step can make. */
    Motion limited(Motion motion, float[] previous) {
        return motion.times(kinematics.pacer.share(move(motion), previous));
    }

    float[] action(double[] move, double[] direction, double length, float[] previous) {
        double[] sum = IntStream.range(0, move.length)
                .mapToDouble(slot -> move[slot] + length * direction[slot])
                .toArray();
        return kinematics.pacer.nearest(sum, previous, posture.joints());
    }
}
