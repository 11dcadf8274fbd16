package org.hydrosoft.host.contact;

import java.util.List;
import java.util.Optional;
import org.hydrosoft.Mesh;
import org.hydrosoft.Scene;
import org.hydrosoft.Shape;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.geometry.DistanceGrid;
import org.hydrosoft.host.geometry.RoundPart;
import org.hydrosoft.host.geometry.ScanGrid;
import org.hydrosoft.host.geometry.TrueDistance;
import org.hydrosoft.kernels.graph.Interpreter;
import org.hydrosoft.kernels.physics.Facing;
import org.hydrosoft.kernels.physics.shape.Ball;
import org.hydrosoft.kernels.physics.shape.Capsule;
import org.hydrosoft.kernels.physics.shape.Cuboid;
import org.hydrosoft.kernels.physics.shape.Cylinder;
import org.hydrosoft.kernels.physics.shape.Ellipsoid;
import org.hydrosoft.kernels.physics.shape.Grid;
import org.hydrosoft.kernels.physics.shape.HalfSpace;
import org.hydrosoft.kernels.physics.shape.Query;
import org.hydrosoft.kernels.physics.shape.Rod;
import org.hydrosoft.kernels.physics.shape.Solid;
import org.hydrosoft.kernels.physics.shape.UserSolid;
import org.hydrosoft.kernels.search.CompiledSearch;

/** A shape split into what kernels are specialised on and what they read. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record BodyShape(Solid solid, double[] sizes, float[] table) implements Interpreter.Table {
    public static BodyShape of(Shape shape, MeshDistance meshes) {
        return switch (shape) {
            case Shape.Sphere(double radius) -> analytic(new Ball(), radius);
            case Shape.Plane _ -> analytic(new HalfSpace());
            case Shape.Ellipsoid(Vector3 semiAxes) -> analytic(new Ellipsoid(), semiAxes.toArray());
            case Shape.Box(Vector3 size) ->
                analytic(new Cuboid(), size.times(0.5).toArray());
            case Shape.Capsule(double radius, double length) -> analytic(new Capsule(), radius, length / 2);
            case Shape.Cylinder(double radius, double length) -> analytic(new Cylinder(), radius, length / 2);
            case Shape.OfMesh(Mesh mesh, int _)
            when meshes.isTrueFor(mesh) ->
                new BodyShape(
                        TrueDistance.of(mesh).solid(),
                        new double[0],
                        TrueDistance.of(mesh).table());
            case Shape.OfMesh mesh -> sampled(DistanceGrid.of(mesh.mesh(), mesh.resolution()));
            case Shape.Custom custom ->
                analytic(new UserSolid(custom.shape(), custom.parameters().size()), unboxed(custom.parameters()));
        };
    }

    /** A pair's solid, for the kernels. What presses softly on a fine mesh with no edges gets a grid, if one is exact enough. */
    public static BodyShape of(Pair pair, Scene scene, MeshDistance meshes) {
        Shape shape = UserCode.guarded(pair.shapeIn(scene));
        Optional<RoundPart> rod = shape instanceof Shape.OfMesh(Mesh mesh, int _) && meshes.isTrueFor(mesh)
                ? RoundPart.smoothAlone(mesh).filter(part -> part.solid() instanceof Capsule)
                : Optional.empty();
        if (rod.isPresent()) {
            return rodOf(rod.get());
        }
        boolean pressesSoftly = pair.facing() == Facing.PROJECTED
                && pair.carrier() >= scene.objects().size()
                && !pair.isRigidIn(scene);
        Optional<ScanGrid> grid = pressesSoftly
                        && shape instanceof Shape.OfMesh(Mesh mesh, int _)
                        && meshes.isTrueFor(mesh)
                        && ScanGrid.isFine(mesh)
                        && !Lips.hasEdges(shape)
                ? ScanGrid.of(mesh)
                : Optional.empty();
        return grid.map(scan -> sampled(scan.origin(), scan.spacing(), scan.counts(), scan.values()))
                .orElseGet(() -> of(shape, meshes));
    }

    @Override
    public double entry(long index) {
        return table[Math.clamp(index, 0, table.length - 1)];
    }

    @Override
    public double nearest(double x, double y, double z, double limit, int query) {
        return CompiledSearch.nearest(Query.aimOf(query), table, 0, (float) x, (float) y, (float) z, (float) limit);
    }

    public static double[] unboxed(List<Double> numbers) {
        return numbers.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** A lone ball or capsule, such as the tip of a finger of boxes, needs no search. */
    private static BodyShape rodOf(RoundPart part) {
        Vector3 centre = part.pose().position();
        Vector3 axis = part.pose().orientation().rotate(new Vector3(0, 0, 1));
        return analytic(
                new Rod(),
                part.sizes().x(),
                part.sizes().y(),
                centre.x(),
                centre.y(),
                centre.z(),
                axis.x(),
                axis.y(),
                axis.z());
    }

    private static BodyShape analytic(Solid solid, double... sizes) {
        return new BodyShape(solid, sizes, new float[0]);
    }

    private static BodyShape sampled(DistanceGrid grid) {
        int[] counts = {grid.countX(), grid.countY(), grid.countZ()};
        return sampled(grid.origin(), grid.spacing(), counts, grid.values());
    }

    private static BodyShape sampled(Vector3 origin, double spacing, int[] counts, float[] values) {
        double[] sizes = {origin.x(), origin.y(), origin.z(), spacing, counts[0], counts[1], counts[2]};
        return new BodyShape(new Grid(), sizes, values);
    }
}
