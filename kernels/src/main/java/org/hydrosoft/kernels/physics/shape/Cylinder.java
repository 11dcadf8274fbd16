package org.hydrosoft.kernels.physics.shape;

import java.util.ArrayList;
import java.util.List;
import org.hydrosoft.kernels.graph.Functions;
import org.hydrosoft.kernels.physics.Mat3;
import org.hydrosoft.kernels.physics.cell.Cell;
import org.hydrosoft.kernels.physics.cell.Face;
import org.hydrosoft.kernels.physics.cell.Round;
import org.hydrosoft.kernels.physics.cell.Slab;
import org.hydrosoft.kernels.physics.shape.Penetration.Axis;
import org.hydrosoft.trace.Condition;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/** A cylinder along z; its sizes are the radius and half the length. */
public record Cylinder() implements Convex {
    @Override
    public Real distance(Vec3 x, List<Real> sizes) {
        Real zero = x.z().constant(0);
        Real radial = radial(x).length().minus(sizes.getFirst());
        Real axial = x.z().abs().minus(sizes.get(1));
        Real nearest = radial.max(axial);
        return nearest.above(0).choose(new Vec3(radial.max(0), axial.max(0), zero).length(), nearest);
    }

    @Override
    public Real curvature(Vec3 x, List<Real> sizes) {
        Condition nearerSide =
                radial(x).length().minus(sizes.getFirst()).above(x.z().abs().minus(sizes.get(1)));
        return nearerSide.choose(sizes.getFirst().times(2).inverse(), 0);
    }

    @Override
    public List<Face> faces(Cell cell, Vec3 n, List<Real> sizes) {
        Mat3 axes = Mat3.identity(n.x());
        return List.of(
                Slab.across(axes.z(), sizes.get(1), cell, n),
                new Round(sizes.getFirst(), axes.mapped(Cylinder::radial), cell, n));
    }

    @Override
    public boolean isRound() {
        return true;
    }

    @Override
    public Vec3 lessRolling(Vec3 lever, Vec3 n) {
        Vec3 rolling = Mat3.identity(n.x()).z().cross(n);
        return lever.minus(rolling.times(rolling.dot(lever)));
    }

    @Override
    public Real support(Vec3 direction, List<Real> sizes) {
        return radial(direction)
                .length()
                .times(sizes.getFirst())
                .plus(direction.z().abs().times(sizes.get(1)));
    }

    /** The flat faces and straight edges give a first answer, which names the corner and the edges that meet what is round. */
    @Override
    public Penetration penetrationOf(PlacedBox box, List<Real> sizes) {
        Vec3 along = Mat3.identity(sizes.getFirst()).z();
        List<Axis> axes = new ArrayList<>(List.of(Axis.ofFace(along)));
        for (Vec3 axis : box.axes().columns()) {
            axes.add(Axis.ofFace(axis));
            axes.add(Axis.ofEdges(along, axis));
        }
        Vec3 first = Penetration.along(axes, box, this, sizes).normal();
        Vec3 corner = box.cornerAgainst(first);
        axes.add(Axis.ofEdges(along, tangentAt(corner)));
        for (Vec3 edge : box.axes().columns()) {
            axes.add(Axis.ofEdges(edge, tangentAt(nearRim(corner, edge, first, sizes))));
        }
        return Penetration.along(axes, box, this, sizes);
    }

    /** The point of a line that is nearest the rim's tangent, which is taken where the rim is farthest in a direction, and then anew. */
    private static Vec3 nearRim(Vec3 start, Vec3 edge, Vec3 direction, List<Real> sizes) {
        Real end = sizes.get(1).times(Functions.sign(direction.z()));
        Vec3 point = direction;
        for (int i = 0; i < 3; i++) {
            Vec3 out = Solid.unit(radial(point)).times(sizes.getFirst());
            Vec3 toRim = new Vec3(out.x(), out.y(), end).minus(start);
            Vec3 tangent = tangentAt(point);
            Vec3 across = edge.minus(tangent.times(tangent.dot(edge)));
            point = start.plus(
                    edge.times(toRim.dot(across).over(across.dot(across).plus(1e-4))));
        }
        return point;
    }

    private static Vec3 tangentAt(Vec3 x) {
        return Solid.unit(new Vec3(x.y().negated(), x.x(), x.z().constant(0)));
    }

    private static Vec3 radial(Vec3 x) {
        return new Vec3(x.x(), x.y(), x.z().constant(0));
    }
}
