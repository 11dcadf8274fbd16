package org.hydrosoft.host.geometry;

import java.util.List;
import org.hydrosoft.Backend;
import org.hydrosoft.Batch;
import org.hydrosoft.Body;
import org.hydrosoft.Compute;
import org.hydrosoft.Dynamics;
import org.hydrosoft.Integrator;
import org.hydrosoft.Output;
import org.hydrosoft.Pose;
import org.hydrosoft.Quaternion;
import org.hydrosoft.RigidObject;
import org.hydrosoft.Rollouts;
import org.hydrosoft.Scene;
import org.hydrosoft.Shape;
import org.hydrosoft.Simulator;
import org.hydrosoft.Surface;
import org.hydrosoft.Vector3;

/** Small scenes in which one body meets an object. */
final class Presses {
    static final double STIFFNESS = 1e6;
    static final Vector3 BOX = new Vector3(0.1, 0.06, 0.03);

    private Presses() {}

    static Pose at(double x, double y, double z) {
        return new Pose(new Vector3(x, y, z), Quaternion.IDENTITY);
    }

    static Body body(Shape shape, Pose pose) {
        return Body.of("pad", shape, STIFFNESS, STIFFNESS / 2, 1).withPose(pose);
    }

    /** The object is held at the origin. */
    static Scene held(Surface surface, Shape shape, Pose pose) {
        return Scene.of(RigidObject.of(surface, 0.1), List.of(body(shape, pose)))
                .withDynamics(Dynamics.DEFAULT.withIntegrator(Integrator.FIXED));
    }

    /** One trajectory that repeats a move of the first body. */
    static Rollouts repeat(Scene scene, int steps, float... move) {
        int width = 6 * scene.bodies().size();
        float[] actions = new float[steps * width];
        for (int step = 0; step < steps; step++) {
            System.arraycopy(move, 0, actions, step * width, move.length);
        }
        try (Simulator simulator = Simulator.of(scene, Compute.DEFAULT.withBackend(Backend.SCALAR))) {
            return simulator.rollout(Batch.of(actions, 1, steps).withOutputs(Output.POSES, Output.WRENCHES));
        }
    }

    /** The force of a scene's only body, at the end. */
    static Vector3 finalForce(Rollouts rollouts) {
        float[] wrenches = rollouts.wrenches();
        int at = wrenches.length - 6;
        return new Vector3(wrenches[at], wrenches[at + 1], wrenches[at + 2]);
    }
}
