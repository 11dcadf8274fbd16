package org.hydrosoft.kernels.rollout;

import static org.hydrosoft.kernels.rollout.ChainStages.spring;
import static org.hydrosoft.kernels.rollout.Reads.flag;
import static org.hydrosoft.kernels.rollout.Reads.matrix;
import static org.hydrosoft.kernels.rollout.Reads.other;
import static org.hydrosoft.kernels.rollout.Reads.spatial;

import java.util.List;
import java.util.function.Function;
import org.hydrosoft.kernels.graph.Functions;
import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Space;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.physics.Matrix6;
import org.hydrosoft.kernels.physics.Spatial;
import org.hydrosoft.trace.Real;

/**
 * What a search does with sprung joints. A chain is six unknowns, as an object is. Contact loads and stiffens a body,
 * and with G the map from the chains' changes to that body's twist, they get Gᵀ w and Gᵀ K G.
 *
 * <p>In a stage of a lever the frame is the body, and the other frame is the hinge's chain.
 */
final class SpringStages {
    /** Radians or metres of deflection that always count as a load at play, so that a free joint is in balance. */
    private static final double LEAST_DEFLECTION = 1e-6;
    /** Metres: about the least arm that a patch has. */
    private static final double LEAST_ARM = 0.005;

    private static final Slots LEFT = BlockSlots.ENTRIES.in(Space.LEFT_BLOCK);
    private static final Slots UPPER = BlockSlots.ENTRIES.in(Space.UPPER_BLOCK);

    private SpringStages() {}

    /** Puts the joints as far along their stride as the search has come, and deflects the sprung ones. */
    static void follow(Trace t, boolean isSprung) {
        Spatial change = isSprung ? spatial(t, ObjectSlots.DELTA) : Spatial.each(_ -> t.constant(0));
        t.set(
                ChainSlots.POSITION,
                target(t).plus(spatial(t, ChainSlots.DEFLECTION).plus(change)).components());
        t.set(
                ChainSlots.MOVE,
                spatial(t, ChainSlots.STRIDE)
                        .times(t.constant(1).minus(t.real(SearchSlots.LAG)))
                        .plus(change)
                        .components());
    }

    /** Of a lever. */
    static void handMotionOn(Trace t) {
        Spatial twist = HingeStages.twistOf(t, FrameSlots.TRIAL);
        Spatial gear = spatial(t, HingeSlots.GEAR);
        t.add(
                FrameSlots.DIRECTION,
                twist.times(gear.dot(spatial(t, other(FrameSlots.DIRECTION)))).components());
        t.add(
                FrameSlots.ONWARD,
                twist.times(gear.dot(spatial(t, other(ObjectSlots.BASE)))).components());
    }

    /** Finds where a whole step could take a body, and keeps its turn small. */
    static void lookAhead(Trace t) {
        Function<Slots, Real> reach = twist -> spatial(t, twist).linear().length();
        Real ahead = reach.apply(FrameSlots.STRIDE)
                .plus(reach.apply(FrameSlots.ONWARD))
                .times(t.real(SearchSlots.ADVANCE))
                .plus(reach.apply(FrameSlots.DIRECTION));
        t.raise(
                FrameSlots.TRAVEL,
                flag(t, SearchSlots.GOES_ON)
                        .keeps(reach.apply(FrameSlots.MOVE).plus(ahead.times(TrialStages.LONGEST_ARC))));
        t.lower(
                SearchSlots.STEP,
                spatial(t, FrameSlots.DIRECTION).angular().length().inverse().times(TrialStages.LARGEST_TURN));
        t.clear(ObjectSlots.CONTACT_LOAD.through(ObjectSlots.PRESSING));
    }

    static void proposeTrial(Trace t) {
        Real share = t.constant(1).minus(t.real(SearchSlots.BASE_LAG)).plus(t.real(SearchSlots.COASTED));
        t.set(
                ObjectSlots.DELTA,
                spatial(t, ObjectSlots.BASE)
                        .times(share)
                        .plus(spatial(t, FrameSlots.DIRECTION).times(t.real(SearchSlots.STEP)))
                        .components());
        t.clear(ObjectSlots.CONTACT_LOAD);
        t.clear(ChainSlots.LEVERAGE);
    }

    /** Of a lever. */
    static void bearLoad(Trace t) {
        Spatial twist = HingeStages.twistOf(t, FrameSlots.TRIAL);
        Spatial gear = spatial(t, HingeSlots.GEAR);
        Real most = twist.linear()
                .length()
                .plus(t.real(HingeSlots.TURNS).times(LEAST_ARM))
                .times(t.real(ObjectSlots.PRESSING));
        t.add(
                other(ObjectSlots.CONTACT_LOAD),
                gear.times(twist.dot(spatial(t, ObjectSlots.CONTACT_LOAD))).components());
        t.add(
                ChainSlots.LEVERAGE,
                Spatial.each(i -> gear.get(i).abs().times(most)).components());
    }

