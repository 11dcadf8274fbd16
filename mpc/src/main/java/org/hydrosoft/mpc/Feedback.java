package org.hydrosoft.mpc;

import java.util.SplittableRandom;
import org.hydrosoft.Body;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Scene;

/**
 * What a simulated robot senses, and how wrong its model is. The noise and the mismatch follow the task's seed, and are
 * the same for every kind of feedback. Immutable.
 */
public final class Feedback {
    /** The planner sees the plant's true state. */
    public static final Feedback EXACT = new Feedback(Kind.EXACT);
    /** The planner sees noisy poses, and predicts the forces. */
    public static final Feedback POSE = new Feedback(Kind.POSE);
    /** The planner sees noisy poses, and noisy markers on each body that can move. */
    public static final Feedback TACTILE = new Feedback(Kind.TACTILE);

    private enum Kind {
        EXACT,
        POSE,
        TACTILE
    }

    private final Kind kind;
    private final SimulatedSensors.Noise noise;
    private final double mismatch;

    private Feedback(Kind kind) {
        this(kind, new SimulatedSensors.Noise(2e-4, 4e-3, 1e-4), 0);
    }

    private Feedback(Kind kind, SimulatedSensors.Noise noise, double mismatch) {
        this.kind = kind;
        this.noise = noise;
        this.mismatch = mismatch;
    }

    /** {@return a copy with this deviation on each axis of the object's position} From 0 to 0.01; 0.0002 at first. */
    public Feedback withPositionNoise(double metres) {
        double checked = upTo("the position noise (in metres)", metres, 0.01);
        return new Feedback(kind, new SimulatedSensors.Noise(checked, noise.rotation(), noise.marker()), mismatch);
    }

    /** {@return a copy with this deviation about each axis of the object} From 0 to 0.2; 0.004 at first. */
    public Feedback withRotationNoise(double radians) {
        double checked = upTo("the rotation noise (in radians)", radians, 0.2);
        return new Feedback(kind, new SimulatedSensors.Noise(noise.position(), checked, noise.marker()), mismatch);
    }

    /** {@return a copy with this deviation on each axis of each marker} From 0 to 0.01; 0.0001 at first. */
    public Feedback withMarkerNoise(double metres) {
        double checked = upTo("the marker noise (in metres)", metres, 0.01);
        return new Feedback(kind, new SimulatedSensors.Noise(noise.position(), noise.rotation(), checked), mismatch);
    }

    /**
     * {@return a copy whose plant has other materials} The E, K and friction of every body are each higher or lower by
     * this fraction, from 0 to 0.9, as a coin falls.
     */
    public Feedback withMismatch(double fraction) {
        return new Feedback(kind, noise, upTo("the mismatch (a fraction)", fraction, 0.9));
    }

    /** {@return a runner of a task under this feedback} It keeps an estimate, so it runs one episode at a time. */
    public EpisodeRunner runner(Task task) {
        Task actual = mismatch == 0 ? task : task.withPlant(mismatched(task));
        EpisodeRunner runner = EpisodeRunner.of(actual);
        return kind == Kind.EXACT
                ? runner
                : runner.withEstimator(new SimulatedSensors(actual, noise, kind == Kind.TACTILE));
    }

    private Scene mismatched(Task task) {
        // The complement keeps these draws apart from those of the goals and the planner, which share the seed.
        SplittableRandom random = new SplittableRandom(~task.settings().seed());
        Scene plant = task.plant();
        for (int i = 0; i < plant.bodies().size(); i++) {
            Body body = plant.bodies().get(i);
            plant = plant.withBody(
                    i,
                    body.withNormalStiffness(body.normalStiffness() * factor(random))
                            .withShearStiffness(body.shearStiffness() * factor(random))
                            .withFriction(body.friction() * factor(random)));
        }
        return plant;
    }

    private double factor(SplittableRandom random) {
        return random.nextBoolean() ? 1 + mismatch : 1 - mismatch;
    }

    private static double upTo(String name, double value, double max) {
        if (!(value >= 0 && value <= max)) {
            throw new InvalidInputException(name + " must be from 0 to " + max + ", not " + value);
        }
        return value;
    }
}
