package org.hydrosoft.kernels.rollout.layout;

import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Space;
import org.hydrosoft.kernels.physics.Matrix6;
import org.hydrosoft.kernels.physics.shape.Solid;

/** A pair's record. Vectors are in the axes of the frame that carries the points, unless they are the solid's own. */
public final class PairSlots {
    private static final Fields FIELDS = new Fields(Space.PAIR);

    /** The solid's. */
    public static final Slots SIZES = FIELDS.plain(Solid.MOST_SIZES);

    /** The origin of the solid's shape in its frame, which for an object is at the centre of mass. */
    public static final Slots SOLID_ORIGIN = FIELDS.plain(3);

    /** The same for the shape that has the points. */
    public static final Slots CARRIER_ORIGIN = FIELDS.plain(3);
    /** A box that holds the points, or whose faces the cells are: its centre, its axes and half its sides. */
    public static final Slots CARRIER_BOX = FIELDS.plain(15);

    /** The least and the greatest coordinates of the solid, in its frame. */
    public static final Slots SOLID_BOX = FIELDS.plain(6);

    /** The sharpness of the smooth laws, in 1/m. */
    public static final Slots BETA = FIELDS.plain(1);

    /** The distance from which its law gives a force. */
    public static final Slots REACH = FIELDS.plain(1);

    /** From the solid's surface to its middle. */
    public static final Slots DEPTH = FIELDS.plain(1);

    /** Half of what a point must cross to pass through the solid, along each of its axes. */
    public static final Slots THICKNESS = FIELDS.plain(3);

    /** Half the sides of a box about the solid's frame that holds it. */
    public static final Slots BOUNDS = FIELDS.plain(3);

    /** Half the sides of a box about the points' frame that holds them. */
    public static final Slots EXTENT = FIELDS.plain(3);

    /** Metres by which signed distances may change before the filter must run again. */
    public static final Slots MARGIN = FIELDS.plain(1);

    /** See {@link org.hydrosoft.kernels.physics.shape.Touch.Placed}. */
    public static final Slots FANNING = FIELDS.plain(1);
    /** How near the solid's edges its own points take the contact over. */
    public static final Slots BAND = FIELDS.plain(1);

    public static final Slots CONSTANTS = SIZES.through(BAND);

    /** E and K in Pa/m, and the friction coefficient. */
    public static final Slots MATERIAL = FIELDS.differentiable(3);

    /** The solid's frame when the substep began: a pose, then its rotation as a matrix. */
    public static final Slots BEFORE = FIELDS.differentiable(16);

    /** The same in the trial. */
    public static final Slots AFTER = FIELDS.differentiable(16);

    /** The same when the points were last filtered. It is kept among the derivatives, which no checkpoint restores. */
    public static final Slots FILTERED_AT = FIELDS.plain(16).derivative();

    /** The solid moves past a point p by MOTION · p + SHIFT. */
    public static final Slots MOTION = FIELDS.differentiable(9);

    public static final Slots SHIFT = FIELDS.differentiable(3);

    /** Where the points are a box's cells: the normal of their patch in the solid's own axes, and then its depth. */
    public static final Slots PENETRATION = FIELDS.differentiable(4);

    /** Flag: in the trial, the two boxes are within reach. Otherwise no element is, and every sweep is left out. */
    public static final Slots BOXES_MEET = FIELDS.plain(1);

    /** Flag: it is on the neighbour list. Otherwise it is neither near nor live, and its gap is out of date. */
    public static final Slots IS_LISTED = FIELDS.plain(1);

    /** A distance that the two frames must travel, together, before anything can touch in this substep. */
    public static final Slots GAP = FIELDS.plain(1);

    /** Flag: the trial may close that gap. Otherwise the pair is passed over, and the rest is out of date. */
    public static final Slots IS_NEAR = FIELDS.plain(1);

    /** Flag: the same, in the trial before. */
    public static final Slots WAS_NEAR = FIELDS.plain(1);

    /** Flag: it is near, none of its objects is idle, and the solve goes on. */
    public static final Slots IS_LIVE = FIELDS.plain(1);

    /** How many points were deep enough to shorten the steps, in the last trial. */
    public static final Slots DEEP_POINTS = FIELDS.plain(1);

    /** How many points the sweep of a box's nearest face has left to that of its other faces. */
    public static final Slots ON_OTHER_FACES = FIELDS.plain(1);
    /** K̃ against a twist of the points, in this trial or the last. */
    public static final Slots STIFFNESS = FIELDS.plain(Matrix6.SIZE);

    /** Flag: it is live, and that is not zero. */
    public static final Slots IS_STIFF = FIELDS.plain(1);

    private PairSlots() {}
}
