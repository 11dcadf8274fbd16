package org.hydrosoft.tactile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hydrosoft.Material;
import org.hydrosoft.Pose;
import org.hydrosoft.RigidObject;
import org.hydrosoft.Scene;
import org.hydrosoft.State;
import org.hydrosoft.Vector3;
import org.hydrosoft.Wrench;
import org.hydrosoft.host.contact.ForceSensor;
import org.hydrosoft.host.contact.Motions;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.tactile.Estimate.SensedForce;

/**
 * One observation as a few short vectors, against which thousands of frames can be weighed. A load is trusted in its
 * direction, which tells where the contact is, far more than in its size, which goes with the stiffnesses.
 */
final class Gauges {
    /** The model's errors in a load, as shares of it: along it, and in any direction. Tuned on the ViTac task, where a smaller second one loses the truth between the particles. */
    private static final double GAIN_ERROR = 0.25;

    private static final double LOAD_ERROR = 0.13;

    /** The least errors that are believed, in metres and newtons. */
    private static final double FINEST_POSITION = 5e-5;

    private static final double FINEST_FORCE = 0.02;

    /** Metres: the arm at which a turning joint is taken to bear a force, and to move a body. */
    private static final double ARM = 0.2;

    /** The degrees of freedom of Student's t, whose tails keep one bad step from ruling out the truth. */
    private static final double TAILS = 8;

    /** Nats beyond which one step's evidence grows only as its logarithm: whether an edge catches turns on micrometres. */
    private static final double SURE = 8;
    /** @param gain the deviation of an error that scales all of it */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Gauge(double[] read, double deviation, double gain, int count, Function<StepEnd, double[]> predict) {
        static Gauge ofLoad(double[] read, double noise, int count, Function<StepEnd, double[]> predict) {
            return new Gauge(read, Math.max(FINEST_FORCE, noise), GAIN_ERROR, count, predict);
        }

        /** By the Sherman-Morrison formula, for the covariance σ² I + g² y yᵀ, where y is the greater of the two loads. */
        double chiSquared(StepEnd frame) {
            double[] predicted = predict.apply(frame);
            double[] scale = length(predicted) > length(read) ? predicted : read;
            double square = 0;
            double along = 0;
            for (int i = 0; i < read.length; i++) {
                square += Math.pow(predicted[i] - read[i], 2);
                along += (predicted[i] - read[i]) * gain * scale[i];
            }
            double variance = deviation * deviation + (gain > 0 ? Math.pow(LOAD_ERROR * length(scale), 2) : 0);
            return (square - along * along / (variance + Math.pow(gain * length(scale), 2))) / variance;
        }
    }

    private final Scene scene;
    private final SensorNoise noise;
    private final List<Gauge> gauges = new ArrayList<>();
    private final List<SensedForce> byWrenches = new ArrayList<>();
    private final List<SensedForce> byMarkers = new ArrayList<>();

    /** @param parameters those whose stiffnesses turn deformations into forces */
    Gauges(
            Model model,
            List<Membrane> membranes,
            Observation seen,
            SensorNoise noise,
            State likely,
            float[] parameters) {
        scene = model.scene();
        this.noise = noise;
        IntStream.range(0, scene.objects().size()).filter(seen::sees).forEach(object -> addPose(object, seen));
        seen.wrenches().forEach(wrench -> addWrench(wrench, likely));
        addJoints(seen);
        for (int body = 0; body < membranes.size(); body++) {
            int index = body;
            int at = model.sizes().materialAt(body);
            Material material = new Material(parameters[at], parameters[at + 1]);
            seen.reading(body)
                    .flatMap(reading -> PadWrench.of(membranes.get(index), reading, likely, material))
                    .ifPresent(pad -> addPad(index, pad, material, at, seen));
        }
    }

    /** Up to a constant, and at most zero. */
    double logLikelihood(StepEnd frame) {
        double student = (TAILS + count()) / 2 * StrictMath.log1p(chiSquared(frame) / TAILS);
        return -SURE * StrictMath.log1p(student / SURE);
    }

    /** Whether a frame is about as near as noise would leave the truth. */
    boolean areExplainedBy(StepEnd frame) {
        return chiSquared(frame) < 2 * (count() + TAILS);
    }

    /** From the force sensors or, without any, from the markers. Two sensors on one body would count it twice. */
    Optional<SensedForce> force() {
        return (byWrenches.isEmpty() ? byMarkers : byWrenches)
                .stream()
                        .reduce((sum, next) -> next.bodies().stream().anyMatch(sum.bodies()::contains)
                                ? sum
                                : new SensedForce(
                                        Stream.concat(sum.bodies().stream(), next.bodies().stream())
                                                .toList(),
                                        sum.force().plus(next.force()),
                                        Math.hypot(sum.deviation(), next.deviation())));
    }

