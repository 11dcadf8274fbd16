package org.hydrosoft.kernels.rollout.solver;

import static org.hydrosoft.kernels.rollout.layout.Leaves.run;
import static org.hydrosoft.kernels.rollout.layout.Reads.other;
import static org.hydrosoft.kernels.schedule.Register.BODIES;
import static org.hydrosoft.kernels.schedule.Register.FRAME;
import static org.hydrosoft.kernels.schedule.Register.OBJECTS;
import static org.hydrosoft.kernels.schedule.Schedule.eachObject;
import static org.hydrosoft.kernels.schedule.Schedule.onlyIf;
import static org.hydrosoft.kernels.schedule.Schedule.repeat;

import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.rollout.contact.PairStages;
import org.hydrosoft.kernels.rollout.layout.Fields;
import org.hydrosoft.kernels.rollout.layout.Flag;
import org.hydrosoft.kernels.rollout.layout.FrameSlots;
import org.hydrosoft.kernels.rollout.layout.PairSlots;
import org.hydrosoft.kernels.rollout.layout.SparseLoop;
import org.hydrosoft.kernels.rollout.mechanism.MovingBodies;
import org.hydrosoft.kernels.schedule.Schedule;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/**
 * The solver's broad phase: a Verlet list of the pairs that are close enough to look at. When it is made, each frame
 * gets a leeway, and a pair is left out if
 *
 * <pre>
 *   its gap &gt; the leeways of its two frames + a margin.
 * </pre>
 *
 * <p>Such a pair costs nothing until some frame may go beyond its leeway, and the list is made again. A pair that is
 * listed and far is treated as one that is left out, so no result depends on when that happens.
 */
public final class NeighbourList {
    /** Flag: some frame may go beyond its leeway. */
    static final Slots IS_STALE = Fields.after(Islands.REGROUPS).plain(1);

    /** Metres of gap from which a pair starts a substep as not near. It is more than the islands' elbow room. */
    private static final double FAR = 0.02;

    /** Metres. The second half is for rounding. */
    private static final double MARGIN = 2 * FAR;

    /** Metres of leeway beyond the move in hand. It changes only the time taken. */
    private static final double SKIN = 0.05;

    private final Schedule watch = run("watch frame", t -> watch(t, t.real(FrameSlots.TRAVEL)));
    private final Schedule make = Schedule.of(
            repeat(FRAME, OBJECTS.plus(BODIES), run("give leeway", NeighbourList::giveLeeway)),
            SparseLoop.OF_PAIRS.marking(run("list pair", NeighbourList::list)));
    private final Schedule beginPair;

    /** @param beginPair places a pair at the start of the substep, and finds its gap */
    public NeighbourList(Schedule beginPair) {
        this.beginPair = beginPair;
    }

    public Schedule make() {
        return make;
    }

    /** Checks the frames that may move, and readies the listed pairs for a substep. */
    public Schedule beginSubstep(MovingBodies bodies) {
        return Schedule.of(
                eachObject(watch),
                bodies.each(watch),
                onlyIf(IS_STALE, make),
                new Schedule.Clear(IS_STALE),
                eachListed(beginPair));
    }

    /** Within a substep, after frames have been {@linkplain #watch watched}. */
    Schedule refresh() {
        return Schedule.of(onlyIf(IS_STALE, make, eachListed(beginPair)), new Schedule.Clear(IS_STALE));
    }

    /** Visits the listed pairs and some others, for a body that tests a flag which only listed pairs have up. */
    public Schedule eachPair(Schedule body) {
        return SparseLoop.OF_PAIRS.visiting(body);
    }

    Schedule eachListed(Schedule... body) {
        return eachPair(onlyIf(PairSlots.IS_LISTED, body));
    }

    /** Notes that a frame may go so far from its start. A number that is not finite makes the list stale too. */
    static void watch(Trace t, Real travel) {
        Real drift = position(t, FrameSlots.START)
                .minus(t.vec3(FrameSlots.LISTED_AT))
                .length();
        t.raise(
                IS_STALE,
                Flag.of(drift.plus(travel).below(t.real(FrameSlots.LEEWAY)))
                        .not()
                        .value());
    }

    /** Of a listed pair, whose gap is known. */
    static Flag isClose(Trace t) {
        return Flag.of(t.real(PairSlots.GAP).below(FAR));
    }

    /** Of a listed pair, at the start of a substep. */
    static void forgetIfFar(Trace t) {
        t.set(PairSlots.IS_NEAR, isClose(t).keeps(t.real(PairSlots.IS_NEAR)));
    }

    static void giveLeeway(Trace t) {
        t.set(FrameSlots.LISTED_AT, position(t, FrameSlots.START));
        t.set(FrameSlots.LEEWAY, t.real(FrameSlots.TRAVEL).plus(SKIN));
    }

    static void list(Trace t) {
        Real distance = position(t, other(FrameSlots.START))
                .minus(position(t, FrameSlots.START))
                .length();
        Real leeways = t.real(FrameSlots.LEEWAY).plus(t.real(other(FrameSlots.LEEWAY)));
        Flag isListed = Flag.of(PairStages.gapAt(t, distance).above(leeways.plus(MARGIN)))
                .not();
        SparseLoop.OF_PAIRS.mark(t, PairSlots.IS_LISTED, isListed);
        t.set(PairSlots.IS_NEAR, isListed.keeps(t.real(PairSlots.IS_NEAR)));
        t.set(PairSlots.IS_LIVE, isListed.keeps(t.real(PairSlots.IS_LIVE)));
    }

    private static Vec3 position(Trace t, Slots pose) {
        return t.vec3(pose.part(0, 3));
    }
}
