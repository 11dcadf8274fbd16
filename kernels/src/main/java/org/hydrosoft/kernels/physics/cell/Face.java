package org.hydrosoft.kernels.physics.cell;

import java.util.List;
import org.hydrosoft.trace.Condition;
import org.hydrosoft.trace.Real;

/**
 * One of the bounds of a convex solid, as a cell sees it. A scanline is the places of the cell that have one v. A column
 * runs from a place of the cell, along the contact normal n, as far as the solid's surface.
 */
public abstract sealed class Face permits Slab, Round {
    /** A face that is along the columns counts as leaning by this much, so that they still end. */
    static final double LEAST_COSINE = 1e-4;

    /** Holds if any of the cell is within a distance of it, and perhaps otherwise. */
    public abstract Condition isWithin(Real distance);

    /** The scanlines that have a place within both this and each of some slabs. */
    abstract Span window(List<Slab> slabs);

    /** The part of a scanline that is within it. */
    abstract Span chordAt(Real v);

    /** The height of the columns along a chord, if this were the solid's only face. */
    abstract Line height(Real v, Span chord);

    /** How far a place is under it. */
    abstract Real depthAt(Real u, Real v);

    /** A bound on the height of the cell's columns, from another. */
    abstract Real highestAtMost(Real most);
}
