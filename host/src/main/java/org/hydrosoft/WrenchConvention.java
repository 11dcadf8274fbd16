package org.hydrosoft;

/**
 * What the six numbers of a logged wrench mean.
 *
 * @param axes the axes that they are in
 * @param on what the wrench acts on
 * @param about the point that torques are about
 * @param mount the force sensor's frame, in the body's
 */
public record WrenchConvention(Axes axes, Side on, Pivot about, Pose mount) {
    /** What a force sensor at the body's origin reads. */
    public static final WrenchConvention SENSOR =
            new WrenchConvention(Axes.SENSOR, Side.SENSOR, Pivot.SENSOR, Pose.IDENTITY);

    /** What the simulator reports. */
    public static final WrenchConvention SIMULATOR =
            new WrenchConvention(Axes.WORLD, Side.OBJECT, Pivot.OBJECT, Pose.IDENTITY);

    /** The axes of a wrench. */
    public enum Axes {
        /** The force sensor's. */
        SENSOR,
        /** The world's. */
        WORLD
    }

    /** What a wrench acts on. */
    public enum Side {
        /** The sensor. */
        SENSOR,
        /** The object. */
        OBJECT
    }

    /** The point that torques are about. */
    public enum Pivot {
        /** The force sensor's origin. */
        SENSOR,
        /** The object's centre of mass. */
        OBJECT,
        /** The world's origin. */
        WORLD
    }
}
