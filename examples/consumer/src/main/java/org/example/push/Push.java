package org.example.push;

import org.hydrosoft.Batch;
import org.hydrosoft.Output;
import org.hydrosoft.Simulator;
import org.hydrosoft.State;
import org.hydrosoft.mpc.Controller;
import org.hydrosoft.mpc.Task;

/** Drags a box to its goal in a closed loop, with a second simulator standing in for the robot. */
public final class Push {
    private static final int STEPS = 20;
    private static final double TOLERANCE_MM = 1;

    private Push() {}

    public static void main(String[] args) {
        Task task = Task.builtIn("planar-push");
        try (Controller controller = Controller.of(task);
                Simulator robot = Simulator.of(task.plant())) {
            controller.warmUp();
            State state = robot.start();
            for (int step = 0; step < STEPS; step++) {
                float[] action = controller.plan(state).action();
                Batch move = Batch.of(action, 1, 1).withStart(state).withOutputs(Output.STATES);
                state = robot.rollout(move).state(0);
            }
            double missedMm = 1000 * state.objectPose().position().minus(task.goal().position()).length();
            System.out.printf("%.3f mm from the goal, on %s%n", missedMm, robot.description());
            if (missedMm > TOLERANCE_MM) {
                throw new IllegalStateException("the box did not reach its goal");
            }
        }
    }
}
