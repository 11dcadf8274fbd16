package org.hydrosoft.kernels.rollout;

import static org.hydrosoft.kernels.rollout.Reads.pose;

import java.util.List;
import java.util.stream.Stream;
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
import org.hydrosoft.kernels.physics.Roundness;
import org.hydrosoft.kernels.physics.Spatial;
import org.hydrosoft.kernels.physics.Spring;
import org.hydrosoft.kernels.physics.Stiffness;
import org.hydrosoft.kernels.physics.Symmetric6;
import org.hydrosoft.kernels.physics.law.Law;
import org.hydrosoft.kernels.physics.shape.Touch;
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
    private final PointContact point;
    private final ContactAxes axes;
    private final Vec3 p;
    private final Vec3 n;

    ContactStages(Trace trace, PairKind kind) {
        this.t = trace;
        this.kind = kind;
        objects = new PairObjects(trace, kind.sides());
        point = new PointContact(trace, kind);
        axes = point.bestAxes();
        p = point.p;
        n = point.touch.normal();
    }

    void filter() {
        Touch.Placed solid = point.placed(PairSlots.AFTER);
        t.keepIf(kind.solid().isNear(p, radius(), point.reach, solid.frame(), solid.sizes()));
    }

    void hasDrifted() {
        t.keepIf(kind.solid()
                .drift(
                        p,
                        radius(),
                        point.placed(PairSlots.FILTERED_AT).frame(),
                        point.placed(PairSlots.AFTER).frame())
                .above(t.real(PairSlots.MARGIN)));
    }

    void startFromDepth() {
        t.set(NEW_FORCE, point.fresh().components());
    }

    void startFromGiven() {
        t.copy(PORT, NEW_FORCE);
    }

    /** Adds the trial forces' load and stiffness to the system, and stores nothing. */
    void tryForces() {
        addLoad();
        objects.addStiffness(
                ObjectSlots.STIFFNESS, axes.stiffness(point.respond(axes).cautious()));
    }

    /** The same, as its part of the residual w − K̃ Δδ; see {@link ObjectStages#solveForResidual}. */
    void tryForcesForResidual() {
        // A plane's axes turn with it, and their derivative costs more than they save.
        ContactAxes still = ContactAxes.ofPoints(p, point.touch);
        Law.Response response = point.respond(still);
        Vec3 undone =
                objects.relative(ObjectSlots.CORRECTION).times(t.constant(-1)).motionOf(p);
        Vec3 residual =
                response.force().total(n).plus(Spring.resist(response.cautious().springs(n), undone));
        objects.addLoad(LoadSlots::net, still.load(residual));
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
        objects.addToEach(
                LoadSlots::pressing, Sums.of(point.respond(axes).force().normal()));
    }

    /** In the last pass of a substep that is not solved to a tolerance. */
    void countPoints() {
        t.add(TrajectorySlots.POINTS, loadedPoints().times(t.real(TrajectorySlots.FIXED_PASSES)));
    }

    /** Stores and weighs the forces, with all else that the solver needs to judge its trial. */
    void probeForces() {
        probe(new Symmetric6(t.all(PairSlots.STIFFNESS)));
    }

    /** The same, and the stiffness that gives the next direction. */
    void probeForcesAndStiffness() {
        Stiffness tangent = point.respond(axes)
                .tangent()
                .withGivenUpTimes(NewtonDirection.usesSecantFriction(t).not().value());
        Symmetric6 stiffness = isRound()
                ? axes.stiffness(tangent.withNormalTimes(t.constant(0)))
                        .plus(Patch.stiffness(tangent.normal(), point.pressing()))
                : axes.stiffness(tangent);
        t.set(PairSlots.STIFFNESS, stiffness.lower());
        probe(stiffness);
    }

    /** Adds how fast the loads fall with a twist of each object, by differentiating the law itself. */
    void addJacobian() {
        List<Real> force = Stream.of(trialForce().total(n), untorque(trialForce()))
                .flatMap(part -> Mat3.listOf(part).stream())
                .toList();
        Real scale = t.real(Continuation.STIFFNESS_SCALE);
        Matrix6 jacobian = Matrix6.of(scale, twist -> {
            Spatial change = Spatial.of(Duals.along(force, PairStages.placingAgainst(twist, t)));
            return Patch.load(p, change.linear())
                    .plus(Patch.couple(change.angular()))
                    .times(scale);
        });
        objects.addToMatrix(jacobian, trialLoad().times(scale), 0);
    }

    /** Adds the stored forces' load to the system, and the stiffness of the contact to the stability check. */
    void applyStoredForces() {
        Law.Material material = point.material();
        Real kt = material.kt().times(kind.law().storesShear() ? 1 : 0);
        Stiffness elastic = new Stiffness(material.kn(), kt, t.constant(0), axes.n());
        objects.addLoad(LoadSlots::net, Patch.load(p, point.stored().total(n)));
        objects.addStiffness(ObjectSlots.ELASTICITY, axes.stiffness(elastic));
    }

    void measure() {
        if (!kind.sides().areObjects()) {
            Force force = point.stored();
            t.add(
                    LinkSlots.WRENCH,
                    objects.onObject(Patch.load(p, force.total(n)).plus(Patch.couple(untorque(force))))
                            .components());
            t.add(objects.ofBody(BodySlots.NORMAL_SUM), Sums.of(force.normal()));
            t.add(
                    objects.ofBody(BodySlots.SHEAR_SUM),
                    Sums.of(point.ifTouching(force.shear().length())));
        }
    }

    void writeState() {
        t.set(PORT, point.stored().components());
    }

    /** The force on the object, whichever side has the point. */
    void writeWorldForce() {
        Vec3 force = pose(t, FrameSlots.TRIAL)
                .rotation()
                .matrix()
                .times(point.stored().total(n))
                .times(kind.sides().carrier().isObject() ? 1 : -1);
        t.set(
                PORT.part(0, 3),
                Mat3.listOf(force).stream().map(point::ifTouching).toList());
    }

    private void probe(Symmetric6 stiffness) {
        storeAndWeighForces();
        Spatial direction = objects.relative(FrameSlots.DIRECTION);
        t.add(
                LineSearch.CURVATURE,
                stiffness.times(direction).dot(direction).times(t.real(Continuation.STIFFNESS_SCALE)));
        Flag isLive = Reads.flag(t, PairSlots.IS_LIVE);
        t.add(Newton.LOADED_POINTS, isLive.keeps(loadedPoints()));
        if (kind.hasHardCore()) {
            t.set(
                    PairSlots.DEEP_POINTS,
                    isLive.choose(
                            Sums.of(point.isDeeperThan(ConservativeAdvancement.DEEP)), t.real(PairSlots.DEEP_POINTS)));
            Real crushes =
                    point.isDeeperThan(HardCore.CRUSHED).plus(kind.isRigid() ? point.hasPassedLedge() : t.constant(0));
            t.add(ConservativeAdvancement.CRUSHING_POINTS, isLive.keeps(Sums.of(crushes)));
        }
    }

    private Real loadedPoints() {
        return Sums.of(Flag.of(point.respond(axes).force().normal().above(0)).value());
    }

    private Force trialForce() {
        return point.respond(axes).force().rotatedBy(axes.rotation());
    }

    private Spatial trialLoad() {
        return axes.load(point.respond(axes).force().total(axes.n())).plus(Patch.couple(untorque(trialForce())));
    }

    /** What takes from a force's torque the part that a round shape cannot feel. */
    private Vec3 untorque(Force force) {
        return !isRound()
                ? p.times(0)
                : point.pressing().angular().minus(p.cross(n)).times(force.normal());
    }

    private boolean isRound() {
        return kind.roundness() != Roundness.NONE;
    }

    private Real radius() {
        return t.real(PointContact.ROW.part(PointTree.RADIUS, 1));
    }
}
