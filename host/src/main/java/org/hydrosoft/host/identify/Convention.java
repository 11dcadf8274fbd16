package org.hydrosoft.host.identify;

import org.hydrosoft.Pose;
import org.hydrosoft.Vector3;

/**
 * What the six numbers of a logged wrench mean.
 *
 * @param mount the force sensor's frame, in the body's
 */
public record Convention(Axes axes, Side on, Pivot about, Pose mount) {
    /** What a force sensor at the body's origin reads. */
    public static final Convention SENSOR = new Convention(Axes.SENSOR, Side.SENSOR, Pivot.SENSOR, Pose.IDENTITY);
    /** What the simulator reports. */
    public static final Convention SIMULATOR = new Convention(Axes.WORLD, Side.OBJECT, Pivot.OBJECT, Pose.IDENTITY);

    public enum Axes {
        SENSOR,
        WORLD
    }

    /** What the wrench acts on. */
    public enum Side {
        SENSOR,
        OBJECT
    }

    /** The point that torques are about: the force sensor's origin, the object's centre of mass, or the origin. */
    public enum Pivot {
        SENSOR,
        OBJECT,
        WORLD
    }

    /** Rewrites in place one of the simulator's wrenches. The map is linear, so it serves for derivatives too. */
    void express(float[] wrenches, int at, Pose body, Vector3 centreOfMass) {
        Pose sensor = body.times(mount);
        Vector3 pivot = switch (about) {
            case SENSOR -> sensor.position();
            case OBJECT -> centreOfMass;
            case WORLD -> Vector3.ZERO;
        };
        Vector3 force = read(wrenches, at);
        Vector3 torque = read(wrenches, at + 3).plus(centreOfMass.minus(pivot).cross(force));
        write(force, sensor, wrenches, at);
        write(torque, sensor, wrenches, at + 3);
    }

    private static Vector3 read(float[] values, int at) {
        return new Vector3(values[at], values[at + 1], values[at + 2]);
    }

    private void write(Vector3 world, Pose sensor, float[] values, int at) {
        Vector3 turned =
                axes == Axes.WORLD ? world : sensor.orientation().inverse().rotate(world);
        Vector3 signed = turned.times(on == Side.OBJECT ? 1 : -1);
        values[at] = (float) signed.x();
        values[at + 1] = (float) signed.y();
        values[at + 2] = (float) signed.z();
    }
}
