package org.hydrosoft.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.hydrosoft.Batch;
import org.hydrosoft.DerivativeMode;
import org.hydrosoft.Gradients;
import org.hydrosoft.Output;
import org.hydrosoft.Rollouts;
import org.hydrosoft.Scene;
import org.hydrosoft.Simulator;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.contact.Cells;
import org.hydrosoft.host.contact.Pair;
import org.hydrosoft.host.io.AtomicFiles;
import org.hydrosoft.host.io.InputFiles;
import org.hydrosoft.host.io.Npz;
import org.hydrosoft.host.io.NumpyArray;
import org.hydrosoft.host.model.Dimensions;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.host.scene.ContactChecks;
import org.hydrosoft.kernels.schedule.PointTree;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Rolls out a NumPy file of actions. */
@Command(
        name = "rollout",
        description = {
            "Roll out a batch of action sequences from a NumPy file, with gradients if asked.",
            "Writes object_pose, object_poses, body_pose, wrench, object_wrenches, cost, status, residual and the actions,",
            "and with robots joint_position and joint_effort."
        })
final class RolloutCommand implements Runnable {

    @Mixin
    private SceneOptions input;

    @Option(
            names = "--actions",
            required = true,
            paramLabel = "A.npy",
            description =
                    "An array of shape (trajectories, steps, bodies, 6): for each body, fixed ones too, a "
                            + "translation and a rotation vector. An .npz file with an array 'actions' also works, and robots take 'joint_actions' in it, of shape (trajectories, steps, joints).")
    private Path actionsFile;

    @Option(names = "--out", required = true, paramLabel = "R.npz", description = "Where the results go.")
    private Path out;

    @Option(
            names = "--gradient",
            paramLabel = "MODE",
            description = "Also write 'gradient', of each cost with respect to its actions: reverse or forward.")
    private @Nullable DerivativeMode mode;

    @Option(
            names = "--forces",
            description =
                    "Also write 'force', the final force on each point, and the 'pairs' and 'points' that bear it.")
    private boolean forces;

    @Option(names = "--locked", description = "A forward gradient also has the components whose limit is zero.")
    private boolean locked;

    @Mixin
    private ComputeOptions compute;

    @Mixin
    private Console console;

    @Override
    public void run() {
        Residuals.silenceLibrary();
        Scene scene = input.scene(console);
        AtomicFiles.requireWritable(out);
        ActionsFile actions = ActionsFile.read(actionsFile, scene);
        InputFiles.requireMemory(bytesNeeded(scene, actions.size(), actions.horizon()), actionsFile + ": this rollout");
        Batch batch = batch(actions);
        try (Simulator simulator = Simulator.of(scene, compute.compute())) {
            console.progress("backend: " + simulator.description());
            Gradients gradients =
                    mode == null ? null : simulator.gradient(locked ? batch.withLockedComponents() : batch, mode);
            Rollouts rollouts = gradients == null ? simulator.rollout(batch) : gradients.rollouts();
            Map<String, NumpyArray> arrays = arrays(scene, rollouts, gradients);
            putParts(ActionsFile.OF_BODIES, ActionsFile.OF_JOINTS, actions.actions(), rollouts, scene, arrays);
            Npz.write(out, arrays);
            Report report = new Report()
                    .put("out", out)
                    .put("arrays", arrays.keySet())
                    .put("batch", batch.size())
                    .put("horizon", batch.horizon())
                    .put("backend", simulator.backend());
            ContactChecks.along(
                            Model.of(scene), rollouts.allObjectPoses(), rollouts.bodyPoses(), rollouts.objectWrenches())
                    .forEach(console::warn);
            FailedTrajectories.report(rollouts, report, console);
            new Residuals("trajectories", scene.dynamics())
                    .add(rollouts.residuals())
                    .report("", report, console);
            SolverWork work = SolverWork.of(rollouts);
            work.addTo(report);
            console.result(
                    report,
                    Console.format(
                            "Wrote %s: %s for %,d x %,d steps%nWork: %s",
                            out, String.join(", ", arrays.keySet()), batch.size(), batch.horizon(), work.summary()));
        }
    }

    private Batch batch(ActionsFile actions) {
        Batch batch = Batch.of(actions.actions(), actions.size(), actions.horizon())
                .withOutputs(Output.POSES, Output.WRENCHES);
        return forces ? batch.plusOutputs(Output.FORCES) : batch;
    }

