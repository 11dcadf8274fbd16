package org.hydrosoft.host.job;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hydrosoft.Body;
import org.hydrosoft.Dynamics;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Pose;
import org.hydrosoft.Robot;
import org.hydrosoft.Scene;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.engine.KernelModel;
import org.hydrosoft.host.engine.PointOrder;
import org.hydrosoft.host.io.InputFiles;
import org.hydrosoft.host.io.Require;
import org.hydrosoft.host.model.Dimensions;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.host.scene.Places;
import org.hydrosoft.host.state.Poses;
import org.hydrosoft.host.state.Snapshot;
import org.hydrosoft.host.state.StateFitter;
import org.hydrosoft.kernels.rollout.layout.ObjectSlots;
import org.hydrosoft.kernels.rollout.layout.Structure;
import org.hydrosoft.kernels.schedule.Channel;
import org.hydrosoft.kernels.schedule.Geometry;
import org.hydrosoft.kernels.schedule.Job;
import org.hydrosoft.kernels.schedule.Port;
import org.hydrosoft.kernels.schedule.Program;
import org.hydrosoft.kernels.schedule.Register;

/** Checks a batch against a scene, and makes the job that runs it. */
public final class Inputs {
    private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 16;
    private static final int MOST_SUBSTEPS = 1_000_000_000;

    private static final double ROUGH_TOLERANCE = 0.05;

    final Model model;
    final Geometry geometry;
    final Request batch;
    public final Job job;
    final Dimensions sizes;

    /** One for all trajectories, or one for each. */
    private final List<Poses> starts;

    /** The trajectories start from the given poses unless the batch has states of its own. */
    public Inputs(KernelModel kernels, StateFitter fitter, Poses poses, Request batch, Program.Mode mode) {
        model = kernels.model();
        geometry = kernels.geometry();
        this.batch = batch;
        sizes = model.sizes();
        if (batch.drawn == null && batch.actions.length != (double) batch.size * batch.horizon * sizes.action()) {
            throw new InvalidInputException("the actions must be " + batch.size + " × " + batch.horizon + " × "
                    + (sizes.joints() == 0
                            ? sizes.bodies() + " × 6 numbers (trajectories, steps, bodies)"
                            : sizes.action()
                                    + " numbers (trajectories, steps, and 6 for each body and then 1 for each joint)")
                    + ", but are " + batch.actions.length);
        }
        if ((long) batch.horizon * model.scene().dynamics().substeps() > MOST_SUBSTEPS) {
            throw new InvalidInputException("the horizon times the substeps must be at most " + MOST_SUBSTEPS);
        }
        requireLinkedBodiesStill();
        List<Snapshot> states = batch.starts.stream().map(fitter::fit).toList();
        starts = batch.held != null
                ? batch.held.starts()
                : states.isEmpty()
                        ? List.of(poses)
                        : states.stream().map(Snapshot::poses).toList();
        job = kernels.job(mode, batch.size, batch.horizon, batch.cancelled);
        double effort = batch.effortWeight == null ? model.scene().cost().effort() : batch.effortWeight;
        Dynamics dynamics = model.scene().dynamics();
        boolean isRough = batch.roughSubsteps > 0;
        if (isRough && !model.contact().solvesToTolerance()) {
            throw new InvalidInputException("a rough batch needs the implicit integrator with 'iterations: auto'");
        }
        if (batch.roughSubsteps > dynamics.substeps()) {
            throw new InvalidInputException(
                    "a rough batch may take at most the scene's " + dynamics.substeps() + " substeps");
        }
        dynamics = isRough ? dynamics.withSubsteps(batch.roughSubsteps) : dynamics;
        job.set(Register.SUBSTEPS, dynamics.substeps());
        float[] constants =
                kernels.constants(dynamics, isRough ? ROUGH_TOLERANCE : Structure.TOLERANCE, effort, costParameters());
        if (batch.restraint != null) {
            kernels.restrain(job, constants, batch.restraint);
        }
        job.bind(Channel.CONSTANTS.port(), constants, 0);
        if (batch.drawn == null) {
            job.bind(Channel.ACTIONS.port(), batch.actions, actionCount());
        } else {
            job.bind(batch.drawn);
        }
        if (batch.previousAction != null) {
            bindOnceOrEach(Channel.PREVIOUS_ACTION.port(), batch.previousAction, sizes.action(), "the previous action");
        }
        bindParameters(withNamed(batch.parameters == null ? model.parameters() : batch.parameters));
        bindStarts(states);
        bindGoals();
    }

