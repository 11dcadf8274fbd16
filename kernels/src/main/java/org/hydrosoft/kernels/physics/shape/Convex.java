package org.hydrosoft.kernels.physics.shape;

import java.util.List;
import org.hydrosoft.kernels.physics.cell.Cell;
import org.hydrosoft.kernels.physics.cell.Face;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/** A solid against which the cells of a box can be clipped. Vectors are in its own frame. */
public interface Convex extends Solid {
    /** What bounds it, as a cell sees it under a contact normal. A round face comes last. */
    List<Face> faces(Cell cell, Vec3 n, List<Real> sizes);

    /** Whether it has a face that it can roll on. */
    default boolean isRound() {
        return false;
    }

    /** A lever from its origin, less the part along which it rolls under a contact normal: no pressure can resist that. */
    default Vec3 lessRolling(Vec3 lever, Vec3 n) {
        return lever;
    }

    /** How far it reaches along a unit vector. */
    Real support(Vec3 direction, List<Real> sizes);

    /** The shortest way out of it for a box. */
    Penetration penetrationOf(PlacedBox box, List<Real> sizes);
}
