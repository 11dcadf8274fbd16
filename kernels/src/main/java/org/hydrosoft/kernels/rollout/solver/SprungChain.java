package org.hydrosoft.kernels.rollout.solver;

import static org.hydrosoft.kernels.rollout.layout.Reads.spatial;
import static org.hydrosoft.kernels.rollout.mechanism.ChainStages.spring;

import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.physics.Spatial;
import org.hydrosoft.kernels.rollout.layout.BlockSlots;
import org.hydrosoft.kernels.rollout.layout.ChainSlots;
import org.hydrosoft.kernels.rollout.layout.Flag;
import org.hydrosoft.trace.Real;

/**
 * A chain of sprung joints as a block. δ is the change of their deflections, and r = contact + springs + stops.
 * {@link LeverStages} carry motion and loads between it and its bodies.
 */
record SprungChain() implements Block {
    /** Radians or metres of deflection that always count as a load at play, so that a free joint is in balance. */
    private static final double LEAST_DEFLECTION = 1e-6;

    /** Puts a chain's joints as far along their stride as the solver has come, and deflects them if they are sprung. */
    static void follow(Trace t, boolean isSprung) {
        Spatial change = isSprung ? spatial(t, ChainSlots.DELTA) : Spatial.each(_ -> t.constant(0));
        t.set(
                ChainSlots.POSITION,
                target(t).plus(spatial(t, ChainSlots.DEFLECTION).plus(change)).components());
        t.set(
                ChainSlots.MOVE,
                spatial(t, ChainSlots.STRIDE)
                        .times(t.constant(1).minus(t.real(ConservativeAdvancement.REMAINING)))
                        .plus(change)
                        .components());
    }

    static void accept(Trace t) {
        t.set(ChainSlots.DEFLECTION, deflection(t).components());
    }

    @Override
    public Slots displacement() {
        return ChainSlots.DELTA;
    }

    /** A scene with springs is all one island. */
    @Override
    public Flag isIdle(Trace t) {
        return new Flag(t.constant(0));
    }

    @Override
    public Spatial stepped(Spatial iterate, Real before, Spatial step, Real after) {
        return iterate.times(before.plus(after)).plus(step);
    }

    @Override
    public Spatial change(Spatial delta, Spatial step) {
        return step;
    }

    @Override
    public void returnToStart(Trace t) {
        t.clear(ChainSlots.DELTA);
    }

    @Override
    public void beginTrial(Trace t, Spatial delta) {
        t.set(ChainSlots.DELTA, delta.components());
        Newton.clearSums(t, BlockSlots.LOADS.ofForces());
        Newton.clearSums(t, ChainSlots.LEVERAGE);
    }

    @Override
    public Imbalance imbalance(Trace t) {
        Spatial unbalanced = ownLoad(t).plus(contact(t));
        Spatial atPlay = spatial(t, ChainSlots.LEVERAGE)
                .times(t.real(Continuation.STIFFNESS_SCALE))
                .plus(spatial(t, ChainSlots.STIFFNESS).times(t.constant(LEAST_DEFLECTION)));
        Spatial shares = Spatial.each(i -> unbalanced
                .get(i)
                .over(atPlay.get(i)
                        .plus(spring(t, i).effort(deflection(t).get(i)).abs())));
        return new Imbalance(unbalanced, shares.dot(shares).sqrt());
    }

    @Override
    public Spatial resistance(Trace t, Spatial step) {
        return Spatial.each(i -> spring(t, i)
                        .slope(
                                target(t).get(i),
                                deflection(t).get(i),
                                contact(t).get(i)))
                .times(step);
    }

    @Override
    public Spatial exactResistance(Trace t, Spatial step) {
        return resistance(t, step);
    }

    @Override
    public Real curvature(Trace t, Spatial step) {
        return resistance(t, step).dot(step);
    }

    @Override
    public void stateOwnLoad(Trace t) {
        t.set(BlockSlots.LOADS.net(), ownLoad(t).components());
    }

    private static Spatial ownLoad(Trace t) {
        return Spatial.each(i -> spring(t, i)
                .effort(deflection(t).get(i))
                .plus(spring(t, i).stop(target(t).get(i), deflection(t).get(i))));
    }

    private static Spatial contact(Trace t) {
        return spatial(t, BlockSlots.LOADS.contact()).times(t.real(Continuation.STIFFNESS_SCALE));
    }

    private static Spatial target(Trace t) {
        return spatial(t, ChainSlots.TARGET)
                .minus(spatial(t, ChainSlots.STRIDE).times(t.real(ConservativeAdvancement.REMAINING)));
    }

    private static Spatial deflection(Trace t) {
        return spatial(t, ChainSlots.DEFLECTION).plus(spatial(t, ChainSlots.DELTA));
    }
}
