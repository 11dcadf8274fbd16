package org.hydrosoft;

import java.util.Arrays;

/** The one rigid object that a scene's bodies manipulate. Immutable and thread-safe. */
public final class RigidObject {
    private static final double SYMMETRY_TOLERANCE = 1e-4;

    private final Surface surface;
    private final double mass;
    private final double[] inertia;
    private final Pose pose;

    private RigidObject(Surface surface, double mass, double[] inertia, Pose pose) {
        this.surface = surface;
        this.mass = mass;
        this.inertia = inertia;
        this.pose = pose;
    }

    /**
     * A solid of even density at the origin.
     *
     * @param surface its sampled surface, which must come from a shape or a mesh
     * @param mass in kilograms
     * @return the object
     */
    public static RigidObject of(Surface surface, double mass) {
        double[] perMass = surface.inertiaPerMass()
                .orElseThrow(() -> new InvalidInputException(
                        "inertia must be given, since this surface encloses no known volume to take it from"));
        return of(surface, mass, scaled(perMass, checkedMass(mass)));
    }

    /**
     * An object at the origin.
     *
     * @param surface its sampled surface
     * @param mass in kilograms
     * @param inertia about the centre of mass, in the object's axes: three principal moments, or nine numbers by rows
     * @return the object
     */
    public static RigidObject of(Surface surface, double mass, double[] inertia) {
        return new RigidObject(surface, checkedMass(mass), checkedInertia(inertia), Pose.IDENTITY);
    }

    /** {@return the sampled surface} */
    public Surface surface() {
        return surface;
    }

    /** {@return the mass, in kilograms} */
    public double mass() {
        return mass;
    }

    /** {@return a copy of the 3 x 3 inertia about the centre of mass, by rows, in kg m^2} */
    public double[] inertia() {
        return inertia.clone();
    }

    /** {@return the starting pose of the frame that the shape or mesh was given in} */
    public Pose pose() {
        return pose;
    }

    /** {@return a copy with another {@link #surface()}, and the same mass, inertia and any given centre of mass} */
    public RigidObject withSurface(Surface surface) {
        RigidObject copy = new RigidObject(surface, mass, inertia, pose);
        return this.surface.givenCentreOfMass().map(copy::withCentreOfMass).orElse(copy);
    }

    /**
     * Moves the centre of mass, on which gravity acts and about which torques are taken. Poses and goals stay those of
     * the shape's frame. The {@link #inertia()} keeps its numbers, now about this point, since a centre alone does not
     * say how the mass is spread.
     *
     * @param centre in metres, in the frame that the shape or mesh was given in
     * @return a copy whose surface has this {@link Surface#centreOfMass()}
     */
    public RigidObject withCentreOfMass(Vector3 centre) {
        for (double component : centre.toArray()) {
            Require.between("the centre of mass (in metres)", component, -Require.FARTHEST, Require.FARTHEST);
        }
        return new RigidObject(new Surface(surface, centre), mass, inertia, pose);
    }

    /** {@return a copy with another {@link #mass()}, and the inertia scaled in proportion} */
    public RigidObject withMass(double mass) {
        return new RigidObject(surface, checkedMass(mass), scaled(inertia, mass / this.mass), pose);
    }

    /** {@return a copy with another inertia: three principal moments, or nine numbers by rows} */
    public RigidObject withInertia(double... inertia) {
        return new RigidObject(surface, mass, checkedInertia(inertia), pose);
    }

    /** {@return a copy with another starting {@link #pose()}} */
    public RigidObject withPose(Pose pose) {
        return new RigidObject(surface, mass, inertia, Require.nearby(pose));
    }

    private static double checkedMass(double mass) {
        return Require.between("mass", mass, 1e-9, 1e9);
    }

    private static double[] scaled(double[] values, double factor) {
        return Arrays.stream(values).map(value -> value * factor).toArray();
    }

    private static double[] checkedInertia(double[] given) {
        if (given.length != 3 && given.length != 9) {
            throw new InvalidInputException(
                    "inertia must be three principal moments or a 3 x 3 matrix, but has " + given.length + " numbers");
        }
        double[] matrix =
                given.length == 9 ? given.clone() : new double[] {given[0], 0, 0, 0, given[1], 0, 0, 0, given[2]};
        for (double entry : matrix) {
            Require.between("inertia", entry, -1e18, 1e18);
        }
        symmetrise(matrix);
        Vector3 first = Vector3.of(matrix, 0);
        Vector3 second = Vector3.of(matrix, 3);
        Vector3 minors = first.cross(second);
        if (!(first.x() > 0 && minors.z() > 0 && minors.dot(Vector3.of(matrix, 6)) > 0)) {
            throw new InvalidInputException(
                    "inertia must be positive definite (every principal moment above zero), but is "
                            + Arrays.toString(given));
        }
        return matrix;
    }

    private static void symmetrise(double[] matrix) {
        double trace = Math.abs(matrix[0] + matrix[4] + matrix[8]);
        for (int row = 0; row < 3; row++) {
            for (int column = 0; column < row; column++) {
                double below = matrix[3 * row + column];
                double above = matrix[3 * column + row];
                if (Math.abs(below - above) > SYMMETRY_TOLERANCE * trace) {
                    throw new InvalidInputException("inertia must be symmetric, but has " + Require.text(above)
                            + " above the diagonal and " + Require.text(below) + " below it");
                }
                matrix[3 * row + column] = matrix[3 * column + row] = (below + above) / 2;
            }
        }
    }

    @Override
    public String toString() {
        return "RigidObject[" + surface.size() + " points, " + mass + " kg]";
    }
}
