package org.hydrosoft.cli.view;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hydrosoft.Batch;
import org.hydrosoft.ContactLaw;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Output;
import org.hydrosoft.Pose;
import org.hydrosoft.Rollouts;
import org.hydrosoft.Scene;
import org.hydrosoft.Simulator;
import org.hydrosoft.State;
import org.hydrosoft.Status;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.io.InputFiles;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.host.model.Dimensions;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.mpc.Task;

/**
 * Simulates a stored trajectory again, step by step, for the point forces that a rollout does not keep. The result
 * must agree with the file, or the page would show something that never happened.
 */
final class Rerun {
    /** Tolerances leave room for another backend's rounding: a fixed part, and a share of the travel or force. */
    private static final double METRES = 2e-5;

    private static final double RADIANS = 1e-3;
    private static final double NEWTONS = 1e-4;
    private static final double SHARE = 0.01;

    /** A misfit, in tolerances, so small that no other scene or law need be tried. */
    private static final double CERTAIN = 0.01;

    private static final int STATE_BYTES_A_CONTACT = 16;

    private final Scene scene;
    private final Trajectory stored;
    private final List<State> states = new ArrayList<>();
    private final FloatBuffer wrenches;
    private final FloatBuffer efforts;
    private Status status = Status.OK;
    private double misfit;
    private float residual;

    private Rerun(Scene scene, Trajectory stored) {
        this.scene = scene;
        this.stored = stored;
        wrenches = FloatBuffer.allocate((stored.steps + 1) * perFrame());
        efforts = FloatBuffer.allocate((stored.steps + 1) * scene.joints().size());
        try (Simulator simulator = Simulator.of(scene)) {
            states.add(simulator.start());
            while (states.size() <= stored.steps && status == Status.OK && misfit <= 1) {
                step(simulator);
            }
        }
        if (status != Status.OK && !stored.failed) {
            misfit = Double.POSITIVE_INFINITY;
        }
    }

    /**
     * A rollout does not say which {@code --model} it had, so without one, the law that repeats it is looked for.
     *
     * @param scenes those that it may have come from, the likeliest first
     */
    static Recording recordingOf(Trajectory stored, List<Scene> scenes, Optional<ContactLaw> law) {
        double contacts = Model.of(scenes.getFirst()).rows().points();
        InputFiles.requireMemory(3 * STATE_BYTES_A_CONTACT * contacts * (stored.steps + 1), stored.name);
        List<Scene> candidates = new ArrayList<>();
        scenes.forEach(scene -> candidates.add(law.map(scene::withLaw).orElse(scene)));
        if (law.isEmpty()) {
            scenes.forEach(
                    scene -> Stream.of(ContactLaw.values()).map(scene::withLaw).forEach(candidates::add));
        }
        Rerun asGiven = new Rerun(candidates.removeFirst(), stored);
        Rerun best = asGiven;
        while (best.misfit > CERTAIN && !candidates.isEmpty()) {
            Rerun tried = new Rerun(candidates.removeFirst(), stored);
            best = tried.misfit < best.misfit ? tried : best;
        }
        if (best.misfit > 1) {
            throw new InvalidInputException(stored.name + " did not come from this scene"
                    + law.map(given -> " with " + Names.of(given)).orElse(", with any contact law")
                    + ": simulated again, it differs by step " + (asGiven.states.size() - 1)
                    + ". Give the scene that `rollout` had, unchanged");
        }
        return best.recording();
    }

    private void step(Simulator simulator) {
        int step = states.size() - 1;
        Rollouts moved = simulator.rollout(Batch.of(stored.actions(step, step + 1), 1, 1)
                .withStart(states.getLast())
                .withOutputs(Output.WRENCHES, Output.STATES)
                .withoutConvergenceWarning());
        status = moved.status(0);
        if (status == Status.OK) {
            int width = perFrame();
            wrenches.put(step * width, moved.objectWrenches());
            efforts.put(step * scene.joints().size(), moved.jointEfforts());
            states.add(moved.state(0));
            residual = Math.max(residual, moved.residuals()[0]);
            misfit = Math.max(misfit, misfitAt(step + 1));
        }
    }

    private double misfitAt(int frame) {
        if (!Recording.isPose(stored.objectPose(frame), 0)) {
            return stored.failed ? 0 : Double.POSITIVE_INFINITY;
        }
        Pose wanted = Pose.of(stored.objectPose(frame), 0);
        Pose found = states.get(frame).objectPose();
        double travel = found.position()
                .minus(states.getFirst().objectPose().position())
                .length();
        Pose between = wanted.inverse().times(found);
        double worst = Math.max(
                between.position().length() / (METRES + SHARE * travel),
                between.orientation().rotationVector().length() / (RADIANS * (1 + frame)));
        double load = 0;
        double difference = 0;
        for (int body = 0; body < scene.bodies().size(); body++) {
            int at = frame * perFrame() + body * Dimensions.TWIST;
            Vector3 force = new Vector3(wrenches.get(at), wrenches.get(at + 1), wrenches.get(at + 2));
            load += force.length();
            difference += force.minus(stored.force(frame, body)).length();
        }
        worst = Math.max(worst, difference / (NEWTONS + SHARE * load));
        return Double.isNaN(worst) ? Double.POSITIVE_INFINITY : worst;
    }

    private int perFrame() {
        return scene.objects().size() * Model.of(scene).sizes().twists();
    }

    private Recording recording() {
        int steps = states.size() - 1;
        float[] kept = Arrays.copyOf(wrenches.array(), states.size() * perFrame());
        Recorder recorder = new Recorder(
                        scene,
                        states,
                        stored.actions(0, steps),
                        kept,
                        Arrays.copyOf(
                                efforts.array(), states.size() * scene.joints().size()))
                .residual(residual);
        if (scene.hasGoal()) {
            Task task = Task.of(scene);
            double[] errors = states.stream()
                    .mapToDouble(state -> task.errorMm(state.objectPoses()))
                    .toArray();
            recorder.goals(scene, errors);
        }
        if (status != Status.OK) {
            recorder.note("Step " + (steps + 1) + " of " + stored.steps + " failed (" + Names.of(status)
                    + "), so the replay ends before it.");
        }
        return recorder.finish(
                "simulated with " + Recorder.laws(scene), List.of("trajectory " + stored.index + " of a rollout"));
    }
}