    private double chiSquared(StepEnd frame) {
        return gauges.stream().mapToDouble(gauge -> gauge.chiSquared(frame)).sum();
    }

    private int count() {
        return gauges.stream().mapToInt(Gauge::count).sum();
    }

    private void addPose(int index, Observation seen) {
        RigidObject object = scene.objects().get(index);
        Pose centre = Pose.IDENTITY.withPosition(object.surface().centroid());
        Pose sensed = seen.objectPoses().get(index).times(centre);
        double position = Math.max(FINEST_POSITION, noise.position());
        double rotation = Math.max(FINEST_POSITION / Motions.radiusOf(object), noise.rotation());
        gauges.add(new Gauge(new double[6], 1, 0, 6, frame -> {
            double[] off = Motions.between(
                    sensed, frame.state().objectPoses().get(index).times(centre));
            return Motions.joined(
                    Vector3.of(off, 0).times(1 / position), Vector3.of(off, 3).times(1 / rotation));
        }));
    }

    /** About the first object, so that a long tool does not make the torque a copy of the force. */
    private void addWrench(Observation.Wrench sensed, State likely) {
        Pose sensor = sensed.frame();
        Vector3 centre = likely.objectPose().apply(scene.object().surface().centroid());
        Vector3 arm = sensor.inverse().apply(centre);
        double radius = Motions.radiusOf(scene.object());
        Function<Wrench, double[]> asForces =
                wrench -> Motions.joined(wrench.force(), wrench.torque().times(1 / radius));
        gauges.add(Gauge.ofLoad(
                asForces.apply(new Wrench(sensed.force(), sensed.torque().minus(arm.cross(sensed.force())))),
                Math.max(noise.force(), Math.hypot(noise.torque(), noise.force() * arm.length()) / radius),
                6,
                frame -> asForces.apply(reading(sensor.withPosition(centre), sensed.bodies(), frame))));
        byWrenches.add(new SensedForce(
                sensed.bodies(), sensor.orientation().rotate(sensed.force()).times(-1), noise.force()));
    }

    /** Each effort is a gauge of its own, or a grip's would hide the others. */
    private void addJoints(Observation seen) {
        for (int index = 0; index < scene.joints().size(); index++) {
            int joint = index;
            boolean turns = scene.joints().get(joint).turns();
            double arm = turns ? ARM : 1;
            if (scene.joints().get(joint).isSprung()) {
                double[] give = {arm * (seen.joints()[joint] - seen.targets()[joint])};
                gauges.add(new Gauge(give, FINEST_POSITION, GAIN_ERROR, 1, frame ->
                        new double[] {arm * (frame.state().jointPositions()[joint] - seen.targets()[joint])}));
            }
            if (seen.efforts().length > 0 && !Double.isNaN(seen.efforts()[joint])) {
                gauges.add(Gauge.ofLoad(
                        new double[] {seen.efforts()[joint] / arm},
                        Math.max(noise.force(), turns ? noise.torque() / arm : 0),
                        1,
                        frame -> new double[] {frame.efforts()[joint] / arm}));
            }
        }
    }

    /** A frame's forces are those of its own stiffnesses, so they are scaled to what the markers were read with. */
    private void addPad(int body, PadWrench pad, Material material, int at, Observation seen) {
        Pose sensor = pad.frame(seen.bodyPoses().get(body));
        double perStiffness = noise.marker() * pad.compliance();
        Function<StepEnd, Wrench> predicted = frame -> reading(sensor, List.of(body), frame);
        gauges.add(Gauge.ofLoad(
                pad.pressed(pad.wrench()),
                perStiffness * material.normalStiffness(),
                3,
                frame -> scaled(
                        pad.pressed(predicted.apply(frame)), material.normalStiffness(), frame.parameters()[at])));
        gauges.add(Gauge.ofLoad(
                pad.sheared(pad.wrench()),
                perStiffness * material.shearStiffness(),
                3,
                frame -> scaled(
                        pad.sheared(predicted.apply(frame)), material.shearStiffness(), frame.parameters()[at + 1])));
        byMarkers.add(new SensedForce(
                List.of(body),
                sensor.orientation().rotate(pad.wrench().force()).times(-1),
                perStiffness * material.normalStiffness()));
    }

    private Wrench reading(Pose sensor, List<Integer> bodies, StepEnd frame) {
        double[] read = ForceSensor.reading(sensor, bodies, scene, frame.state().objectPoses(), frame.wrenches());
        return new Wrench(Vector3.of(read, 0), Vector3.of(read, 3));
    }

    private static double[] scaled(double[] values, double wanted, double own) {
        return Arrays.stream(values)
                .map(value -> own > 0 ? value * wanted / own : 0)
                .toArray();
    }

    private static double length(double[] values) {
        return Math.sqrt(Arrays.stream(values).map(value -> value * value).sum());
    }
}
