package org.hydrosoft.mpc.contact;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hydrosoft.Pose;
import org.hydrosoft.Simulator;
import org.hydrosoft.State;
import org.hydrosoft.Surface;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.contact.Motions;

/**
 * The straight way into a goal.
 *
 * @param direction in the world
 * @param across two more, at right angles to that and to each other
 * @param lead the point of the object that goes first, in its own frame
 * @param radius of the object: the arm at which a turn counts as a distance
 */
record WayIn(Vector3 direction, List<Vector3> across, Vector3 lead, double radius) {
    /** Of the object's radius: how far it is moved from its goal to see whether there is room. */
    private static final double BACK = 0.3;

    /** In weights of the objects: less force than this is no obstacle. */
    private static final double BRUSHING = 2;

    /**
     * Of the axes of the goal and of the body that it is on, the one along which the object can back away, and which it
     * is nearest to coming from. One that ends against something is preferred, since contact then tells of arriving.
     */
    static WayIn of(Simulator model, State state, int object, Pose goal, Pose frame) {
        Surface surface = model.scene().objects().get(object).surface();
        double radius = Motions.radiusOf(model.scene().objects().get(object));
        Vector3 way = Poses.unit(goal.apply(surface.centroid())
                .minus(state.objectPoses().get(object).apply(surface.centroid())));
        List<List<Vector3>> frames = new ArrayList<>();
        for (Pose axes : List.of(frame, goal)) {
            for (int first = 0; first < 6; first++) {
                int start = first;
                frames.add(IntStream.range(0, 3)
                        .mapToObj(i -> axes.orientation()
                                .rotate(Grip.AXES.get((start + i) % 3))
                                .times(start < 3 ? 1 : -1))
                        .toList());
            }
        }
        double[] scores = frames.stream()
                .map(List::getFirst)
                .mapToDouble(axis -> axis.dot(way)
                        + (isFree(model, state, object, goal, axis.times(-BACK * radius)) ? 8 : 0)
                        + (isFree(model, state, object, goal, axis.times(BACK * radius)) ? 0 : 2))
                .toArray();
        List<Vector3> best = frames.get(IntStream.range(0, scores.length)
                .boxed()
                .max(Comparator.comparingDouble(i -> scores[i]))
                .orElseThrow());
        Vector3 own = goal.orientation().inverse().rotate(best.getFirst());
        double reach = IntStream.range(0, surface.size())
                .mapToDouble(
                        point -> surface.point(point).minus(surface.centroid()).dot(own))
                .max()
                .orElseThrow();
        return new WayIn(best.getFirst(), best.subList(1, 3), surface.centroid().plus(own.times(reach)), radius);
    }

    /** What takes the leading point from a pose to a goal. */
    Grip.Motion way(Pose pose, Pose goal) {
        return new Grip.Motion(goal.apply(lead).minus(pose.apply(lead)), Poses.turn(pose, goal));
    }

    /** The part of a motion that is along it. */
    double depth(Grip.Motion way) {
        return way.shift().dot(direction);
    }

    /** The rest, with turns about some axes only. */
    Grip.Motion alignment(Grip.Motion way, List<Vector3> turningAxes) {
        return new Grip.Motion(
                way.shift().minus(direction.times(depth(way))),
                turningAxes.stream()
                        .map(axis -> axis.times(axis.dot(way.turn())))
                        .reduce(Vector3.ZERO, Vector3::plus));
    }

    double length(Grip.Motion motion) {
        return Math.hypot(motion.shift().length(), radius * motion.turn().length());
    }

    private static boolean isFree(Simulator model, State state, int object, Pose goal, Vector3 shift) {
        List<Pose> poses = new ArrayList<>(state.objectPoses());
        poses.set(object, Poses.moved(goal, shift, Vector3.ZERO));
        Forces forces = Forces.atRest(model, poses, state);
        return forces.bodies(false).stream()
                .allMatch(body -> forces.force(body, object).length() < BRUSHING * Forces.usualWeight(model.scene()));
    }
}
