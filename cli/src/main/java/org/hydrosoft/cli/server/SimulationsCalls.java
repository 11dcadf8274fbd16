package org.hydrosoft.cli.server;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Pose;
import org.hydrosoft.Simulations;
import org.hydrosoft.State;
import org.hydrosoft.cli.server.v1.ResetRequest;
import org.hydrosoft.cli.server.v1.RestoreRequest;
import org.hydrosoft.cli.server.v1.SaveRequest;
import org.hydrosoft.cli.server.v1.Snapshot;
import org.hydrosoft.cli.server.v1.States;
import org.hydrosoft.cli.server.v1.StepRequest;

/** The methods of a batch of simulations. Its handle holds the memory for one step, and steps run one at a time. */
final class SimulationsCalls {
    private SimulationsCalls() {}

    static double bytesFor(Footprint footprint, int size) {
        return size * (4 * footprint.state() + 4 * footprint.poses(1, 1)) + footprint.work(size, 1, false);
    }

    static Snapshot step(StepRequest request, Call call) {
        float[] actions = Packed.floats(request.getActions(), "actions");
        return after(call.use(request.getHandle()), all -> all.step(actions, call::isCancelled));
    }

    static Snapshot reset(ResetRequest request, Call call) {
        int[] which = Packed.ints(request.getIndices(), "indices");
        List<Pose> goals = Packed.poses(request.getGoals(), "goals", call);
        // With that checked, only the first change below can be refused, so a refusal changes nothing.
        if (!goals.isEmpty() && goals.size() != which.length) {
            throw new InvalidInputException("there are " + goals.size() + " goals for " + which.length + " indices");
        }
        return after(call.use(request.getHandle()), all -> {
            if (!request.getParameters().isEmpty()) {
                all.setParameters(which, Packed.floats(request.getParameters(), "parameters"));
            }
            if (!goals.isEmpty()) {
                all.setGoals(which, goals);
            }
            if (!request.getKeepStates()) {
                all.reset(which);
            }
        });
    }

    static States save(SaveRequest request, Call call) {
        Handle handle = call.use(request.getHandle());
        Simulations all = of(handle);
        int[] which = Packed.ints(request.getIndices(), "indices");
        call.reserve(2 * Packed.requireReply(which.length * handle.footprint().state()), "saving the states");
        List<State> states;
        synchronized (all) {
            states = IntStream.of(which).mapToObj(all::state).toList();
        }
        return States.newBuilder()
                .addAllStates(states.stream().map(Packed::of).toList())
                .build();
    }

    static Snapshot restore(RestoreRequest request, Call call) {
        Handle handle = call.use(request.getHandle());
        call.reserve(request.getSerializedSize(), "restoring the states");
        List<State> states = request.getStatesList().stream().map(Packed::state).toList();
        return after(handle, all -> all.restore(Packed.ints(request.getIndices(), "indices"), states));
    }

    private static Snapshot after(Handle handle, Consumer<Simulations> change) {
        Simulations all = of(handle);
        synchronized (all) {
            change.accept(all);
            return Snapshot.newBuilder()
                    .setObjectPose(Packed.of(all.objectPoses()))
                    .setBodyPose(Packed.of(all.bodyPoses()))
                    .setWrench(Packed.of(all.wrenches()))
                    .setResidual(Packed.of(all.residuals()))
                    .setCost(Packed.of(all.costs()))
                    .setStatus(
                            Packed.of(each(all).map(i -> all.status(i).code()).toArray()))
                    .setGoal(Packed.of(each(all).mapToObj(all::goal).toList()))
                    .setParameters(Packed.of(all.parameters()))
                    .build();
        }
    }

    private static Simulations of(Handle handle) {
        return handle.as(Simulations.class, "a batch of simulations");
    }

    private static IntStream each(Simulations all) {
        return IntStream.range(0, all.size());
    }
}
