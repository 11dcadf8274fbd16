package org.hydrosoft.kernels.physics.shape;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hydrosoft.kernels.physics.Mat3;
import org.hydrosoft.kernels.physics.cell.Cell;
import org.hydrosoft.kernels.physics.cell.Face;
import org.hydrosoft.kernels.physics.cell.Slab;
import org.hydrosoft.kernels.physics.shape.Penetration.Axis;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/** A box; its sizes are the half extents. */
public record Cuboid() implements Convex {
    @Override
    public Real distance(Vec3 x, List<Real> sizes) {
        Vec3 past = Solid.abs(x).minus(Solid.vector(sizes, 0));
        Real nearestFace = past.x().max(past.y()).max(past.z());
        Real outside = new Vec3(past.x().max(0), past.y().max(0), past.z().max(0)).length();
        return nearestFace.above(0).choose(outside, nearestFace);
    }

    @Override
    public List<Face> faces(Cell cell, Vec3 n, List<Real> sizes) {
        return IntStream.range(0, 3)
                .<Face>mapToObj(i -> Slab.across(Mat3.identity(n.x()).columns().get(i), sizes.get(i), cell, n))
                .toList();
    }

    @Override
    public Real support(Vec3 direction, List<Real> sizes) {
        return Solid.abs(direction).dot(Solid.vector(sizes, 0));
    }

    @Override
    public Penetration penetrationOf(PlacedBox box, List<Real> sizes) {
        List<Axis> axes = new ArrayList<>();
        box.axes().columns().forEach(axis -> axes.add(Axis.ofFace(axis)));
        for (Vec3 own : Mat3.identity(sizes.getFirst()).columns()) {
            axes.add(Axis.ofFace(own));
            box.axes().columns().forEach(edge -> axes.add(Axis.ofEdges(own, edge)));
        }
        return Penetration.along(axes, box, this, sizes);
    }
}
