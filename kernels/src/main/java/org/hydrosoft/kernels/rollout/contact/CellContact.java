package org.hydrosoft.kernels.rollout.contact;

import java.util.List;
import java.util.function.BiFunction;
import org.hydrosoft.kernels.graph.Functions;
import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.physics.Force;
import org.hydrosoft.kernels.physics.HardCore;
import org.hydrosoft.kernels.physics.Mat3;
import org.hydrosoft.kernels.physics.Patch;
import org.hydrosoft.kernels.physics.Rigidity;
import org.hydrosoft.kernels.physics.Spatial;
import org.hydrosoft.kernels.physics.Stiffness;
import org.hydrosoft.kernels.physics.Symmetric6;
import org.hydrosoft.kernels.physics.cell.Cell;
import org.hydrosoft.kernels.physics.law.Law;
import org.hydrosoft.kernels.physics.shape.CellTouch;
import org.hydrosoft.kernels.physics.shape.Convex;
import org.hydrosoft.kernels.physics.shape.Penetration;
import org.hydrosoft.kernels.physics.shape.PlacedBox;
import org.hydrosoft.kernels.physics.shape.Solid;
import org.hydrosoft.kernels.rollout.layout.PairSlots;
import org.hydrosoft.kernels.rollout.layout.Reads;
import org.hydrosoft.kernels.rollout.layout.Structure.PairKind;
import org.hydrosoft.kernels.schedule.PointTree;
import org.hydrosoft.trace.Condition;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/** A cell of a box, clipped against the solid. To its law it is a point at its centre of pressure, with its mean depth. */
public final class CellContact implements Element {
    /** Metres: more than the rounding in a cell's place, and less than a filter allows for. */
    private static final double ROUNDING = 1e-6;

    /**
     * A filter must keep every cell that counts as within reach. Beside a round face a cell counts from a little farther than
     * it is, by under a quarter of its radius.
     */
    private static final double SLACK = 1.3;

    private final Trace t;
    private final PairKind kind;
    private final Convex solid;
    private final List<Real> sizes;
    private final Real reach;
    private final Penetration penetration;
    private final CellTouch touch;
    private final Vec3 n;
    private final Vec3 p;
    private final Real share;
    private final Real depth;
    private final Real deepest;

    /** How a cell's overlap follows from the pair's record. */
    private enum Found {
        FROM_POSES,
        FROM_MOTION,
        /** The same, with a rough derivative. */
        LINEARISED
    }

    private CellContact(Trace trace, PairKind kind, Penetration penetration, Found found) {
        this.t = trace;
        this.kind = kind;
        this.penetration = penetration;
        solid = (Convex) kind.solid();
        sizes = t.all(PairSlots.SIZES);
        reach = kind.law().reach(t.real(PairSlots.BETA));
        n = frame(PairSlots.AFTER).axes().times(penetration.normal());
        CellTouch exact = touchOf(found == Found.FROM_POSES ? cellIn(PairSlots.AFTER) : movedCell());
        Real pressing = motionAt(Functions.still(cell().at(exact.overlap().centreOfArea())))
                .dot(n);
        touch = found == Found.LINEARISED ? exact.linearised(pressing, penetration) : exact;
        p = cell().at(touch.overlap().centreOfPressure());
        share = ifInReach(touch.overlap().share());
        depth = touch.depth();
        deepest = found == Found.LINEARISED
                ? Functions.changingAs(exact.deepest(penetration), pressing)
                : exact.deepest(penetration);
    }

    static CellContact placed(Trace t, PairKind kind) {
        return new CellContact(t, kind, foundPenetration(t, kind), Found.FROM_POSES);
    }

    public static CellContact moved(Trace t, PairKind kind) {
        return new CellContact(t, kind, foundPenetration(t, kind), Found.FROM_MOTION);
    }

    /** The same, with the patch's normal worked out anew, so that it can be differentiated within this stage. */
    public static CellContact turning(Trace t, PairKind kind) {
        return new CellContact(t, kind, penetrationIn(t, kind, PairSlots.AFTER), Found.FROM_MOTION);
    }

    /** The same, with a rough derivative that takes a sixth of the time. */
    public static CellContact linearised(Trace t, PairKind kind) {
        return new CellContact(t, kind, foundPenetration(t, kind), Found.LINEARISED);
    }

    /** The stage that follows the placing of a pair. */
    static void findPenetration(Trace t, PairKind kind) {
        Penetration found = penetrationIn(t, kind, PairSlots.AFTER);
        t.set(PairSlots.PENETRATION.part(0, 3), found.normal());
        t.set(PairSlots.PENETRATION.part(3, 1), found.depth());
    }

