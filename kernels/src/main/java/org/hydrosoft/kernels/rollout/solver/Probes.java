package org.hydrosoft.kernels.rollout.solver;

import java.util.function.Consumer;
import org.hydrosoft.kernels.graph.Duals;
import org.hydrosoft.kernels.graph.Sums;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.physics.HardCore;
import org.hydrosoft.kernels.physics.Matrix6;
import org.hydrosoft.kernels.physics.Patch;
import org.hydrosoft.kernels.physics.Spatial;
import org.hydrosoft.kernels.physics.Stiffness;
import org.hydrosoft.kernels.physics.Symmetric6;
import org.hydrosoft.kernels.rollout.contact.CellContact;
import org.hydrosoft.kernels.rollout.contact.ContactAxes;
import org.hydrosoft.kernels.rollout.contact.ContactStages;
import org.hydrosoft.kernels.rollout.contact.Element;
import org.hydrosoft.kernels.rollout.contact.PairObjects;
import org.hydrosoft.kernels.rollout.contact.PairStages;
import org.hydrosoft.kernels.rollout.layout.Flag;
import org.hydrosoft.kernels.rollout.layout.PairSlots;
import org.hydrosoft.kernels.rollout.layout.Reads;
import org.hydrosoft.kernels.rollout.layout.Structure.PairKind;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/** The sweeps that tell {@link Newton}'s method about a trial: its loads, their slopes, and what it has crushed. */
final class Probes {
    private final ContactStages contact;
    private final Trace t;
    private final PairKind kind;
    private final PairObjects objects;

    private Probes(ContactStages contact) {
        this.contact = contact;
        t = contact.t;
        kind = contact.kind;
        objects = contact.objects;
    }

    static Consumer<ContactStages> of(Consumer<Probes> stage) {
        return contact -> stage.accept(new Probes(contact));
    }

    /** Stores and weighs the forces, with all else that the solver needs to judge its trial. */
    void probeForces() {
        Flag isLive = Reads.flag(t, PairSlots.IS_LIVE);
        contact.storeAndWeighForces(isLive);
        t.add(Newton.LOADED_POINTS, isLive.keeps(contact.loadedPoints()));
        if (kind.hasHardCore()) {
            t.add(
                    PairSlots.DEEP_POINTS,
                    isLive.keeps(Sums.of(contact.moved().isDeeperThan(ConservativeAdvancement.DEEP))));
            Real crushes = contact.moved()
                    .isDeeperThan(HardCore.CRUSHED)
                    .plus(
                            kind.isRigid()
                                    ? Flag.of(contact.moved().hasPassedLedge()).value()
                                    : t.constant(0));
            t.add(ConservativeAdvancement.CRUSHING_POINTS, isLive.keeps(Sums.of(crushes)));
        }
    }

    /** The same, and the stiffness that gives the next direction. */
    void probeForcesAndStiffness() {
        ContactAxes axes = contact.axes();
        Stiffness tangent = contact.response()
                .tangent()
                .withGivenUpTimes(NewtonDirection.slipGivenUp(t, kind.facing().isProjected()));
        Matrix6 stiffness = Matrix6.of(scale(), contact.moved().stiffness(tangent, axes)::times);
        if (kind.facing().isProjected()) {
            stiffness = stiffness.plus(
                    Patch.coupling(
                            Spatial.at(axes.p(), tangent.frictionRate()),
                            contact.moved().pressing(axes)),
                    NewtonDirection.couplesFriction(t).value());
        }
        t.add(PairSlots.STIFFNESS, stiffness.rotatedBy(axes.rotation()).entries());
        probeForces();
    }

    /** Adds how fast the loads fall with a twist of each object, by differentiating the law itself. */
    void addJacobian() {
        objects.addToMatrix(
                Matrix6.of(scale(), this::slopeAlong), contact.trialLoad().times(scale()), 0);
    }

    /** For cells: nearly the same, which is enough for Newton's method. The sideways push of an edge is left out too. */
    void addNearJacobian() {
        CellContact cell = CellContact.linearised(t, kind);
        Probes near = new Probes(new ContactStages(t, kind, () -> cell));
        Symmetric6 tilting = cell.tilting(near.contact.response().tangent());
        Spatial none = Spatial.each(_ -> t.constant(0));
        objects.addToMatrix(
                Matrix6.of(
                        scale(),
                        twist -> near.slopeAlong(twist, none)
                                .plus(tilting.times(twist).times(scale()))),
                near.contact.trialLoad().times(scale()),
                0);
    }

    /** For cells: the exact one's columns for translations. All six at once would take too long to compile. */
    void addLinearJacobian() {
        Probes turning = turning();
        objects.addToMatrix(
                Matrix6.of(
                        scale(),
                        twist -> turning.slopeAlong(
                                new Spatial(twist.linear(), twist.angular().times(0)))),
                Spatial.each(_ -> t.constant(0)),
                0);
    }

    /** And those for rotations. */
    void addAngularJacobian() {
        Probes turning = turning();
        objects.addToMatrix(
                Matrix6.of(
                        scale(),
                        twist -> turning.slopeAlong(new Spatial(twist.linear().times(0), twist.angular()))),
                turning.contact.trialLoad().times(scale()),
                0);
    }

    private Probes turning() {
        return new Probes(new ContactStages(t, kind, () -> CellContact.turning(t, kind)));
    }

    private Spatial slopeAlong(Spatial twist) {
        return slopeAlong(
                twist,
                contact.moved().besides(contact.trialForce(), contact.moved().ownAxes()));
    }

    private Spatial slopeAlong(Spatial twist, Spatial besides) {
        // The load is differentiated about a place that does not move.
        Vec3 still = Element.middle(t);
        Vec3 total = contact.trialForce().total(contact.moved().ownAxes().n()).plus(besides.linear());
        Vec3 couple = contact.moved().ownAxes().p().minus(still).cross(total).plus(besides.angular());
        Spatial change =
                Spatial.of(Duals.along(new Spatial(total, couple).components(), PairStages.placingAgainst(twist, t)));
        return Patch.load(still, change.linear())
                .plus(Patch.couple(change.angular()))
                .times(scale());
    }

    private Real scale() {
        return t.real(Continuation.STIFFNESS_SCALE);
    }
}
