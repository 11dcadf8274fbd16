package org.hydrosoft.mpc.contact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hydrosoft.Pose;
import org.hydrosoft.Scene;
import org.hydrosoft.State;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.kinematics.InverseKinematics;
import org.hydrosoft.host.kinematics.Linkage;
import org.hydrosoft.host.model.Dimensions;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.host.robot.Box;

/** Moves free bodies and robots alike, with no regard for what they touch. Immutable. */
final class Kinematics {
    /** With fewer joints behind it, a body cannot choose both its position and its orientation. */
    private static final int JOINTS_FOR_A_POSE = 6;
    /** Metres that a joint's radian is taken to move some link, even if it moves no body. */
    private static final double LINK_ARM = 0.1;

    final Scene scene;
    final Model model;
    final Linkage linkage;
    final Pacer pacer;
    /** The bodies that can move. */
    final List<Integer> movers;

    private final int firstJoint;
    private final double[] reaches;

    Kinematics(Scene scene, Pacer pacer) {
        this.scene = scene;
        model = Model.of(scene);
        linkage = model.linkage();
        this.pacer = pacer;
        firstJoint = model.sizes().twists();
        reaches = scene.bodies().stream()
                .mapToDouble(body -> body.canMove() ? Box.reachOf(body.shape()) : 0)
                .toArray();
        movers = IntStream.range(0, reaches.length)
                .filter(body -> !jointsOf(body).isEmpty()
                        || IntStream.range(0, Dimensions.TWIST)
                                .anyMatch(part -> pacer.isFree(Dimensions.TWIST * body + part)))
                .boxed()
                .toList();
    }

    Posture commanded(State state) {
        return posture(state.bodyPoses(), state.jointTargets());
    }

    Posture measured(State state) {
        return posture(state.bodyPoses(), state.jointPositions());
    }

    Posture posture(List<Pose> bodies, double[] joints) {
        return new Posture(joints.length == 0 ? bodies : linkage.bodyPoses(joints, bodies), joints);
    }

    /** The free joints that move a body. */
    List<Integer> jointsOf(int body) {
        return linkage.mountOf(body).stream()
                .flatMap(mount -> linkage.pathTo(mount.hinge()).stream())
                .map(hinge -> linkage.hinges().get(hinge).joint())
                .filter(joint -> pacer.isFree(firstJoint + joint))
                .distinct()
                .toList();
    }

    /** Laid out as an action, and zero in what is locked. */
    double[] difference(Posture from, Posture to) {
        double[] move = new double[firstJoint + from.joints().length];
        for (int body : movers) {
            System.arraycopy(twist(from.of(body), to.of(body)), 0, move, Dimensions.TWIST * body, Dimensions.TWIST);
        }
        for (int slot = 0; slot < move.length; slot++) {
            move[slot] = !pacer.isFree(slot)
                    ? 0
                    : slot < firstJoint
                            ? move[slot]
                            : to.joints()[slot - firstJoint] - from.joints()[slot - firstJoint];
        }
        return move;
    }

    Posture moved(Posture from, float[] action) {
        return moved(
                from,
                IntStream.range(0, action.length)
                        .mapToDouble(slot -> action[slot])
                        .toArray());
    }

    Posture moved(Posture from, double[] move) {
        List<Pose> bodies = new ArrayList<>(from.bodies());
        for (int body : movers) {
            bodies.set(
                    body,
                    Poses.moved(
                            from.of(body),
                            Vector3.of(move, Dimensions.TWIST * body),
                            Vector3.of(move, Dimensions.TWIST * body + 3)));
        }
        double[] joints = new double[from.joints().length];
        Arrays.setAll(joints, joint -> from.joints()[joint] + move[firstJoint + joint]);
        return posture(bodies, joints);
    }

    Posture between(Posture from, Posture to, double share) {
        return moved(from, Pacer.scaled(difference(from, to), share));
    }

    double steps(Posture from, Posture to) {
        return pacer.steps(difference(from, to));
    }

    /** About the most metres that any point goes. */
    double distance(Posture from, Posture to) {
        double most = 0;
        for (int body : movers) {
            most = Math.max(most, Poses.distance(from.of(body), to.of(body), reaches[body]));
        }
        for (int joint = 0; joint < from.joints().length; joint++) {
            most = Math.max(
                    most,
                    Math.abs(to.joints()[joint] - from.joints()[joint])
                            * (linkage.joints().get(joint).turns() ? LINK_ARM : 1));
        }
        return most;
    }

    Posture shifted(Posture from, int body, Vector3 shift) {
        return placed(from, Map.of(body, Poses.moved(from.of(body), shift, Vector3.ZERO)));
    }

    /** The posture near another that puts some bodies as near to some poses as they can go. */
    Posture placed(Posture seed, Map<Integer, Pose> aims) {
        return placed(seed, aims, 0);
    }

    /** @param firmness how much the orientation counts of a body that has too few joints to choose it, from 0 to 1 */
    Posture placed(Posture seed, Map<Integer, Pose> aims, double firmness) {
        List<Pose> bodies = new ArrayList<>(seed.bodies());
        List<InverseKinematics.Aim> onLinks = new ArrayList<>();
        new TreeMap<>(aims).forEach((body, pose) -> {
            bodies.set(body, pose);
            linkage.mountOf(body)
                    .ifPresent(mount -> onLinks.add(new InverseKinematics.Aim(
                            mount, pose, jointsOf(body).size() >= JOINTS_FOR_A_POSE ? 1 : firmness)));
        });
        double[] joints = onLinks.isEmpty()
                ? seed.joints()
                : new InverseKinematics(linkage, onLinks, joint -> pacer.isFree(firstJoint + joint))
                        .from(seed.joints())
                        .positions();
        return moved(seed, difference(seed, new Posture(bodies, joints)));
    }

    private static double[] twist(Pose from, Pose to) {
        return Stream.of(to.position().minus(from.position()), Poses.turn(from, to))
                .map(Vector3::toArray)
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }
}
