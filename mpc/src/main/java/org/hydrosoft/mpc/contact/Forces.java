package org.hydrosoft.mpc.contact;

import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.hydrosoft.Batch;
import org.hydrosoft.Output;
import org.hydrosoft.Pose;
import org.hydrosoft.Rollouts;
import org.hydrosoft.Scene;
import org.hydrosoft.Simulator;
import org.hydrosoft.State;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.model.Dimensions;

/** What the bodies and joints exert in one frame of one trajectory, in world axes. */
public record Forces(Scene scene, Rollouts rollouts, int trajectory, int steps) {
    /** A weight is taken as on Earth whatever the scene's gravity, since it is wanted only as a scale of force. */
    public static final double GRAVITY = 9.81;

    /** Of an object's weight: bodies that cancel this much of each other's forces pinch it. */
    private static final double PINCH = 0.2;

    /** From the depths alone, with the objects in some poses and the bodies as a state has them. */
    public static Forces atRest(Simulator model, List<Pose> objects, State others) {
        State there = model.start(objects, others.bodyPoses(), others.jointPositions(), others.jointTargets());
        return new Forces(
                model.scene(),
                model.rollout(Batch.of(new float[0], 1, 0).withStart(there).withOutputs(Output.WRENCHES)),
                0,
                0);
    }

    /** Of all the objects, in newtons. */
    public static double usualWeight(Scene scene) {
        return GRAVITY
                * scene.objects().stream().mapToDouble(object -> object.mass()).sum();
    }

    public Vector3 force(int body, int object) {
        return read(body, object, 0);
    }

    /** The sum of some bodies' torques, about the object's centre of mass. */
    Vector3 torque(Collection<Integer> bodies, int object) {
        return bodies.stream().map(body -> read(body, object, 3)).reduce(Vector3.ZERO, Vector3::plus);
    }

    /** The largest force of a body on any one object. */
    public double largest(int body) {
        return objects().mapToDouble(object -> force(body, object).length()).reduce(0, Math::max);
    }

    /** The sum of some bodies' forces on all objects. */
    public Vector3 net(Collection<Integer> bodies) {
        return objects().mapToObj(object -> net(bodies, object)).reduce(Vector3.ZERO, Vector3::plus);
    }

    public Vector3 net(Collection<Integer> bodies, int object) {
        return bodies.stream().map(body -> force(body, object)).reduce(Vector3.ZERO, Vector3::plus);
    }

    public double effort(int joint) {
        return rollouts.jointEfforts()[frame() * scene.joints().size() + joint];
    }

    /** The bodies that can move and pinch an object between them, or none. */
    public List<Integer> holders(int object) {
        List<Integer> pressing = bodies(true).stream()
                .filter(body -> force(body, object).length() > 0)
                .toList();
        double cancelled = pressing.stream()
                        .mapToDouble(body -> force(body, object).length())
                        .sum()
                - net(pressing, object).length();
        return cancelled > PINCH * GRAVITY * scene.objects().get(object).mass() ? pressing : List.of();
    }

    /** Those that can move, or the others. */
    public List<Integer> bodies(boolean movable) {
        return IntStream.range(0, scene.bodies().size())
                .filter(body -> scene.bodies().get(body).canMove() == movable)
                .boxed()
                .toList();
    }

    private IntStream objects() {
        return IntStream.range(0, scene.objects().size());
    }

    private int frame() {
        return trajectory * (rollouts.horizon() + 1) + steps;
    }

    private Vector3 read(int body, int object, int offset) {
        float[] wrenches = rollouts.objectWrenches();
        int link = (frame() * scene.objects().size() + object) * scene.bodies().size() + body;
        int at = Dimensions.TWIST * link + offset;
        return new Vector3(wrenches[at], wrenches[at + 1], wrenches[at + 2]);
    }
}
