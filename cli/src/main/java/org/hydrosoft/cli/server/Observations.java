package org.hydrosoft.cli.server;

import com.google.protobuf.ByteString;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Scene;
import org.hydrosoft.Vector3;
import org.hydrosoft.cli.server.v1.Directions;
import org.hydrosoft.cli.server.v1.Markers;
import org.hydrosoft.cli.server.v1.OpenControllerRequest;
import org.hydrosoft.cli.server.v1.PlanReply;
import org.hydrosoft.cli.server.v1.Reading;
import org.hydrosoft.cli.server.v1.WrenchReading;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.mpc.Controller;
import org.hydrosoft.tactile.Estimate;
import org.hydrosoft.tactile.MarkerField;
import org.hydrosoft.tactile.Observation;
import org.hydrosoft.tactile.SensorNoise;

/** What a robot senses and what is estimated from it, as the protocol holds them. */
final class Observations {
    private static final Map<String, BiFunction<SensorNoise, Double, SensorNoise>> NOISES = new TreeMap<>(Map.of(
            "position", SensorNoise::withPosition,
            "rotation", SensorNoise::withRotation,
            "marker", SensorNoise::withMarker,
            "force", SensorNoise::withForce,
            "torque", SensorNoise::withTorque));

    private Observations() {}

    static Controller configured(Controller controller, OpenControllerRequest request) {
        if (request.hasPoseTolerance()) {
            controller.estimator().setPoseTolerance(request.getPoseTolerance());
        }
        SensorNoise noise = SensorNoise.DEFAULT;
        for (Map.Entry<String, Double> given : request.getNoiseMap().entrySet()) {
            noise = Objects.requireNonNull(NOISES.get(Names.choose("kind of noise", given.getKey(), NOISES.keySet())))
                    .apply(noise, given.getValue());
        }
        controller.estimator().setNoise(noise);
        return controller;
    }

    static Observation read(org.hydrosoft.cli.server.v1.Observation sensed, Scene scene, Call call) {
        double[] joints = Packed.doubles(sensed.getJointPosition(), "joint_position");
        Observation observation = Observation.of(
                        Packed.objectPoses(sensed.getObjectPoses(), sensed.getObjectPose(), List.of(), call),
                        Packed.poses(sensed.getBodyPoses(), "body_poses", call))
                .withJoints(joints, Packed.targets(sensed.getJointTarget(), joints))
                .withJointEfforts(Packed.doubles(sensed.getJointEffort(), "joint_effort"));
        for (String object : sensed.getLostObjectsList()) {
            observation = observation.withoutObject(scene.objectIndex(object));
        }
        for (Reading reading : sensed.getReadingsList()) {
            int body = scene.bodyIndex(reading.getBody());
            observation = reading.hasMarkers()
                    ? observation.withMarkers(body, field(reading.getMarkers()))
                    : observation.withDeformations(body, Packed.doubles(reading.getDeformations(), "deformations"));
        }
        for (WrenchReading reading : sensed.getWrenchesList()) {
            List<Vector3> wrench = vectors(reading.getWrench(), "wrench", 2);
            observation = observation.withWrench(
                    Packed.pose(reading.getSensorPose(), "sensor_pose", call),
                    wrench.getFirst(),
                    wrench.getLast(),
                    reading.getBodiesList().stream().mapToInt(scene::bodyIndex).toArray());
        }
        return observation;
    }

    static void write(Estimate estimate, Scene scene, PlanReply.Builder reply) {
        reply.setEstimate(Packed.of(estimate.state()))
                .setBeliefWeights(Packed.of(estimate.belief().stream()
                        .mapToDouble(Estimate.Guess::weight)
                        .toArray()))
                .setBeliefPoses(Packed.of(estimate.belief().stream()
                        .flatMap(guess -> guess.bodyPoses().stream())
                        .flatMapToDouble(pose -> Arrays.stream(pose.toArray()))
                        .toArray()))
                .setUnseenPoints(estimate.unseenPoints())
                .setParameters(Packed.of(estimate.parameters()))
                .setParameterDeviations(Packed.of(estimate.deviations()))
                .setSlip(Packed.of(IntStream.range(0, scene.bodies().size())
                        .mapToDouble(estimate::slip)
                        .toArray()));
        for (Estimate.Unobserved motion : estimate.unobserved()) {
            String name = scene.objects().get(motion.object()).name();
            reply.putUnobserved(
                    name,
                    reply.getUnobservedOrDefault(name, Directions.getDefaultInstance()).toBuilder()
                            .addDescriptions(motion.describe())
                            .build());
        }
    }

    private static MarkerField field(Markers markers) {
        double[] positions = Packed.doubles(markers.getPositions(), "positions");
        double[] moves = Packed.doubles(markers.getDisplacements(), "displacements");
        List<Vector3> axes =
                markers.getImageAxes().isEmpty() ? List.of() : vectors(markers.getImageAxes(), "image_axes", 2);
        MarkerField field = axes.isEmpty()
                ? MarkerField.of(positions, moves)
                : MarkerField.inImage(positions, moves, axes.getFirst(), axes.getLast());
        var map = markers.getDepthMap();
        return markers.hasDepthMap()
                ? field.withDepthMap(
                        Packed.doubles(map.getDepths(), "depths"),
                        map.getColumns(),
                        vectors(map.getFirstPixel(), "first_pixel", 1).getFirst(),
                        map.getPixelSize())
                : field;
    }

    private static List<Vector3> vectors(ByteString bytes, String name, int count) {
        double[] values = Packed.doubles(bytes, name);
        if (values.length != 3 * count) {
            throw new InvalidInputException(name + " must be " + 3 * count + " numbers, but has " + values.length);
        }
        return IntStream.range(0, count)
                .mapToObj(i -> Vector3.of(values, 3 * i))
                .toList();
    }
}
