package org.hydrosoft.kernels.rollout.layout;

import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Space;
import org.hydrosoft.kernels.physics.Matrix6;

/** A 6 × 6 part of the solver's matrix that is off its diagonal. */
public final class CouplingSlots {
    private static final Fields FIELDS = new Fields(Space.COUPLING);

    /** How fast the load on the row's unknowns falls with a change of the column's. */
    public static final Slots ENTRIES = FIELDS.plain(Matrix6.SIZE);

    /** Flag: without it, the entries are all zero. */
    public static final Slots IS_FILLED = FIELDS.plain(1);

    /** Flag, in the trajectory's own record: some coupling is filled. */
    public static final Slots IS_COUPLED = Fields.after(TrajectorySlots.COST).plain(1);

    private CouplingSlots() {}
}