    static void weighTrial(Trace t) {
        Spatial own = ownLoad(t);
        Spatial unbalanced = own.plus(contact(t));
        Spatial atPlay = spatial(t, ChainSlots.LEVERAGE)
                .times(t.real(SearchSlots.HARDNESS))
                .plus(spatial(t, ChainSlots.STIFFNESS).times(t.constant(LEAST_DEFLECTION)));
        Spatial shares = Spatial.each(i -> unbalanced
                .get(i)
                .over(atPlay.get(i)
                        .plus(spring(t, i).effort(deflection(t).get(i)).abs())));
        Spatial direction = spatial(t, FrameSlots.DIRECTION);
        TrialStages.addFindings(
                t,
                new Flag(t.constant(1)),
                unbalanced,
                shares.dot(shares).sqrt(),
                slopes(t).times(direction).dot(direction));
    }

    static void beginMatrix(Trace t) {
        AimStages.begin(t, slopes(t)::times);
    }

    /** Of a lever. The blocks between a body and a chain hold −G, so that elimination's product adds what it should. */
    static void addColumn(Trace t) {
        Spatial twist = HingeStages.twistOf(t, FrameSlots.TRIAL).times(t.constant(-1));
        Spatial gear = spatial(t, HingeSlots.GEAR);
        t.add(BlockSlots.ENTRIES, outer(twist, gear));
        t.add(BlockSlots.ENTRIES.in(Space.MIRRORED_BLOCK), outer(gear, twist));
        t.set(BlockSlots.IS_FILLED, t.constant(1));
        t.set(BlockSlots.IS_FILLED.in(Space.MIRRORED_BLOCK), t.constant(1));
    }

    /**
     * A hinge moves the pivot's load against the axes of the hinges before it, whose columns are those added so far.
     * Their chain is the frame, and its own the other frame.
     */
    static void addSwing(Trace t, boolean isDiagonal) {
        Spatial load =
                spatial(t, ObjectSlots.CONTACT_LOAD.in(Space.PIVOT_FRAME)).times(t.real(SearchSlots.HARDNESS));
        Spatial swept =
                HingeStages.twistOf(t, FrameSlots.TRIAL.in(Space.PIVOT_FRAME)).sweeping(load);
        add(t, isDiagonal, outer(matrix(t, LEFT).times(swept), spatial(t, HingeSlots.GEAR)));
    }

    /** Gᵀ K G, for the pivot's K and two of its chains. */
    static void addStiffness(Trace t, boolean isDiagonal) {
        Matrix6 ofBody = matrix(t, ObjectSlots.DIAGONAL.in(Space.PIVOT_FRAME));
        add(
                t,
                isDiagonal,
                matrix(t, UPPER)
                        .mapped(ofBody::times)
                        .mapped(matrix(t, LEFT)::times)
                        .entries());
    }

    /** Starts the unbalanced load with all but the contacts. */
    static void proposeAnswer(Trace t) {
        t.set(ObjectSlots.LOAD, ownLoad(t).components());
    }

    /** Of a lever. The load has the search's value, and the derivative that the sweeps have just stated. */
    static void restateLoad(Trace t) {
        Spatial load = Spatial.each(i -> Functions.changingAs(
                spatial(t, ObjectSlots.CONTACT_LOAD).get(i),
                spatial(t, ObjectSlots.LOAD).get(i)));
        t.add(
                other(ObjectSlots.LOAD),
                spatial(t, HingeSlots.GEAR)
                        .times(HingeStages.twistOf(t, FrameSlots.TRIAL).dot(load))
                        .components());
    }

    static void stateDerivative(Trace t) {
        t.set(
                ObjectSlots.DELTA,
                Spatial.each(i -> Functions.changingAs(
                                spatial(t, ObjectSlots.BASE).get(i),
                                spatial(t, ObjectSlots.LOAD).get(i)))
                        .components());
    }

    static void accept(Trace t) {
        t.set(ChainSlots.DEFLECTION, deflection(t).components());
    }

    private static void add(Trace t, boolean isDiagonal, List<Real> entries) {
        t.add(isDiagonal ? ObjectSlots.DIAGONAL : BlockSlots.ENTRIES, entries);
        if (!isDiagonal) {
            t.set(BlockSlots.IS_FILLED, t.constant(1));
            t.set(SearchSlots.IS_COUPLED, t.constant(1));
        }
    }

    private static List<Real> outer(Spatial column, Spatial row) {
        return Matrix6.of(row.get(0), unit -> column.times(row.dot(unit))).entries();
    }

    private static Spatial ownLoad(Trace t) {
        return Spatial.each(i -> spring(t, i)
                .effort(deflection(t).get(i))
                .plus(spring(t, i).stop(target(t).get(i), deflection(t).get(i))));
    }

    private static Spatial slopes(Trace t) {
        return Spatial.each(i -> spring(t, i)
                .slope(target(t).get(i), deflection(t).get(i), contact(t).get(i)));
    }

    private static Spatial contact(Trace t) {
        return spatial(t, ObjectSlots.CONTACT_LOAD).times(t.real(SearchSlots.HARDNESS));
    }

    private static Spatial target(Trace t) {
        return spatial(t, ChainSlots.TARGET).minus(spatial(t, ChainSlots.STRIDE).times(t.real(SearchSlots.LAG)));
    }

    private static Spatial deflection(Trace t) {
        return spatial(t, ChainSlots.DEFLECTION).plus(spatial(t, ObjectSlots.DELTA));
    }
}
