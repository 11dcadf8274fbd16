package org.hydrosoft;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Two convex shapes in a drawn pose, pressed together, and the volume of their overlap by a way that shares nothing with contact. */
record DrawnPairs(Shape object, Shape body, Pose bodyPose) {
    enum Kind {
        BALL,
        BOX,
        CYLINDER,
        PLANE;

        Shape draw(SplittableRandom random, double size) {
            return switch (this) {
                case BALL -> new Shape.Sphere(size / 2);
                case BOX ->
                    new Shape.Box(new Vector3(1, random.nextDouble(0.6, 1), random.nextDouble(0.6, 1)).times(size));
                case CYLINDER -> new Shape.Cylinder(size / 2, size * random.nextDouble(0.7, 1.5));
                case PLANE -> new Shape.Plane();
            };
        }
    }

    /** Metres from the origin within which every drawn object lies. */
    private static final double REACH = 0.08;

    private static final Quaternion ASKEW = Quaternion.ofRotationVector(new Vector3(0.3, 0.2, 0.1));

    /** The body comes from a drawn direction, until the largest ball in the overlap is from 0.4 to 0.8 mm across. */
    static DrawnPairs of(Kind object, Kind body, int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Shape rigid = object.draw(random, random.nextDouble(0.02, 0.06));
        Shape soft = body.draw(random, random.nextDouble(0.01, 0.03));
        Quaternion turn = Quaternion.ofRotationVector(gaussian(random).times(2));
        Vector3 from = body == Kind.PLANE ? turn.rotate(new Vector3(0, 0, -1)) : gaussian(random);
        double depth = random.nextDouble(2e-4, 4e-4);
        double near = 0;
        double far = REACH;
        while (far - near > 1e-5) {
            double middle = (near + far) / 2;
            DrawnPairs tried = new DrawnPairs(rigid, soft, new Pose(from.times(middle / from.length()), turn));
            if (tried.holdsBall(Vector3.ZERO, REACH, depth)) {
                near = middle;
            } else {
                far = middle;
            }
        }
        return new DrawnPairs(rigid, soft, new Pose(from.times(near / from.length()), turn));
    }

    /** With no friction. */
    Scene scene(double stiffness) {
        return Scene.of(
                        List.of(RigidObject.of(Surface.of(object), 0.1)),
                        List.of(Body.of("body", body, stiffness, stiffness / 2, 0)
                                .withPose(bodyPose)))
                .withDynamics(Dynamics.DEFAULT.withIntegrator(Integrator.FIXED));
    }

    /** To about 0.1%. */
    double volume() {
        return volume(Vector3.ZERO, REACH);
    }

    private double volume(Vector3 middle, double half) {
        double distance = outside(middle);
        if (Math.abs(distance) > Math.sqrt(3) * half || half < 2e-5) {
            return Math.clamp(0.5 - distance / (2 * half), 0, 1) * 8 * half * half * half;
        }
        return octants(middle, half)
                .mapToDouble(inner -> volume(inner, half / 2))
                .sum();
    }

    private boolean holdsBall(Vector3 middle, double half, double radius) {
        double spare = outside(middle) + radius;
        if (spare < 0 || spare > Math.sqrt(3) * half || half < 2e-5) {
            return spare < 0;
        }
        return octants(middle, half).anyMatch(inner -> holdsBall(inner, half / 2, radius));
    }

    private static Stream<Vector3> octants(Vector3 middle, double half) {
        return IntStream.range(0, 8)
                .mapToObj(i -> middle.plus(new Vector3((i & 1) - 0.5, (i >> 1 & 1) - 0.5, (i >> 2) - 0.5).times(half)));
    }

    /** Negative in the overlap, and never steeper than a distance. The object is turned a little off the cells' axes. */
    private double outside(Vector3 seen) {
        Vector3 point = ASKEW.rotate(seen);
        return Math.max(outside(object, point), outside(body, bodyPose.inverse().apply(point)));
    }

    private static double outside(Shape shape, Vector3 x) {
        return switch (shape) {
            case Shape.Sphere(double radius) -> x.length() - radius;
            case Shape.Box(Vector3 size) ->
                Math.max(
                        Math.abs(x.x()) - size.x() / 2,
                        Math.max(Math.abs(x.y()) - size.y() / 2, Math.abs(x.z()) - size.z() / 2));
            case Shape.Cylinder(double radius, double length) ->
                Math.max(Math.sqrt(x.x() * x.x() + x.y() * x.y()) - radius, Math.abs(x.z()) - length / 2);
            default -> x.z();
        };
    }

    private static Vector3 gaussian(SplittableRandom random) {
        return new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
    }
}
