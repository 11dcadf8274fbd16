package org.hydrosoft.mpc.contact;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.hydrosoft.Pose;
import org.hydrosoft.Quaternion;
import org.hydrosoft.Rollouts;
import org.hydrosoft.Scene;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.model.Dimensions;

/** Small sums on poses and directions, in world axes. */
public final class Poses {
    private Poses() {}

    /** Every object's, after so many steps of one trajectory. */
    public static List<Pose> ofObjects(Scene scene, Rollouts rollouts, int trajectory, int steps) {
        int objects = scene.objects().size();
        int frame = trajectory * (rollouts.horizon() + 1) + steps;
        return IntStream.range(0, objects)
                .mapToObj(object -> Pose.of(rollouts.allObjectPoses(), Dimensions.POSE * (frame * objects + object)))
                .toList();
    }

    static Vector3 turn(Pose from, Pose to) {
        return to.orientation().times(from.orientation().inverse()).rotationVector();
    }

    static Pose moved(Pose pose, Vector3 shift, Vector3 turn) {
        return new Pose(
                pose.position().plus(shift), Quaternion.ofRotationVector(turn).times(pose.orientation()));
    }

    static Pose between(Pose from, Pose to, double share) {
        return moved(
                from,
                to.position().minus(from.position()).times(share),
                turn(from, to).times(share));
    }

    /** The most that a point within some reach of the origin goes. */
    static double distance(Pose from, Pose to, double reach) {
        return to.position().minus(from.position()).length()
                + reach * turn(from, to).length();
    }

    /** Zero stays zero. */
    static Vector3 unit(Vector3 vector) {
        return vector.times(1 / Math.max(vector.length(), 1e-12));
    }

    public static Vector3 gaussian(double deviation, RandomGenerator random) {
        return new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).times(deviation);
    }

    /** Even in its logarithm. */
    static double anySize(double least, double most, RandomGenerator random) {
        return least * StrictMath.pow(most / least, random.nextDouble());
    }
}
