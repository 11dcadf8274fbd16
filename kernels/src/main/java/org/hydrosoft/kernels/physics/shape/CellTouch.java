package org.hydrosoft.kernels.physics.shape;

import java.util.List;
import org.hydrosoft.kernels.physics.cell.Cell;
import org.hydrosoft.kernels.physics.cell.Face;
import org.hydrosoft.kernels.physics.cell.Overlap;
import org.hydrosoft.trace.Condition;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/**
 * How one cell of a box meets a convex solid, in the solid's frame. The pressure at a place of the cell is E h, where h is the
 * height of the column from there along the patch's normal n to the solid's surface. So with m the cell's outward normal,
 *
 * <pre>
 *   f = −E m ∫ h dA,   and over the whole box   f · n = E × the volume of the overlap.
 * </pre>
 *
 * @param reach the distance from which a force is felt. The columns are that much higher.
 */
public record CellTouch(List<Face> faces, Overlap overlap, Real reach) {
    /** A cell that lies in a wall of the solid has its full pressure once it is inside by this share of its columns. */
    private static final double FLUSH = 0.05;

    /** Metres: more than the rounding in a whole box's depth, which comes from the poses. */
    private static final double ROUNDING = 1e-7;

    public static CellTouch of(Cell cell, Convex solid, List<Real> sizes, Vec3 n, Real reach) {
        List<Face> faces = solid.faces(cell.shiftedBy(n.times(reach.negated())), n, sizes);
        return new CellTouch(faces, Overlap.of(faces, reach), reach);
    }

    /** Holds if any of a cell is within a distance of a solid, and perhaps otherwise. */
    public static Condition isWithin(Real distance, Cell cell, Convex solid, List<Real> sizes) {
        Vec3 any = new Vec3(distance.constant(0), distance.constant(0), distance.constant(1));
        return solid.faces(cell, any, sizes).stream()
                .map(face -> face.isWithin(distance))
                .reduce(Condition::and)
                .orElseThrow();
    }

    /** The share of its area that a cell with an outward normal shows the solid. */
    public static Real shown(Vec3 outward, Vec3 n) {
        return outward.dot(n).negated().max(0);
    }

    /** The mean depth of what is inside. */
    public Real depth() {
        return overlap.height().minus(reach);
    }

    /** About the greatest, given that of the whole box. */
    public Real deepest(Penetration box) {
        return Overlap.highestUnder(faces, box.depth().plus(reach.plus(ROUNDING)))
                .minus(reach);
    }

    /** See {@link Overlap#linearised}. */
    public CellTouch linearised(Real pressing, Penetration box) {
        return new CellTouch(faces, overlap.linearised(pressing, deepest(box).plus(reach)), reach);
    }

    /** 1, but falling to 0 for a cell that is flush with a wall, which rounding would put now inside and now outside. */
    public Real clearOfWalls() {
        return overlap.depthUnder(faces)
                .over(overlap.height().times(FLUSH).max(1e-12))
                .max(0)
                .min(1);
    }
}
