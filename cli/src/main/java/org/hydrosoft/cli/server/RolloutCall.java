package org.hydrosoft.cli.server;

import com.google.protobuf.ByteString;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.hydrosoft.Batch;
import org.hydrosoft.Body;
import org.hydrosoft.Cotangents;
import org.hydrosoft.Gradients;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Output;
import org.hydrosoft.Pose;
import org.hydrosoft.Rollouts;
import org.hydrosoft.Scene;
import org.hydrosoft.Simulator;
import org.hydrosoft.State;
import org.hydrosoft.Status;
import org.hydrosoft.cli.server.v1.Derivative;
import org.hydrosoft.cli.server.v1.RolloutReply;
import org.hydrosoft.cli.server.v1.RolloutRequest;

/** Rollouts, and their gradients. */
final class RolloutCall {
    private final RolloutRequest request;
    private final Footprint footprint;

    private RolloutCall(RolloutRequest request, Footprint footprint) {
        this.request = request;
        this.footprint = footprint;
    }

    static RolloutReply answer(RolloutRequest request, Call call, Limits limits) {
        Handle handle = call.use(request.getHandle());
        limits.requireBatch(request.getSize());
        Shapes.check(request, handle.simulator().scene());
        RolloutCall rollout = new RolloutCall(request, handle.footprint());
        call.reserve(rollout.bytesNeeded(), "the batch");
        Batch batch = rollout.batch(handle.simulator().scene(), call).withCancellation(call::isCancelled);
        for (var goals : Packed.objectGoals(
                        request.getObjectGoalsMap(), handle.simulator().scene(), call)
                .entrySet()) {
            batch = goals.getValue().size() == 1
                    ? batch.withGoal(goals.getKey(), goals.getValue().getFirst())
                    : batch.withGoals(goals.getKey(), goals.getValue());
        }
        return rollout.run(handle.simulator(), batch);
    }

    private boolean differentiates() {
        return request.getDerivative() != Derivative.DERIVATIVE_NONE;
    }

    private double replyBytes() {
        double size = Math.max(0, request.getSize());
        double horizon = Math.max(0, request.getHorizon());
        return size * 20
                + (request.getPoses() ? footprint.poses(size, horizon) : 0)
                + (request.getWrenches() ? footprint.wrenches(size, horizon) : 0)
                + (request.getPeaks()
                        ? Float.BYTES * size * (footprint.model().sizes().bodies() + 1)
                        : 0)
                + (request.getForces() ? size * footprint.forces(3) : 0)
                + (request.getStates() ? size * footprint.state() : 0)
                + (differentiates() ? footprint.actions(size, horizon + 1) : 0);
    }

    private double bytesNeeded() {
        double size = Math.max(0, request.getSize());
        double horizon = Math.max(0, request.getHorizon());
        // The job counts its own arrays. Here are their packed copies, and the forces once their rows are padded.
        return Packed.requireReply(replyBytes())
                + (request.getForces() && footprint.padsForces() ? size * footprint.forces(3) : 0)
                + request.getSerializedSize()
                + Math.max(request.getSerializedSize(), footprint.actions(size, horizon))
                + (footprint.model().scene().robots().isEmpty() ? 0 : footprint.actions(size, horizon));
    }

    private Batch batch(Scene scene, Call call) {
        Batch batch = Batch.of(
                Packed.actions(
                        request.getActions(),
                        request.getJointActions(),
                        (long) request.getSize() * request.getHorizon(),
                        scene),
                request.getSize(),
                request.getHorizon());
        List<State> starts = request.getStartsList().stream().map(Packed::state).toList();
        if (!starts.isEmpty()) {
            batch = starts.size() == 1 ? batch.withStart(starts.getFirst()) : batch.withStarts(starts);
        }
        batch = with(batch, request.getParameters(), "parameters", Batch::withParameters);
        float[] previous = Packed.actions(request.getPreviousAction(), request.getPreviousJointAction(), scene);
        batch = previous.length == 0 ? batch : batch.withPreviousAction(previous);
        batch = request.getLocked() ? batch.withLockedComponents() : batch;
        batch = request.getCostParametersCount() == 0
                ? batch
                : batch.withCostParameters(Packed.doubles(request.getCostParametersList()));
        return aimed(batch, call).withOutputs(outputs());
    }

    private Batch aimed(Batch batch, Call call) {
        List<Pose> goals = Packed.poses(request.getGoals(), "goals", call);
        List<Pose> path = Packed.poses(request.getPath(), "path", call);
        if (goals.isEmpty()) {
            return path.isEmpty() ? batch : batch.withPath(path);
        }
        if (!path.isEmpty()) {
            throw new InvalidInputException("give goals or a path, not both");
        }
        return goals.size() == 1 ? batch.withGoal(goals.getFirst()) : batch.withGoals(goals);
    }

