package org.hydrosoft.kernels.rollout;

import org.hydrosoft.kernels.graph.Slots;

/** The part of a trajectory's record that steers the search for a substep's displacements. None of it outlives the substep. A flag is 1 or 0. */
final class SearchSlots {
    private static final Fields FIELDS = Fields.after(TrajectorySlots.COST);

    /** Flag: another pass is needed. */
    static final Slots GOES_ON = FIELDS.plain(1);

    /** Flag: the next trial needs a new Newton direction. */
    static final Slots AIMS = FIELDS.plain(1);

    /** Flag: that direction comes from the exact Jacobian. */
    static final Slots AIMS_EXACTLY = FIELDS.plain(1);

    /** Flags, of which one is up, and the same one in every trajectory: whether this trial finds its own stiffness. */
    static final Slots RENEWS_STIFFNESS = FIELDS.plain(1);

    static final Slots KEEPS_STIFFNESS = FIELDS.plain(1);

    /** Flag: the search has given up, and this trial only stores the forces of its best. */
    static final Slots GAVE_UP = FIELDS.plain(1);

    /** Trials so far. */
    static final Slots PASSES = FIELDS.plain(1);

    /** Passes since the bodies last advanced or the hardness changed. One that a solid cut short counts for little. */
    static final Slots AGE = FIELDS.plain(1);

    /** Flag: a slipping point keeps its shear stiffness along the slip, and so steps are short but safe. */
    static final Slots WARY = FIELDS.plain(1);

    /** Trials refused along the present direction. */
    static final Slots REFUSALS = FIELDS.plain(1);

    /** Times that the contacts were softened since the bodies last advanced. */
    static final Slots SOFTENINGS = FIELDS.plain(1);

    /** What the contacts' forces are multiplied by; 1 in the real problem. */
    static final Slots HARDNESS = FIELDS.plain(1);

    /** The share of their stride that the bodies had still to make at the base. */
    static final Slots BASE_LAG = FIELDS.plain(1);

    /** The share of their stride that a whole step would advance the bodies by. */
    static final Slots ADVANCE = FIELDS.plain(1);

    /** The share of a whole step that the trial takes. */
    static final Slots STEP = FIELDS.plain(1);

    /** The most that the step may be with no solid crossed, if the objects wait while the bodies advance. */
    static final Slots SAFE_WAITING = FIELDS.plain(1);

    /** The same, if they coast on. */
    static final Slots SAFE_COASTING = FIELDS.plain(1);

    /** The share of a substep by which they coast on in the trial. */
    static final Slots COASTED = FIELDS.plain(1);

    /** Flag: a solid that could be crossed made the step shorter. */
    static final Slots CUT_SHORT = FIELDS.plain(1);

    /** The share of their stride that the bodies have still to make in the trial. */
    static final Slots LAG = FIELDS.plain(1);

    /** The least residual of any trial of the real problem, or 1. When the search is over it is the answer's. */
    static final Slots BEST_RESIDUAL = FIELDS.plain(1);

    /** The trial's, which is that of its worst object. */
    static final Slots RESIDUAL = FIELDS.plain(1);

    /** The direction times the trial's unbalanced load. It is negative past the best step. */
    static final Slots SLOPE = FIELDS.plain(1);

    /** The same at the base. */
    static final Slots BASE_SLOPE = FIELDS.plain(1);

    /** How fast the slope falls along the direction. */
    static final Slots CURVATURE = FIELDS.plain(1);

    /** Flag: the search has something to solve, and does not merely run beside another trajectory's. */
    static final Slots HAS_UNKNOWNS = FIELDS.plain(1);
    /** How many of the trial's points bear a force. */
    static final Slots LOADED_POINTS = FIELDS.plain(1);
    /** How many of the trial's points have crushed a solid's core. */
    static final Slots CRUSHING_POINTS = FIELDS.plain(1);

    static final Slots FINDINGS = RESIDUAL.through(CRUSHING_POINTS);

    /** Flag: the trial is the best so far. */
    static final Slots IS_BEST = FIELDS.plain(1);

    /** Flag: the base stays. */
    static final Slots IS_REFUSED = FIELDS.plain(1);

    /** Flag: the direction stays too. */
    static final Slots RETRIES = FIELDS.plain(1);

    /** Flag: the search gives up, and the best trial becomes the base. */
    static final Slots RETURNS_TO_BEST = FIELDS.plain(1);

    /** What the base is multiplied by: under 1 if the search gives up with no real trial to go back to. */
    static final Slots BASE_SHARE = FIELDS.plain(1);

    /** Flag: some block off the matrix's diagonal is filled. */
    static final Slots IS_COUPLED = FIELDS.plain(1);

    /** The worst residual of this substep's finished searches. */
    static final Slots WORST_RESIDUAL = FIELDS.plain(1);

    /** Flag: some object takes part in the next search. */
    static final Slots HAS_MEMBERS = FIELDS.plain(1);

    /** Flag: an object that was solved alone came near another, so all must be solved again together. */
    static final Slots REGROUPS = FIELDS.plain(1);

    private SearchSlots() {}
}
