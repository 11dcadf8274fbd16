package org.hydrosoft.kernels.rollout;

import java.util.List;
import org.hydrosoft.kernels.graph.Address;
import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Space;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.physics.Force;
import org.hydrosoft.kernels.physics.HardCore;
import org.hydrosoft.kernels.physics.Mat3;
import org.hydrosoft.kernels.physics.Rigidity;
import org.hydrosoft.kernels.physics.Roundness;
import org.hydrosoft.kernels.physics.Spatial;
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

    /** Metres: deeper than a rigid point gets under tens of newtons, and less than any overlap that is meant to hold. */
    private static final double NARROWEST_LEDGE = 7e-5;

    /** A point has come in by another face if its motion along the normal is under this share of its approach. */
    private static final double ALONG_THE_FACE = 0.3;

    /**
     * Of a slipping point's stiffness along its slip. With all of it gone, nothing but drag would resist the friction of a
     * trial that has overshot, and Newton's step would be thousands of turns.
     */
    private static final double MOST_GIVEN_UP = 0.99;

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
        return kind.solid().isFlat() && !kind.facing().followsPoint() && kind.roundness() == Roundness.NONE
                ? ContactAxes.ofPlane(p, touch, placed(PairSlots.AFTER))
                : ContactAxes.ofPoints(p, touch);
    }

    Law.Response respond(ContactAxes axes) {
        Real before = before();
        Mat3 turn = Mat3.of(t.all(PairSlots.MOTION)).mapped(axes::seen);
        Vec3 r = turn.timesPlus(p, axes.seen(t.vec3(PairSlots.SHIFT)));
        Real shortfall = kind.facing().isProjected() && !kind.solid().isFlat()
                ? beyondRounding(before.minus(touch.phi()).minus(r.dot(axes.n())))
                : t.constant(0);
        // A rigid contact is so shallow that the rounding in a distance would be much of it.
        Real phi = kind.isRigid() ? before.minus(r.dot(axes.n())).minus(shortfall) : touch.phi();
        Law.Material material = materialAt(phi);
        Force old = Force.of(t.all(OLD_FORCE))
                .only(touch.touching().and(before.below(reach)))
                .rotatedBy(axes.rotation().transposed());
        if (kind.facing().isProjected()) {
            old = new Force(normalForceAt(before, material), old.shear());
        }
        if (kind.roundness() != Roundness.NONE) {
            r = r.plus(sinceEntering(turn, before, phi, axes.n()));
        }
        Real extraBefore = extraDepth(before);
        Real extra = extraDepth(phi);
        Law.Motion motion = new Law.Motion(
                before.minus(extraBefore),
                phi.minus(extra),
                axes.n(),
                r.plus(axes.n().times(extra.minus(extraBefore).plus(shortfall))));
        Law.Response response = kind.law().respond(material, motion, old);
        if (kind.isRigid()) {
            response = response.withNormalStiffnessTimes(rigidity().stiffening(phi.negated()));
        }
        if (kind.isRigid() || kind.roundness() != Roundness.NONE) {
            response = new Law.Response(
                    response.force(),
                    response.cautious(),
                    response.tangent().withGivenUpTimes(t.constant(MOST_GIVEN_UP)));
        }
        return kind.hasHardCore() ? response.withNormalStiffnessTimes(core().stiffening(phi)) : response;
    }

    /**
     * A point of a rolling shape comes down on a curve, and hardly slides at the end of it. This turns the chord of that curve
     * toward its last tangent, by the share of the way that the point was outside.
     */
    private Vec3 sinceEntering(Mat3 turn, Real before, Real after, Vec3 n) {
        Vec3 bend = turn.times(p).plus(turn.transposed().times(p)).times(-0.5);
        Real outside = before.max(0).over(before.max(0).plus(after.negated().max(1e-12)));
        return bend.minus(n.times(bend.dot(n))).times(outside);
    }

    /** The load of a unit normal force. */
    Spatial pressing() {
        return new Spatial(
                touch.normal(), kind.roundness().torque(p, t.vec3(PairSlots.CARRIER_ORIGIN), touch.normal()));
    }

    /** The force of a point that starts here. */
    Force fresh() {
        return Force.withoutShear(normalForceAt(touch.phi(), material()));
    }

    Force stored() {
        return Force.of(t.all(OLD_FORCE)).only(touch.touching());
    }

    Law.Material material() {
        return materialAt(touch.phi());
    }

    private Law.Material materialAt(Real distance) {
        Real share = kind.isRigid() ? touch.share().times(rigidity().share(distance.negated())) : touch.share();
        Real area = ifTouching(t.real(ROW.part(PointTree.AREA, 1)).times(share));
        List<Real> material = t.all(PairSlots.MATERIAL);
        return new Law.Material(
                material.get(0).times(area), material.get(1).times(area), material.get(2), t.real(PairSlots.BETA));
    }

    /** 1 if the point bears a force and is past a share of the way to the solid's middle, else 0. */
    Real isDeeperThan(double share) {
        Real bears = touch.share().above(0).choose(t.constant(1), 0);
        return touch.phi().below(t.real(PairSlots.DEPTH).times(-share)).choose(bears, 0);
    }

    /**
     * 1 if a rigid point is deep under a face that it did not come in by, else 0. It has then stepped past a ledge that
     * should have stopped it, and that face would push it off sideways.
     */
    Real hasPassedLedge() {
        Real before = before();
        Real approach = before.minus(touch.phi());
        Vec3 r = Mat3.of(t.all(PairSlots.MOTION)).timesPlus(p, t.vec3(PairSlots.SHIFT));
        return touch.phi()
                .below(-NARROWEST_LEDGE)
                .and(before.above(-NARROWEST_LEDGE / 2))
                .and(r.dot(touch.normal()).below(approach.times(ALONG_THE_FACE)))
                .choose(t.constant(1), 0);
    }

    private Real before() {
        return placed(PairSlots.BEFORE).onlyIf(touch.touching()).distanceOf(p);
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

    private Real normalForceAt(Real distance, Law.Material material) {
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

    private Rigidity rigidity() {
        return new Rigidity(t.all(PairSlots.MATERIAL).getFirst());
    }

    private HardCore core() {
        return new HardCore(t.real(PairSlots.DEPTH));
    }
}
