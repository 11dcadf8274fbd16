package org.hydrosoft.host.contact;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hydrosoft.Pose;
import org.hydrosoft.Surface;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.geometry.Brick;
import org.hydrosoft.host.robot.Plains;
import org.hydrosoft.kernels.graph.Plain;
import org.hydrosoft.kernels.physics.Mat3;
import org.hydrosoft.kernels.physics.cell.Cell;
import org.hydrosoft.kernels.physics.shape.CellTouch;
import org.hydrosoft.kernels.physics.shape.Convex;
import org.hydrosoft.kernels.physics.shape.Penetration;
import org.hydrosoft.kernels.physics.shape.PlacedBox;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/** How a box's cells meet a solid in one pose, by the kernels' own equations. Vectors are in the solid's frame. */
public final class CellField {
    /** Metres: a cell that has only just left the solid, by rounding, is still taken with the part that it had inside. */
    private static final double JUST_OUTSIDE = 1e-6;

    private final Cells cells;
    private final Surface middles;
    private final Convex solid;
    private final List<Real> sizes;
    private final Pose seen;
    private final Penetration penetration;

    /** The pose is the carrier's. */
    public CellField(Cells cells, BodyShape shape, Pose seen) {
        this.cells = cells;
        middles = cells.middles();
        this.seen = seen;
        solid = (Convex) shape.solid();
        sizes = Plain.all(shape.sizes());
        Brick box = cells.brick();
        Mat3 axes = new Mat3(
                turned(box.axes().get(0)),
                turned(box.axes().get(1)),
                turned(box.axes().get(2)));
        penetration = solid.penetrationOf(
                new PlacedBox(Plains.of(seen.apply(box.centre())), axes, Plains.of(box.half())), sizes);
    }

    /** How far the box is pressed in, as a share of the way to the solid's middle. */
    public double shareOfCore() {
        return Plain.of(penetration.depth().over(solid.support(penetration.normal(), sizes)));
    }

    /** The part of a cell that is inside, or else the part that would be if the box were a margin deeper. */
    Optional<Meeting> meet(int cell, double margin) {
        // A box can have very many cells, nearly all of which are far away.
        Vector3 middle = seen.apply(middles.point(cell));
        List<Vector3> sides = cells.sidesOf(cell);
        double radius = sides.get(0).plus(sides.get(1)).length();
        return Plain.of(solid.distance(Plains.of(middle), sizes)) > radius + margin + JUST_OUTSIDE
                ? Optional.empty()
                : meet(placed(cell), cell, new Plain(margin + JUST_OUTSIDE));
    }

    /** The same for each of the equal parts of a cell that is cut so many times along each side. */
    List<Meeting> meetParts(int cell, int cuts, double margin) {
        Cell whole = placed(cell);
        Vec3 a = whole.a().times(1.0 / cuts);
        Vec3 b = whole.b().times(1.0 / cuts);
        List<Meeting> parts = new ArrayList<>();
        for (int u = 1 - cuts; u < cuts; u += 2) {
            for (int v = 1 - cuts; v < cuts; v += 2) {
                Cell part = new Cell(whole.centre().plus(a.times(u)).plus(b.times(v)), a, b);
                meet(part, cell, new Plain(margin + JUST_OUTSIDE)).ifPresent(parts::add);
            }
        }
        return parts;
    }

    private Cell placed(int cell) {
        List<Vector3> sides = cells.sidesOf(cell);
        return new Cell(Plains.of(seen.apply(middles.point(cell))), turned(sides.get(0)), turned(sides.get(1)));
    }

    private Optional<Meeting> meet(Cell placed, int cell, Real margin) {
        return Plain.of(CellTouch.isWithin(margin, placed, solid, sizes).choose(new Plain(1), 0)) == 0
                ? Optional.empty()
                : within(0, placed, cell).or(() -> within(Plain.of(margin), placed, cell));
    }

    private Optional<Meeting> within(double reach, Cell placed, int cell) {
        CellTouch touch = CellTouch.of(placed, solid, sizes, penetration.normal(), new Plain(reach));
        double share = Plain.of(touch.overlap().share());
        double shown = Plain.of(CellTouch.shown(turned(middles.normal(cell)), penetration.normal()));
        return share > 0
                ? Optional.of(new Meeting(
                        Plains.of(placed.at(touch.overlap().centreOfPressure())),
                        Plain.of(touch.depth()),
                        Plains.of(penetration.normal()),
                        share * shown))
                : Optional.empty();
    }

    private Vec3 turned(Vector3 ofBox) {
        return Plains.of(seen.orientation().rotate(ofBox));
    }
}
