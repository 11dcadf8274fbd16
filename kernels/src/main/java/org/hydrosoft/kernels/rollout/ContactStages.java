package org.hydrosoft.kernels.rollout;

import java.util.List;
import org.hydrosoft.kernels.graph.Address;
import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Space;
import org.hydrosoft.kernels.graph.Sums;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.physics.Force;
import org.hydrosoft.kernels.physics.Mat3;
import org.hydrosoft.kernels.physics.Patch;
import org.hydrosoft.kernels.physics.Spatial;
import org.hydrosoft.kernels.physics.Spring;
import org.hydrosoft.kernels.physics.law.Law;
import org.hydrosoft.kernels.physics.shape.Solid;
import org.hydrosoft.kernels.rollout.Structure.BodyKind;
import org.hydrosoft.kernels.schedule.PointTree;
import org.hydrosoft.trace.Condition;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/**
 * The stages that sweep the points for one kind of body.
 *
 * <p>A stored force counts only if its point was within reach when it was stored. Every reader checks that, so
 * points that are out of reach need never be visited, not even to be cleared.
 */
final class ContactStages {
    private static final Slots ROW = new Slots(new Address(Space.ROW, 0, false), PointTree.COLUMNS);
    private static final Slots OLD_FORCE = new Slots(new Address(Space.OLD_FORCE, 0, true), Address.FORCE);
    private static final Slots NEW_FORCE = new Slots(new Address(Space.NEW_FORCE, 0, true), Address.FORCE);
    private static final Slots PORT = new Slots(new Address(Space.PORT, 0, false), Address.FORCE);

    private final Trace t;
    private final BodyKind kind;
    private final List<Real> sizes;
    private final Vec3 p;
    private final Real reach;
    private final Real phi;
    private final Condition touching;

    ContactStages(Trace trace, BodyKind kind) {
        this.t = trace;
        this.kind = kind;
        sizes = t.all(Each.SIZES);
        p = t.vec3(ROW.part(PointTree.POSITION, 3));
        reach = kind.law().reach(t.real(Each.BETA));
        phi = kind.solid().distanceOf(p, frame(Each.AFTER), sizes);
        touching = phi.below(reach);
    }

    void filter() {
        t.keepIf(kind.solid().isNear(p, radius(), reach, frame(Each.AFTER), sizes));
    }

    void hasDrifted() {
        t.keepIf(kind.solid()
                .drift(p, radius(), frame(Each.FILTERED_AT), frame(Each.AFTER))
                .above(PointTree.MARGIN));
    }

    void startFromDepth() {
        Law.Material material = material();
        Real normal = material.kn().times(kind.law().startingDepth(phi, material.beta()));
        t.set(NEW_FORCE, Force.withoutShear(normal).components());
    }

    void startFromGiven() {
        t.copy(PORT, NEW_FORCE);
    }

    /** Adds the trial forces' load and stiffness to the system, and stores nothing. */
    void tryForces() {
        Vec3 n = normal();
        Law.Response response = respond(n);
        t.add(Own.LOAD, Patch.load(p, response.force().total(n)).components());
        t.add(Own.MATRIX, Patch.stiffness(p, response.springs(n)).lower());
    }

    /** The same, as its part of the residual w − K̃ Δδ; see {@link MotionStages#solveForResidual}. */
    void tryForcesForResidual() {
        Vec3 n = normal();
        Law.Response response = respond(n);
        Vec3 resisted = Spring.resist(
                response.springs(n), Spatial.of(t.all(Own.CORRECTION)).motionOf(p));
        t.add(Own.LOAD, Patch.load(p, response.force().total(n).minus(resisted)).components());
    }

    void storeForces() {
        t.set(NEW_FORCE, respond(normal()).force().components());
    }

    /** Adds the stored forces' load to the system, and the stiffness of the contact to the stability check. */
    void applyStoredForces() {
        Vec3 n = normal();
        Law.Material material = material();
        Real kt = material.kt().times(kind.law().storesShear() ? 1 : 0);
        t.add(Own.LOAD, Patch.load(p, stored().total(n)).components());
        t.add(
                Own.ELASTICITY,
                Patch.stiffness(p, Spring.ofContact(n, material.kn(), kt, t.constant(0), n))
                        .lower());
    }

    void measure() {
        Force force = stored();
        Spatial wrench = Patch.load(p, force.total(normal()));
        t.set(Each.WRENCH, wrench.components());
        t.set(Each.NORMAL_SUM, Sums.of(force.normal()));
        t.set(Each.SHEAR_SUM, Sums.of(touching.choose(force.shear().length(), 0)));
    }

    void writeState() {
        t.set(PORT, stored().components());
    }

    void writeWorldForce() {
        Vec3 force = MotionStages.pose(t, Own.POSE).rotation().matrix().times(stored().total(normal()));
        t.set(PORT.part(0, 3), new Vec3(ifTouching(force.x()), ifTouching(force.y()), ifTouching(force.z())));
    }

    private Law.Response respond(Vec3 n) {
        Real before = kind.solid().distanceOf(p, frame(Each.BEFORE), sizes);
        Vec3 r = Mat3.of(t.all(Each.MOTION)).timesPlus(p, t.vec3(Each.SHIFT));
        Force old = Force.of(t.all(OLD_FORCE)).only(touching.and(before.below(reach)));
        return kind.law().respond(material(), new Law.Motion(before, phi, n, r), old);
    }

    private Law.Material material() {
        Real area = ifTouching(t.real(ROW.part(PointTree.AREA, 1)));
        return new Law.Material(
                t.real(Each.NORMAL_STIFFNESS).times(area),
                t.real(Each.SHEAR_STIFFNESS).times(area),
                t.real(Each.FRICTION),
                t.real(Each.BETA));
    }

    private Vec3 normal() {
        return kind.usesBodyNormal()
                ? kind.solid().normalAt(p, frame(Each.AFTER), sizes)
                : t.vec3(ROW.part(PointTree.NORMAL, 3)).times(-1);
    }

    private Real radius() {
        return t.real(ROW.part(PointTree.RADIUS, 1));
    }

    private Force stored() {
        return Force.of(t.all(OLD_FORCE)).only(touching);
    }

    private Real ifTouching(Real value) {
        return touching.choose(value, 0);
    }

    private Solid.Frame frame(Slots seen) {
        return new Solid.Frame(Mat3.of(t.all(seen.part(7, 9))), t.vec3(seen.part(0, 3)));
    }
}
