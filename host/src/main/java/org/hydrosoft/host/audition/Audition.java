package org.hydrosoft.host.audition;

import java.util.Arrays;
import java.util.List;
import org.hydrosoft.Batch;
import org.hydrosoft.Body;
import org.hydrosoft.Compute;
import org.hydrosoft.ContactLaw;
import org.hydrosoft.NormalSource;
import org.hydrosoft.Output;
import org.hydrosoft.Pose;
import org.hydrosoft.RigidObject;
import org.hydrosoft.Rollouts;
import org.hydrosoft.Scene;
import org.hydrosoft.Shape;
import org.hydrosoft.Simulator;
import org.hydrosoft.Surface;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.engine.AutoChoice;
import org.hydrosoft.host.engine.Engines;
import org.hydrosoft.host.scene.Workload;
import org.hydrosoft.kernels.device.DeviceException;

/** A fixed scene on which a device is checked and timed. It has what fast math breaks: a mesh, a smooth law, NaN. */
public final class Audition {
    /** Trajectories in a timed batch. */
    public static final int LARGE_BATCH = AutoChoice.TIMED_BATCH;

    private static final int CHECKED = 16;
    private static final int STEPS = 2;
    private static final int TIMINGS = 3;
    private static final long SLOW_NANOSECONDS = 500_000_000;
    /** Metres. */
    private static final double POSE_TOLERANCE = 2e-5;

    private Audition() {}

    /** A dome, given as a mesh, drags a box over a table. */
    public static Scene scene() {
        Shape dome = new Shape.OfMesh(Surface.sphere(0.05, 100).mesh().orElseThrow(), 24);
        Body finger = Body.of("dome", dome, 1e6, 5e5, 1)
                .withLaw(ContactLaw.NH_SMOOTH)
                .withLimits(0.004, 0.004, 0.001, 0, 0, 0.05)
                .withPose(Pose.at(0, 0, 0.074));
        Body table = Body.of("table", new Shape.Plane(), 1e7, 5e6, 0.25).withNormal(NormalSource.BODY);
        RigidObject box = RigidObject.of(Surface.box(new Vector3(0.1, 0.06, 0.03), 600), 0.1);
        return Scene.of(box.withPose(Pose.at(0, 0, 0.01483)), List.of(finger, table))
                .withGoal(Pose.at(0.02, 0.01, 0.01483));
    }

    /**
     * Checks a device's rollouts, and returns their speed over the CPU's.
     *
     * @throws DeviceException if they are wrong
     */
    static double speedUp(Compute device) {
        try (Simulator tried = Simulator.of(scene(), device);
                Simulator cpu = Simulator.of(scene(), processor())) {
            System.getLogger("org.hydrosoft")
                    .log(System.Logger.Level.INFO, "checking and timing {0}, once", tried.description());
            poseError(tried, cpu);
            cpu.warmUp();
            Batch batch = batch(cpu.scene(), LARGE_BATCH);
            return seconds(() -> cpu.rollout(batch)) / seconds(() -> tried.rollout(batch));
        }
    }

    /** The fastest backend on the CPU. */
    public static Compute processor() {
        return Engines.onCpu();
    }

    public static Batch batch(Scene scene, int size) {
        return Batch.of(Workload.actions(scene, size, STEPS, 0), size, STEPS);
    }

    /** The steps in a trajectory of {@link #batch}. */
    public static int steps() {
        return STEPS;
    }

    /**
     * The median over some trajectories of the largest difference in a coordinate of the object. The first trajectory
     * has an action that is not a number.
     *
     * @throws DeviceException if that is large, or if a status differs
     */
    public static double poseError(Simulator device, Simulator cpu) {
        float[] actions = Workload.actions(cpu.scene(), CHECKED, STEPS, 0);
        actions[0] = Float.NaN;
        Batch batch = Batch.of(actions, CHECKED, STEPS).withOutputs(Output.POSES);
        Rollouts expected = cpu.rollout(batch);
        Rollouts actual = device.rollout(batch);
        if (!Arrays.equals(actual.statusCodes(), expected.statusCodes())) {
            throw new DeviceException("the statuses are " + Arrays.toString(actual.statusCodes())
                    + " where the CPU has " + Arrays.toString(expected.statusCodes()));
        }
        int length = expected.objectPoses().length / CHECKED;
        double[] errors = new double[CHECKED - 1];
        for (int i = length; i < CHECKED * length; i++) {
            errors[i / length - 1] =
                    Math.max(errors[i / length - 1], Math.abs(actual.objectPoses()[i] - expected.objectPoses()[i]));
        }
        Arrays.sort(errors);
        double error = errors[errors.length / 2];
        if (!(error <= POSE_TOLERANCE)) {
            throw new DeviceException("the object's poses are " + error + " from the CPU's");
        }
        return error;
    }

    /** The least of a few timings, after one run that may compile. One will do for slow work. */
    public static double seconds(Runnable work) {
        work.run();
        long least = Long.MAX_VALUE;
        for (int i = 0; i < TIMINGS && (i == 0 || least < SLOW_NANOSECONDS); i++) {
            long start = System.nanoTime();
            work.run();
            least = Math.min(least, System.nanoTime() - start);
        }
        return least / 1e9;
    }
}
