package org.hydrosoft;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.hydrosoft.host.geometry.DistanceGrid;
import org.hydrosoft.host.geometry.MeshSampler;
import org.hydrosoft.host.geometry.PrimitiveMeshes;
import org.hydrosoft.host.geometry.PrimitiveSampler;
import org.hydrosoft.host.io.Owners;
import org.hydrosoft.host.io.Require;
import org.hydrosoft.kernels.memory.Derived;
import org.jspecify.annotations.Nullable;

/**
 * An object's surface as points with outward normals and areas. Sampling is even and repeatable, the areas sum to the
 * whole area, and the number of points is near the number asked for, which may be from 1 to 1,000,000. Factories throw
 * {@link InvalidInputException} for a value out of range. Immutable and thread-safe.
 */
public final class Surface {
    private static final int MOST_POINTS = 1_000_000;
    private static final int USUAL_POINTS = 1000;
    private static final int ROW = 7;
    private static final int DRAWN_SEGMENTS = 64;
    private static final double SHORTEST = 1e-6;
    private static final double LONGEST = 1e6;

    static {
        Owners.register(Surface.class, surface -> surface.derived);
    }

    private final Derived derived = new Derived();

    /** Positions are from the centroid, so that the samples do not depend on the centre of mass. */
    private final double[] rows;

    private final Vector3 centroid;
    private final @Nullable Vector3 givenCentreOfMass;
    private final double @Nullable [] inertiaPerMass;
    private final Supplier<Optional<Mesh>> mesh;
    private final @Nullable Shape shape;
    private final boolean automatic;

    private Surface(
            double[] rows,
            Vector3 centroid,
            double @Nullable [] inertiaPerMass,
            Supplier<Optional<Mesh>> mesh,
            @Nullable Shape shape) {
        this.shape = shape;
        automatic = false;
        this.rows = rows;
        this.centroid = centroid;
        this.givenCentreOfMass = null;
        this.inertiaPerMass = inertiaPerMass;
        this.mesh = mesh;
    }

    /** The same samples, of an object whose mass is centred elsewhere. */
    Surface(Surface samples, Vector3 centreOfMass) {
        this(samples, centreOfMass, samples.automatic);
    }

    private Surface(Surface samples, @Nullable Vector3 centreOfMass, boolean automatic) {
        this.automatic = automatic;
        shape = samples.shape;
        rows = samples.rows;
        centroid = samples.centroid;
        givenCentreOfMass = centreOfMass;
        inertiaPerMass = samples.inertiaPerMass;
        mesh = samples.mesh;
    }

    /**
     * A shape's surface, which a scene with {@linkplain Scene#automaticContact() automatic contact} samples as each contact
     * needs. Its own thousand points measure its distance from a goal.
     *
     * @param shape any but a plane or a custom shape
     * @return the surface
     */
    public static Surface of(Shape shape) {
        return new Surface(of(shape, USUAL_POINTS), null, true);
    }

    /** {@return the surface of any shape but a plane or a custom one, with about so many points} */
    public static Surface of(Shape shape, int samples) {
        return switch (shape) {
            case Shape.Box(Vector3 size) -> box(size, samples);
            case Shape.Sphere(double radius) -> sphere(radius, samples);
            case Shape.Cylinder(double radius, double length) -> cylinder(radius, length, samples);
            case Shape.OfMesh(Mesh triangles, int _) -> of(triangles, samples);
            default -> of(Mesh.union(List.of(shape), List.of(Pose.IDENTITY)), samples);
        };
    }

    /** {@return a box about the origin, with these full side lengths} */
    public static Surface box(Vector3 size, int samples) {
        double x = length(size.x(), "size");
        double y = length(size.y(), "size");
        double z = length(size.z(), "size");
        return new Surface(
                PrimitiveSampler.box(size, count(samples)),
                Vector3.ZERO,
                diagonal((y * y + z * z) / 12, (z * z + x * x) / 12, (x * x + y * y) / 12),
                () -> Optional.of(new Mesh(PrimitiveMeshes.box(size), "box")),
                solid(Math.max(x, Math.max(y, z)), () -> new Shape.Box(size)));
    }

    /** {@return a cylinder about the origin, along z} */
    public static Surface cylinder(double radius, double length, int samples) {
        double across = (3 * radius * radius + length * length) / 12;
        return new Surface(
                PrimitiveSampler.cylinder(length(radius, "radius"), length(length, "length"), count(samples)),
                Vector3.ZERO,
                diagonal(across, across, radius * radius / 2),
                () -> Optional.of(new Mesh(PrimitiveMeshes.cylinder(radius, length, DRAWN_SEGMENTS), "cylinder")),
                solid(Math.max(radius, length), () -> new Shape.Cylinder(radius, length)));
    }

    /** {@return a sphere about the origin} */
    public static Surface sphere(double radius, int samples) {
        double moment = 0.4 * radius * radius;
        return new Surface(
                PrimitiveSampler.sphere(length(radius, "radius"), count(samples)),
                Vector3.ZERO,
                diagonal(moment, moment, moment),
                () -> Optional.of(new Mesh(PrimitiveMeshes.sphere(radius, DRAWN_SEGMENTS), "sphere")),
                solid(radius, () -> new Shape.Sphere(radius)));
    }

