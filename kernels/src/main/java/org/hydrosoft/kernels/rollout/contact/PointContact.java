package org.hydrosoft.kernels.rollout.contact;

import java.util.List;
import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.physics.Facing;
import org.hydrosoft.kernels.physics.Force;
import org.hydrosoft.kernels.physics.HardCore;
import org.hydrosoft.kernels.physics.Mat3;
import org.hydrosoft.kernels.physics.Patch;
import org.hydrosoft.kernels.physics.Rigidity;
import org.hydrosoft.kernels.physics.Roundness;
import org.hydrosoft.kernels.physics.Spatial;
import org.hydrosoft.kernels.physics.Stiffness;
import org.hydrosoft.kernels.physics.Symmetric6;
import org.hydrosoft.kernels.physics.law.Law;
import org.hydrosoft.kernels.physics.shape.BoxFace;
import org.hydrosoft.kernels.physics.shape.HalfSpace;
import org.hydrosoft.kernels.physics.shape.Solid;
import org.hydrosoft.kernels.physics.shape.Touch;
import org.hydrosoft.kernels.rollout.layout.PairSlots;
import org.hydrosoft.kernels.rollout.layout.Structure.PairKind;
import org.hydrosoft.kernels.schedule.PointTree;
import org.hydrosoft.trace.Condition;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/** A point of surface, which stands for a fixed area. */
final class PointContact implements Element {
    /** Metres: more than the rounding in a difference of two distances. */
    private static final double ROUNDING = 1e-6;

    private final Vec3 p;
    private final Real reach;
    private final Touch touch;
    private final Trace t;
    private final PairKind kind;
    private final Part part;
    /** Where the solid is a box. */
    private final BoxFace face;

    PointContact(Trace trace, PairKind kind, Part part) {
        this.t = trace;
        this.kind = kind;
        this.part = part;
        p = Element.middle(t);
        reach = kind.law().reach(t.real(PairSlots.BETA));
        face = BoxFace.nearest(
                shapeFrame(PairSlots.AFTER).toBody(t.vec3(PairSlots.CARRIER_BOX)), t.all(PairSlots.SIZES));
        Vec3 outward = t.vec3(ROW.part(PointTree.NORMAL, 3));
        Touch.Placed solid = placed(PairSlots.AFTER);
        touch = switch (part) {
            case ALL -> Touch.of(p, outward, solid, kind.facing(), reach);
            case OTHER_FACES ->
                Touch.of(p, outward, solid, kind.facing(), reach).onlyIf(isInPart());
            case NEAREST_FACE ->
                Touch.of(p, outward, solid, Facing.PROJECTED, reach)
                        .withShareTimes(solid.onFace(face.inset(onFace())))
                        .onlyIf(isInPart());
        };
    }

    @Override
    public Condition isNear(Real radius) {
        Touch.Placed solid = placed(PairSlots.AFTER);
        return part == Part.OTHER_FACES
                ? isInPart()
                : solid.solid().isNear(p, radius, reach, solid.frame(), solid.sizes());
    }

    @Override
    public Real ifInPart(Real value, Real other) {
        return part == Part.ALL ? value : isInPart().choose(value, other);
    }

    private Condition isInPart() {
        Real excess = face.towardOthers(onFace(), t.real(PairSlots.BAND));
        return part == Part.OTHER_FACES ? excess.above(0) : excess.below(Float.MIN_NORMAL);
    }

    /** Its place in the nearest face's frame. */
    private Vec3 onFace() {
        return face.frame(shapeFrame(PairSlots.AFTER)).toBody(p);
    }

    @Override
    public ContactAxes ownAxes() {
        return ContactAxes.ofPoints(p, touch);
    }

    @Override
    public ContactAxes bestAxes() {
        return isFlat() && !kind.facing().followsPoint() && !isRound()
                ? ContactAxes.ofPlane(p, touch, placed(PairSlots.AFTER))
                : ownAxes();
    }

