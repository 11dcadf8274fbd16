package org.hydrosoft.tactile;

import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hydrosoft.Pose;
import org.hydrosoft.Quaternion;
import org.hydrosoft.State;
import org.hydrosoft.Surface;
import org.hydrosoft.Vector3;
import org.hydrosoft.tactile.Membrane.Contact;

/**
 * Puts a sensed pose back on its supports. A box sinks a tenth of a millimetre into a table, so a tracker's noise
 * would lift it off or bury it. The pose moves until its overlap with the supports has the volume and moments that the
 * model predicted, against a spring to the sensed pose. Sliding and rolling change neither, so they stay as sensed.
 */
final class Seating {
    private static final int ITERATIONS = 10;

    /** The overlap's volume and moments, in world axes, and how they fall as the object moves away. */
    private record Overlap(RealVector moments, RealMatrix slope) {}

    private final Surface surface;
    private final List<Membrane> membranes;
    /** Rotations are measured in metres at this radius. */
    private final double radius;

    Seating(Surface surface, List<Membrane> membranes) {
        this.surface = surface;
        this.membranes = membranes;
        radius = IntStream.range(0, surface.size())
                        .mapToDouble(point -> surface.position(point).length())
                        .average()
                        .orElseThrow()
                + 1e-9;
    }

    /** The sensed pose, moved by at most the tolerance. One that would have to move further is believed as it is. */
    Pose seat(Observation sensed, State predicted, List<Integer> supports, double tolerance) {
        RealVector wanted =
                overlap(predicted.objectPose(), predicted.bodyPoses(), supports).moments();
        if (tolerance == 0 || wanted.getNorm() == 0) {
            return sensed.objectPose();
        }
        // Soft enough to leave little of the noise, for any correction well inside the tolerance.
        double spring = wanted.getNorm() / (2 * tolerance);
        RealVector shift = MatrixUtils.createRealVector(6);
        for (int i = 0; i < ITERATIONS; i++) {
            Overlap now = overlap(moved(sensed.objectPose(), shift), sensed.bodyPoses(), supports);
            RealMatrix slope =
                    now.slope().add(MatrixUtils.createRealIdentityMatrix(6).scalarMultiply(spring));
            RealVector step = NormalEquations.solver(slope)
                    .solve(now.moments().subtract(wanted).subtract(shift.mapMultiply(spring)));
            shift = shift.add(step.mapMultiply(Math.min(1, tolerance / 2 / step.getNorm())));
            if (step.getNorm() < 1e-3 * tolerance) {
                break;
            }
        }
        return shift.getNorm() <= tolerance ? moved(sensed.objectPose(), shift) : sensed.objectPose();
    }

    private Overlap overlap(Pose object, List<Pose> bodies, List<Integer> supports) {
        RealVector moments = MatrixUtils.createRealVector(6);
        RealMatrix slope = MatrixUtils.createRealMatrix(6, 6);
        for (int body : supports) {
            Membrane membrane = membranes.get(body);
            for (Contact contact : membrane.contacts(object, bodies, 0)) {
                Vector3 out = bodies.get(body).orientation().rotate(membrane.outward(contact.position()));
                Vector3 arm = object.orientation().rotate(surface.position(contact.point()));
                RealVector lift = MatrixUtils.createRealVector(out.toArray())
                        .append(MatrixUtils.createRealVector(
                                arm.cross(out).times(1 / radius).toArray()));
                moments = moments.add(lift.mapMultiply(contact.area() * contact.depth()));
                slope = slope.add(lift.mapMultiply(contact.area()).outerProduct(lift));
            }
        }
        return new Overlap(moments, slope);
    }

    private Pose moved(Pose pose, RealVector shift) {
        Quaternion turned = Quaternion.ofRotationVector(
                        Vector3.of(shift.toArray(), 3).times(1 / radius))
                .times(pose.orientation());
        Vector3 centre = pose.apply(surface.centreOfMass()).plus(Vector3.of(shift.toArray(), 0));
        return new Pose(centre.minus(turned.rotate(surface.centreOfMass())), turned);
    }
}