    /** Actions or their gradient, as the bodies' array and any joints'. */
    private static void putParts(
            String ofBodies,
            String ofJoints,
            float[] values,
            Rollouts rollouts,
            Scene scene,
            Map<String, NumpyArray> arrays) {
        Dimensions sizes = Model.of(scene).sizes();
        arrays.put(
                ofBodies,
                NumpyArray.of(
                        sizes.ofBodies(values), rollouts.size(), rollouts.horizon(), sizes.bodies(), Dimensions.TWIST));
        if (sizes.joints() > 0) {
            arrays.put(
                    ofJoints,
                    NumpyArray.of(sizes.ofJoints(values), rollouts.size(), rollouts.horizon(), sizes.joints()));
        }
    }

    /** Each array may fit where all together do not. Poses are held as floats and as doubles. */
    private double bytesNeeded(Scene scene, double size, double horizon) {
        int bodies = scene.bodies().size();
        int objects = scene.objects().size();
        double perStep = Dimensions.POSE * 3 * (1 + objects + bodies)
                + Dimensions.TWIST * bodies * (objects + (mode == null ? 2 : 3))
                + 6.0 * scene.joints().size();
        double perEnd = forces ? 3.0 * bodies * Model.of(scene).rows().longest() : 0;
        return Float.BYTES * size * ((horizon + 1) * perStep + perEnd);
    }

    private Map<String, NumpyArray> arrays(Scene scene, Rollouts rollouts, @Nullable Gradients gradients) {
        int size = rollouts.size();
        int states = rollouts.horizon() + 1;
        int bodies = scene.bodies().size();
        Map<String, NumpyArray> arrays = new LinkedHashMap<>();
        arrays.put("object_pose", NumpyArray.of(rollouts.objectPoses(), size, states, Dimensions.POSE));
        arrays.put("body_pose", NumpyArray.of(rollouts.bodyPoses(), size, states, bodies, Dimensions.POSE));
        arrays.put("wrench", NumpyArray.of(rollouts.wrenches(), size, states, bodies, Dimensions.TWIST));
        arrays.put(
                "object_poses",
                NumpyArray.of(
                        rollouts.allObjectPoses(), size, states, scene.objects().size(), Dimensions.POSE));
        arrays.put(
                "object_wrenches",
                NumpyArray.of(
                        rollouts.objectWrenches(), size, states, scene.objects().size(), bodies, Dimensions.TWIST));
        arrays.put("cost", NumpyArray.of(rollouts.costs(), size));
        arrays.put("status", NumpyArray.of(rollouts.statusCodes(), size));
        arrays.put("residual", NumpyArray.of(rollouts.residuals(), size));
        int joints = scene.joints().size();
        if (joints > 0) {
            arrays.put("joint_position", NumpyArray.of(rollouts.jointPositions(), size, states, joints));
            arrays.put("joint_effort", NumpyArray.of(rollouts.jointEfforts(), size, states, joints));
        }
        if (gradients != null) {
            putParts("gradient", "joint_gradient", gradients.actions(), rollouts, scene, arrays);
        }
        if (forces) {
            int points = Model.of(scene).rows().longest();
            arrays.put("force", NumpyArray.of(rollouts.forces(), size, bodies, points, 3));
            putPoints(Model.of(scene).pairs().pairs(), arrays);
        }
        return arrays;
    }

    private static void putPoints(List<Pair> pairs, Map<String, NumpyArray> arrays) {
        double[] rows = pairs.stream()
                .flatMapToDouble(pair -> DoubleStream.of(
                        pair.carrier(), pair.solid(), pair.points().size(), pair.band()))
                .toArray();
        double[] points = pairs.stream()
                .flatMapToDouble(pair -> Arrays.stream(pair.points().toRows()))
                .toArray();
        double[] cells = pairs.stream()
                .map(pair -> pair.cells().map(Cells::counts).orElse(Vector3.ZERO))
                .flatMapToDouble(counts -> Arrays.stream(counts.toArray()))
                .toArray();
        arrays.put("cells", NumpyArray.of(cells, pairs.size(), 3));
        arrays.put("pairs", NumpyArray.of(rows, pairs.size(), 4));
        arrays.put("points", NumpyArray.of(points, points.length / PointTree.GIVEN_COLUMNS, PointTree.GIVEN_COLUMNS));
    }
}