    @Override
    public Law.Response respond(ContactAxes axes) {
        Real before = before();
        Mat3 turn = Mat3.of(t.all(PairSlots.MOTION)).mapped(axes::seen);
        Vec3 r = turn.timesPlus(p, axes.seen(t.vec3(PairSlots.SHIFT)));
        Real shortfall = kind.facing().isProjected() && !isFlat()
                ? beyondRounding(before.minus(touch.phi()).minus(r.dot(axes.n())))
                : t.constant(0);
        // A rigid contact is so shallow that the rounding in a distance would be much of it.
        Real phi = kind.isRigid() ? before.minus(r.dot(axes.n())).minus(shortfall) : touch.phi();
        Law.Material material = materialAt(phi);
        Condition stays = touch.touching().and(before.below(reach));
        Force old = Force.of(t.all(OLD_FORCE))
                .only(
                        part == Part.NEAREST_FACE
                                ? stays.and(face.inColumn(onFace().plus(r)).above(0))
                                : stays)
                .rotatedBy(axes.rotation().transposed());
        if (kind.facing().isProjected()) {
            old = new Force(normalForceAt(before, material), old.shear());
        }
        if (isRound()) {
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
            response = response.withNormalStiffnessTimes(rigidity().stiffening(phi.negated(), t.constant(1)))
                    .keepingSomeSlipStiffness();
        } else if (isRound()) {
            response = response.keepingSomeSlipStiffness();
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

    /** The couple takes from the force's torque the part that a round shape cannot feel. */
    @Override
    public Spatial besides(Force force, ContactAxes axes) {
        Real whole = t.all(PairSlots.MATERIAL).getFirst().times(ifInReach(t.real(ROW.part(PointTree.AREA, 1))));
        return new Spatial(
                axes.seen(touch.sideways()).times(whole.times(depthFelt(touch.phi()))),
                isRound()
                        ? pressing(axes)
                                .angular()
                                .minus(axes.p().cross(axes.n()))
                                .times(force.normal())
                        : p.times(0));
    }

    @Override
    public Symmetric6 stiffness(Stiffness ofForce, ContactAxes axes) {
        return isRound()
                ? axes.stiffness(ofForce.withNormalTimes(t.constant(0)))
                        .plus(Patch.stiffness(ofForce.normal(), pressing(axes)))
                : axes.stiffness(ofForce);
    }

    /** Its law is then worked out in its own axes. */
    private boolean isRound() {
        return kind.roundness() != Roundness.NONE;
    }

    private boolean isFlat() {
        return placed(PairSlots.AFTER).solid().isFlat();
    }

    @Override
    public Spatial pressing(ContactAxes axes) {
        return new Spatial(axes.n(), kind.roundness().torque(axes.p(), t.vec3(PairSlots.CARRIER_ORIGIN), axes.n()));
    }

    @Override
    public Force fresh() {
        return Force.withoutShear(normalForceAt(touch.phi(), material()));
    }

    @Override
    public Force stored() {
        return Force.of(t.all(OLD_FORCE)).only(touch.touching());
    }

    @Override
    public Law.Material material() {
        return materialAt(touch.phi());
    }

    private Law.Material materialAt(Real distance) {
        Real share = kind.isRigid() ? touch.share().times(rigidity().share(distance.negated())) : touch.share();
        Real area = ifInReach(t.real(ROW.part(PointTree.AREA, 1)).times(share));
        List<Real> material = t.all(PairSlots.MATERIAL);
        return new Law.Material(
                material.get(0).times(area), material.get(1).times(area), material.get(2), t.real(PairSlots.BETA));
    }

    @Override
    public Real isDeeperThan(double share) {
        Real bears = touch.share().above(0).choose(t.constant(1), 0);
        return touch.phi().below(t.real(PairSlots.DEPTH).times(-share)).choose(bears, 0);
    }

    @Override
    public Condition hasPassedLedge() {
        Vec3 r = Mat3.of(t.all(PairSlots.MOTION)).timesPlus(p, t.vec3(PairSlots.SHIFT));
        return Rigidity.hasPassedLedge(before(), touch.phi(), r.dot(touch.normal()));
    }

    private Real before() {
        return placed(PairSlots.BEFORE).onlyIf(touch.touching()).distanceOf(p);
    }

    @Override
    public Real ifInReach(Real value) {
        return touch.touching().choose(value, 0);
    }

    /** The solid's shape, from where its frame is seen. */
    private Touch.Placed placed(Slots seen) {
        boolean isPlane = part == Part.NEAREST_FACE;
        return new Touch.Placed(
                isPlane ? new HalfSpace() : kind.solid(),
                isPlane ? face.frame(shapeFrame(seen)) : shapeFrame(seen),
                t.all(PairSlots.SIZES),
                t.real(PairSlots.BAND),
                t.real(PairSlots.FANNING));
    }

    private Solid.Frame shapeFrame(Slots seen) {
        return PairStages.shapeFrame(t, seen, kind.sides());
    }

    private Real normalForceAt(Real distance, Law.Material material) {
        return material.kn().times(depthFelt(distance));
    }

    private Real depthFelt(Real distance) {
        return kind.law().startingDepth(distance.minus(extraDepth(distance)), t.real(PairSlots.BETA));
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
