package org.hydrosoft.kernels.rollout;

import static org.hydrosoft.kernels.rollout.PointContact.frame;

import java.util.List;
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
import org.hydrosoft.kernels.physics.law.Law;
import org.hydrosoft.kernels.rollout.Structure.BodyKind;
import org.hydrosoft.kernels.schedule.PointTree;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/** The stages that sweep the points for one kind of body. */
final class ContactStages {
    private static final Slots NEW_FORCE = new Slots(new Address(Space.NEW_FORCE, 0, true), Address.FORCE);
    private static final Slots PORT = new Slots(new Address(Space.PORT, 0, false), Address.FORCE);

    private final Trace t;
    private final BodyKind kind;
    private final PointContact point;
    private final Vec3 p;
    private final Vec3 n;

    ContactStages(Trace trace, BodyKind kind) {
        this.t = trace;
        this.kind = kind;
        point = new PointContact(trace, kind);
        p = point.p;
        n = point.n;
    }

    void filter() {
        t.keepIf(kind.solid().isNear(p, radius(), point.reach, frame(t, Each.AFTER), point.sizes));
    }

    void hasDrifted() {
        t.keepIf(kind.solid()
                .drift(p, radius(), frame(t, Each.FILTERED_AT), frame(t, Each.AFTER))
                .above(PointTree.MARGIN));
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
        t.add(
                Own.MATRIX,
                Patch.stiffness(p, point.respond().cautious().springs(n)).lower());
    }

    /** The same, as its part of the residual w − K̃ Δδ; see {@link MotionStages#solveForResidual}. */
    void tryForcesForResidual() {
        Law.Response response = point.respond();
        Vec3 resisted = Spring.resist(
                response.cautious().springs(n),
                Spatial.of(t.all(Own.CORRECTION)).motionOf(p));
        t.add(Own.LOAD, Patch.load(p, response.force().total(n).minus(resisted)).components());
    }

    void addLoad() {
        t.add(Own.LOAD, Patch.load(p, point.respond().force().total(n)).components());
    }

    void storeForces() {
        t.set(NEW_FORCE, point.respond().force().components());
    }

    /** Stores the forces, and adds them up for the residual. */
    void storeAndWeighForces() {
        Force force = point.respond().force();
        storeForces();
        t.add(Own.CONTACT_LOAD, Patch.load(p, force.total(n)).components());
        t.add(Own.PRESSING, Sums.of(force.normal()));
    }

    /** The same, with all else that a search needs to judge its trial. */
    void probeForces() {
        storeAndWeighForces();
        if (kind.hasHardCore()) {
            t.set(Each.DEEP_POINTS, Sums.of(point.isDeeperThan(SearchStages.DEEP)));
            t.add(Search.CRUSHING_POINTS, Sums.of(point.isDeeperThan(HardCore.CRUSHED)));
        }
    }

    /** The same, and the stiffness from which to aim the next trial. */
    void probeForcesAndStiffness() {
        probeForces();
        Stiffness tangent =
                point.respond().tangent().withGivenUpTimes(t.constant(1).minus(t.real(Search.WARY)));
        t.add(Search.STIFFNESS, Patch.stiffness(p, tangent.springs(n)).lower());
    }

    /** Adds how fast the load falls with a twist of the object, by differentiating the law itself. */
    void addJacobian() {
        List<Real> force = Mat3.listOf(point.respond().force().total(n));
        Matrix6 jacobian = Matrix6.of(point.phi, twist -> {
            List<Real> change = Duals.along(force, MotionStages.bodyChangeAgainst(twist, t));
            return Patch.load(p, new Vec3(change.get(0), change.get(1), change.get(2)));
        });
        t.add(Search.JACOBIAN, jacobian.entries());
    }

    /** Adds the stored forces' load to the system, and the stiffness of the contact to the stability check. */
    void applyStoredForces() {
        Law.Material material = point.material();
        Real kt = material.kt().times(kind.law().storesShear() ? 1 : 0);
        Stiffness elastic = new Stiffness(material.kn(), kt, t.constant(0), n);
        t.add(Own.LOAD, Patch.load(p, point.stored().total(n)).components());
        t.add(Own.ELASTICITY, Patch.stiffness(p, elastic.springs(n)).lower());
    }

    void measure() {
        Force force = point.stored();
        t.set(Each.WRENCH, Patch.load(p, force.total(n)).components());
        t.set(Each.NORMAL_SUM, Sums.of(force.normal()));
        t.set(Each.SHEAR_SUM, Sums.of(point.ifTouching(force.shear().length())));
    }

    void writeState() {
        t.set(PORT, point.stored().components());
    }

    void writeWorldForce() {
        Vec3 force = MotionStages.pose(t, Own.POSE)
                .rotation()
                .matrix()
                .times(point.stored().total(n));
        t.set(
                PORT.part(0, 3),
                Mat3.listOf(force).stream().map(point::ifTouching).toList());
    }

    private Real radius() {
        return t.real(PointContact.ROW.part(PointTree.RADIUS, 1));
    }
}
