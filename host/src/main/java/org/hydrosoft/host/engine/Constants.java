package org.hydrosoft.host.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hydrosoft.Body;
import org.hydrosoft.Cost;
import org.hydrosoft.Dynamics;
import org.hydrosoft.RigidObject;
import org.hydrosoft.Scene;
import org.hydrosoft.Surface;
import org.hydrosoft.Workspace;
import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.rollout.Each;
import org.hydrosoft.kernels.rollout.Own;

/** Packs the numbers of a scene that all trajectories share. */
final class Constants {
    /** Stands for an infinite bound, which a zero weight would turn into NaN. */
    private static final double UNBOUNDED = 1e30;

    private final float[] run;
    private int start;

    private Constants(int bodies) {
        run = new float[Own.CONSTANTS.count() + bodies * Each.CONSTANTS.count()];
    }

    static float[] of(Scene scene, List<BodyShape> shapes) {
        Constants constants = new Constants(shapes.size());
        constants.putDynamics(scene);
        constants.putCost(scene);
        for (int body = 0; body < shapes.size(); body++) {
            constants.start = Own.CONSTANTS.count() + body * Each.CONSTANTS.count();
            constants.putBody(scene.bodies().get(body), shapes.get(body));
            constants.putGirth(Girth.of(scene.bodies().get(body), scene.object()));
        }
        return constants.run;
    }

    /** A copy with another effort weight, and other values for the first of the custom cost's parameters. */
    static float[] withCost(float[] run, double effortWeight, double[] parameters) {
        float[] copy = run.clone();
        copy[Own.EFFORT_WEIGHT.first().slot()] = (float) effortWeight;
        for (int i = 0; i < parameters.length; i++) {
            copy[Own.USER_PARAMETERS.at(i).slot()] = (float) parameters[i];
        }
        return copy;
    }

    private void putDynamics(Scene scene) {
        RigidObject object = scene.object();
        Dynamics dynamics = scene.dynamics();
        put(Own.GRAVITY, scene.gravity().toArray());
        put(
                Own.INERTIA_PER_MASS,
                Arrays.stream(object.inertia())
                        .map(moment -> moment / object.mass())
                        .toArray());
        put(Own.DRAG_RATE, dynamics.epsilon() * dynamics.substeps() / (dynamics.timeStep() * dynamics.timeStep()));
        put(Own.SUBSTEPS, dynamics.substeps());
        put(Own.EXTENT, extentOf(object.surface()));
        put(Own.USER_ORIGIN, object.surface().centreOfMass().times(-1).toArray());
    }

    private static double[] extentOf(Surface surface) {
        double[] extent = new double[3];
        for (int point = 0; point < surface.size(); point++) {
            double[] position = surface.position(point).toArray();
            Arrays.setAll(extent, axis -> Math.max(extent[axis], Math.abs(position[axis])));
        }
        return extent;
    }

    private void putGirth(Girth girth) {
        put(Each.DEPTH, girth.depth());
        put(Each.THICKNESS, girth.thickness().toArray());
        put(Each.BOUNDS, girth.bounds().toArray());
    }

    private void putCost(Scene scene) {
        Cost cost = scene.cost();
        PoseMetric metric = new PoseMetric(scene.object().surface(), cost.ignoredAxes());
        put(Own.CENTROID, metric.centroid);
        put(Own.SPREAD, metric.spread);
        put(Own.POSITION_AXES, metric.positionAxes);
        put(Own.POSE_WEIGHT, cost.pose());
        put(Own.TERMINAL_WEIGHT, cost.terminalPose());
        put(Own.EFFORT_WEIGHT, cost.effort());
        put(Own.SMOOTHNESS_WEIGHT, cost.smoothness());
        put(Own.NORMAL_FORCE_WEIGHT, cost.normalForce());
        put(Own.SLIP_WEIGHT, cost.slip());
        put(Own.WORKSPACE_WEIGHT, cost.workspace());
        putWorkspace(Own.WORKSPACE, scene.workspace());
        put(Own.USER_PARAMETERS, BodyShape.unboxed(cost.customParameters()));
    }

    private void putBody(Body body, BodyShape shape) {
        put(Each.SIZES, shape.sizes());
        put(Each.BETA, body.beta());
        put(
                Each.INVERSE_LIMITS,
                Arrays.stream(body.limits())
                        .map(limit -> limit > 0 ? 1 / Math.max(limit, 1e-9) : 0)
                        .toArray());
        put(Each.FORCE_BAND, -UNBOUNDED, UNBOUNDED);
        body.normalForce().ifPresent(band -> put(Each.FORCE_BAND, band.min(), band.max()));
        put(Each.SLIP_MARGIN, body.slipMargin());
        putWorkspace(Each.WORKSPACE, body.workspace());
    }

    private void putWorkspace(Slots slots, Optional<Workspace> workspace) {
        put(slots, -UNBOUNDED, -UNBOUNDED, -UNBOUNDED, UNBOUNDED, UNBOUNDED, UNBOUNDED);
        workspace.ifPresent(box -> {
            put(slots.part(0, 3), box.min().toArray());
            put(slots.part(3, 3), box.max().toArray());
        });
    }

    /** The constants are the first slots of their record, so a slot's number is its place in the run. */
    private void put(Slots slots, double... values) {
        for (int i = 0; i < values.length; i++) {
            run[start + slots.at(i).slot()] = (float) Math.clamp(values[i], -UNBOUNDED, UNBOUNDED);
        }
    }
}