    public int actionCount() {
        return batch.horizon * sizes.action();
    }

    public int parameterCount() {
        return sizes.parameters();
    }

    Poses startOf(int trajectory) {
        return starts.get(starts.size() == 1 ? 0 : trajectory);
    }

    public void bindOnceOrEach(Port port, float[] values, int length, String what) {
        if (values.length != length && values.length != (long) length * batch.size) {
            throw new InvalidInputException(what + " must be " + length + " numbers, or " + batch.size + " × " + length
                    + ", but has " + values.length);
        }
        job.bind(port, values, values.length == length ? 0 : length);
    }

    /** Binds a new array with a run for each trajectory. */
    public float[] bindNew(Port port, long length) {
        return bindNew(port, batch.size, length);
    }

    private float[] bindNew(Port port, int runs, long length) {
        String what = nameOf(port.channel()) + " for " + batch.size + " trajectories of " + batch.horizon + " steps";
        job.countArray(runs * length * Float.BYTES * copiesOf(port.channel()), "the array of " + what);
        if ((double) runs * length > LONGEST_ARRAY) {
            throw new InvalidInputException("the array of " + what + " would pass 2³¹ numbers: use smaller batches");
        }
        InputFiles.requireMemory((double) runs * length * Float.BYTES, what);
        float[] array = new float[(int) (runs * length)];
        job.bind(port, array, runs == batch.size ? (int) length : 0);
        return array;
    }

    /** At worst, states hold every force once more. Poses are turned into doubles. */
    private static int copiesOf(Channel channel) {
        return switch (channel) {
            case START_FORCES, END_FORCES -> 2;
            case OBJECT_POSES, BODY_POSES -> 3;
            default -> 1;
        };
    }

