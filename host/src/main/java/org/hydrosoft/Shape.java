package org.hydrosoft;

import java.util.List;
import java.util.Objects;
import org.hydrosoft.host.io.Require;
import org.hydrosoft.trace.CustomShape;

/** The immutable shape of a compliant {@link Body} or of an object, in its own frame. Lengths are in metres. */
public sealed interface Shape {
    /**
     * A ball about the origin.
     *
     * @param radius its radius
     */
    record Sphere(double radius) implements Shape {
        /** Checks that the radius is positive. */
        public Sphere {
            Require.length("radius", radius);
        }
    }

    /** Everything below z = 0. */
    record Plane() implements Shape {}

    /**
     * An ellipsoid about the origin.
     *
     * @param semiAxes half its width along x, y and z
     */
    record Ellipsoid(Vector3 semiAxes) implements Shape {
        /** Checks that the semi-axes are positive. */
        public Ellipsoid {
            Require.lengths("semi_axes", semiAxes);
        }
    }

    /**
     * A box about the origin.
     *
     * @param size its whole width along x, y and z
     */
    record Box(Vector3 size) implements Shape {
        /** Checks that the sides are positive. */
        public Box {
            Require.lengths("size", size);
        }
    }

    /**
     * A cylinder with round caps, along z and about the origin.
     *
     * @param radius the radius of the cylinder and the caps
     * @param length the distance between the centres of the caps
     */
    record Capsule(double radius, double length) implements Shape {
        /** Checks that the radius is positive and the length not negative. */
        public Capsule {
            Require.length("radius", radius);
            Require.between("length (in metres)", length, 0, Require.LARGEST_LENGTH);
        }
    }

    /**
     * A cylinder with flat ends, along z and about the origin.
     *
     * @param radius its radius
     * @param length its whole length
     */
    record Cylinder(double radius, double length) implements Shape {
        /** Checks that both are positive. */
        public Cylinder {
            Require.length("radius", radius);
            Require.length("length", length);
        }
    }

    /**
     * A mesh. With {@linkplain Scene#automaticContact() automatic contact} its distances are true, and otherwise a grid's.
     *
     * @param mesh the triangles, in the body's frame
     * @param resolution the number of that grid's samples along the longest side, from 8 to 256
     */
    record OfMesh(Mesh mesh, int resolution) implements Shape {
        /** Checks the resolution. */
        public OfMesh {
            Objects.requireNonNull(mesh, "mesh");
            Require.between("resolution", resolution, 8, 256);
        }

        /**
         * A mesh at a resolution of 64.
         *
         * @param mesh the triangles, in the body's frame
         */
        public OfMesh(Mesh mesh) {
            this(mesh, 64);
        }
    }

    /**
     * A signed distance of your own, compiled into the kernels.
     *
     * @param shape the distance
     * @param parameters at most 16 numbers for it, which can change without recompiling
     */
    record Custom(CustomShape shape, List<Double> parameters) implements Shape {
        /** Checks and copies the parameters. */
        public Custom {
            Objects.requireNonNull(shape, "shape");
            parameters = Require.parameters("shape parameters", parameters, 16);
        }
    }
}
