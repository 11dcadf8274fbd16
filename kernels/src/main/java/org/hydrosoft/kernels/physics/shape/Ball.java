package org.hydrosoft.kernels.physics.shape;

import java.util.List;
import java.util.stream.Stream;
import org.hydrosoft.kernels.physics.Mat3;
import org.hydrosoft.kernels.physics.cell.Cell;
import org.hydrosoft.kernels.physics.cell.Face;
import org.hydrosoft.kernels.physics.cell.Round;
import org.hydrosoft.kernels.physics.shape.Penetration.Axis;
import org.hydrosoft.trace.Condition;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/** A sphere; its size is the radius. It looks the same in any axes, so points are never turned. */
public record Ball() implements Convex {
    @Override
    public Real distance(Vec3 x, List<Real> sizes) {
        return x.length().minus(sizes.getFirst());
    }

    @Override
    public Real curvature(Vec3 x, List<Real> sizes) {
        return sizes.getFirst().inverse();
    }

    @Override
    public Real distanceOf(Vec3 p, Frame frame, List<Real> sizes) {
        return distance(p.minus(frame.origin()), sizes);
    }

    @Override
    public Vec3 normalAt(Vec3 p, Frame frame, List<Real> sizes) {
        return Solid.unit(p.minus(frame.origin()));
    }

    @Override
    public Real drift(Vec3 p, Real radius, Frame from, Frame to) {
        return to.origin().minus(from.origin()).length();
    }

    @Override
    public Condition isNear(Vec3 p, Real radius, Real reach, Frame frame, List<Real> sizes) {
        Vec3 offset = p.minus(frame.origin());
        return offset.dot(offset)
                .below(sizes.getFirst().plus(reach).plus(radius).squared());
    }

    @Override
    public List<Face> faces(Cell cell, Vec3 n, List<Real> sizes) {
        return List.of(new Round(sizes.getFirst(), Mat3.identity(n.x()), cell, n));
    }

    @Override
    public boolean isRound() {
        return true;
    }

    @Override
    public Vec3 lessRolling(Vec3 lever, Vec3 n) {
        return lever.times(0);
    }

    @Override
    public Real support(Vec3 direction, List<Real> sizes) {
        return sizes.getFirst();
    }

    @Override
    public Penetration penetrationOf(PlacedBox box, List<Real> sizes) {
        // With its centre inside the box there is no nearest point, and a face's normal stands in.
        Vec3 toBox = box.fromOrigin().plus(box.axes().x().times(1e-10));
        return Penetration.along(
                Stream.concat(box.axes().columns().stream(), Stream.of(Solid.unit(toBox)))
                        .map(Axis::ofFace)
                        .toList(),
                box,
                this,
                sizes);
    }
}
