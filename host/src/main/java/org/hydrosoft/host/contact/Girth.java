package org.hydrosoft.host.contact;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hydrosoft.Body;
import org.hydrosoft.Mesh;
import org.hydrosoft.Pose;
import org.hydrosoft.RigidObject;
import org.hydrosoft.Shape;
import org.hydrosoft.Surface;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.geometry.DistanceGrid;
import org.hydrosoft.host.geometry.Survey;
import org.hydrosoft.host.geometry.TrueDistance;

/**
 * What the solver must know of a solid's size, so that nothing passes through it. Lengths are along its axes.
 *
 * @param depth from its surface to its middle
 * @param thickness half of what a point must cross to pass through it
 * @param bounds half the sides of a box about its origin that holds it
 */
public record Girth(double depth, Vector3 thickness, Vector3 bounds) {
    private static final Vector3 ONES = new Vector3(1, 1, 1);
    /** Metres. */
    private static final double ENDLESS = 1e6;
    /** A grid shows no wall that is thinner than this many cells to either side of its middle. */
    private static final double THINNEST_IN_CELLS = 1.5;
    /** Of a mesh's size: more than a round part stands out from its facets. */
    static final double FACETING = 0.002;

    /** Metres: what a custom shape or a wall is taken to be at the least, and the deepest that it is probed. */
    private static final double THINNEST = 1e-4;

    private static final double DEEPEST_PROBE = 0.1;
    private static final int PROBES = 9;

    /** A body's, where it faces an object. */
    public static Girth of(Body body, Pose start, RigidObject object, MeshDistance meshes) {
        return body.shape() instanceof Shape.Custom ? probed(body, start, object) : of(body.shape(), meshes);
    }

    /** An object's, about its centre of mass. A grid is finer than its walls, so they are taken to be as thick as on average. */
    public static Girth of(Shape shape, Vector3 centreOfMass, MeshDistance meshes) {
        Girth own = of(shape, meshes);
        Vector3 walls = shape instanceof Shape.OfMesh(Mesh mesh, int _) && !meshes.isTrueFor(mesh)
                ? ONES.times(Math.min(own.depth, Math.max(own.thickness.x(), mesh.volume() / mesh.area())))
                : own.thickness;
        return new Girth(
                own.depth,
                walls,
                own.bounds.plus(new Vector3(
                        Math.abs(centreOfMass.x()), Math.abs(centreOfMass.y()), Math.abs(centreOfMass.z()))));
    }

    /** Nothing is known of a custom shape alone, so it counts as endless. */
    static Girth of(Shape shape, MeshDistance meshes) {
        return switch (shape) {
            case Shape.Sphere(double radius) -> convex(ONES.times(radius));
            case Shape.Cylinder(double radius, double length) -> convex(new Vector3(radius, radius, length / 2));
            case Shape.Plane _, Shape.Custom _ -> convex(ONES.times(ENDLESS));
            case Shape.Ellipsoid(Vector3 semiAxes) -> convex(semiAxes);
            case Shape.Box(Vector3 size) -> convex(size.times(0.5));
            case Shape.Capsule(double radius, double length) ->
                convex(new Vector3(radius, radius, radius + length / 2));
            case Shape.OfMesh(Mesh mesh, int _) when meshes.isTrueFor(mesh) -> surveyed(mesh);
            case Shape.OfMesh mesh -> sampled(DistanceGrid.of(mesh.mesh(), mesh.resolution()));
        };
    }

    private static Girth convex(Vector3 halfSides) {
        return new Girth(Math.min(halfSides.x(), Math.min(halfSides.y(), halfSides.z())), halfSides, halfSides);
    }

    private static Girth surveyed(Mesh mesh) {
        Survey survey = TrueDistance.of(mesh).survey();
        double[] vertices = mesh.vertices();
        double[] bounds = new double[3];
        for (int i = 0; i < vertices.length; i++) {
            bounds[i % 3] = Math.max(
                    bounds[i % 3],
                    Math.abs(vertices[i]) + FACETING * mesh.extent().length());
        }
        return new Girth(survey.depth(), ONES.times(Math.max(THINNEST, survey.wall() / 2)), Vector3.of(bounds, 0));
    }

    private static Girth sampled(DistanceGrid grid) {
        double depth = grid.spacing() / 2;
        for (float distance : grid.values()) {
            depth = Math.max(depth, -distance);
        }
        double[] bounds = grid.position(grid.values().length - 1).toArray();
        double[] first = grid.origin().toArray();
        Arrays.setAll(bounds, axis -> Math.max(Math.abs(bounds[axis]), Math.abs(first[axis])));
        return new Girth(depth, ONES.times(Math.min(depth, THINNEST_IN_CELLS * grid.spacing())), Vector3.of(bounds, 0));
    }

    /** A custom shape is as thick as it mostly is where it faces the object at the start. */
    private static Girth probed(Body body, Pose start, RigidObject object) {
        BodyField field = UserCode.fieldOf(body.shape());
        Pose toBody = start.inverse().times(object.pose());
        Surface surface = object.surface();
        double[] depths = IntStream.range(0, PROBES)
                .mapToObj(probe ->
                        surface.position(probe * surface.size() / PROBES).plus(surface.centreOfMass()))
                .mapToDouble(point -> depthBehind(field, toBody.apply(point)))
                .sorted()
                .toArray();
        return new Girth(ENDLESS, ONES.times(depths[PROBES / 2]), ONES.times(ENDLESS));
    }

    /** Goes to the nearest surface, and then inwards for as long as the distance falls. */
    private static double depthBehind(BodyField field, Vector3 point) {
        Vector3 surface = point;
        for (int step = 0; step < 20; step++) {
            surface = surface.minus(field.normal(surface).times(field.distance(surface) / 2));
        }
        Vector3 inward = field.normal(surface).times(-1);
        double depth = THINNEST;
        while (depth < DEEPEST_PROBE
                && field.distance(surface.plus(inward.times(1.25 * depth)))
                        < field.distance(surface.plus(inward.times(depth)))) {
            depth *= 1.25;
        }
        return depth;
    }
}
