package org.hydrosoft.host.robotfile;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Pose;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.geometry.Bounds;
import org.hydrosoft.host.geometry.MassProperties;
import org.hydrosoft.host.geometry.Triangles;

/**
 * Sizes a primitive for a mesh as MuJoCo does: from the box that has the mesh's inertia, or else from the box round
 * it. Either lies along its principal axes, with z the longest.
 */
record PrimitiveFit(String type, Inertia inertia, boolean encloses, double scale) {
    /** In m^5: MuJoCo takes smaller moments for zero, so a small mesh that is nearly symmetric keeps its own axes. */
    private static final double LEAST_MOMENT = 1e-12;

    /** Of the largest moment: what the floats of a mesh file leave in the products of inertia of a symmetric shape. */
    private static final double ROUNDING = 1e-6;

    /** What the mesh's mass fills. */
    enum Inertia {
        /** The tetrahedra from its middle to each face, so that hollows count as solid. */
        LEGACY,
        EXACT,
        SHELL
    }

    /** The size is as MJCF gives it for the type, and the pose is in the mesh's frame. */
    record Result(Vector3 size, Pose pose) {}

    Result to(Triangles mesh) {
        MassProperties sheet = MassProperties.ofSheet(mesh);
        Vector3 centre = massOf(mesh, sheet, sheet.centre()).centre();
        MassProperties mass = massOf(mesh, sheet, centre);
        double measure = inertia == Inertia.SHELL ? mesh.area() : Math.abs(mass.volume());
        if (!(measure > 0 && centre.isFinite())) {
            throw new InvalidInputException("no " + type + " can be fitted to a mesh that has no volume");
        }
        RealMatrix spread = spreadAbout(centre, mass);
        List<Vector3> axes = principalAxes(spread, Math.max(LEAST_MOMENT / measure, ROUNDING * spread.getTrace()));
        Pose frame = new Pose(
                centre, Rotations.ofAxes(axes.getFirst(), axes.getLast().cross(axes.getFirst())));
        if (encloses) {
            Bounds box = mesh.moved(frame.inverse()::apply).bounds();
            return new Result(
                    sizeRound(box.extent().times(0.5)).times(scale),
                    frame.withPosition(frame.apply(box.min().plus(box.max()).times(0.5))));
        }
        // A box of half side h has the variance h^2 / 3.
        double[] halves = axes.stream()
                .mapToDouble(axis -> Math.sqrt(3 * varianceAlong(axis, spread)))
                .toArray();
        return new Result(sizeLike(Vector3.of(halves, 0)).times(scale), frame);
    }

    private MassProperties massOf(Triangles mesh, MassProperties sheet, Vector3 apex) {
        return inertia == Inertia.SHELL ? sheet : MassProperties.ofCones(mesh, apex, inertia == Inertia.EXACT);
    }

    /** The mean of r r^T, with r from a point. */
    private static RealMatrix spreadAbout(Vector3 point, MassProperties mass) {
        double[] moments = mass.inertiaPerMass();
        double[] shift = mass.centre().minus(point).toArray();
        double trace = (moments[0] + moments[4] + moments[8]) / 2;
        RealMatrix spread = MatrixUtils.createRealMatrix(3, 3);
        for (int entry = 0; entry < 9; entry++) {
            int row = entry / 3;
            int column = entry % 3;
            spread.setEntry(row, column, (row == column ? trace : 0) - moments[entry] + shift[row] * shift[column]);
        }
        return spread;
    }

    /** The shortest first. Those whose variances differ by less than the resolution keep the order of x, y and z. */
    private static List<Vector3> principalAxes(RealMatrix spread, double resolution) {
        RealMatrix rounded = spread.copy();
        for (int row = 0; row < 3; row++) {
            int column = (row + 1) % 3;
            double product = Math.abs(spread.getEntry(row, column)) < resolution ? 0 : spread.getEntry(row, column);
            rounded.setEntry(row, column, product);
            rounded.setEntry(column, row, product);
        }
        EigenDecompositionSymmetric eigen =
                new EigenDecompositionSymmetric(rounded.scalarMultiply(1 / spread.getTrace()));
        Vector3[] axes = IntStream.range(0, 3)
                .mapToObj(eigen::getEigenvector)
                .sorted(Comparator.comparingInt(axis -> axis.map(Math::abs).getMaxIndex()))
                .map(axis -> axis.mapMultiply(
                        Math.signum(axis.getEntry(axis.map(Math::abs).getMaxIndex()))))
                .map(axis -> Vector3.of(axis.toArray(), 0))
                .toArray(Vector3[]::new);
        for (int first : new int[] {0, 1, 0}) {
            if (varianceAlong(axes[first], spread) > varianceAlong(axes[first + 1], spread) + resolution) {
                Collections.swap(Arrays.asList(axes), first, first + 1);
            }
        }
        return List.of(axes);
    }

    private static double varianceAlong(Vector3 axis, RealMatrix spread) {
        return axis.dot(Vector3.of(spread.operate(axis.toArray()), 0));
    }

    private Vector3 sizeLike(Vector3 half) {
        double radius = (half.x() + half.y()) / 2;
        return switch (type) {
            case "sphere" -> new Vector3((half.x() + half.y() + half.z()) / 3, 0, 0);
            case "capsule" -> new Vector3(radius, Math.max(0, half.z() - radius / 2), 0);
            case "cylinder" -> new Vector3(radius, half.z(), 0);
            default -> half;
        };
    }

    private Vector3 sizeRound(Vector3 half) {
        double radius = Math.max(half.x(), half.y());
        return switch (type) {
            case "sphere" -> new Vector3(Math.max(radius, half.z()), 0, 0);
            case "capsule" -> new Vector3(radius, Math.max(0, half.z() - radius), 0);
            case "cylinder" -> new Vector3(radius, half.z(), 0);
            default -> half;
        };
    }
}
