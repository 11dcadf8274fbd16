package org.hydrosoft;

import java.util.Arrays;
import java.util.function.Consumer;
import org.hydrosoft.host.io.CopiedFields;
import org.hydrosoft.host.io.Require;

/** A rigid object that a scene's bodies manipulate. Immutable and thread-safe. */
public final class RigidObject {
    private static final double SYMMETRY_TOLERANCE = 1e-4;

    private static final class Fields extends CopiedFields {
        String name = "object";
        Surface surface;
        double mass;
        double[] inertia;
        Pose pose = Pose.IDENTITY;
        double normalStiffness = 1e8;
        double shearStiffness = 5e7;
        double friction = 0.5;

        Fields(Surface surface, double mass, double[] inertia) {
            this.surface = surface;
            this.mass = mass;
            this.inertia = inertia;
        }
    }

    private final Fields fields;

    private RigidObject(Fields fields) {
        this.fields = fields;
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
        return new RigidObject(new Fields(surface, checkedMass(mass), checkedInertia(inertia)));
    }

    /** {@return the sampled surface} */
    public Surface surface() {
        return fields.surface;
    }

    /** {@return the mass, in kilograms} */
    public double mass() {
        return fields.mass;
    }

    /** {@return a copy of the 3 x 3 inertia about the centre of mass, by rows, in kg m^2} */
    public double[] inertia() {
        return fields.inertia.clone();
    }

    /** {@return the starting pose of the frame that the shape or mesh was given in} */
    public Pose pose() {
        return fields.pose;
    }

    /** {@return the name, unique among a scene's objects; "object" at first} */
    public String name() {
        return fields.name;
    }

    /** {@return E against other objects, in Pa/m; 10⁸ at first} Two objects take the harmonic mean of theirs. */
    public double normalStiffness() {
        return fields.normalStiffness;
    }

    /** {@return K against other objects, in Pa/m; 5 × 10⁷ at first} */
    public double shearStiffness() {
        return fields.shearStiffness;
    }

    /** {@return the Coulomb coefficient against other objects; 0.5 at first} */
    public double friction() {
        return fields.friction;
    }

    /** {@return a copy with another {@link #name()}} */
    public RigidObject withName(String name) {
        return with(copy -> copy.name = Require.name(name));
    }

    /** {@return a copy with the {@link #normalStiffness()} and {@link #shearStiffness()} of a material} */
    public RigidObject withMaterial(Material material) {
        return withNormalStiffness(material.normalStiffness()).withShearStiffness(material.shearStiffness());
    }

    /** {@return a copy with another {@link #normalStiffness()}} */
    public RigidObject withNormalStiffness(double value) {
        return with(copy -> copy.normalStiffness = Require.normalStiffness(value));
    }

    /** {@return a copy with another {@link #shearStiffness()}} */
    public RigidObject withShearStiffness(double value) {
        return with(copy -> copy.shearStiffness = Require.shearStiffness(value));
    }

    /** {@return a copy with another {@link #friction()}} */
    public RigidObject withFriction(double value) {
        return with(copy -> copy.friction = Require.friction(value));
    }

    /** {@return a copy with another {@link #surface()}, and the same mass, inertia and any given centre of mass} */
    public RigidObject withSurface(Surface surface) {
        RigidObject changed = with(copy -> copy.surface = surface);
        return surface().givenCentreOfMass().map(changed::withCentreOfMass).orElse(changed);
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
        return with(copy -> copy.surface = new Surface(surface(), centre));
    }

    /** {@return a copy with another {@link #mass()}, and the inertia scaled in proportion} */
    public RigidObject withMass(double mass) {
        return with(copy -> {
            copy.mass = checkedMass(mass);
            copy.inertia = scaled(fields.inertia, mass / mass());
        });
    }

    /** {@return a copy with another inertia: three principal moments, or nine numbers by rows} */
    public RigidObject withInertia(double... inertia) {
        return with(copy -> copy.inertia = checkedInertia(inertia));
    }

    /** {@return a copy with another starting {@link #pose()}} */
    public RigidObject withPose(Pose pose) {
        return with(copy -> copy.pose = Require.nearby(pose));
    }

    private RigidObject with(Consumer<Fields> change) {
        return new RigidObject(CopiedFields.changed(fields, change));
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
        return "RigidObject[" + surface().size() + " points, " + mass() + " kg]";
    }
}
