package org.hydrosoft.tactile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;
import org.hydrosoft.Scene;
import org.hydrosoft.host.contact.ForceSensor;
import org.hydrosoft.host.contact.Motions;
import org.hydrosoft.host.model.Dimensions;

/** How far outcomes are from one observation, in units of each sensor's error. */
final class Misses {
    /** The model's own error in a load, as a share of it. */
    private static final double LOAD_ERROR = 0.03;

    /** The least errors that are believed, in metres and newtons. Torques and angles take them at the lever. */
    private static final double FINEST_POSITION = 2e-5;

    private static final double FINEST_FORCE = 1e-3;
    private static final double LEVER = 0.02;

    /** An encoder's error and a joint's play together, in metres at the lever. */
    private static final double JOINT_ERROR = 5e-5;

    private final Scene scene;
    private final Observation seen;
    private final SensorNoise noise;
    private final List<PatchMisses> patches = new ArrayList<>();

    /** The sensors' contacts are those of a likely outcome. The travel is the bodies' since the last observation. */
    Misses(Observation seen, SensorNoise noise, List<Membrane> membranes, Hypothesis likely, double travel) {
        scene = likely.scene();
        this.seen = seen;
        this.noise = noise;
        for (int body = 0; body < membranes.size(); body++) {
            Optional<Reading> reading = seen.reading(body);
            if (reading.isPresent()) {
                patches.add(new PatchMisses(body, membranes.get(body), reading.get(), likely, noise.marker(), travel));
            }
        }
    }

    /** The χ² of an outcome, beyond the count of independent numbers that were observed. */
    double excess(Outcome outcome) {
        RealVector off = of(outcome);
        return off.dotProduct(off) - count();
    }

    private double count() {
        return Dimensions.TWIST
                        * (IntStream.range(0, scene.objects().size())
                                        .filter(seen::sees)
                                        .count()
                                + seen.wrenches().size())
                + seen.joints().length
                + seen.efforts().length
                + patches.stream().mapToDouble(PatchMisses::count).sum();
    }

    RealVector of(Outcome outcome) {
        DoubleStream.Builder misses = DoubleStream.builder();
        Hypothesis end = outcome.end();
        for (int object = 0; object < scene.objects().size(); object++) {
            if (seen.sees(object)) {
                double[] off =
                        Motions.between(end.centred(object, seen.objectPoses().get(object)), end.centred(object));
                addSix(
                        off,
                        Math.max(FINEST_POSITION, noise.position()),
                        Math.max(FINEST_POSITION / LEVER, noise.rotation()),
                        misses);
            }
        }
        seen.wrenches().forEach(wrench -> addWrench(wrench, outcome, misses));
        double[] joints = end.state().jointPositions();
        for (int joint = 0; joint < joints.length; joint++) {
            boolean slides = !scene.joints().get(joint).turns();
            misses.add((joints[joint] - seen.joints()[joint]) / (slides ? JOINT_ERROR : JOINT_ERROR / LEVER));
            if (seen.efforts().length > 0 && !Double.isNaN(seen.efforts()[joint])) {
                double effort = seen.efforts()[joint];
                misses.add((outcome.efforts()[joint] - effort) / (slides ? forceError(effort) : torqueError(effort)));
            }
        }
        patches.forEach(patch -> patch.add(end, misses));
        // One row more keeps the vector from being empty when nothing is sensed.
        return new ArrayRealVector(misses.add(0).build().toArray(), false);
    }

    int unseenPoints() {
        return patches.stream().mapToInt(PatchMisses::unseenPoints).sum();
    }

    private void addWrench(Observation.Wrench sensed, Outcome outcome, DoubleStream.Builder misses) {
        double[] off = ForceSensor.reading(
                sensed.frame(), sensed.bodies(), scene, outcome.end().state().objectPoses(), outcome.wrenches());
        double[] read = Motions.joined(sensed.force(), sensed.torque());
        Arrays.setAll(off, i -> off[i] - read[i]);
        double force = sensed.force().length();
        addSix(off, forceError(force), torqueError(sensed.torque().length() + LEVER * force), misses);
    }

    private double forceError(double force) {
        return Math.hypot(Math.max(FINEST_FORCE, noise.force()), LOAD_ERROR * force);
    }

    private double torqueError(double torque) {
        return Math.hypot(Math.max(FINEST_FORCE * LEVER, noise.torque()), LOAD_ERROR * torque);
    }

    private static void addSix(double[] off, double linear, double angular, DoubleStream.Builder misses) {
        for (int i = 0; i < off.length; i++) {
            misses.add(off[i] / (i < 3 ? linear : angular));
        }
    }
}
