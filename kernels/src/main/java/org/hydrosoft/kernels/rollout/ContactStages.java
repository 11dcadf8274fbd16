package org.hydrosoft.kernels.rollout;

import static org.hydrosoft.kernels.rollout.Reads.pose;

import org.hydrosoft.kernels.graph.Address;
import org.hydrosoft.kernels.graph.Duals;
import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Space;
import org.hydrosoft.kernels.graph.Sums;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.physics.Force;
import org.hydrosoft.kernels.physics.HardCore;
import org.hydrosoft.kernels.physics.Mat3;
import org.hydrosoft.kernels.physics.Matrix6;
import org.hydrosoft.kernels.physics.Patch;
import org.hydrosoft.kernels.physics.Spatial;
import org.hydrosoft.kernels.physics.Spring;
import org.hydrosoft.kernels.physics.Stiffness;
import org.hydrosoft.kernels.physics.Symmetric6;
import org.hydrosoft.kernels.physics.law.Law;
import org.hydrosoft.kernels.rollout.Structure.PairKind;
import org.hydrosoft.kernels.schedule.PointTree;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/** The stages that sweep the points of one kind of pair. */
final class ContactStages {
    private static final Slots NEW_FORCE = new Slots(new Address(Space.NEW_FORCE, 0, true), Address.FORCE);
    private static final Slots PORT = new Slots(new Address(Space.PORT, 0, false), Address.FORCE);

    private final Trace t;
    private final PairKind kind;
    private final PairObjects objects;
    private final Element moved;
    private final Element placed;
    private final ContactAxes axes;
    private final Law.Response response;

    ContactStages(Trace trace, PairKind kind) {
        this(trace, kind, Element.moved(trace, kind));
    }

    private ContactStages(Trace trace, PairKind kind, Element moved) {
        this.t = trace;
        this.kind = kind;
        objects = new PairObjects(trace, kind.sides());
        this.moved = moved;
        placed = Element.placed(trace, kind);
        axes = moved.bestAxes();
        response = moved.respond(axes);
    }

    void filter() {
        t.keepIf(placed.isNear(radius()));
    }

    void hasDrifted() {
        t.keepIf(kind.solid()
                .drift(
                        Element.middle(t),
                        radius(),
                        PairStages.shapeFrame(t, PairSlots.FILTERED_AT, kind.sides()),
                        PairStages.shapeFrame(t, PairSlots.AFTER, kind.sides()))
                .above(t.real(PairSlots.MARGIN)));
    }

    void startFromDepth() {
        t.set(NEW_FORCE, placed.fresh().components());
    }

    void startFromGiven() {
        t.copy(PORT, NEW_FORCE);
    }

    /** Adds the trial forces' load and stiffness to the system, and stores nothing. */
    void tryForces() {
        addLoad();
        objects.addStiffness(ObjectSlots.STIFFNESS, axes.stiffness(response.cautious()));
    }

    /** The same, as its part of the residual w − K̃ Δδ; see {@link ObjectStages#solveForResidual}. */
    void tryForcesForResidual() {
        // A plane's axes turn with it, and their derivative costs more than they save.
        ContactAxes still = moved.ownAxes();
        Law.Response inOwn = moved.respond(still);
        Vec3 undone =
                objects.relative(ObjectSlots.CORRECTION).times(t.constant(-1)).motionOf(still.p());
        Vec3 residual = inOwn.force()
                .total(still.n())
                .plus(Spring.resist(inOwn.cautious().springs(still.n()), undone));
        objects.addLoad(LoadSlots::net, still.load(residual).plus(besides(moved, inOwn.force())));
    }

    void addLoad() {
        objects.addLoad(LoadSlots::net, trialLoad());
    }

    void storeForces() {
        t.set(NEW_FORCE, trialForce().components());
    }

    /** Stores the forces, and adds them up for the residual. */
    void storeAndWeighForces() {
        storeForces();
        objects.addLoad(LoadSlots::contact, trialLoad());
        objects.addToEach(LoadSlots::pressing, Sums.of(response.force().normal()));
    }

    /** In the last pass of a substep that is not solved to a tolerance. */
    void countPoints() {
        t.add(TrajectorySlots.POINTS, loadedPoints().times(t.real(TrajectorySlots.FIXED_PASSES)));
    }

    /** Stores and weighs the forces, with all else that the solver needs to judge its trial. */
    void probeForces() {
        probe(Reads.matrix(t, PairSlots.STIFFNESS));
    }

    /** The same, and the stiffness that gives the next direction. */
    void probeForcesAndStiffness() {
        Stiffness tangent = response.tangent()
                .withGivenUpTimes(NewtonDirection.usesSecantFriction(t).not().value());
        Matrix6 stiffness = Matrix6.of(scale(), moved.stiffness(tangent, axes)::times);
        if (kind.facing().isProjected()) {
            Vec3 rate = axes.rotation().times(tangent.frictionRate());
            Spatial load = new Spatial(rate, moved.ownAxes().p().cross(rate));
            stiffness = stiffness.plus(
                    Patch.coupling(load, moved.pressing()),
                    NewtonDirection.couplesFriction(t).value());
        }
        t.set(PairSlots.STIFFNESS, stiffness.entries());
        probe(stiffness);
    }

    /** Adds how fast the loads fall with a twist of each object, by differentiating the law itself. */
    void addJacobian() {
        objects.addToMatrix(Matrix6.of(scale(), this::slopeAlong), trialLoad().times(scale()), 0);
    }

