package org.hydrosoft.host.contact;

import java.util.stream.IntStream;
import org.hydrosoft.Pose;
import org.hydrosoft.Quaternion;
import org.hydrosoft.RigidObject;
import org.hydrosoft.Surface;
import org.hydrosoft.Vector3;

/** Small motions of objects: a shift and a turn in world axes, about the centre of mass. */
public final class Motions {
    private Motions() {}

    public static Pose moved(RigidObject object, Pose pose, double[] motion, int at) {
        Vector3 centre = object.surface().centreOfMass();
        Quaternion turned =
                Quaternion.ofRotationVector(Vector3.of(motion, at + 3)).times(pose.orientation());
        return new Pose(pose.apply(centre).plus(Vector3.of(motion, at)).minus(turned.rotate(centre)), turned);
    }

    /** Of two frames at the centre of mass. */
    public static double[] between(Pose from, Pose to) {
        return joined(
                to.position().minus(from.position()),
                to.orientation().times(from.orientation().inverse()).rotationVector());
    }

    /** How far a place moves along a direction, for each of the six, with turns in metres at a radius. */
    public static double[] along(Vector3 direction, Vector3 lever, double radius) {
        return joined(direction, lever.cross(direction).times(1 / radius));
    }

    /** The mean distance of an object's surface from its centre of mass. */
    public static double radiusOf(RigidObject object) {
        Surface surface = object.surface();
        return IntStream.range(0, surface.size())
                        .mapToDouble(point -> surface.position(point).length())
                        .average()
                        .orElseThrow()
                + 1e-9;
    }

    public static double[] joined(Vector3 first, Vector3 second) {
        return new double[] {first.x(), first.y(), first.z(), second.x(), second.y(), second.z()};
    }
}
