package org.hydrosoft.tactile;

import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.hydrosoft.Batch;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Scene;
import org.hydrosoft.Simulator;
import org.hydrosoft.State;
import org.hydrosoft.host.identify.Material;
import org.hydrosoft.host.io.Require;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.tactile.Membrane.Contact;
import org.jspecify.annotations.Nullable;

/**
 * Turns a robot's observations into states to plan from. Where a sensor sees the membrane, the force is E A times its
 * normal deformation and K A times its shear, held inside the friction cone. Every other force is the model's prediction.
 *
 * <p>An object that the camera has lost is followed by touch. An estimator that {@linkplain #setAdapting adapts} weighs all
 * that it senses against the model, and learns the physical parameters too. It remembers its last estimate, and is for one
 * thread at a time.
 */
public final class StateEstimator {
    private static final double DEFAULT_POSE_TOLERANCE = 0.002;
    private static final String LOGGER = "org.hydrosoft.observation";

    /**
     * One way that things may stand, in a scene with uncertain bodies.
     *
     * @param weight its probability
     * @param state with those bodies where it has them
     * @param parameters the physical ones that go with it, which must not be changed
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    public record Particle(double weight, State state, float[] parameters) {}

    private final Simulator model;
    private final Scene scene;
    private final Model compiled;
    private final List<Membrane> membranes;
    private final Seating seating;
    private final Plausibility plausibility;
    private final Filter.Tools tools;
    private double poseTolerance = DEFAULT_POSE_TOLERANCE;
    private SensorNoise noise = SensorNoise.DEFAULT;
    private float[] parameters;
    private boolean adapting;
    private @Nullable Estimate last;
    private @Nullable Filter filter;
    private @Nullable ParticleFilter particleFilter;
    private List<Particle> particles = List.of();
    private long seed;
    private int mostParticles = Integer.MAX_VALUE;
    private int unseenPoints;

    private StateEstimator(Simulator model) {
        this.model = model;
        scene = model.scene();
        compiled = Model.of(scene);
        parameters = model.parameters();
        membranes = IntStream.range(0, scene.bodies().size())
                .mapToObj(body -> new Membrane(compiled, body))
                .toList();
        seating = new Seating(compiled, membranes);
        plausibility = new Plausibility(scene);
        tools = new Filter.Tools(model, membranes, new Drift(compiled, membranes));
    }

    /** {@return an estimator that predicts with this simulator, and uses its scene's E, K and friction} */
    public static StateEstimator of(Simulator model) {
        return new StateEstimator(model);
    }

    /**
     * Sets how far an object's sensed pose may be moved to rest it on fixed bodies that have no sensor.
     *
     * @param metres about ten times the tracker's noise, or 0 to take poses as sensed; 0.002 at first
     */
    public void setPoseTolerance(double metres) {
        if (!(metres >= 0 && metres <= 1)) {
            throw new InvalidInputException("the pose tolerance must be from 0 to 1 m, but is " + metres);
        }
        poseTolerance = metres;
    }

    /** Says how noisy the sensors are, which matters while adapting or following by touch. */
    public void setNoise(SensorNoise value) {
        noise = Objects.requireNonNull(value);
    }

    /** {@return how noisy the sensors are taken to be} */
    public SensorNoise noise() {
        return noise;
    }

    /** Sets the seed of the random numbers with which uncertain bodies are followed, from the next reset. It is 0 at first. */
    public void setSeed(long value) {
        seed = value;
    }

    /** Bounds the number of {@link #particles()} from the next reset, to 16 or more. It is otherwise 256 to 1,024, by the number of uncertain axes. */
    public void setMostParticles(int count) {
        mostParticles = Require.between("the number of particles", count, 16, Integer.MAX_VALUE);
    }

    /** Turns on or off the estimation of each mass, stiffness and friction. It is off at first. */
    public void setAdapting(boolean value) {
        adapting = value;
    }

    /** Replaces the scene's {@linkplain Simulator#parameters() parameters}. Adapting starts again from these. */
    public void setParameters(float[] values) {
        float[] copy = values.clone();
        model.rollout(Batch.of(new float[0], 1, 0).withParameters(copy));
        parameters = copy;
        filter = null;
        if (particleFilter != null) {
            particleFilter.setParameters(copy);
        }
    }

    /**
     * Takes one control step's observation. The prediction is the last estimate, simulated for a step in which the
     * bodies move to their sensed poses. At first it is a state at rest in the sensed poses. Sensed forces are then
     * brought into balance, since any error in E or K would otherwise make the planner expect a jump.
     *
     * @param given what the robot senses now
     * @return the estimated state
     * @throws InvalidInputException if the observation does not fit the scene, is impossible, or has a motion that the
     *     model cannot follow; the estimator is then as it was
     */
    public State update(Observation given) {
        return estimate(given, () -> false).state();
    }

    /**
     * As {@link #update}, with all that is estimated.
     *
     * @param given what the robot senses now
     * @param isLate once it holds, the estimate is refined no further, and the search for a sudden change waits for the next step
     * @return the estimate
     */
    public Estimate estimate(Observation given, BooleanSupplier isLate) {
        Observation seen = given.fittedTo(scene);
        List<Integer> hidden = IntStream.range(0, scene.objects().size())
                .filter(object -> !seen.sees(object))
                .boxed()
                .toList();
        State before = last == null ? null : last.state();
        if (before == null && !hidden.isEmpty()) {
            throw new InvalidInputException(
                    "the first observation needs every object's pose, which touch then follows");
        }
        List<String> warnings = plausibility.check(seen, before);
        Estimate estimate = Unknowns.areIn(scene) && !seen.hasExactBodies()
                ? byParticles(seen, hidden, warnings, isLate)
                : byOneState(seen, before, hidden, warnings, isLate);
        log(warnings);
        last = estimate;
        unseenPoints = estimate.unseenPoints();
        return estimate;
    }

