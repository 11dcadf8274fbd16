package org.hydrosoft.kernels.rollout.contact;

import org.hydrosoft.kernels.graph.Address;
import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Space;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.physics.Facing;
import org.hydrosoft.kernels.physics.Force;
import org.hydrosoft.kernels.physics.Spatial;
import org.hydrosoft.kernels.physics.Stiffness;
import org.hydrosoft.kernels.physics.Symmetric6;
import org.hydrosoft.kernels.physics.law.Law;
import org.hydrosoft.kernels.rollout.layout.Structure.PairKind;
import org.hydrosoft.kernels.schedule.PointTree;
import org.hydrosoft.trace.Condition;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/**
 * The current piece of surface against the current pair's solid. Vectors are in the carrier's axes.
 *
 * <p>A stored force counts only if its element was within reach when it was stored. Every reader checks that, so
 * elements that are out of reach need never be visited, not even to be cleared.
 */
public sealed interface Element permits PointContact, CellContact {
    Slots ROW = new Slots(new Address(Space.ROW, 0, false), PointTree.COLUMNS);
    Slots OLD_FORCE = new Slots(new Address(Space.OLD_FORCE, 0, true), Address.FORCE);

    /** In the trial, which the solid has come to by the pair's motion. */
    static Element moved(Trace t, PairKind kind, Part part) {
        return kind.facing() == Facing.CLIPPED ? CellContact.moved(t, kind) : new PointContact(t, kind, part);
    }

    /** From the poses alone, as a state has them. */
    static Element placed(Trace t, PairKind kind) {
        return kind.facing() == Facing.CLIPPED ? CellContact.placed(t, kind) : new PointContact(t, kind, Part.ALL);
    }

    /** Holds if anything within a radius of it may be within reach. */
    Condition isNear(Real radius);

    /** One value if it is in the sweep's {@link Part}, and else another. */
    default Real ifInPart(Real value, Real other) {
        return value;
    }

    /** Zero, unless it is within reach. */
    Real ifInReach(Real value);

    /** The carrier's axes, with the place where its force acts and its normal. */
    ContactAxes ownAxes();

    /** The axes in which the law takes least work. */
    ContactAxes bestAxes();

    Law.Response respond(ContactAxes axes);

    Law.Material material();

    /** Its force if it starts here. */
    Force fresh();

    Force stored();

    // The next three are in some axes.

    /** What it exerts besides a force of its law: a force at the same place, and a couple. */
    Spatial besides(Force force, ContactAxes axes);

    /** That of all the elements against a twist, from the stiffness of one's force. */
    Symmetric6 stiffness(Stiffness ofForce, ContactAxes axes);

    /** The load of a unit normal force, where that force rises as it is pressed in. */
    Spatial pressing(ContactAxes axes);

    /** 1 if it bears a force and is past a share of the way to the solid's middle, else 0. */
    Real isDeeperThan(double share);

    /** See {@link org.hydrosoft.kernels.physics.Rigidity#hasPassedLedge}. */
    Condition hasPassedLedge();

    /** The middle of its row, which no trial moves. */
    static Vec3 middle(Trace t) {
        return t.vec3(ROW.part(PointTree.POSITION, 3));
    }
}