    /** For cells: nearly the same, which is enough for Newton's method. The sideways push of an edge is left out too. */
    void addNearJacobian() {
        CellContact cell = CellContact.linearised(t, kind);
        ContactStages near = new ContactStages(t, kind, cell);
        Symmetric6 tilting = cell.tilting(near.response.tangent());
        Spatial none = Spatial.each(_ -> t.constant(0));
        objects.addToMatrix(
                Matrix6.of(
                        scale(),
                        twist -> near.slopeAlong(twist, none)
                                .plus(tilting.times(twist).times(scale()))),
                near.trialLoad().times(scale()),
                0);
    }

    /** For cells: one column of the exact one, that of {@link NewtonDirection#UNIT_TWIST}. All six would be too long to compile. */
    void addJacobianColumn() {
        Spatial unit = Reads.spatial(t, NewtonDirection.UNIT_TWIST);
        ContactStages turning = new ContactStages(t, kind, CellContact.turning(t, kind));
        Spatial column = turning.slopeAlong(unit);
        objects.addToMatrix(
                Matrix6.of(scale(), twist -> column.times(twist.dot(unit))),
                turning.trialLoad().times(scale().times(unit.get(0))),
                0);
    }

    /** Adds the stored forces' load to the system, and the stiffness of the contact to the stability check. */
    void applyStoredForces() {
        Law.Material material = placed.material();
        ContactAxes best = placed.bestAxes();
        Real kt = material.kt().times(kind.law().storesShear() ? 1 : 0);
        Stiffness elastic = new Stiffness(material.kn(), kt, t.constant(0), best.n());
        objects.addLoad(LoadSlots::net, storedLoad());
        objects.addStiffness(ObjectSlots.ELASTICITY, best.stiffness(elastic));
    }

    void measure() {
        if (!kind.sides().areObjects()) {
            Force force = placed.stored();
            t.add(LinkSlots.WRENCH, objects.onObject(storedLoad()).components());
            t.add(objects.ofBody(BodySlots.NORMAL_SUM), Sums.of(force.normal()));
            t.add(
                    objects.ofBody(BodySlots.SHEAR_SUM),
                    Sums.of(placed.ifInReach(force.shear().length())));
        }
    }

    void writeState() {
        t.set(PORT, placed.stored().components());
    }

    /** The force on the object, whichever side has the point. */
    void writeWorldForce() {
        Vec3 force = pose(t, FrameSlots.TRIAL)
                .rotation()
                .matrix()
                .times(placed.stored()
                        .total(placed.ownAxes().n())
                        .plus(placed.besides(placed.stored()).linear()))
                .times(kind.sides().carrier().isObject() ? 1 : -1);
        t.set(
                PORT.part(0, 3),
                Mat3.listOf(force).stream().map(placed::ifInReach).toList());
    }

    private Spatial slopeAlong(Spatial twist) {
        return slopeAlong(twist, moved.besides(trialForce()));
    }

    private Spatial slopeAlong(Spatial twist, Spatial besides) {
        // The load is differentiated about a place that does not move.
        Vec3 still = Element.middle(t);
        Vec3 total = trialForce().total(moved.ownAxes().n()).plus(besides.linear());
        Vec3 couple = moved.ownAxes().p().minus(still).cross(total).plus(besides.angular());
        Spatial change =
                Spatial.of(Duals.along(new Spatial(total, couple).components(), PairStages.placingAgainst(twist, t)));
        return Patch.load(still, change.linear())
                .plus(Patch.couple(change.angular()))
                .times(scale());
    }

    private Real scale() {
        return t.real(Continuation.STIFFNESS_SCALE);
    }

    private void probe(Matrix6 stiffness) {
        storeAndWeighForces();
        Spatial direction = objects.relative(FrameSlots.DIRECTION);
        t.add(LineSearch.CURVATURE, stiffness.times(direction).dot(direction).times(scale()));
        Flag isLive = Reads.flag(t, PairSlots.IS_LIVE);
        t.add(Newton.LOADED_POINTS, isLive.keeps(loadedPoints()));
        if (kind.hasHardCore()) {
            t.set(
                    PairSlots.DEEP_POINTS,
                    isLive.choose(
                            Sums.of(moved.isDeeperThan(ConservativeAdvancement.DEEP)), t.real(PairSlots.DEEP_POINTS)));
            Real crushes = moved.isDeeperThan(HardCore.CRUSHED)
                    .plus(kind.isRigid() ? Flag.of(moved.hasPassedLedge()).value() : t.constant(0));
            t.add(ConservativeAdvancement.CRUSHING_POINTS, isLive.keeps(Sums.of(crushes)));
        }
    }

    private Real loadedPoints() {
        return Sums.of(Flag.of(response.force().normal().above(0)).value());
    }

    private Force trialForce() {
        return response.force().rotatedBy(axes.rotation());
    }

    private Spatial trialLoad() {
        return axes.load(response.force().total(axes.n())).plus(besides(moved, trialForce()));
    }

    private Spatial storedLoad() {
        ContactAxes own = placed.ownAxes();
        return own.load(placed.stored().total(own.n())).plus(besides(placed, placed.stored()));
    }

    private static Spatial besides(Element element, Force force) {
        Spatial besides = element.besides(force);
        return element.ownAxes().load(besides.linear()).plus(Patch.couple(besides.angular()));
    }

    private Real radius() {
        return t.real(Element.ROW.part(PointTree.RADIUS, 1));
    }
}
