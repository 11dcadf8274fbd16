package org.hydrosoft.tactile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Pose;
import org.hydrosoft.Scene;
import org.hydrosoft.host.robot.Linkage;

/** What a robot senses at one instant: the poses, and the deformation of each body that has a sensor. Immutable. */
public final class Observation {
    private final List<Pose> objectPoses;
    private final List<Pose> bodyPoses;
    private final List<Optional<Reading>> readings;
    private final double[] joints;
    private final double[] targets;

    private Observation(
            List<Pose> objectPoses,
            List<Pose> bodyPoses,
            List<Optional<Reading>> readings,
            double[] joints,
            double[] targets) {
        this.joints = joints.clone();
        this.targets = targets.clone();
        this.objectPoses = List.copyOf(objectPoses);
        this.bodyPoses = List.copyOf(bodyPoses);
        this.readings = List.copyOf(readings);
    }

    /** {@return an observation of poses alone} The bodies are in the scene's order, fixed ones too. */
    public static Observation of(Pose object, List<Pose> bodies) {
        return of(List.of(object), bodies);
    }

    /** {@return the same, with a pose for each object} */
    public static Observation of(List<Pose> objects, List<Pose> bodies) {
        return new Observation(
                objects, bodies, Collections.nCopies(bodies.size(), Optional.empty()), new double[0], new double[0]);
    }

    /**
     * {@return a copy with where the joints are, and where they have been told to be} A scene with robots needs them. They
     * decide the poses of the bodies on links, in place of those given.
     */
    public Observation withJoints(double[] positions, double[] commanded) {
        return new Observation(objectPoses, bodyPoses, readings, positions, commanded);
    }

    /** {@return a copy in which one body's deformation is a field of markers} */
    public Observation withMarkers(int body, MarkerField markers) {
        return with(body, Reading.ofMarkers(markers));
    }

    /**
     * {@return a copy in which one body's deformation is given at each point of its pairs} They are N × 3 numbers
     * in the body's frame, with NaN where the sensor cannot see.
     */
    public Observation withDeformations(int body, double[] deformations) {
        return with(body, Reading.ofPoints(Triples.displacements("the deformations", deformations)));
    }

    /** {@return the first object's pose} */
    public Pose objectPose() {
        return objectPoses.getFirst();
    }

    /** {@return the objects' poses} */
    public List<Pose> objectPoses() {
        return objectPoses;
    }

    /** {@return the bodies' poses} */
    public List<Pose> bodyPoses() {
        return bodyPoses;
    }

    double[] joints() {
        return joints;
    }

    double[] targets() {
        return targets;
    }

    /** With the bodies on a scene's links where the joints put them. */
    Observation linkedAs(Scene scene) {
        if (joints.length != scene.joints().size()
                || targets.length != joints.length
                || !DoubleStream.concat(Arrays.stream(joints), Arrays.stream(targets))
                        .allMatch(Double::isFinite)) {
            throw new InvalidInputException(
                    "the observation needs a finite position and target for each of the scene's "
                            + scene.joints().size() + " joints, but has " + joints.length + " and " + targets.length);
        }
        return new Observation(objectPoses, Linkage.of(scene).bodyPoses(joints, bodyPoses), readings, joints, targets);
    }

    boolean hasReadings() {
        return readings.stream().anyMatch(Optional::isPresent);
    }

    Optional<Reading> reading(int body) {
        return readings.get(body);
    }

    private Observation with(int body, Reading reading) {
        Membrane.requireBody(body, bodyPoses.size());
        if (readings.get(body).isPresent()) {
            throw new InvalidInputException("body " + body + " has two tactile readings in one observation");
        }
        List<Optional<Reading>> changed = new ArrayList<>(readings);
        changed.set(body, Optional.of(reading));
        return new Observation(objectPoses, bodyPoses, changed, joints, targets);
    }
}
