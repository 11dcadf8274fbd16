package org.hydrosoft.host.engine;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hydrosoft.Body;
import org.hydrosoft.Cost;
import org.hydrosoft.Dynamics;
import org.hydrosoft.RigidObject;
import org.hydrosoft.Scene;
import org.hydrosoft.Vector3;
import org.hydrosoft.Workspace;
import org.hydrosoft.host.contact.BodyShape;
import org.hydrosoft.host.contact.Girth;
import org.hydrosoft.host.contact.Pair;
import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.rollout.BodySlots;
import org.hydrosoft.kernels.rollout.ObjectSlots;
import org.hydrosoft.kernels.rollout.PairSlots;
import org.hydrosoft.kernels.rollout.TrajectorySlots;
import org.hydrosoft.kernels.schedule.Geometry;
import org.hydrosoft.kernels.schedule.PointTree;

/** Packs the numbers of a scene that all trajectories share: its own, then each object's, each body's and each pair's. */
final class Constants {
    /** Stands for an infinite bound, which a zero weight would turn into NaN. */
    private static final double UNBOUNDED = 1e30;

    /** For a pair of objects, whose law has none: sharp enough to reach nowhere. */
    private static final double SHARP = 1e12;

    private final Scene scene;
    private final FloatBuffer run;
    private Slots record = TrajectorySlots.CONSTANTS;

    private Constants(Scene scene, int pairs) {
        this.scene = scene;
        run = FloatBuffer.allocate(record.count()
                + scene.objects().size() * ObjectSlots.CONSTANTS.count()
                + scene.bodies().size() * BodySlots.CONSTANTS.count()
                + pairs * PairSlots.CONSTANTS.count());
    }

    static float[] of(Scene scene, List<Pair> pairs, List<BodyShape> shapes, Geometry geometry) {
        Constants constants = new Constants(scene, pairs.size());
        constants.putScene();
        IntStream.range(0, scene.objects().size()).forEach(constants::putObject);
        scene.bodies().forEach(constants::putBody);
        IntStream.range(0, pairs.size())
                .forEach(i -> constants.putPair(
                        pairs.get(i), shapes.get(i), geometry.pair(i).points()));
        return constants.run.array();
    }

    /** A copy with another effort weight, and other values for the first of the custom cost's parameters. */
    static float[] withCost(float[] run, double effortWeight, double[] parameters) {
        float[] copy = run.clone();
        copy[TrajectorySlots.EFFORT_WEIGHT.offsetIn(TrajectorySlots.CONSTANTS)] = (float) effortWeight;
        for (int i = 0; i < parameters.length; i++) {
            copy[TrajectorySlots.USER_PARAMETERS.part(i, 1).offsetIn(TrajectorySlots.CONSTANTS)] =
                    (float) parameters[i];
        }
        return copy;
    }

    /** Where the kernels have a frame's origin, in the frame that users give its poses in. */
    static Vector3 originOf(int frame, Scene scene) {
        return frame < scene.objects().size()
                ? scene.objects().get(frame).surface().centreOfMass()
                : Vector3.ZERO;
    }

    private void putScene() {
        Dynamics dynamics = scene.dynamics();
        Cost cost = scene.cost();
        put(TrajectorySlots.GRAVITY, scene.gravity().toArray());
        put(
                TrajectorySlots.DRAG_RATE,
                dynamics.epsilon() * dynamics.substeps() / (dynamics.timeStep() * dynamics.timeStep()));
        put(TrajectorySlots.SUBSTEPS, dynamics.substeps());
        put(TrajectorySlots.POSE_WEIGHT, cost.pose());
        put(TrajectorySlots.TERMINAL_WEIGHT, cost.terminalPose());
        put(TrajectorySlots.EFFORT_WEIGHT, cost.effort());
        put(TrajectorySlots.SMOOTHNESS_WEIGHT, cost.smoothness());
        put(TrajectorySlots.NORMAL_FORCE_WEIGHT, cost.normalForce());
        put(TrajectorySlots.SLIP_WEIGHT, cost.slip());
        put(TrajectorySlots.WORKSPACE_WEIGHT, cost.workspace());
        put(TrajectorySlots.USER_PARAMETERS, BodyShape.unboxed(cost.customParameters()));
    }

