package org.hydrosoft.kernels.rollout.solver;

import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.physics.Spatial;
import org.hydrosoft.kernels.rollout.layout.Flag;
import org.hydrosoft.trace.Real;

/**
 * A kind of block of six unknowns: what the solver needs to know of it. The block's own loads and those of contact add
 * up to an unbalanced load r(δ), which the solver takes to zero.
 */
public sealed interface Block permits FreeObject, SprungChain {
    /**
     * How far a trial is from a balance.
     *
     * @param unbalanced r
     * @param residual its size, as a share of the loads at play
     */
    record Imbalance(Spatial unbalanced, Real residual) {}

    /** Where δ is kept. */
    Slots displacement();

    /** Whether it is outside the island that is being solved, and stays as it is. */
    Flag isIdle(Trace t);

    /** A share of an iterate, then a step, and then a further share of the iterate. */
    Spatial stepped(Spatial iterate, Real before, Spatial step, Real after);

    /** The change of δ for a small step. */
    Spatial change(Spatial delta, Spatial step);

    /** Sets δ to zero. */
    void returnToStart(Trace t);

    /** Sets δ, and clears the sums that contact adds to. */
    void beginTrial(Trace t, Spatial delta);

    /** In the trial, once contact has been added up. */
    Imbalance imbalance(Trace t);

    /** How fast its own load falls along a step. The map is symmetric and positive definite. */
    Spatial resistance(Trace t, Spatial step);

    /** The same with nothing left out. */
    Spatial exactResistance(Trace t, Spatial step);

    /** A step times its {@link #resistance}. */
    Real curvature(Trace t, Spatial step);

    /** Starts the right side with its own load, in a way that has a derivative. */
    void stateOwnLoad(Trace t);
}