    /** {@return a mesh's surface, with the centre of mass and inertia of uniform density} */
    public static Surface of(Mesh mesh, int samples) {
        double[] rows = MeshSampler.sample(mesh.solid().triangles(), count(samples));
        double[] centre = mesh.centreOfMass().toArray();
        for (int row = 0; row < rows.length; row += ROW) {
            for (int axis = 0; axis < 3; axis++) {
                rows[row + axis] -= centre[axis];
            }
        }
        return new Surface(
                rows,
                mesh.centreOfMass(),
                mesh.solid().mass().inertiaPerMass(),
                () -> Optional.of(mesh),
                mesh.volume() > 0 ? new Shape.OfMesh(mesh, DistanceGrid.resolutionFor(mesh)) : null);
    }

    /**
     * Takes given points, in their order. Normals are scaled to unit length.
     *
     * @param rows x, y, z, nx, ny, nz and area of each point. Their origin is the centre of mass, unless
     *     {@link RigidObject#withCentreOfMass} gives another.
     * @return a surface with no inertia and no mesh
     */
    public static Surface ofPoints(double[] rows) {
        if (rows.length % ROW != 0) {
            throw new InvalidInputException("points must come as rows of 7 numbers: x, y, z, nx, ny, nz, area");
        }
        int points = count(rows.length / ROW);
        double[] checked = rows.clone();
        for (int point = 0; point < points; point++) {
            normalise(checked, point);
        }
        return new Surface(checked, Vector3.ZERO, null, Optional::empty, null);
    }

    /** {@return the number of points} */
    public int size() {
        return rows.length / ROW;
    }

    /** {@return where a point lies from the centre of mass, in the object's axes} */
    public Vector3 position(int point) {
        return fromCentroid(point).minus(centreOfMass().minus(centroid));
    }

    /** {@return where a point lies in the frame that poses refer to} */
    public Vector3 point(int point) {
        return fromCentroid(point).plus(centroid);
    }

    /** {@return a new array of the rows that {@link #ofPoints} takes} They are in the frame that poses refer to. */
    public double[] toRows() {
        double[] moved = rows.clone();
        for (int point = 0; point < size(); point++) {
            System.arraycopy(point(point).toArray(), 0, moved, ROW * point, 3);
        }
        return moved;
    }

    private Vector3 fromCentroid(int point) {
        return Vector3.of(rows, ROW * point);
    }

    /** {@return a point's outward unit normal, in the object's axes} */
    public Vector3 normal(int point) {
        return Vector3.of(rows, ROW * point + 3);
    }

    /** {@return the area that a point stands for} */
    public double area(int point) {
        return rows[ROW * point + 6];
    }

    /** {@return the centre of mass in the frame that poses refer to: the {@link #centroid()}, unless one was given} */
    public Vector3 centreOfMass() {
        return givenCentreOfMass().orElse(centroid);
    }

    Optional<Vector3> givenCentreOfMass() {
        return Optional.ofNullable(givenCentreOfMass);
    }

    /** {@return the middle of the shape's volume in the frame that poses refer to; zero unless it is a mesh} */
    public Vector3 centroid() {
        return centroid;
    }

    /** {@return the 3 by 3 inertia of one kilogram at even density, about the centroid; empty for given points} */
    public Optional<double[]> inertiaPerMass() {
        return Optional.ofNullable(inertiaPerMass).map(double[]::clone);
    }

    /** {@return triangles to draw, in the frame that poses refer to; empty for given points} */
    public Optional<Mesh> mesh() {
        return mesh.get();
    }

    /** {@return the solid that other points press into; empty for given points and for a sheet} */
    public Optional<Shape> shape() {
        return Optional.ofNullable(shape);
    }

    /** {@return whether no number of points was asked for} */
    public boolean isAutomatic() {
        return automatic;
    }

    /** A surface may be larger than a shape can be. */
    private static @Nullable Shape solid(double size, Supplier<Shape> shape) {
        return size <= Require.LARGEST_LENGTH ? shape.get() : null;
    }

    private static void normalise(double[] rows, int point) {
        int at = ROW * point;
        double length = Vector3.of(rows, at + 3).length();
        if (!Vector3.of(rows, at).isFinite() || !Double.isFinite(length) || !Double.isFinite(rows[at + 6])) {
            throw new InvalidInputException("point " + (point + 1) + " holds a value that is not a finite number");
        }
        if (length == 0 || rows[at + 6] <= 0) {
            throw new InvalidInputException("point " + (point + 1) + " needs a non-zero normal and a positive area");
        }
        for (int axis = 3; axis < 6; axis++) {
            rows[at + axis] /= length;
        }
    }

    private static int count(int samples) {
        if (samples < 1 || samples > MOST_POINTS) {
            throw new InvalidInputException("the number of samples must be from 1 to 1,000,000, not " + samples);
        }
        return samples;
    }

    private static double length(double value, String name) {
        if (!(value >= SHORTEST && value <= LONGEST)) {
            throw new InvalidInputException("`" + name + "` must be positive, from 1e-6 to 1e6 m, not " + value);
        }
        return value;
    }

    private static double[] diagonal(double x, double y, double z) {
        return new double[] {x, 0, 0, 0, y, 0, 0, 0, z};
    }
}
