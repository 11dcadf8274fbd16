package org.hydrosoft.host.identify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import org.hydrosoft.Body;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Pose;
import org.hydrosoft.Quaternion;
import org.hydrosoft.RigidObject;
import org.hydrosoft.Scene;
import org.hydrosoft.Vector3;
import org.hydrosoft.WrenchConvention;
import org.hydrosoft.host.contact.PointTouch;
import org.hydrosoft.host.model.Model;

/** Makes logs by simulation, with the scene's own material. The body presses where it is nearest an object. */
public final class SyntheticLogs {
    /** What the body does between pressing in and drawing back. */
    public enum Motion {
        PRESS(0, 0),
        SHEAR(0.2, 0),
        SLIDE(2, 0.3);

        /** The sideways travel, in units of that at which the deepest point slips. */
        private final double travel;

        private final double twist;

        Motion(double travel, double twist) {
            this.travel = travel;
            this.twist = twist;
        }
    }

    private static final int ROWS = 40;
    /** The torques' noise is that of the forces at this many metres. */
    private static final double LEVER = 0.02;

    private final Rig rig;
    private final double depth;
    private final double noise;
    private final double[] bias;
    /** The body's pose at first touch, and its direction of approach. */
    private final Pose touching;

    private final Vector3 inward;

    /** The depth is in metres, the noise is a deviation in newtons, and the bias is six numbers. */
    public SyntheticLogs(Rig rig, double depth, double noise, double[] bias) {
        this.rig = rig;
        this.depth = depth;
        this.noise = noise;
        this.bias = bias.clone();
        Pose start = rig.scene().bodyPoses().get(rig.body());
        Scene alone = rig.aloneAt(start);
        PointTouch nearest = Model.of(alone)
                .contactIn(0)
                .within(
                        Double.POSITIVE_INFINITY,
                        alone.objects().stream().map(RigidObject::pose).toList(),
                        List.of(start))
                .stream()
                .max(Comparator.comparingDouble(PointTouch::depth))
                .orElseThrow();
        Vector3 facing = nearest.pair().carrier() == nearest.object()
                ? nearest.axes()
                        .rotate(nearest.pair().points().normal(nearest.inPair()))
                        .times(-1)
                : nearest.lift();
        // A sample seldom lies right under the body, so the object's normal is the truer one, except beside an edge.
        inward = facing.dot(nearest.lift()) > 0.98 ? facing : nearest.lift();
        touching = start.withPosition(start.position().minus(inward.times(nearest.depth())));
    }

    public WrenchLog make(String name, Motion motion, RandomGenerator random) {
        double deepest = depth * random.nextDouble(0.7, 1);
        Vector3 across = inward.cross(new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()));
        Vector3 sideways = across.times(motion.travel * slipDistance(deepest) / across.length());
        List<Pose> poses = new ArrayList<>();
        for (int row = 0; row < ROWS; row++) {
            double time = row / (ROWS - 1.0);
            double pressed = Math.min(1, Math.min(time, 1 - time) / (motion == Motion.PRESS ? 0.5 : 0.2));
            // Out, and half of the way back.
            double moved = Math.clamp((time - 0.2) / 0.4, 0, 1) - Math.clamp((time - 0.6) / 0.4, 0, 0.5);
            poses.add(new Pose(
                    touching.position()
                            .plus(inward.times(deepest * (1.2 * pressed - 0.2)))
                            .plus(sideways.times(moved)),
                    Quaternion.ofRotationVector(inward.times(motion.twist * moved))
                            .times(touching.orientation())));
        }
        return measured(name, poses, random);
    }

    private WrenchLog measured(String name, List<Pose> poses, RandomGenerator random) {
        double[] seconds = new double[ROWS];
        Arrays.setAll(seconds, row -> row * rig.scene().dynamics().timeStep());
        double[] wrenches = new double[ROWS * WrenchLog.CHANNELS];
        WrenchLog log = new WrenchLog(name, seconds, poses, wrenches, WrenchConvention.SENSOR);
        double[] exact = new Fit(rig, Material.of(rig.sensor()), new double[WrenchLog.CHANNELS]).predict(log);
        if (Arrays.stream(exact).allMatch(value -> value == 0)) {
            throw new InvalidInputException("'" + rig.sensor().name() + "' meets none of the object's points: start it"
                    + " nearer the object, or press deeper");
        }
        Arrays.setAll(
                wrenches,
                i -> exact[i]
                        + bias[i % WrenchLog.CHANNELS]
                        + noise * (i / 3 % 2 == 0 ? 1 : LEVER) * random.nextGaussian());
        return log;
    }

    private double slipDistance(double deepest) {
        Body sensor = rig.sensor();
        double ratio = sensor.friction() * sensor.normalStiffness() / Math.max(1, sensor.shearStiffness());
        return deepest * Math.clamp(ratio, 0.1, 3);
    }
}
