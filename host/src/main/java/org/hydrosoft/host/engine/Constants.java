package org.hydrosoft.host.engine;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hydrosoft.Body;
import org.hydrosoft.Cost;
import org.hydrosoft.Dynamics;
import org.hydrosoft.Joint;
import org.hydrosoft.Pose;
import org.hydrosoft.Range;
import org.hydrosoft.RigidObject;
import org.hydrosoft.Scene;
import org.hydrosoft.Vector3;
import org.hydrosoft.Workspace;
import org.hydrosoft.host.contact.BodyShape;
import org.hydrosoft.host.contact.Boxes;
import org.hydrosoft.host.contact.Cells;
import org.hydrosoft.host.contact.ContactModel;
import org.hydrosoft.host.contact.Girth;
import org.hydrosoft.host.contact.Pair;
import org.hydrosoft.host.geometry.Brick;
import org.hydrosoft.host.model.Guards;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.host.model.Restraint;
import org.hydrosoft.host.robot.Skeleton;
import org.hydrosoft.kernels.graph.Plain;
import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.physics.Roundness;
import org.hydrosoft.kernels.rollout.contact.Culling;
import org.hydrosoft.kernels.rollout.layout.BodySlots;
import org.hydrosoft.kernels.rollout.layout.ChainSlots;
import org.hydrosoft.kernels.rollout.layout.HingeSlots;
import org.hydrosoft.kernels.rollout.layout.HullSlots;
import org.hydrosoft.kernels.rollout.layout.ObjectSlots;
import org.hydrosoft.kernels.rollout.layout.PairSlots;
import org.hydrosoft.kernels.rollout.layout.Structure.PairKind;
import org.hydrosoft.kernels.rollout.layout.TrajectorySlots;
import org.hydrosoft.kernels.schedule.Geometry;
import org.hydrosoft.kernels.schedule.PointTree;

/** Packs the numbers of a scene that all trajectories share: its own, then each object's, each body's, each pair's and the robots'. */
final class Constants {
    /**
     * A sliding object that is left at the whole tolerance ends about 1% of its travel off, where half a pass more mends that.
     * Tuned on bench/scenes/pairs. Version 1 stops as it did, since users have stored its results.
     */
    private static final double EARLY_SHARE = 0.2;

    /** Stands for an infinite bound, which a zero weight would turn into NaN. */
    private static final double UNBOUNDED = 1e30;

    /** For a pair of objects, whose law has none: sharp enough to reach nowhere. */
    private static final double SHARP = 1e12;

    private final Scene scene;
    private final ContactModel contact;
    private final RobotTables robots;
    private final FloatBuffer run;
    private Slots record = TrajectorySlots.CONSTANTS;

    private Constants(Model model, int pairs, RobotTables robots) {
        scene = model.scene();
        contact = model.contact();
        this.robots = robots;
        run = FloatBuffer.allocate(record.count()
                + scene.objects().size() * ObjectSlots.CONSTANTS.count()
                + scene.bodies().size() * BodySlots.CONSTANTS.count()
                + pairs * PairSlots.CONSTANTS.count()
                + robots.chains.all().size() * ChainSlots.CONSTANTS.count()
                + robots.linkage.hinges().size() * HingeSlots.CONSTANTS.count()
                + robots.guards.parts().size() * HullSlots.CONSTANTS.count()
                + robots.guards.pairs().size());
    }

    static float[] of(
            Model model,
            List<Pair> pairs,
            List<BodyShape> shapes,
            List<PairKind> kinds,
            Geometry geometry,
            RobotTables robots) {
        Constants constants = new Constants(model, pairs.size(), robots);
        constants.putScene();
        IntStream.range(0, model.sizes().objects()).forEach(constants::putObject);
        IntStream.range(0, model.sizes().bodies()).forEach(constants::putBody);
        IntStream.range(0, pairs.size())
                .forEach(i -> constants.putPair(
                        pairs.get(i),
                        shapes.get(i),
                        kinds.get(i),
                        geometry.pair(i).points()));
        robots.chains.all().forEach(constants::putChain);
        robots.linkage.hinges().forEach(constants::putHinge);
        robots.guards.parts().forEach(constants::putHull);
        constants.run.position(constants.run.position() + constants.record.count());
        robots.guards.pairs().forEach(guard -> constants.run.put((float) guard.gap()));
        return constants.run.array();
    }

