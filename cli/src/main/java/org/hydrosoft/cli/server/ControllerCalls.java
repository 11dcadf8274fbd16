package org.hydrosoft.cli.server;

import java.time.Duration;
import java.util.stream.DoubleStream;
import org.hydrosoft.Scene;
import org.hydrosoft.cli.server.v1.AdjustRequest;
import org.hydrosoft.cli.server.v1.Empty;
import org.hydrosoft.cli.server.v1.OpenControllerRequest;
import org.hydrosoft.cli.server.v1.PlanReply;
import org.hydrosoft.cli.server.v1.PlanRequest;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.host.model.Dimensions;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.mpc.Controller;
import org.hydrosoft.mpc.Plan;
import org.hydrosoft.mpc.Planner;
import org.hydrosoft.mpc.PlannerSettings;

/** The methods of a controller. */
final class ControllerCalls {
    private ControllerCalls() {}

    static Controller of(Handle handle) {
        return handle.as(Controller.class, "a controller");
    }

    static PlannerSettings settings(PlannerSettings ofScene, OpenControllerRequest request) {
        PlannerSettings settings =
                request.getPlanner().isEmpty() ? ofScene : ofScene.withPlanner(Planner.named(request.getPlanner()));
        settings = request.hasSamples() ? settings.withSamples(request.getSamples()) : settings;
        settings = request.hasHorizon() ? settings.withHorizon(request.getHorizon()) : settings;
        settings = request.hasIterations() ? settings.withIterations(request.getIterations()) : settings;
        settings = request.hasSeed() ? settings.withSeed(request.getSeed()) : settings;
        settings = request.hasFindContact() ? settings.withFindContact(request.getFindContact()) : settings;
        settings = request.hasAdapt() ? settings.withAdapt(request.getAdapt()) : settings;
        settings = request.hasTolerance() ? settings.withTolerance(request.getTolerance()) : settings;
        return request.hasBudgetSeconds() ? settings.withBudget(duration(request.getBudgetSeconds())) : settings;
    }

    static PlanReply plan(PlanRequest request, Call call) {
        Handle handle = call.use(request.getHandle());
        Controller controller = of(handle);
        call.reserve(handle.footprint().plan(handle.task().settings()), "planning");
        PlanReply.Builder reply = PlanReply.newBuilder();
        Scene scene = handle.simulator().scene();
        Plan plan = request.hasObservation()
                ? controller.observeAndPlan(Observations.read(request.getObservation(), scene, call), call::isCancelled)
                : controller.plan(Packed.state(request.getState()), call::isCancelled);
        plan.estimate().ifPresent(estimate -> {
            estimate.warnings().forEach(call::warn);
            Observations.write(estimate, scene, reply);
        });
        Dimensions sizes = Model.of(scene).sizes();
        return reply.setActions(Packed.of(sizes.ofBodies(plan.actions())))
                .setJointActions(Packed.of(sizes.ofJoints(plan.actions())))
                .setCost(plan.cost())
                .setResidual(plan.residual())
                .setOutcome(Names.of(plan.outcome()))
                .setPhase(Names.of(plan.phase()))
                .setReason(plan.reason().orElse(""))
                .setContacts(Packed.of(plan.contacts().stream()
                        .flatMapToDouble(contact -> DoubleStream.of(
                                contact.position().x(),
                                contact.position().y(),
                                contact.position().z(),
                                contact.gain(),
                                contact.chosen() ? 1 : 0))
                        .toArray()))
                .setOverran(plan.overran())
                .setSeconds(plan.elapsed().toNanos() / 1e9)
                .setIterations(plan.iterations())
                .setRollouts(plan.rollouts())
                .setGradients(plan.gradients())
                .setFailures(plan.failures())
                .build();
    }

    static Empty adjust(AdjustRequest request, Call call) {
        Controller controller = of(call.use(request.getHandle()));
        if (request.getReset()) {
            controller.reset();
        }
        if (!request.getPath().isEmpty()) {
            controller.setPath(Packed.poses(request.getPath(), "path", call));
        }
        request.getObjectGoalsMap()
                .forEach((name, goal) -> controller.setGoal(
                        controller.simulator().scene().objectIndex(name),
                        Packed.pose(goal, "the goal of '" + name + "'", call)));
        if (!request.getParameters().isEmpty()) {
            controller.setParameters(Packed.floats(request.getParameters(), "parameters"));
        }
        float[] previous = Packed.actions(
                request.getPreviousAction(),
                request.getPreviousJointAction(),
                controller.simulator().scene());
        if (previous.length > 0) {
            controller.setPreviousAction(previous);
        }
        if (request.getBudgetSeconds() == Double.POSITIVE_INFINITY) {
            controller.clearBudget();
        } else if (request.hasBudgetSeconds()) {
            controller.setBudget(duration(request.getBudgetSeconds()));
        }
        if (request.getCostParametersCount() > 0) {
            controller.setCostParameters(Packed.doubles(request.getCostParametersList()));
        }
        return Empty.getDefaultInstance();
    }

    private static Duration duration(double seconds) {
        return Duration.ofNanos(Math.round(seconds * 1e9));
    }
}
