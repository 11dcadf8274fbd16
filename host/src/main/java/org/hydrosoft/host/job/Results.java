package org.hydrosoft.host.job;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Output;
import org.hydrosoft.Status;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.engine.FirstObject;
import org.hydrosoft.host.engine.PointOrder;
import org.hydrosoft.host.io.InputFiles;
import org.hydrosoft.host.model.Dimensions;
import org.hydrosoft.host.state.Poses;
import org.hydrosoft.host.state.Snapshot;
import org.hydrosoft.kernels.graph.Address;
import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.rollout.layout.TrajectorySlots;
import org.hydrosoft.kernels.schedule.Channel;
import org.hydrosoft.kernels.schedule.Port;
import org.hydrosoft.kernels.schedule.Register;

/** Binds the arrays that a job writes, and afterwards turns them into what users see. */
public final class Results {
    private static final double SPARE_SUBSTEPS = 1.1;

    private final Inputs inputs;
    private final Map<Channel, float[]> arrays = new EnumMap<>(Channel.class);

    public Results(Inputs inputs) {
        this.inputs = inputs;
        bind(Channel.COST, Channel.HEALTH);
        for (Output output : inputs.batch.outputs) {
            switch (output) {
                case POSES -> bind(Channel.OBJECT_POSES, Channel.BODY_POSES, Channel.JOINT_POSITIONS);
                case WRENCHES -> bind(Channel.WRENCHES, Channel.JOINT_EFFORTS);
                case FORCES -> bind(Channel.WORLD_FORCES);
                case STATES -> bind(Channel.END, Channel.END_FORCES);
                case PARAMETER_GRADIENT -> {}
            }
        }
    }

    /** Binds a tangent for each result that has one. */
    public Map<Channel, float[]> bindTangents() {
        Map<Channel, float[]> tangents = new EnumMap<>(Channel.class);
        for (Channel channel : arrays.keySet()) {
            if (channel.isDifferentiable()) {
                tangents.put(channel, bindNew(channel.derivative()));
            }
        }
        return tangents;
    }

    public void bindCotangents(Map<Channel, float[]> ofAllObjects, Map<Channel, float[]> ofFirstObject) {
        Map<Channel, float[]> given = new EnumMap<>(Channel.class);
        ofAllObjects.forEach((channel, values) -> given.put(channel, checked(channel, values, lengthOf(channel))));
        int objects = inputs.sizes.objects();
        ofFirstObject.forEach((channel, values) -> {
            checked(channel, values, lengthOf(channel) / objects);
            given.compute(channel, (_, ofAll) -> {
                if (ofAll == null && objects == 1) {
                    return values;
                }
                float[] sum = ofAll == null ? new float[values.length * objects] : ofAll.clone();
                FirstObject.addTo(
                        sum, values, objects, channel == Channel.WRENCHES ? inputs.sizes.twists() : Dimensions.POSE);
                return sum;
            });
        });
        given.forEach((channel, values) -> {
            enable(channel);
            inputs.job.bind(channel.derivative(), values, (int) lengthOf(channel));
        });
    }

    private float[] checked(Channel channel, float[] values, long length) {
        if (values.length != inputs.batch.size * length) {
            throw new InvalidInputException("the cotangents of " + Inputs.nameOf(channel) + " must be "
                    + inputs.batch.size + " × " + length + " numbers, but are " + values.length);
        }
        return values;
    }

    /** Once the job has run. */
    public Findings collect() {
        float[] costs = array(Channel.COST);
        Findings found = new Findings(inputs.model, inputs.batch.horizon, costs);
        float[] residuals = found.residuals;
        int[] codes = found.statusCodes;
        double stiffest = 0;
        for (int i = 0; i < costs.length; i++) {
            float fault = health(TrajectorySlots.FAULT, i);
            codes[i] = fault == 0 && Float.isFinite(costs[i]) ? 0 : whyFailed(i, fault);
            costs[i] = codes[i] == 0 ? costs[i] : Float.POSITIVE_INFINITY;
            residuals[i] = codes[i] == 0 ? health(TrajectorySlots.RESIDUAL, i) : Float.POSITIVE_INFINITY;
            if (codes[i] == Status.UNSTABLE.code() && Float.isFinite(health(TrajectorySlots.EXCESS_STIFFNESS, i))) {
                stiffest = Math.max(stiffest, health(TrajectorySlots.EXCESS_STIFFNESS, i));
            }
        }
        found.substepsNeeded = (int) Math.ceil(SPARE_SUBSTEPS * inputs.job.get(Register.SUBSTEPS) * stiffest / 2);
        addWork(found);
        blankFailures(codes);
        addOutputs(found);
        return found;
    }

    private void addWork(Findings found) {
        double substeps = (double) inputs.batch.horizon * inputs.job.get(Register.SUBSTEPS);
        for (int i = 0; i < found.costs.length; i++) {
            boolean isSound = found.statusCodes[i] == 0;
            float passes = health(TrajectorySlots.PASSES, i);
            found.passesPerSubstep[i] = isSound ? (float) (passes / Math.max(1, substeps)) : Float.NaN;
            found.pointsPerPass[i] = isSound ? health(TrajectorySlots.POINTS, i) / Math.max(1, passes) : Float.NaN;
        }
    }

    private float health(Slots field, int trajectory) {
        int at = field.offsetIn(TrajectorySlots.HEALTH);
        return array(Channel.HEALTH)[trajectory * TrajectorySlots.HEALTH.count() + at];
    }

