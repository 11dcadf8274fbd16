package org.hydrosoft.host.contact;

import java.util.Arrays;
import java.util.List;
import org.hydrosoft.Pose;
import org.hydrosoft.Scene;
import org.hydrosoft.Vector3;
import org.hydrosoft.WrenchConvention;

/** What a force sensor would read. */
public final class ForceSensor {
    private static final int WRENCH = 6;

    private ForceSensor() {}

    /**
     * The force and torque on a sensor that carries some bodies, in its axes and about its origin.
     *
     * @param poses the objects'
     * @param wrenches one frame of {@link org.hydrosoft.Rollouts#objectWrenches()}
     */
    public static double[] reading(Pose sensor, List<Integer> bodies, Scene scene, List<Pose> poses, float[] wrenches) {
        double[] sum = new double[WRENCH];

        for (int object = 0; object < poses.size(); object++) {
            Vector3 centre = poses.get(object)
                    .apply(scene.objects().get(object).surface().centreOfMass());
            for (int body : bodies) {
                int at = (object * scene.bodies().size() + body) * WRENCH;
                float[] felt = Arrays.copyOfRange(wrenches, at, at + WRENCH);
                express(WrenchConvention.SENSOR, felt, 0, sensor, centre);
                Arrays.setAll(sum, i -> sum[i] + felt[i]);
            }
        }
        return sum;
    }

    /** Rewrites in place one of the simulator's wrenches. The map is linear, so it serves for derivatives too. */
    public static void express(WrenchConvention as, float[] wrenches, int at, Pose body, Vector3 centreOfMass) {
        Pose sensor = body.times(as.mount());
        Vector3 pivot = switch (as.about()) {
            case SENSOR -> sensor.position();
            case OBJECT -> centreOfMass;
            case WORLD -> Vector3.ZERO;
        };
        Vector3 force = read(wrenches, at);
        Vector3 torque = read(wrenches, at + 3).plus(centreOfMass.minus(pivot).cross(force));
        write(as, force, sensor, wrenches, at);
        write(as, torque, sensor, wrenches, at + 3);
    }

    private static Vector3 read(float[] values, int at) {
        return new Vector3(values[at], values[at + 1], values[at + 2]);
    }

    private static void write(WrenchConvention as, Vector3 world, Pose sensor, float[] values, int at) {
        Vector3 turned = as.axes() == WrenchConvention.Axes.WORLD
                ? world
                : sensor.orientation().inverse().rotate(world);
        Vector3 signed = turned.times(as.on() == WrenchConvention.Side.OBJECT ? 1 : -1);
        values[at] = (float) signed.x();
        values[at + 1] = (float) signed.y();
        values[at + 2] = (float) signed.z();
    }
}