    @Override
    public Condition isNear(Real radius) {
        return CellTouch.isWithin(radius.times(SLACK).plus(reach), cellIn(PairSlots.AFTER), solid, sizes);
    }

    @Override
    public Real ifInReach(Real value) {
        return isInReach(PairSlots.AFTER).choose(value, 0);
    }

    @Override
    public ContactAxes ownAxes() {
        return new ContactAxes(Mat3.identity(reach), p, n);
    }

    @Override
    public ContactAxes bestAxes() {
        return ContactAxes.ofPatch(p, n);
    }

    @Override
    public Law.Response respond(ContactAxes axes) {
        Vec3 r = Mat3.of(t.all(PairSlots.MOTION)).mapped(axes::seen).timesPlus(p, axes.seen(t.vec3(PairSlots.SHIFT)));
        Real after = depth.negated();
        Real before = after.plus(r.dot(axes.n()));
        Law.Material material = material();
        Force old = new Force(normalForceAt(before, material), axes.seen(keptShear()));
        Law.Response response = kind.law().respond(material, new Law.Motion(before, after, axes.n(), r), old);
        if (kind.isRigid()) {
            response = response.withNormalStiffnessTimes(rigidity()
                            .stiffening(
                                    hardening(),
                                    depth.max(0).over(hardening().max(1e-9)).min(1)))
                    .keepingSomeSlipStiffness();
        }
        return kind.hasHardCore()
                ? response.withNormalStiffnessTimes(
                        core().stiffening(deepest.negated()).over(firmness()))
                : response;
    }

    @Override
    public Law.Material material() {
        Real shown = area().times(CellTouch.shown(outward(), n));
        Real area = kind.isRigid() ? shown.times(rigidity().share(hardening())) : shown;
        List<Real> material = t.all(PairSlots.MATERIAL);
        return new Law.Material(
                material.get(0).times(area).times(firmness()),
                material.get(1).times(area),
                material.get(2),
                t.real(PairSlots.BETA));
    }

    @Override
    public Force fresh() {
        return Force.withoutShear(normalForceAt(depth.negated(), material()));
    }

    @Override
    public Force stored() {
        return Force.of(t.all(OLD_FORCE)).only(isInReach(PairSlots.AFTER));
    }

    /**
     * The pressure acts along the cell's own normal, and the law has only its part along n. The rest adds up to nothing on a
     * face. At an edge it is the push on the sides, without which a loop of motion could gain energy. A rigid contact stores
     * next to none.
     */
    @Override
    public Spatial besides(Force force, ContactAxes axes) {
        Vec3 none = n.times(0);
        if (solid.isFlat() || kind.isRigid()) {
            return new Spatial(none, none);
        }
        Real felt = kind.law().startingDepth(depth.negated(), t.real(PairSlots.BETA));
        Real pressing = stiffness().times(area()).times(felt).times(firmness()).times(touch.clearOfWalls());
        Vec3 m = axes.seen(outward());
        return new Spatial(axes.n().times(m.dot(axes.n())).minus(m).times(pressing), none);
    }

    @Override
    public Spatial pressing(ContactAxes axes) {
        // A rigid contact's pressure rises fastest where it is highest already.
        Vec3 rising = kind.isRigid() ? p : cell().at(touch.overlap().centreOfArea());
        Vec3 origin = frame(PairSlots.AFTER).origin();
        Vec3 lever = solid.isRound() ? origin.plus(lessRolling(rising.minus(origin))) : rising;
        return Spatial.at(axes.seen(lever), axes.n());
    }

    @Override
    public Symmetric6 stiffness(Stiffness ofForce, ContactAxes axes) {
        return axes.stiffness(ofForce.withNormalTimes(t.constant(0)))
                .plus(Patch.stiffness(ofForce.normal(), pressing(axes)))
                .plus(tilting(ofForce, axes.n(), axes.seen(lessRolling(side(0))), axes.seen(lessRolling(side(1)))));
    }

    /** What is inside also resists a tilt about its own centre, as a rectangle of its size would. */
    public Symmetric6 tilting(Stiffness ofForce) {
        return tilting(ofForce, n, side(0), side(1));
    }

    @Override
    public Real isDeeperThan(double part) {
        Real bears = material().kn().above(0).choose(t.constant(1), 0);
        return deepest.above(core().depth().times(part)).choose(bears, 0);
    }

    @Override
    public Condition hasPassedLedge() {
        return Rigidity.hasPassedLedge(
                        penetrationIn(t, kind, PairSlots.BEFORE).depth().negated(),
                        penetration.depth().negated(),
                        motionAt(p).dot(n))
                .and(area().above(0));
    }

