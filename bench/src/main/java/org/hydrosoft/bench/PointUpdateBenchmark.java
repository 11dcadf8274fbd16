package org.hydrosoft.bench;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.hydrosoft.Batch;
import org.hydrosoft.Body;
import org.hydrosoft.ContactLaw;
import org.hydrosoft.Dynamics;
import org.hydrosoft.Output;
import org.hydrosoft.Pose;
import org.hydrosoft.Quaternion;
import org.hydrosoft.RigidObject;
import org.hydrosoft.Rollouts;
import org.hydrosoft.Scene;
import org.hydrosoft.Shape;
import org.hydrosoft.State;
import org.hydrosoft.Surface;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.scene.Workload;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * The time to update one point of one trajectory, with every point in contact so that culling saves nothing. It is the
 * mean over an implicit substep's passes: two that sum the load and stiffness, and one that stores the forces.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class PointUpdateBenchmark extends Timing {
    static final int SIDE = 32;
    static final int SIZE = 64;
    static final int HORIZON = 8;
    static final int SUBSTEPS = 4;
    static final int PASSES = 3;
    private static final double SPACING = 0.001;

    @Param("NH")
    public ContactLaw law;

    private float[] actions = {};

    @Setup
    public void prepare() {
        open(scene());
        actions = Workload.actions(simulator.scene(), SIZE, HORIZON, 0);
        Rollouts ends = simulator.rollout(Batch.of(actions, SIZE, HORIZON).withOutputs(Output.STATES));
        for (int trajectory = 0; trajectory < SIZE; trajectory++) {
            requireFullContact(ends.state(trajectory));
        }
    }

    @Benchmark
    @OperationsPerInvocation(SIZE * HORIZON * SUBSTEPS * PASSES * SIDE * SIDE)
    public Rollouts update() {
        return simulator.rollout(Batch.of(actions, SIZE, HORIZON));
    }

    /** A ball rubs on a square of points. The object is too heavy to give way. */
    private Scene scene() {
        double[] rows = new double[7 * SIDE * SIDE];
        for (int x = 0; x < SIDE; x++) {
            for (int y = 0; y < SIDE; y++) {
                double[] row = {SPACING * (x - SIDE / 2.0), SPACING * (y - SIDE / 2.0), 0, 0, 0, 1, SPACING * SPACING};
                System.arraycopy(row, 0, rows, 7 * (x * SIDE + y), 7);
            }
        }
        RigidObject object = RigidObject.of(Surface.ofPoints(rows), 1000, new double[] {1, 0, 0, 0, 1, 0, 0, 0, 1});
        Body ball = Body.of("ball", new Shape.Sphere(0.2), 1e6, 5e5, 0.3)
                .withLaw(law)
                .withPose(new Pose(new Vector3(0, 0, 0.192), Quaternion.IDENTITY))
                .withLimits(0.004, 0.004, 0.0002, 0, 0, 0.05);
        return Scene.of(object, List.of(ball))
                .withGravity(Vector3.ZERO)
                .withDynamics(Dynamics.DEFAULT.withSubsteps(SUBSTEPS).withIterations(PASSES - 1));
    }

    private static void requireFullContact(State state) {
        for (int point = 0; point < state.pointCount(); point++) {
            if (!(state.normalForce(0, point) > 0)) {
                throw new IllegalStateException("point " + point + " is out of contact, so the figure would flatter");
            }
        }
    }
}
