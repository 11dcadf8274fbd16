package org.hydrosoft.mpc;

import java.util.SplittableRandom;
import org.hydrosoft.Body;
import org.hydrosoft.Scene;
import org.hydrosoft.tactile.SensorNoise;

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

    /** The planner sees those markers and the bodies' poses, and the objects' noisy poses at the start only. */
    public static final Feedback TOUCH = new Feedback(Kind.TOUCH);

    enum Kind {
        EXACT,
        POSE,
        TACTILE,
        TOUCH
    }

    private final Kind kind;
    private final SensorNoise noise;
    private final double mismatch;

    private Feedback(Kind kind) {
        this(kind, SensorNoise.DEFAULT, 0);
    }

    private Feedback(Kind kind, SensorNoise noise, double mismatch) {
        this.kind = kind;
        this.noise = noise;
        this.mismatch = mismatch;
    }

    /** {@return a copy with this deviation on each axis of the object's position} From 0 to 0.01; 0.0002 at first. */
    public Feedback withPositionNoise(double metres) {
        return new Feedback(kind, noise.withPosition(metres), mismatch);
    }

    /** {@return a copy with this deviation about each axis of the object} From 0 to 0.2; 0.004 at first. */
    public Feedback withRotationNoise(double radians) {
        return new Feedback(kind, noise.withRotation(radians), mismatch);
    }

    /** {@return a copy with this deviation on each axis of each marker} From 0 to 0.01; 0.0001 at first. */
    public Feedback withMarkerNoise(double metres) {
        return new Feedback(kind, noise.withMarker(metres), mismatch);
    }

    /**
     * {@return a copy whose plant has other materials} The E, K and friction of every body are each higher or lower by
     * this fraction, from 0 to 0.9, as a coin falls.
     */
    public Feedback withMismatch(double fraction) {
        return new Feedback(
                kind, noise, org.hydrosoft.host.io.Require.between("the mismatch (a fraction)", fraction, 0, 0.9));
    }

    /** {@return a runner of a task under this feedback}  */
    public EpisodeRunner runner(Task task) {
        Task actual = mismatch == 0 ? task : task.withPlant(mismatched(task));
        EpisodeRunner runner = EpisodeRunner.of(actual);
        return kind == Kind.EXACT ? runner : runner.withSenses(new SimulatedSensors(actual, noise, kind));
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
}
