package org.hydrosoft.host.identify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.hydrosoft.Backend;
import org.hydrosoft.Body;
import org.hydrosoft.Compute;
import org.hydrosoft.ContactLaw;
import org.hydrosoft.Mesh;
import org.hydrosoft.Pose;
import org.hydrosoft.Quaternion;
import org.hydrosoft.RigidObject;
import org.hydrosoft.Scene;
import org.hydrosoft.Shape;
import org.hydrosoft.Surface;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.identify.SyntheticLogs.Motion;

/** A bubble over each kind of shape in the paper's wrench benchmark. The sizes are ours, but for the radii. */
final class Rigs {
    static final Material TRUTH = new Material(8e5, 5.6e5, 0.65);
    static final double[] BIAS = {0.4, -0.3, 1.2, 0.02, -0.01, 0.005};

    /** Prisms along y, by their convex outlines in x and z, anticlockwise, in millimetres. Each top is at z = 0. */
    enum Kind {
        PLANE(80, -40, -6, 40, -6, 40, 0, -40, 0),
        TRIANGLE(60, -25, -25, 25, -25, 0, 0),
        TRAPEZOID(60, -25, -20, 25, -20, 8, 0, -8, 0),
        CUBE(30, -15, -30, 15, -30, 15, 0, -15, 0),
        CYLINDER_15(60, circle(15)),
        CYLINDER_25(60, circle(25));

        @SuppressWarnings("ImmutableEnumChecker") // A mesh is immutable.
        private final Mesh mesh;

        Kind(double length, double... outline) {
            mesh = prism(length, outline);
        }
    }

    private Rigs() {}

    static Rig rig(Kind kind, Material material) {
        Body bubble = Body.of(
                        "bubble",
                        new Shape.Sphere(0.04),
                        material.normalStiffness(),
                        material.shearStiffness(),
                        material.friction())
                .withPose(new Pose(new Vector3(0, 0, 0.06), Quaternion.ofRotationVector(new Vector3(2.5, 0.5, 0))));
        Scene scene = Scene.of(RigidObject.of(Surface.of(kind.mesh, 700), 1), List.of(bubble));
        return new Rig(scene, 0, ContactLaw.NH, Compute.DEFAULT.withBackend(Backend.SCALAR));
    }

    static List<WrenchLog> logs(Rig rig, double noise, Motion... motions) {
        SyntheticLogs source = new SyntheticLogs(rig, 0.01, noise, BIAS);
        SplittableRandom random = new SplittableRandom(1);
        return Arrays.stream(motions)
                .map(motion -> source.make(motion.name(), motion, random))
                .toList();
    }

    private static double[] circle(double radius) {
        double[] outline = new double[96];
        Arrays.setAll(outline, i -> {
            double angle = Math.PI * (i - i % 2) / 48;
            return radius * (i % 2 == 0 ? Math.cos(angle) : Math.sin(angle) - 1);
        });
        return outline;
    }

    private static Mesh prism(double length, double[] outline) {
        int corners = outline.length / 2;
        List<Double> vertices = new ArrayList<>();
        List<Integer> triangles = new ArrayList<>();
        for (int i = 0; i < corners; i++) {
            for (double y : new double[] {-length / 2, length / 2}) {
                vertices.addAll(List.of(outline[2 * i], y, outline[2 * i + 1]));
            }
            int here = 2 * i;
            int next = 2 * ((i + 1) % corners);
            triangles.addAll(List.of(here, here + 1, next, next, here + 1, next + 1));
            if (i > 0 && next > 0) {
                triangles.addAll(List.of(0, here, next, 1, next + 1, here + 1));
            }
        }
        return Mesh.of(
                vertices.stream().mapToDouble(mm -> mm / 1000).toArray(),
                triangles.stream().mapToInt(Integer::intValue).toArray());
    }

    static Identification identify(Rig rig, List<WrenchLog> logs) {
        return new Fitting(rig, OptionalDouble.empty(), false)
                .fit(logs.stream()
                        .map(log -> LogRows.of(
                                log.name(), log.seconds(), poses(log), null, log.wrenches(), log.convention()))
                        .toList());
    }

    static double[] poses(WrenchLog log) {
        return log.poses().stream()
                .flatMapToDouble(pose -> Arrays.stream(pose.toArray()))
                .toArray();
    }
}