    static String nameOf(Channel channel) {
        return channel.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    private void requireLinkedBodiesStill() {
        List<Body> bodies = model.scene().bodies();
        for (int body = 0; body < bodies.size(); body++) {
            for (int row = Dimensions.TWIST * body;
                    bodies.get(body).link().isPresent() && row < batch.actions.length;
                    row += sizes.action()) {
                for (int at = row; at < row + Dimensions.TWIST; at++) {
                    if (batch.actions[at] != 0) {
                        throw new InvalidInputException(
                                "body '" + bodies.get(body).name()
                                        + "' is on a link, so its own action must be zero: move it by the joint actions");
                    }
                }
            }
        }
    }

    /** The bases are measured from each start's own origin, in double precision. */
    private void writeStart(int start, float[] channel, int length, float displacementScale) {
        Poses poses = starts.get(start);
        poses.writeStart(channel, start * length, displacementScale);
        int at = start * length + poses.run().length;
        for (Robot robot : model.scene().robots()) {
            for (double number : robot.pose()
                    .withPosition(robot.pose().position().minus(poses.origin()))
                    .toArray()) {
                channel[at++] = (float) number;
            }
        }
    }

    private double[] costParameters() {
        int count = model.scene().cost().customParameters().size();
        if (batch.costParameters != null && batch.costParameters.length != count) {
            throw new InvalidInputException("the scene's custom cost has " + count + " parameters, but the batch gives "
                    + batch.costParameters.length);
        }
        return batch.costParameters == null ? new double[0] : batch.costParameters;
    }

    private float[] withNamed(float[] given) {
        int count = parameterCount();
        if (batch.namedParameters.isEmpty() || (given.length != count && given.length != (long) count * batch.size)) {
            return given;
        }
        float[] values = new float[Math.multiplyExact(count, batch.size)];
        for (int at = 0; at < values.length; at += given.length) {
            System.arraycopy(given, 0, values, at, given.length);
        }
        batch.namedParameters.forEach((name, each) -> {
            int place = Places.ofParameter(model, name);
            for (int i = 0; i < batch.size; i++) {
                values[i * count + place] = (float) each[i % each.length];
            }
        });
        return values;
    }

    private void bindParameters(float[] values) {
        bindOnceOrEach(Channel.PARAMETERS.port(), values, parameterCount(), "the parameters");
        for (int i = 0; i < values.length; i++) {
            int which = i % parameterCount();
            boolean isMass = which == 0 || (which >= sizes.massOf(1) && which < sizes.massOf(sizes.objects()));
            if (!Float.isFinite(values[i]) || values[i] < 0 || (isMass && values[i] == 0)) {
                throw new InvalidInputException("parameter " + i + ", "
                        + inWords(model.parameterNames().get(which)) + ", must be "
                        + (isMass ? "positive" : "zero or more") + " and finite, but is " + values[i]);
            }
        }
    }

    /** "table.friction" is "the friction of 'table'". */
    private static String inWords(String name) {
        int dot = name.lastIndexOf('.');
        return "the " + name.substring(dot + 1).replace('_', ' ')
                + (dot < 0 ? "" : " of '" + name.substring(0, dot) + "'");
    }

    private void bindStarts(List<Snapshot> states) {
        int length =
                Poses.length(sizes) + Dimensions.POSE * model.scene().robots().size();
        float[] channel = bindNew(Channel.START.port(), starts.size(), length);
        HeldStates.Advance held = batch.held;
        if (held == null && states.isEmpty()) {
            writeStart(0, channel, length, 1);
            return;
        }
        job.set(Register.FORCES_GIVEN, true);
        for (int i = 0; i < starts.size(); i++) {
            int substeps = held == null ? states.get(i).substeps() : held.substepsOf(i);
            writeStart(i, channel, length, (float) substeps / job.get(Register.SUBSTEPS));
        }
        if (held != null) {
            held.bindForcesAndEnds(this);
            return;
        }
        float[] forces = bindNew(Channel.START_FORCES.port(), starts.size(), job.forceSlots());
        for (int i = 0; i < starts.size(); i++) {
            PointOrder.copyToTree(geometry, states.get(i).loaded(), forces, i * (int) job.forceSlots());
        }
    }

    private void bindGoals() {
        batch.objectGoals.keySet().forEach(object -> Require.object(object, sizes.objects()));
        Vector3 origin = starts.getFirst().origin();
        boolean shared = batch.goals.isEmpty()
                && batch.objectGoals.values().stream().allMatch(goals -> goals.size() == 1)
                && starts.stream().allMatch(start -> start.origin().equals(origin))
                && (starts.size() == 1
                        || IntStream.range(0, sizes.objects())
                                .allMatch(object ->
                                        model.scene().goalFrame(object).isEmpty()));
        int runs = shared ? 1 : batch.size;
        int width = ObjectSlots.GOAL.count();
        float[] channel = bindNew(Channel.GOALS.port(), runs, (long) batch.horizon * sizes.objects() * width);
        for (int object = 0; object < sizes.objects(); object++) {
            IntFunction<List<Pose>> paths = pathsOf(object);
            for (int run = 0; run < runs; run++) {
                List<Pose> path = paths.apply(run);
                for (int step = 0; step < batch.horizon; step++) {
                    int at = ((run * batch.horizon + step) * sizes.objects() + object) * width;
                    startOf(run)
                            .writeCentred(
                                    object,
                                    path.isEmpty() ? Pose.IDENTITY : path.get(Math.min(step, path.size() - 1)),
                                    channel,
                                    at);
                    channel[at + ObjectSlots.HAS_GOAL.offsetIn(ObjectSlots.GOAL)] = path.isEmpty() ? 0 : 1;
                    channel[at + ObjectSlots.IS_LAST.offsetIn(ObjectSlots.GOAL)] = step == batch.horizon - 1 ? 1 : 0;
                }
            }
        }
    }

    /** Each trajectory's goals for an object, step by step; none if it is free. */
    private IntFunction<List<Pose>> pathsOf(int object) {
        Scene scene = model.scene();
        boolean leads = object == scene.goalObject();
        List<Optional<Pose>> given = batch.objectGoals.get(object);
        if (given != null) {
            return run -> given.get(given.size() == 1 ? 0 : run).map(List::of).orElse(List.of());
        }
        if (leads && !batch.goals.isEmpty()) {
            return run -> List.of(batch.goals.get(run));
        }
        List<Pose> ofScene = leads && !scene.path().isEmpty()
                ? scene.path()
                : scene.goal(object).stream().toList();
        if (leads && !batch.path.isEmpty()) {
            return _ -> batch.path;
        }
        if (scene.goalFrame(object).isEmpty() || (leads && !scene.path().isEmpty())) {
            return _ -> ofScene;
        }
        return run -> scene.goal(object, startOf(run).bodies()).stream().toList();
    }
}