    /** {@return the ways that things may stand after the last observation, the likeliest first; none unless a body is uncertain} */
    public List<Particle> particles() {
        return particles;
    }

    /** {@return false if time ran out before the {@link #particles()} had taken in the last observation} The work goes on with the next, and is not added to while the bodies stand still. */
    public boolean isSettled() {
        return particleFilter == null || particleFilter.isSettled();
    }

    private Estimate byParticles(
            Observation seen, List<Integer> hidden, List<String> warnings, BooleanSupplier isLate) {
        if (particleFilter == null) {
            particleFilter = new ParticleFilter(
                    tools,
                    last == null ? seen : seen.completedBy(last.state().objectPoses()),
                    noise,
                    parameters,
                    adapting,
                    seed,
                    mostParticles);
        } else {
            particleFilter.update(seen, noise, isLate);
        }
        particles = particleFilter.particles();
        Recovery.Result likeliest = new Recovery.Result(particles.getFirst().state(), 0);
        return described(
                likeliest, adapting ? Learnt.from(particles) : Learnt.nothing(parameters), seen, hidden, warnings);
    }

    private Estimate byOneState(
            Observation seen,
            @Nullable State before,
            List<Integer> hidden,
            List<String> warnings,
            BooleanSupplier isLate) {
        Filter next = before == null || (!adapting && hidden.isEmpty())
                ? null
                : followed(before, seen, hidden.isEmpty(), isLate);
        Recovery.Result result;
        if (next == null) {
            result = recovery(parameters).after(before, seen);
        } else {
            // The filter always learns, since it would otherwise take a wrong friction for motion.
            result = new Recovery.Result(
                    adapting ? next.state() : recovery(parameters).balanced(next.stateUnder(parameters)),
                    next.unseenPoints());
        }
        if (adapting && next == null) {
            next = Filter.startingAt(
                    tools, seen.hasReadings() ? recovery(parameters).atRest(seen) : result.state(), parameters, noise);
        }
        filter = next;
        particleFilter = null;
        particles = List.of();
        Learnt learnt =
                adapting && next != null ? new Learnt(next.parameters(), next.spread()) : Learnt.nothing(parameters);
        return described(result, learnt, seen, hidden, warnings);
    }

    /**
     * Corrects a prediction of your own. It neither balances the forces nor changes the remembered estimate.
     *
     * @param given what the robot senses; an object that it has lost stays where it was expected
     * @param expected the state that the model expects
     * @return the estimate
     */
    public State recover(Observation given, State expected) {
        Observation seen = given.fittedTo(scene);
        State predicted = expected.fittedTo(scene);
        log(plausibility.check(seen, predicted));
        Recovery.Result result = recovery(parameters).corrected(seen.completedBy(predicted.objectPoses()), predicted);
        unseenPoints = result.unseenPoints();
        return result.state();
    }

    /** {@return how many points of the latest estimate touched a sensor out of its sight, and so were predicted} */
    public int unseenPoints() {
        return unseenPoints;
    }

    /** Forgets the last estimate and what was learnt, for a new episode. */
    public void reset() {
        last = null;
        filter = null;
        particleFilter = null;
        particles = List.of();
        unseenPoints = 0;
    }

    /** A sighting that the model cannot explain is believed, and teaches nothing about the parameters. */
    private Filter followed(State before, Observation seen, boolean seesAll, BooleanSupplier isLate) {
        Filter from = filter != null ? filter : Filter.startingAt(tools, before, parameters, noise);
        Filter next = from.after(seen, noise, isLate).orElseThrow(Recovery::cannotFollow);
        return next.isLost() && seesAll
                ? from.restartedAt(
                        recovery(from.parameters()).after(from.state(), seen).state(), noise)
                : next;
    }

    private Estimate described(
            Recovery.Result result, Learnt learnt, Observation seen, List<Integer> hidden, List<String> warnings) {
        State state = result.state();
        float[] values = learnt.parameters();
        double[] slips = IntStream.range(0, membranes.size())
                .mapToDouble(body -> seen.reading(body).isEmpty()
                        ? Double.NaN
                        : membranes
                                .get(body)
                                .slip(
                                        state,
                                        Material.among(values, compiled.sizes().materialAt(body))
                                                .friction()))
                .toArray();
        List<List<Contact>> felt = IntStream.range(0, membranes.size())
                .filter(body -> !hidden.isEmpty()
                        && (seen.reading(body).isPresent()
                                || !scene.bodies().get(body).canMove()))
                .mapToObj(body -> membranes.get(body).contacts(state, 0))
                .toList();
        return new Estimate(
                state,
                compiled.parameterNames(),
                values,
                learnt.spread(),
                new Estimate.Findings(
                        slips,
                        hidden.stream()
                                .flatMap(object -> BlindSpots.of(scene, state, object, felt).stream())
                                .toList(),
                        result.unseenPoints(),
                        new Gauges(compiled, membranes, seen, noise, state, values).force(),
                        particles.stream()
                                .map(particle -> new Estimate.Guess(
                                        particle.weight(), particle.state().bodyPoses()))
                                .toList()),
                warnings);
    }

    private static void log(List<String> warnings) {
        warnings.forEach(warning -> System.getLogger(LOGGER).log(System.Logger.Level.WARNING, warning));
    }

    private Recovery recovery(float[] values) {
        return new Recovery(model, membranes, seating, values, poseTolerance);
    }
}
