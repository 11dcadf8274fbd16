package org.hydrosoft.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.hydrosoft.Batch;
import org.hydrosoft.Body;
import org.hydrosoft.DerivativeMode;
import org.hydrosoft.Gradients;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Output;
import org.hydrosoft.Rollouts;
import org.hydrosoft.Scene;
import org.hydrosoft.Simulator;
import org.hydrosoft.host.contact.ContactPairs;
import org.hydrosoft.host.contact.Pair;
import org.hydrosoft.host.io.AtomicFiles;
import org.hydrosoft.host.io.InputFiles;
import org.hydrosoft.host.io.Npy;
import org.hydrosoft.host.io.Npz;
import org.hydrosoft.host.io.NumpyArray;
import org.hydrosoft.host.scene.ContactChecks;
import org.hydrosoft.host.scene.Dimensions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Rolls out a NumPy file of actions. */
@Command(
        name = "rollout",
        description = {
            "Roll out a batch of action sequences from a NumPy file, with gradients if asked.",
            "Writes object_pose, object_poses, body_pose, wrench, object_wrenches, cost, status, residual and the actions."
        })
final class RolloutCommand implements Runnable {
    private static final String ACTIONS = "actions";

    @Mixin
    private SceneOptions input;

    @Option(
            names = "--actions",
            required = true,
            paramLabel = "A.npy",
            description = "An array of shape (trajectories, steps, bodies, 6): for each body, fixed ones too, a "
                    + "translation and a rotation vector. An .npz file with an array 'actions' also works.")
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

    @Mixin
    private ComputeOptions compute;

    @Mixin
    private Console console;

    @Override
    public void run() {
        Residuals.silenceLibrary();
        Scene scene = input.scene(console);
        AtomicFiles.requireWritable(out);
        NumpyArray actions = actions(scene);
        Batch batch = batch(actions);
        try (Simulator simulator = Simulator.of(scene, compute.compute())) {
            console.progress("backend: " + simulator.description());
            Gradients gradients = mode == null ? null : simulator.gradient(batch, mode);
            Rollouts rollouts = gradients == null ? simulator.rollout(batch) : gradients.rollouts();
            Map<String, NumpyArray> arrays = arrays(scene, rollouts, gradients);
            arrays.put(ACTIONS, actions);
            Npz.write(out, arrays);
            Report report = new Report()
                    .put("out", out)
                    .put("arrays", arrays.keySet())
                    .put("batch", batch.size())
                    .put("horizon", batch.horizon())
                    .put("backend", simulator.backend());
            ContactChecks.along(scene, rollouts.allObjectPoses(), rollouts.bodyPoses())
                    .forEach(console::warn);
            FailedTrajectories.report(rollouts, report, console);
            new Residuals("trajectories", scene.dynamics())
                    .add(rollouts.residuals())
                    .report("", report, console);
            console.result(
                    report,
                    Console.format(
                            "Wrote %s: %s for %,d x %,d steps",
                            out, String.join(", ", arrays.keySet()), batch.size(), batch.horizon()));
        }
    }

    private NumpyArray actions(Scene scene) {
        NumpyArray actions = readActions();
        int[] shape = actions.shape();
        int bodies = scene.bodies().size();
        if (shape.length != 4 || shape[2] != bodies || shape[3] != 6 || shape[0] == 0) {
            throw new InvalidInputException(actionsFile + ": the actions have shape " + actions.shapeText()
                    + ", but this scene needs (B, K, " + bodies + ", 6): B >= 1 trajectories, K steps, the bodies "
                    + scene.bodies().stream().map(Body::name).toList() + ", and a translation and a rotation vector");
        }
        InputFiles.requireMemory(bytesNeeded(scene, shape[0], shape[1]), actionsFile + ": this rollout");
        return NumpyArray.of(actions.floats(), shape);
    }

    private Batch batch(NumpyArray actions) {
        Batch batch = Batch.of(actions.floats(), actions.shape()[0], actions.shape()[1]);
        return forces
                ? batch.withOutputs(Output.POSES, Output.WRENCHES, Output.FORCES)
                : batch.withOutputs(Output.POSES, Output.WRENCHES);
    }

    private NumpyArray readActions() {
        if (!Npz.isArchive(actionsFile)) {
            return Npy.read(actionsFile);
        }
        try (Npz archive = Npz.open(actionsFile)) {
            return archive.get(ACTIONS);
        }
    }

    /** Each array may fit where all together do not. Poses are held as floats and as doubles. */
    private double bytesNeeded(Scene scene, double size, double horizon) {
        int bodies = scene.bodies().size();
        int objects = scene.objects().size();
        double perStep = Dimensions.POSE * 3 * (1 + objects + bodies)
                + Dimensions.TWIST * bodies * (objects + (mode == null ? 2 : 3));
        double perEnd = forces ? 3.0 * bodies * ContactPairs.of(scene).longest() : 0;
        return Float.BYTES * size * ((horizon + 1) * perStep + perEnd);
    }

    private Map<String, NumpyArray> arrays(Scene scene, Rollouts rollouts, @Nullable Gradients gradients) {
        int size = rollouts.size();
        int states = rollouts.horizon() + 1;
        int bodies = scene.bodies().size();
        Map<String, NumpyArray> arrays = new LinkedHashMap<>();
        arrays.put("object_pose", NumpyArray.of(rollouts.objectPoses(), size, states, 7));
        arrays.put("body_pose", NumpyArray.of(rollouts.bodyPoses(), size, states, bodies, 7));
        arrays.put("wrench", NumpyArray.of(rollouts.wrenches(), size, states, bodies, 6));
        arrays.put(
                "object_poses",
                NumpyArray.of(
                        rollouts.allObjectPoses(), size, states, scene.objects().size(), 7));
        arrays.put(
                "object_wrenches",
                NumpyArray.of(
                        rollouts.objectWrenches(), size, states, scene.objects().size(), bodies, 6));
        arrays.put("cost", NumpyArray.of(rollouts.costs(), size));
        arrays.put("status", NumpyArray.of(rollouts.statusCodes(), size));
        arrays.put("residual", NumpyArray.of(rollouts.residuals(), size));
        if (gradients != null) {
            arrays.put("gradient", NumpyArray.of(gradients.actions(), size, states - 1, bodies, 6));
        }
        if (forces) {
            int points = ContactPairs.of(scene).longest();
            arrays.put("force", NumpyArray.of(rollouts.forces(), size, bodies, points, 3));
            putPoints(ContactPairs.of(scene).pairs(), arrays);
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
        arrays.put("pairs", NumpyArray.of(rows, pairs.size(), 4));
        arrays.put("points", NumpyArray.of(points, points.length / 7, 7));
    }
}
