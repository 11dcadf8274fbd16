package org.hydrosoft.cli.server;

import com.google.protobuf.ByteString;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Pose;
import org.hydrosoft.Scene;
import org.hydrosoft.Simulations;
import org.hydrosoft.cli.server.v1.ResetRequest;
import org.hydrosoft.cli.server.v1.RestoreRequest;
import org.hydrosoft.cli.server.v1.SaveRequest;
import org.hydrosoft.cli.server.v1.Snapshot;
import org.hydrosoft.cli.server.v1.States;
import org.hydrosoft.cli.server.v1.StepRequest;
import org.hydrosoft.host.model.Dimensions;

/** The methods of a batch of simulations. They run one at a time. */
final class SimulationsCalls {
    private SimulationsCalls() {}

    /** Each has its forces before and after a step. */
    static double bytesFor(Footprint footprint, int size) {
        return size * (2 * footprint.denseState() + footprint.poses(1, 1) + footprint.wrenches(1, 1));
    }

    static Snapshot step(StepRequest request, Call call) {
        Handle handle = call.use(request.getHandle());
        Shapes.check(request, handle.simulator().scene(), of(handle).size());
        float[] actions = Packed.actions(
                request.getActions(),
                request.getJointActions(),
                of(handle).size(),
                handle.simulator().scene());
        return after(handle, call, request.getSerializedSize(), all -> all.step(actions, call::isCancelled));
    }

    static Snapshot reset(ResetRequest request, Call call) {
        int[] which = Packed.ints(request.getIndices(), "indices");
        Handle handle = call.use(request.getHandle());
        Scene scene = handle.simulator().scene();
        Map<Integer, List<Pose>> goals = Packed.objectGoals(request.getObjectGoalsMap(), scene, call);
        if (!request.getGoals().isEmpty()) {
            goals.putIfAbsent(scene.goalObject(), Packed.poses(request.getGoals(), "goals", call));
        }
        // With that checked, only the first change below can be refused, so a refusal changes nothing.
        for (List<Pose> each : goals.values()) {
            if (each.size() != which.length) {
                throw new InvalidInputException("there are " + each.size() + " goals for " + which.length + " indices");
            }
        }
        return after(handle, call, request.getSerializedSize(), all -> {
            if (!request.getParameters().isEmpty()) {
                all.setParameters(which, Packed.floats(request.getParameters(), "parameters"));
            }
            goals.forEach((object, each) -> all.setGoals(object, which, each));
            if (!request.getKeepStates()) {
                all.reset(which);
            }
        });
    }

    static States save(SaveRequest request, Call call) {
        Handle handle = call.use(request.getHandle());
        Simulations all = of(handle);
        int[] which = Packed.ints(request.getIndices(), "indices");
        double bytes = Packed.requireReply(which.length * handle.footprint().state());
        call.reserve(2 * bytes, "saving the states");
        PackedStates packed = new PackedStates(handle.footprint(), bytes);
        States.Builder reply = States.newBuilder();
        synchronized (all) {
            IntStream.of(which).forEach(simulation -> reply.addStates(packed.of(all.state(simulation))));
        }
        return reply.build();
    }

    static Snapshot restore(RestoreRequest request, Call call) {
        Handle handle = call.use(request.getHandle());
        return after(
                handle,
                call,
                request.getSerializedSize(),
                all -> all.restore(
                        Packed.ints(request.getIndices(), "indices"),
                        request.getStatesList().stream().map(Packed::state).toList()));
    }

    private static Snapshot after(Handle handle, Call call, double requestBytes, Consumer<Simulations> change) {
        Simulations all = of(handle);
        Footprint footprint = handle.footprint();
        // The poses and wrenches before and after, and then the reply.
        double each = footprint.poses(1, 1) + footprint.wrenches(1, 1);
        call.reserve(requestBytes + 3 * all.size() * each, "changing the simulations");
        synchronized (all) {
            change.accept(all);
            return Snapshot.newBuilder()
                    .setObjectPose(Packed.of(all.objectPoses()))
                    .setBodyPose(Packed.of(all.bodyPoses()))
                    .setWrench(Packed.of(all.wrenches()))
                    .setObjectPoses(Packed.of(all.allObjectPoses()))
                    .setObjectWrenches(Packed.of(all.objectWrenches()))
                    .setObjectGoals(
                            goals(all, handle.simulator().scene().objects().size()))
                    .setJointPosition(Packed.of(all.jointPositions()))
                    .setJointEffort(Packed.of(all.jointEfforts()))
                    .setResidual(Packed.of(all.residuals()))
                    .setCost(Packed.of(all.costs()))
                    .setStatus(
                            Packed.of(each(all).map(i -> all.status(i).code()).toArray()))
                    .setGoal(Packed.of(each(all).mapToObj(all::goal).toList()))
                    .setParameters(Packed.of(all.parameters()))
                    .build();
        }
    }

    private static ByteString goals(Simulations all, int objects) {
        double[] free = new double[Dimensions.POSE];
        Arrays.fill(free, Double.NaN);
        return Packed.of(IntStream.range(0, all.size() * objects)
                .mapToObj(i ->
                        all.goal(i / objects, i % objects).map(Pose::toArray).orElse(free))
                .flatMapToDouble(Arrays::stream)
                .toArray());
    }

    private static Simulations of(Handle handle) {
        return handle.as(Simulations.class, "a batch of simulations");
    }

    private static IntStream each(Simulations all) {
        return IntStream.range(0, all.size());
    }
}
