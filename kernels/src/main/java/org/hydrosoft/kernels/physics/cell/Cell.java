package org.hydrosoft.kernels.physics.cell;

import org.hydrosoft.trace.Vec3;

/**
 * A rectangle of surface: the places origin + shift + u a + v b, for u and v from −1 to 1.
 *
 * @param shift its motion in this substep. It is kept apart from the origin, whose rounding would swamp a stiff contact.
 */
public record Cell(Vec3 origin, Vec3 shift, Vec3 a, Vec3 b) {
    public Cell(Vec3 centre, Vec3 a, Vec3 b) {
        this(centre, centre.times(0), a, b);
    }

    public Vec3 centre() {
        return origin.plus(shift);
    }

    public Vec3 at(Overlap.Place place) {
        return centre().plus(a.times(place.u())).plus(b.times(place.v()));
    }

    public Cell shiftedBy(Vec3 more) {
        return new Cell(origin, shift.plus(more), a, b);
    }
}