    private Output[] outputs() {
        List<Output> outputs = new ArrayList<>();
        for (Output output : Output.values()) {
            boolean wanted = switch (output) {
                case POSES -> request.getPoses();
                case WRENCHES -> request.getWrenches() || request.getPeaks();
                case FORCES -> request.getForces();
                case STATES -> request.getStates();
                case PARAMETER_GRADIENT -> request.getParameterGradient();
            };
            if (wanted) {
                outputs.add(output);
            }
        }
        return outputs.toArray(Output[]::new);
    }

    private Cotangents cotangents() {
        var given = request.getCotangents();
        Cotangents all = with(Cotangents.NONE, given.getCost(), "cost", Cotangents::withCosts);
        all = with(all, given.getObjectPose(), "object_pose", Cotangents::withObjectPoses);
        all = with(all, given.getObjectPoses(), "object_poses", Cotangents::withAllObjectPoses);
        all = with(all, given.getObjectWrenches(), "object_wrenches", Cotangents::withObjectWrenches);
        all = with(all, given.getBodyPose(), "body_pose", Cotangents::withBodyPoses);
        all = with(all, given.getJointPosition(), "joint_position", Cotangents::withJointPositions);
        all = with(all, given.getJointEffort(), "joint_effort", Cotangents::withJointEfforts);
        return with(all, given.getWrench(), "wrench", Cotangents::withWrenches);
    }

    private static <T> T with(T target, ByteString floats, String name, BiFunction<T, float[], T> wither) {
        return floats.isEmpty() ? target : wither.apply(target, Packed.floats(floats, name));
    }

    private RolloutReply run(Simulator simulator, Batch batch) {
        if (request.hasCotangents() && request.getDerivative() != Derivative.DERIVATIVE_REVERSE) {
            throw new InvalidInputException("cotangents need DERIVATIVE_REVERSE");
        }
        long began = System.nanoTime();
        if (!differentiates()) {
            return reply(simulator.rollout(batch), simulator, began).build();
        }
        Gradients gradients = request.hasCotangents()
                ? simulator.pullback(batch, cotangents())
                : simulator.gradient(batch, SceneCalls.mode(request.getDerivative()));
        RolloutReply.Builder reply = reply(gradients.rollouts(), simulator, began);
        if (request.getParameterGradient()) {
            reply.setParameterGradient(Packed.of(gradients.parameters()));
        }
        return reply.setActionGradient(Packed.of(footprint.model().sizes().ofBodies(gradients.actions())))
                .setJointGradient(Packed.of(gradients.jointActions()))
                .build();
    }

    private RolloutReply.Builder reply(Rollouts results, Simulator simulator, long began) {
        double seconds = (System.nanoTime() - began) / 1e9;
        RolloutReply.Builder reply = RolloutReply.newBuilder()
                .setSeconds(seconds)
                .setCost(Packed.of(results.costs()))
                .setStatus(Packed.of(results.statusCodes()))
                .setResidual(Packed.of(results.residuals()))
                .setPassesPerSubstep(Packed.of(results.passesPerSubstep()))
                .setPointsPerPass(Packed.of(results.pointsPerPass()))
                .setSubstepsNeeded(results.substepsNeeded());
        if (request.getPoses()) {
            reply.setObjectPose(Packed.of(results.objectPoses()))
                    .setBodyPose(Packed.of(results.bodyPoses()))
                    .setJointPosition(Packed.of(results.jointPositions()));
        }
        if (request.getWrenches()) {
            reply.setWrench(Packed.of(results.wrenches())).setJointEffort(Packed.of(results.jointEfforts()));
        }
        if (simulator.scene().objects().size() > 1) {
            reply.setObjectPoses(request.getPoses() ? Packed.of(results.allObjectPoses()) : ByteString.EMPTY)
                    .setObjectWrenches(request.getWrenches() ? Packed.of(results.objectWrenches()) : ByteString.EMPTY);
        }
        if (request.getPeaks()) {
            writePeaks(results, simulator.scene().bodies(), reply);
        }
        if (request.getForces()) {
            reply.setForce(Packed.of(results.forces()));
        }
        PackedStates states = new PackedStates(footprint, replyBytes());
        for (int i = 0; request.getStates() && i < results.size(); i++) {
            if (results.status(i) == Status.OK) {
                reply.addStates(states.of(results.state(i)));
            } else {
                reply.addStatesBuilder();
            }
        }
        return reply;
    }

    private static void writePeaks(Rollouts results, List<Body> bodies, RolloutReply.Builder reply) {
        float[][] forces = new float[bodies.size()][results.size()];
        float[] efforts = new float[results.size()];
        for (int i = 0; i < results.size(); i++) {
            boolean isSound = results.status(i) == Status.OK;
            Map<String, Double> peaks = isSound ? results.peakForces(i) : Map.of();
            for (int body = 0; body < bodies.size(); body++) {
                forces[body][i] =
                        peaks.getOrDefault(bodies.get(body).name(), Double.NaN).floatValue();
            }
            efforts[i] = isSound ? (float) results.peakEffort(i) : Float.NaN;
        }
        for (int body = 0; body < bodies.size(); body++) {
            reply.putPeakForces(bodies.get(body).name(), Packed.of(forces[body]));
        }
        reply.setPeakEffort(Packed.of(efforts));
    }
}
