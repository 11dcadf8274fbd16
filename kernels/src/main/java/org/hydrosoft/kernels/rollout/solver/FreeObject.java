package org.hydrosoft.kernels.rollout.solver;

import static org.hydrosoft.kernels.rollout.layout.Reads.flag;
import static org.hydrosoft.kernels.rollout.layout.Reads.pose;
import static org.hydrosoft.kernels.rollout.layout.Reads.spatial;
import static org.hydrosoft.kernels.rollout.mechanism.ObjectStages.drag;

import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.physics.Balance;
import org.hydrosoft.kernels.physics.Spatial;
import org.hydrosoft.kernels.physics.Twists;
import org.hydrosoft.kernels.rollout.layout.BlockSlots;
import org.hydrosoft.kernels.rollout.layout.Flag;
import org.hydrosoft.kernels.rollout.layout.FrameSlots;
import org.hydrosoft.kernels.rollout.layout.ObjectSlots;
import org.hydrosoft.kernels.rollout.mechanism.ObjectStages;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/** An object as a block. δ is its frame's move, a step is a twist of that frame, and r = contact + weight − D δ. */
record FreeObject() implements Block {
    @Override
    public Slots displacement() {
        return ObjectSlots.DELTA;
    }

    @Override
    public Flag isIdle(Trace t) {
        return flag(t, FrameSlots.IS_IDLE);
    }

    @Override
    public Spatial stepped(Spatial iterate, Real before, Spatial step, Real after) {
        return Twists.then(iterate.times(before), step).plus(iterate.times(after));
    }

    @Override
    public Spatial change(Spatial delta, Spatial step) {
        return Twists.change(delta, step);
    }

    @Override
    public void returnToStart(Trace t) {
        t.clear(ObjectSlots.DELTA);
        t.copy(ObjectSlots.POSE, FrameSlots.TRIAL);
    }

    @Override
    public void beginTrial(Trace t, Spatial delta) {
        t.set(ObjectSlots.DELTA, delta.components());
        t.set(FrameSlots.TRIAL, pose(t, ObjectSlots.POSE).moved(delta).components());
        Newton.clearSums(t, BlockSlots.LOADS.ofForces());
    }

    @Override
    public Imbalance imbalance(Trace t) {
        Balance balance = balance(t);
        return new Imbalance(balance.unbalanced(), balance.residual(drag(t)));
    }

    @Override
    public Spatial resistance(Trace t, Spatial step) {
        return drag(t).times(step).times(ConservativeAdvancement.inverseElapsed(t));
    }

    /** The weight and the drag turn in the object's axes as it turns. */
    @Override
    public Spatial exactResistance(Trace t, Spatial step) {
        Balance balance = balance(t);
        Vec3 pull = balance.weight().minus(balance.drag().linear());
        Vec3 turn = change(spatial(t, ObjectSlots.DELTA), step).angular();
        return resistance(t, new Spatial(step.linear(), turn))
                .plus(new Spatial(step.angular().cross(pull), pull.times(0)));
    }

    @Override
    public Real curvature(Trace t, Spatial step) {
        return drag(t).times(step).dot(step).times(ConservativeAdvancement.inverseElapsed(t));
    }

    @Override
    public void stateOwnLoad(Trace t) {
        ObjectStages.propose(t, Twists.seenFromItsEnd(spatial(t, ObjectSlots.DELTA)));
    }

    private Balance balance(Trace t) {
        Real scale = t.real(Continuation.STIFFNESS_SCALE);
        return new Balance(
                ObjectStages.weight(t, pose(t, FrameSlots.TRIAL)),
                resistance(t, Twists.seenFromItsEnd(spatial(t, ObjectSlots.DELTA))),
                spatial(t, BlockSlots.LOADS.contact()).times(scale),
                t.real(BlockSlots.LOADS.pressing()).times(scale));
    }
}