    /** A copy with the numbers that a batch may change. The custom cost's parameters may be only the first few. */
    static float[] forBatch(
            float[] run, Dynamics dynamics, double tolerance, double effortWeight, double[] parameters) {
        float[] copy = run.clone();
        set(
                copy,
                TrajectorySlots.DRAG_RATE,
                dynamics.epsilon() * dynamics.substeps() / (dynamics.timeStep() * dynamics.timeStep()));
        set(copy, TrajectorySlots.SUBSTEPS, dynamics.substeps());
        set(copy, TrajectorySlots.TOLERANCE, tolerance);
        set(copy, TrajectorySlots.EFFORT_WEIGHT, effortWeight);
        for (int i = 0; i < parameters.length; i++) {
            set(copy, TrajectorySlots.USER_PARAMETERS.part(i, 1), parameters[i]);
        }
        return copy;
    }

    static void restrain(float[] run, Scene scene, Restraint restraint) {
        set(run, TrajectorySlots.RESTRAINT_WEIGHT, restraint.weight());
        set(run, TrajectorySlots.INVERSE_EFFORT_SHARE, inverse(restraint.effortShare()));
        set(run, TrajectorySlots.SMOOTHNESS_WEIGHT, scene.cost().smoothness() + restraint.smoothness());
        set(run, TrajectorySlots.TERMINAL_WEIGHT, scene.cost().terminalPose() + restraint.terminalPose());
        int at = TrajectorySlots.CONSTANTS.count();
        for (int object = 0; object < scene.objects().size(); object++, at += ObjectSlots.CONSTANTS.count()) {
            run[at + ObjectSlots.INVERSE_SPEED_CAP.offsetIn(ObjectSlots.CONSTANTS)] =
                    (float) inverse(restraint.speeds()[object]);
        }
        for (int body = 0; body < scene.bodies().size(); body++, at += BodySlots.CONSTANTS.count()) {
            run[at + BodySlots.INVERSE_FORCE_CAP.offsetIn(BodySlots.CONSTANTS)] =
                    (float) inverse(restraint.caps()[body]);
            run[at + BodySlots.GRIP_FLOOR.offsetIn(BodySlots.CONSTANTS)] =
                    (float) restraint.floors()[body];
        }
    }

    private static void set(float[] run, Slots slot, double value) {
        run[slot.offsetIn(TrajectorySlots.CONSTANTS)] = (float) value;
    }

    /** Where the kernels have a frame's origin, in the frame that users give its poses in. */
    static Vector3 originOf(int frame, Scene scene) {
        return frame < scene.objects().size()
                ? scene.objects().get(frame).surface().centreOfMass()
                : Vector3.ZERO;
    }

    private void putScene() {
        Cost cost = scene.cost();
        put(TrajectorySlots.GRAVITY, scene.gravity().toArray());
        put(
                TrajectorySlots.FIXED_PASSES,
                switch (scene.dynamics().integrator()) {
                    case IMPLICIT -> scene.dynamics().iterations() + 1;
                    case EXPLICIT -> 2;
                    case FIXED -> 1;
                });
        put(TrajectorySlots.EARLY_SHARE, scene.automaticContact() ? EARLY_SHARE : 1);
        put(TrajectorySlots.POSE_WEIGHT, cost.pose());
        put(TrajectorySlots.TERMINAL_WEIGHT, cost.terminalPose());
        put(TrajectorySlots.SMOOTHNESS_WEIGHT, cost.smoothness());
        put(TrajectorySlots.NORMAL_FORCE_WEIGHT, cost.normalForce());
        put(TrajectorySlots.SLIP_WEIGHT, cost.slip());
        put(TrajectorySlots.WORKSPACE_WEIGHT, cost.workspace());
        put(TrajectorySlots.CLEARANCE_WEIGHT, cost.clearance());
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
        put(ObjectSlots.IS_ROUND, contact.roundnessOf(object.surface()) == Roundness.NONE ? 0 : 1);
        putWorkspace(ObjectSlots.WORKSPACE, scene.workspace(index));
    }

    private void putBody(int index) {
        Body body = scene.bodies().get(index);
        begin(BodySlots.CONSTANTS);
        robots.linkage
                .mountOf(index)
                .ifPresent(mount -> put(BodySlots.MOUNT, mount.offset().toArray()));
        put(
                BodySlots.INVERSE_LIMITS,
                Arrays.stream(body.limits()).map(Constants::inverse).toArray());
        put(BodySlots.FORCE_BAND, -UNBOUNDED, UNBOUNDED);
        body.normalForce().ifPresent(band -> put(BodySlots.FORCE_BAND, band.min(), band.max()));
        put(BodySlots.SLIP_MARGIN, body.slipMargin());
        putWorkspace(BodySlots.WORKSPACE, body.workspace());
    }