    /** The area that leaves the solid takes its stress with it, and the area that enters has none. */
    private Vec3 keptShear() {
        Real before = touchOf(cellIn(PairSlots.BEFORE)).overlap().share();
        Real kept = share.below(before).choose(share.over(before.max(1e-12)), 1);
        return Force.of(t.all(OLD_FORCE))
                .only(isInReach(PairSlots.BEFORE).and(share.above(0)))
                .shear()
                .times(kept);
    }

    private Vec3 lessRolling(Vec3 lever) {
        Mat3 axes = frame(PairSlots.AFTER).axes();
        return solid.isRound()
                ? axes.times(solid.lessRolling(axes.transposed().times(lever), penetration.normal()))
                : lever;
    }

    private Symmetric6 tilting(Stiffness ofForce, Vec3 normal, Vec3 a, Vec3 b) {
        Real halfWindow = touch.overlap().halfWindow();
        Real halfChord = share.over(halfWindow.max(1e-9));
        BiFunction<Real, Vec3, Symmetric6> along = (half, side) -> Patch.stiffness(
                ofForce.normal().times(1 / 3.0).times(half.squared()),
                new Spatial(normal.times(0), side.cross(normal)));
        return along.apply(halfChord, a).plus(along.apply(halfWindow, b));
    }

    private Real normalForceAt(Real distance, Law.Material material) {
        return material.kn().times(kind.law().startingDepth(distance, material.beta()));
    }

    /** How many times its pressure the solid's core makes it. */
    private Real firmness() {
        return kind.hasHardCore()
                ? core().extraDepth(deepest.negated()).over(deepest.max(1e-9)).plus(1)
                : t.constant(1);
    }

    /** The depth that sets a rigid contact's stiffness. The cells under a round solid must share one, or it would not roll freely. */
    private Real hardening() {
        return solid.isRound() ? deepest : depth;
    }

    private Real area() {
        return t.real(ROW.part(PointTree.AREA, 1)).times(share);
    }

    private Condition isInReach(Slots pose) {
        return CellTouch.isWithin(reach.plus(ROUNDING), cellIn(pose), solid, sizes)
                .and(PairStages.gapOfBoxes(t, Reads.frame(t, pose)).below(ROUNDING));
    }

    private CellTouch touchOf(Cell cell) {
        return CellTouch.of(cell, solid, sizes, penetration.normal(), reach);
    }

    private Cell cell() {
        return new Cell(Element.middle(t), side(0), side(1));
    }

    /** In the solid's frame. */
    private Cell cellIn(Slots pose) {
        Solid.Frame frame = frame(pose);
        Mat3 back = frame.axes().transposed();
        return new Cell(frame.toBody(Element.middle(t)), back.times(side(0)), back.times(side(1)));
    }

    /** The same in the trial, but from the motion, which is free of the poses' rounding. */
    private Cell movedCell() {
        Cell before = cellIn(PairSlots.BEFORE);
        Mat3 against = frame(PairSlots.AFTER).axes().transposed().mapped(column -> column.times(-1));
        Mat3 turn = Mat3.of(t.all(PairSlots.MOTION)).mapped(against::times);
        return new Cell(
                before.origin(),
                turn.timesPlus(Element.middle(t), against.times(t.vec3(PairSlots.SHIFT))),
                turn.timesPlus(side(0), before.a()),
                turn.timesPlus(side(1), before.b()));
    }

    /** A plane's normal is a constant, whose zeros fold away. */
    private static Penetration foundPenetration(Trace t, PairKind kind) {
        return kind.solid().isFlat()
                ? penetrationIn(t, kind, PairSlots.AFTER)
                : new Penetration(t.vec3(PairSlots.PENETRATION.part(0, 3)), t.real(PairSlots.PENETRATION.part(3, 1)));
    }

    private static Penetration penetrationIn(Trace t, PairKind kind, Slots pose) {
        PlacedBox box = PairStages.carrierBox(t, PairStages.shapeFrame(t, pose, kind.sides()));
        return ((Convex) kind.solid()).penetrationOf(box, t.all(PairSlots.SIZES));
    }

    private Vec3 motionAt(Vec3 place) {
        return Mat3.of(t.all(PairSlots.MOTION)).timesPlus(place, t.vec3(PairSlots.SHIFT));
    }

    private Solid.Frame frame(Slots pose) {
        return PairStages.shapeFrame(t, pose, kind.sides());
    }

    private Vec3 side(int which) {
        return t.vec3(ROW.part(PointTree.SIDES + 3 * which, 3));
    }

    private Vec3 outward() {
        return t.vec3(ROW.part(PointTree.NORMAL, 3));
    }

    private Real stiffness() {
        return t.all(PairSlots.MATERIAL).getFirst();
    }

    private Rigidity rigidity() {
        return new Rigidity(stiffness());
    }

    private HardCore core() {
        return new HardCore(solid.support(penetration.normal(), sizes));
    }
}
