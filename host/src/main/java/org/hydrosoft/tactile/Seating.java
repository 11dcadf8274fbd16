package org.hydrosoft.tactile;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hydrosoft.Pose;
import org.hydrosoft.Scene;
import org.hydrosoft.State;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.contact.ContactPairs;
import org.hydrosoft.host.contact.Motions;
import org.hydrosoft.host.contact.Pair;
import org.hydrosoft.host.contact.PointTouch;
import org.hydrosoft.host.contact.RowContact;
import org.hydrosoft.host.model.Model;

/**
 * Puts sensed poses back on their supports. A box sinks a tenth of a millimetre into a table, so a tracker's noise
 * would lift it off or bury it. A pose moves until its overlap with the supports has the volume and moments that the
 * model predicted, against a spring to the sensed pose. Sliding and rolling change neither, so they stay as sensed.
 *
 * <p>The supports are the fixed bodies that have no sensor, and the objects that are lower. Where the normal force
 * follows the depth, a sensor seats the object too, at the depths that it reads.
 */
final class Seating {
    private static final int ITERATIONS = 10;

    /** An overlap's volume and moments, in world axes, and how they fall as the object moves away. */
    private static final class Overlap {
        RealVector moments = MatrixUtils.createRealVector(6);
        RealMatrix slope = MatrixUtils.createRealMatrix(6, 6);
        double volume;
    }

    private final Scene scene;
    private final ContactPairs pairs;
    private final List<Membrane> membranes;
    private final List<RowContact> rows;

    Seating(Model model, List<Membrane> membranes) {
        scene = model.scene();
        pairs = model.pairs();
        this.membranes = membranes;
        rows = IntStream.range(0, pairs.rows().size())
                .mapToObj(model::contactIn)
                .toList();
    }

    /** The sensed poses, each moved by at most the tolerance. One that would have to move further is believed as it is. */
    List<Pose> seat(Observation sensed, State predicted, double tolerance) {
        List<Pose> poses = new ArrayList<>(sensed.objectPoses());
        Set<Integer> seated = new HashSet<>();
        Comparator<Integer> upwards =
                Comparator.comparingDouble(object -> -centreOf(object, poses).dot(scene.gravity()));
        for (int object : tolerance == 0
                ? List.<Integer>of()
                : IntStream.range(0, poses.size()).boxed().sorted(upwards).toList()) {
            poses.set(object, new Seat(object, Set.copyOf(seated), sensed, poses).find(predicted, tolerance));
            seated.add(object);
        }
        return poses;
    }

    private Vector3 centreOf(int object, List<Pose> poses) {
        return poses.get(object).apply(scene.objects().get(object).surface().centreOfMass());
    }

    /** The search for one object's pose. */
    private final class Seat {
        private final int object;
        private final Observation sensed;
        private final List<Pose> poses;
        private final List<Integer> supports = new ArrayList<>();
        private final List<Integer> sensors = new ArrayList<>();

        /** Rotations are measured in metres at this radius. */
        private final double radius;

        Seat(int object, Set<Integer> seated, Observation sensed, List<Pose> poses) {
            this.object = object;
            this.sensed = sensed;
            this.poses = List.copyOf(poses);
            radius = Motions.radiusOf(scene.objects().get(object));
            for (int row = 0; row < rows.size(); row++) {
                Pair pair = pairs.rows().get(row).getFirst();
                if (row >= membranes.size()) {
                    boolean restsOn = (pair.carrier() == object && seated.contains(pair.solid()))
                            || (pair.solid() == object && seated.contains(pair.carrier()));
                    addIf(restsOn, supports, row);
                } else if (sensed.reading(row).isPresent()) {
                    addIf(membranes.get(row).followsDepth(), sensors, row);
                } else {
                    addIf(!scene.bodies().get(row).canMove(), supports, row);
                }
            }
        }

        Pose find(State predicted, double tolerance) {
            Overlap wanted = overlap(supports, predicted.objectPoses(), predicted.bodyPoses());
            sensors.forEach(body -> addSensed(wanted, body, tolerance / 2));
            if (wanted.volume <= 0) {
                return poses.get(object);
            }
            // Soft enough to leave little of the noise, for any correction well inside the tolerance.
            double spring = wanted.volume / (2 * tolerance);
            List<Integer> all =
                    Stream.concat(supports.stream(), sensors.stream()).toList();
            RealVector shift = MatrixUtils.createRealVector(6);
            for (int i = 0; i < ITERATIONS; i++) {
                Overlap now = overlap(all, moved(shift), sensed.bodyPoses());
                RealMatrix slope =
                        now.slope.add(MatrixUtils.createRealIdentityMatrix(6).scalarMultiply(spring));
                RealVector step = NormalEquations.solver(slope)
                        .solve(now.moments.subtract(wanted.moments).subtract(shift.mapMultiply(spring)));
                shift = shift.add(step.mapMultiply(Math.min(1, tolerance / 2 / step.getNorm())));
                if (step.getNorm() < 1e-3 * tolerance) {
                    break;
                }
            }
            return (shift.getNorm() <= tolerance ? moved(shift) : poses).get(object);
        }

        private Overlap overlap(List<Integer> which, List<Pose> objects, List<Pose> bodies) {
            Overlap overlap = new Overlap();
            which.forEach(row -> rows.get(row)
                    .within(0, objects, bodies)
                    .forEach(touch -> add(overlap, touch, touch.depth(), objects)));
            return overlap;
        }

        /** Noise on a depth of zero is left to cancel, and where the sensor cannot see, the pose is believed. */
        private void addSensed(Overlap overlap, int body, double margin) {
            Reading.Field field = sensed.reading(body).orElseThrow().on(membranes.get(body));
            for (Membrane.Contact contact : membranes.get(body).contacts(poses, sensed.bodyPoses(), margin)) {
                add(
                        overlap,
                        contact.touch(),
                        field.deformation(contact)
                                .map(moved -> -moved.dot(contact.normal()))
                                .orElse(Math.max(0, contact.depth())),
                        poses);
            }
        }

        private void add(Overlap overlap, PointTouch touch, double depth, List<Pose> objects) {
            if (touch.object() == object || touch.partner() == object) {
                Vector3 out = touch.lift().times(touch.object() == object ? 1 : -1);
                RealVector lift = MatrixUtils.createRealVector(
                        Motions.along(out, touch.position().minus(centreOf(object, objects)), radius));
                overlap.moments = overlap.moments.add(lift.mapMultiply(touch.area() * depth));
                overlap.slope = overlap.slope.add(lift.mapMultiply(touch.area()).outerProduct(lift));
                overlap.volume += touch.area() * depth;
            }
        }

        private List<Pose> moved(RealVector shift) {
            double[] motion = Motions.joined(
                    Vector3.of(shift.toArray(), 0),
                    Vector3.of(shift.toArray(), 3).times(1 / radius));
            List<Pose> moved = new ArrayList<>(poses);
            moved.set(object, Motions.moved(scene.objects().get(object), poses.get(object), motion, 0));
            return moved;
        }

        private static void addIf(boolean holds, List<Integer> list, int row) {
            if (holds) {
                list.add(row);
            }
        }
    }
}