    private void putObject(int index) {
        RigidObject object = scene.objects().get(index);
        PoseMetric metric = new PoseMetric(object.surface(), scene.cost().ignoredAxes());
        begin(ObjectSlots.CONSTANTS);
        put(
                ObjectSlots.INERTIA_PER_MASS,
                Arrays.stream(object.inertia())
                        .map(moment -> moment / object.mass())
                        .toArray());
        put(ObjectSlots.USER_ORIGIN, originOf(index, scene).times(-1).toArray());
        put(ObjectSlots.CENTROID, metric.centroid);
        put(ObjectSlots.SPREAD, metric.spread);
        put(ObjectSlots.POSITION_AXES, metric.positionAxes);
        putWorkspace(ObjectSlots.WORKSPACE, scene.workspace(index));
    }

    private void putBody(Body body) {
        begin(BodySlots.CONSTANTS);
        put(
                BodySlots.INVERSE_LIMITS,
                Arrays.stream(body.limits())
                        .map(limit -> limit > 0 ? 1 / Math.max(limit, 1e-9) : 0)
                        .toArray());
        put(BodySlots.FORCE_BAND, -UNBOUNDED, UNBOUNDED);
        body.normalForce().ifPresent(band -> put(BodySlots.FORCE_BAND, band.min(), band.max()));
        put(BodySlots.SLIP_MARGIN, body.slipMargin());
        putWorkspace(BodySlots.WORKSPACE, body.workspace());
    }

    private void putPair(Pair pair, BodyShape shape, PointTree points) {
        Vector3 origin = originOf(pair.solid(), scene);
        Girth girth = pair.solid() < scene.objects().size()
                ? Girth.of(pair.shapeIn(scene), origin)
                : Girth.of(pair.bodyIn(scene).orElseThrow(), scene.objects().get(pair.carrier()));
        begin(PairSlots.CONSTANTS);
        put(PairSlots.SIZES, shape.sizes());
        put(PairSlots.SOLID_ORIGIN, origin.times(-1).toArray());
        put(PairSlots.BETA, pair.bodyIn(scene).map(Body::beta).orElse(SHARP));
        put(PairSlots.DEPTH, girth.depth());
        put(PairSlots.THICKNESS, girth.thickness().toArray());
        put(PairSlots.BOUNDS, girth.bounds().toArray());
        put(PairSlots.EXTENT, extentOf(points));
        put(PairSlots.MARGIN, points.margin());
        put(PairSlots.BAND, pair.band());
    }

    private static double[] extentOf(PointTree points) {
        double[] extent = new double[3];
        for (int i = 0; i < 3 * points.pointCount(); i++) {
            extent[i % 3] = Math.max(extent[i % 3], Math.abs(points.get(i / 3, PointTree.POSITION + i % 3)));
        }
        return extent;
    }

    private void putWorkspace(Slots slots, Optional<Workspace> workspace) {
        put(slots, -UNBOUNDED, -UNBOUNDED, -UNBOUNDED, UNBOUNDED, UNBOUNDED, UNBOUNDED);
        workspace.ifPresent(box -> {
            put(slots.part(0, 3), box.min().toArray());
            put(slots.part(3, 3), box.max().toArray());
        });
    }

    private void begin(Slots next) {
        run.position(run.position() + record.count());
        record = next;
    }

    private void put(Slots slots, double... values) {
        for (int i = 0; i < values.length; i++) {
            run.put(run.position() + slots.part(i, 1).offsetIn(record), (float)
                    Math.clamp(values[i], -UNBOUNDED, UNBOUNDED));
        }
    }
}
