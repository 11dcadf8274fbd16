package org.hydrosoft.kernels.rollout;

import java.util.List;
import org.hydrosoft.kernels.graph.Address;
import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Space;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.physics.Force;
import org.hydrosoft.kernels.physics.HardCore;
import org.hydrosoft.kernels.physics.Mat3;
import org.hydrosoft.kernels.physics.law.Law;
import org.hydrosoft.kernels.physics.shape.Solid;
import org.hydrosoft.kernels.rollout.Structure.BodyKind;
import org.hydrosoft.kernels.schedule.PointTree;
import org.hydrosoft.trace.Condition;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/**
 * The current point against the current body, at the trial pose.
 *
 * <p>A stored force counts only if its point was within reach when it was stored. Every reader checks that, so
 * points that are out of reach need never be visited, not even to be cleared.
 */
final class PointContact {
    static final Slots ROW = new Slots(new Address(Space.ROW, 0, false), PointTree.COLUMNS);
    private static final Slots OLD_FORCE = new Slots(new Address(Space.OLD_FORCE, 0, true), Address.FORCE);
    /** A point whose normal is within 60° of the body's is on the object's far side. */
    private static final double FAR_SIDE = 0.5;

    final Vec3 p;
    final List<Real> sizes;
    final Real reach;
    /** The body's signed distance. */
    final Real phi;

    final Condition touching;
    /** The contact normal. */
    final Vec3 n;

    private final Trace t;
    private final BodyKind kind;

    PointContact(Trace trace, BodyKind kind) {
        this.t = trace;
        this.kind = kind;
        sizes = t.all(Each.SIZES);
        p = t.vec3(ROW.part(PointTree.POSITION, 3));
        reach = kind.law().reach(t.real(Each.BETA));
        phi = kind.solid().distanceOf(p, frame(t, Each.AFTER), sizes);
        Vec3 outOfBody = kind.solid().normalAt(p, frame(t, Each.AFTER), sizes);
        Vec3 outOfObject = t.vec3(ROW.part(PointTree.NORMAL, 3));
        Condition near = phi.below(reach);
        touching = kind.sparesFarSide() ? near.and(outOfBody.dot(outOfObject).below(FAR_SIDE)) : near;
        n = kind.usesBodyNormal() ? outOfBody : outOfObject.times(-1);
    }

    Law.Response respond() {
        Real before = kind.solid().distanceOf(p, frame(t, Each.BEFORE), sizes);
        Vec3 r = Mat3.of(t.all(Each.MOTION)).timesPlus(p, t.vec3(Each.SHIFT));
        Force old = Force.of(t.all(OLD_FORCE)).only(touching.and(before.below(reach)));
        Real extraBefore = extraDepth(before);
        Real extra = extraDepth(phi);
        Law.Motion motion = new Law.Motion(
                before.minus(extraBefore), phi.minus(extra), n, r.plus(n.times(extra.minus(extraBefore))));
        Law.Response response = kind.law().respond(material(), motion, old);
        return kind.hasHardCore() ? response.withNormalStiffnessTimes(core().stiffening(phi)) : response;
    }

    /** The force of a point that starts here. */
    Force fresh() {
        Law.Material material = material();
        Real depth = kind.law().startingDepth(phi.minus(extraDepth(phi)), material.beta());
        return Force.withoutShear(material.kn().times(depth));
    }

    Force stored() {
        return Force.of(t.all(OLD_FORCE)).only(touching);
    }

    Law.Material material() {
        Real area = ifTouching(t.real(ROW.part(PointTree.AREA, 1)));
        return new Law.Material(
                t.real(Each.NORMAL_STIFFNESS).times(area),
                t.real(Each.SHEAR_STIFFNESS).times(area),
                t.real(Each.FRICTION),
                t.real(Each.BETA));
    }

    /** 1 if the point is past a share of the way to the body's middle, else 0. */
    Real isDeeperThan(double share) {
        return phi.below(t.real(Each.DEPTH).times(-share)).choose(t.constant(1), 0);
    }

    Real ifTouching(Real value) {
        return touching.choose(value, 0);
    }

    static Solid.Frame frame(Trace t, Slots seen) {
        return new Solid.Frame(Mat3.of(t.all(seen.part(7, 9))), t.vec3(seen.part(0, 3)));
    }

    private Real extraDepth(Real distance) {
        return kind.hasHardCore() ? core().extraDepth(distance) : t.constant(0);
    }

    private HardCore core() {
        return new HardCore(t.real(Each.DEPTH));
    }
}
