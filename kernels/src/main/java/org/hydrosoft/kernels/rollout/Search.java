package org.hydrosoft.kernels.rollout;

import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.physics.Matrix6;

/**
 * The part of a trajectory's record in which {@link SearchStages} look for a substep's displacement. None of it has a
 * derivative, or outlives the substep. A flag is 1 or 0.
 */
final class Search {
    /** Flag: another pass is needed. */
    static final Slots GOES_ON = Own.FIELDS.fixed(1);
    /** Flag: the next trial needs a new Newton direction. */
    static final Slots AIMS = Own.FIELDS.fixed(1);
    /** Flag: that direction comes from the exact Jacobian. */
    static final Slots AIMS_EXACTLY = Own.FIELDS.fixed(1);
    /** Flags, of which one is up, and the same one in every trajectory: whether this trial finds its own stiffness. */
    static final Slots RENEWS_STIFFNESS = Own.FIELDS.fixed(1);

    static final Slots KEEPS_STIFFNESS = Own.FIELDS.fixed(1);
    /** Flag: the search has given up, and this trial only stores the forces of its best. */
    static final Slots GAVE_UP = Own.FIELDS.fixed(1);

    static final Slots PASSES = Own.FIELDS.fixed(1);
    /** Passes since the bodies last advanced or the hardness changed. One that a body cut short counts for little. */
    static final Slots AGE = Own.FIELDS.fixed(1);
    /** Flag: a slipping point keeps its shear stiffness along the slip, and so steps are short but safe. */
    static final Slots WARY = Own.FIELDS.fixed(1);
    /** Trials refused along the present direction. */
    static final Slots REFUSALS = Own.FIELDS.fixed(1);
    /** Times that the contacts were softened since the bodies last advanced. */
    static final Slots SOFTENINGS = Own.FIELDS.fixed(1);
    /** What the contacts' forces are multiplied by; 1 in the real problem. */
    static final Slots HARDNESS = Own.FIELDS.fixed(1);

    /** The accepted displacement, scaled to a whole substep. When the search is over it is the answer. */
    static final Slots BASE = Own.FIELDS.fixed(6);
    /** The share of their stride that the bodies had still to make at the base. */
    static final Slots BASE_LAG = Own.FIELDS.fixed(1);
    /** The twist from the base that a whole step would add. */
    static final Slots DIRECTION = Own.FIELDS.fixed(6);
    /** The share of their stride that a whole step would advance the bodies by. */
    static final Slots ADVANCE = Own.FIELDS.fixed(1);
    /** The direction times the unbalanced load at the base. */
    static final Slots SLOPE = Own.FIELDS.fixed(1);
    /** The share of a whole step that the trial takes. */
    static final Slots STEP = Own.FIELDS.fixed(1);
    /** The most that the step may be with no body crossed, if the object waits while the bodies advance. */
    static final Slots SAFE_WAITING = Own.FIELDS.fixed(1);
    /** The same, if it coasts on. */
    static final Slots SAFE_COASTING = Own.FIELDS.fixed(1);
    /** Flag: a body that could be crossed made the step shorter. */
    static final Slots CUT_SHORT = Own.FIELDS.fixed(1);
    /** The share of their stride that the bodies have still to make in the trial. */
    static final Slots LAG = Own.FIELDS.fixed(1);

    /** The trial of the real problem with the least residual. */
    static final Slots BEST = Own.FIELDS.fixed(6);
    /** That residual, or 1 if there has been no such trial. When the search is over it is the answer's. */
    static final Slots BEST_RESIDUAL = Own.FIELDS.fixed(1);

    /** How many of the trial's points have crushed a body's core. */
    static final Slots CRUSHING_POINTS = Own.FIELDS.fixed(1);
    /** The contacts' symmetric stiffness at this trial or the last. */
    static final Slots STIFFNESS = Own.MATRIX.asConstant();
    /** −∂(the unbalanced load)/∂(a twist of the object), at the trial. */
    static final Slots JACOBIAN = Own.FIELDS.fixed(Matrix6.SIZE);

    /** Over the bodies, the product of each one's stride with the last displacement, and with itself. */
    static final Slots AGREEMENT = Own.FIELDS.fixed(2);

    private Search() {}
}
