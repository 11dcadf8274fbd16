package org.hydrosoft.tactile;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Pose;

/** What a robot senses at one instant: the poses, and the deformation of each body that has a sensor. Immutable. */
public final class Observation {
    private final List<Pose> objectPoses;
    private final List<Pose> bodyPoses;
    private final List<Optional<Reading>> readings;

    private Observation(List<Pose> objectPoses, List<Pose> bodyPoses, List<Optional<Reading>> readings) {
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
        return new Observation(objects, bodies, Collections.nCopies(bodies.size(), Optional.empty()));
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
        return new Observation(objectPoses, bodyPoses, changed);
    }
}
