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
import org.hydrosoft.kernels.physics.shape.Touch;
import org.hydrosoft.kernels.rollout.Structure.PairKind;
import org.hydrosoft.kernels.schedule.PointTree;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/**
 * The current point against the current pair's solid, in the trial.
 *
 * <p>A stored force counts only if its point was within reach when it was stored. Every reader checks that, so
 * points that are out of reach need never be visited, not even to be cleared.
 */
final class PointContact {
    static final Slots ROW = new Slots(new Address(Space.ROW, 0, false), PointTree.COLUMNS);
    private static final Slots OLD_FORCE = new Slots(new Address(Space.OLD_FORCE, 0, true), Address.FORCE);

    /** Metres: more than the rounding in a difference of two distances. */
    private static final double ROUNDING = 1e-6;

    final Vec3 p;
    final Real reach;
    final Touch touch;

    private final Trace t;
    private final PairKind kind;

    PointContact(Trace trace, PairKind kind) {
        this.t = trace;
        this.kind = kind;
        p = t.vec3(ROW.part(PointTree.POSITION, 3));
        reach = kind.law().reach(t.real(PairSlots.BETA));
        touch = Touch.of(p, t.vec3(ROW.part(PointTree.NORMAL, 3)), placed(PairSlots.AFTER), kind.facing(), reach);
    }

    /** The axes in which the law takes least work. */
    ContactAxes bestAxes() {
        return kind.solid().isFlat() && !kind.facing().followsPoint()
                ? ContactAxes.ofPlane(p, touch, placed(PairSlots.AFTER))
                : ContactAxes.ofPoints(p, touch);
    }

    Law.Response respond(ContactAxes axes) {
        Real before = placed(PairSlots.BEFORE).onlyIf(touch.touching()).distanceOf(p);
        Real phi = touch.phi();
        Vec3 r = Mat3.of(t.all(PairSlots.MOTION)).mapped(axes::seen).timesPlus(p, axes.seen(t.vec3(PairSlots.SHIFT)));
        Force old = Force.of(t.all(OLD_FORCE))
                .only(touch.touching().and(before.below(reach)))
                .rotatedBy(axes.rotation().transposed());
        Real extraBefore = extraDepth(before);
        Real extra = extraDepth(phi);
        Real deeper = extra.minus(extraBefore);
        if (kind.facing().isProjected()) {
            old = new Force(normalForceAt(before), old.shear());
            deeper = deeper.plus(
                    kind.solid().isFlat()
                            ? t.constant(0)
                            : beyondRounding(before.minus(phi).minus(r.dot(axes.n()))));
        }
        Law.Motion motion = new Law.Motion(
                before.minus(extraBefore),
                phi.minus(extra),
                axes.n(),
                r.plus(axes.n().times(deeper)));
        Law.Response response = kind.law().respond(material(), motion, old);
        return kind.hasHardCore() ? response.withNormalStiffnessTimes(core().stiffening(phi)) : response;
    }

    /** The force of a point that starts here. */
    Force fresh() {
        return Force.withoutShear(normalForceAt(touch.phi()));
    }

    Force stored() {
        return Force.of(t.all(OLD_FORCE)).only(touch.touching());
    }

    Law.Material material() {
        Real area = ifTouching(t.real(ROW.part(PointTree.AREA, 1)).times(touch.share()));
        List<Real> material = t.all(PairSlots.MATERIAL);
        return new Law.Material(
                material.get(0).times(area), material.get(1).times(area), material.get(2), t.real(PairSlots.BETA));
    }

    /** 1 if the point bears a force and is past a share of the way to the solid's middle, else 0. */
    Real isDeeperThan(double share) {
        Real bears = touch.share().above(0).choose(t.constant(1), 0);
        return touch.phi().below(t.real(PairSlots.DEPTH).times(-share)).choose(bears, 0);
    }

    Real ifTouching(Real value) {
        return touch.touching().choose(value, 0);
    }

    /** The solid's shape, from where its frame is seen. */
    Touch.Placed placed(Slots seen) {
        Solid.Frame frame = Reads.frame(t, seen);
        Vec3 origin = kind.sides().solid().isObject()
                ? frame.axes().timesPlus(t.vec3(PairSlots.SOLID_ORIGIN), frame.origin())
                : frame.origin();
        return new Touch.Placed(
                kind.solid(), new Solid.Frame(frame.axes(), origin), t.all(PairSlots.SIZES), t.real(PairSlots.BAND));
    }

    private Real normalForceAt(Real distance) {
        Law.Material material = material();
        return material.kn().times(kind.law().startingDepth(distance.minus(extraDepth(distance)), material.beta()));
    }

    /**
     * On a curved solid the motion along the normal falls short of the change in depth. The distances tell by how much,
     * but only the motion is free of the poses' rounding.
     */
    private static Real beyondRounding(Real shortfall) {
        return shortfall.minus(shortfall.min(ROUNDING).max(-ROUNDING));
    }

    private Real extraDepth(Real distance) {
        return kind.hasHardCore() ? core().extraDepth(distance) : t.constant(0);
    }

    private HardCore core() {
        return new HardCore(t.real(PairSlots.DEPTH));
    }
}