    private void putPair(Pair pair, BodyShape shape, PairKind kind, PointTree points) {
        Vector3 origin = originOf(pair.solid(), scene);
        Girth girth = pair.solid() < scene.objects().size() || pair.part().isPresent()
                ? Girth.of(pair.shapeIn(scene), origin, contact.meshes())
                : Girth.of(
                        pair.bodyIn(scene).orElseThrow(),
                        scene.bodyPoses().get(pair.solid() - scene.objects().size()),
                        scene.objects().get(pair.carrier()),
                        contact.meshes());
        begin(PairSlots.CONSTANTS);
        put(PairSlots.SIZES, shape.sizes());
        put(PairSlots.SOLID_ORIGIN, origin.times(-1).toArray());
        put(PairSlots.CARRIER_ORIGIN, originOf(pair.carrier(), scene).times(-1).toArray());
        Brick box = pair.cells().map(Cells::brick).orElseGet(() -> Boxes.around(pair.points()));
        put(
                PairSlots.CARRIER_BOX,
                box.centre().minus(originOf(pair.carrier(), scene)).toArray());
        for (int axis = 0; axis < 3; axis++) {
            put(
                    PairSlots.CARRIER_BOX.part(3 + 3 * axis, 3),
                    box.axes().get(axis).toArray());
        }
        put(PairSlots.CARRIER_BOX.part(12, 3), box.half().toArray());
        Brick solid = Boxes.around(pair.shapeIn(scene), contact.meshes());
        put(PairSlots.SOLID_BOX, solid.at(solid.half().times(-1)).minus(origin).toArray());
        put(PairSlots.SOLID_BOX.part(3, 3), solid.at(solid.half()).minus(origin).toArray());
        double beta = pair.bodyIn(scene).map(Body::beta).orElse(SHARP);
        put(PairSlots.BETA, beta);
        put(PairSlots.REACH, Plain.of(kind.law().reach(new Plain(beta))));
        put(PairSlots.DEPTH, girth.depth());
        put(PairSlots.THICKNESS, girth.thickness().toArray());
        put(PairSlots.BOUNDS, girth.bounds().toArray());
        put(PairSlots.EXTENT, extentOf(points));
        put(PairSlots.MARGIN, Culling.margin(kind, points));
        put(PairSlots.FANNING, pair.fanningIn(scene));
        put(PairSlots.BAND, pair.band());
    }

    /** A place with no joint has a spring that nothing loads. */
    private void putChain(List<Integer> chain) {
        begin(ChainSlots.CONSTANTS);
        Joint none = Joint.of("none", true, new Range(-UNBOUNDED, UNBOUNDED))
                .withLimit(0)
                .withStiffness(1);
        for (int place = 0; place < ChainSlots.PLACES; place++) {
            Joint joint = place < chain.size() ? robots.linkage.joints().get(chain.get(place)) : none;
            put(
                    ChainSlots.INVERSE_LIMITS.part(place, 1),
                    inverse(joint.limit(scene.dynamics().timeStep())));
            put(ChainSlots.LOWER.part(place, 1), joint.range().min());
            put(ChainSlots.UPPER.part(place, 1), joint.range().max());
            put(ChainSlots.STIFFNESS.part(place, 1), joint.stiffness());
            put(ChainSlots.MOST_EFFORT.part(place, 1), joint.maxEffort());
        }
    }

    private void putHinge(Skeleton.Axis axis) {
        begin(HingeSlots.CONSTANTS);
        if (axis.parent() != Skeleton.BASE) {
            put(HingeSlots.OFFSET, axis.offset().toArray());
            put(HingeSlots.TURNS, axis.turns() ? 1 : 0);
            put(HingeSlots.GEAR.part(robots.chains.placeOf(axis.joint()), 1), axis.gear());
            put(HingeSlots.BIAS, axis.bias());
        }
    }

    private void putHull(Guards.Part part) {
        Vector3 origin = part.isOnRobot() ? Vector3.ZERO : originOf(part.carrier(), scene);
        begin(HullSlots.CONSTANTS);
        put(
                HullSlots.OFFSET,
                part.box()
                        .movedBy(Pose.IDENTITY.withPosition(origin.times(-1)))
                        .pose()
                        .toArray());
        put(HullSlots.HALF, part.box().half().toArray());
        put(HullSlots.RADIUS, part.box().radius());
    }

    private static double inverse(double limit) {
        return limit > 0 ? 1 / Math.max(limit, 1e-9) : 0;
    }

    private static double[] extentOf(PointTree points) {
        double[] extent = new double[3];
        for (int i = 0; i < 3 * points.pointCount(); i++) {
            extent[i % 3] = Math.max(
                    extent[i % 3],
                    Math.abs(points.get(i / 3, PointTree.POSITION + i % 3)) + points.reach(i / 3, i % 3));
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