    /** What a failed trajectory computed depends on its neighbours, so all that follows its start becomes NaN. */
    private void blankFailures(int[] codes) {
        for (Channel channel : List.of(
                Channel.OBJECT_POSES,
                Channel.BODY_POSES,
                Channel.WRENCHES,
                Channel.JOINT_POSITIONS,
                Channel.JOINT_EFFORTS,
                Channel.WORLD_FORCES)) {
            float[] runs = arrays.getOrDefault(channel, new float[0]);
            int length = runs.length / codes.length;
            int start = channel == Channel.WORLD_FORCES ? 0 : length / (inputs.batch.horizon + 1);
            for (int i = 0; i < codes.length; i++) {
                if (codes[i] != 0) {
                    Arrays.fill(runs, i * length + start, (i + 1) * length, Float.NaN);
                }
            }
        }
    }

    /** The actions are looked at here too, since a device's comparisons cannot be trusted with NaN. */
    private int whyFailed(int trajectory, float fault) {
        for (int i = 0; i < inputs.actionCount(); i++) {
            if (inputs.batch.drawn == null
                    && !Float.isFinite(inputs.batch.actions[trajectory * inputs.actionCount() + i])) {
                return Status.BAD_ACTION.code();
            }
        }
        return fault > 0 ? (int) fault : Status.DIVERGED.code();
    }

    private void addOutputs(Findings found) {
        found.wrenches = arrays.get(Channel.WRENCHES);
        found.jointPositions = arrays.get(Channel.JOINT_POSITIONS);
        found.jointEfforts = arrays.get(Channel.JOINT_EFFORTS);
        if (arrays.containsKey(Channel.OBJECT_POSES)) {
            found.objectPoses = inWorld(array(Channel.OBJECT_POSES));
            found.bodyPoses = inWorld(array(Channel.BODY_POSES));
        }
        if (arrays.containsKey(Channel.WORLD_FORCES)) {
            found.forces = inputs.model
                    .rows()
                    .padded(
                            PointOrder.toGiven(inputs.geometry, array(Channel.WORLD_FORCES), 3),
                            inputs.sizes.bodies(),
                            3);
        }
        if (arrays.containsKey(Channel.END)) {
            // Made now, so that the results do not keep the job's array of every point alive.
            found.states = IntStream.range(0, inputs.batch.size)
                    .filter(i -> found.statusCodes[i] == 0)
                    .boxed()
                    .collect(Collectors.toMap(i -> i, this::endOf));
        }
    }

    private Snapshot endOf(int trajectory) {
        return new Snapshot(
                inputs.startOf(trajectory).endedAt(runOf(array(Channel.END), trajectory)),
                PointOrder.fromTree(
                        inputs.geometry, array(Channel.END_FORCES), trajectory * (int) inputs.job.forceSlots()),
                inputs.model.rows(),
                inputs.job.get(Register.SUBSTEPS),
                inputs.model.signature());
    }

    private float[] runOf(float[] runs, int trajectory) {
        int length = runs.length / inputs.batch.size;
        return Arrays.copyOfRange(runs, trajectory * length, (trajectory + 1) * length);
    }

    private double[] inWorld(float[] poses) {
        InputFiles.requireMemory((double) poses.length * Double.BYTES, "the poses");
        double[] world = new double[poses.length];
        Arrays.setAll(world, i -> poses[i]);
        int length = poses.length / inputs.batch.size;
        for (int at = 0; at < poses.length; at += Dimensions.POSE) {
            Vector3 origin = inputs.startOf(at / length).origin();
            world[at] += origin.x();
            world[at + 1] += origin.y();
            world[at + 2] += origin.z();
        }
        return world;
    }

    private void bind(Channel... channels) {
        for (Channel channel : channels) {
            enable(channel);
            arrays.put(channel, bindNew(channel.port()));
        }
    }

    /** Nothing is bound for the joints of a scene that has none. */
    private float[] bindNew(Port port) {
        long length = lengthOf(port.channel());
        return length == 0 ? new float[0] : inputs.bindNew(port, length);
    }

    /** Turns on the stages that make a result. */
    private void enable(Channel channel) {
        switch (channel) {
            case OBJECT_POSES, BODY_POSES, JOINT_POSITIONS -> inputs.job.set(Register.REPORTS, true);
            case WRENCHES, JOINT_EFFORTS -> {
                inputs.job.set(Register.REPORTS, true);
                inputs.job.set(Register.MEASURES, true);
            }
            case END -> inputs.job.set(Register.KEEPS_STATE, true);
            case WORLD_FORCES -> inputs.job.set(Register.KEEPS_FORCES, true);
            default -> {}
        }
    }

    private long lengthOf(Channel channel) {
        long states = inputs.batch.horizon + 1L;
        return switch (channel) {
            case COST -> 1;
            case HEALTH -> TrajectorySlots.HEALTH.count();
            case OBJECT_POSES -> states * inputs.sizes.objects() * Dimensions.POSE;
            case BODY_POSES -> states * inputs.sizes.bodies() * Dimensions.POSE;
            case WRENCHES -> states * inputs.sizes.objects() * inputs.sizes.twists();
            case JOINT_POSITIONS, JOINT_EFFORTS -> states * inputs.sizes.joints();
            case END -> Poses.length(inputs.sizes);
            case END_FORCES -> inputs.job.forceSlots();
            case WORLD_FORCES -> inputs.job.forceSlots() / Address.FORCE * 3;
            default -> throw new IllegalArgumentException(channel + " is not a result");
        };
    }

    private float[] array(Channel channel) {
        return requireNonNull(arrays.get(channel));
    }
}
